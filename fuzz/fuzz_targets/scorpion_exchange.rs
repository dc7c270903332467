//! A request and the status lines after it: a body is no longer than was asked for, a redirect is
//! followed only within Scorpion, and an upload keeps its order. The input is the lines as sent.
#![no_main]

use scorpion_doc::Uri;
use scorpion_doc::protocol::*;
use scorpion_doc::rfc3986_core::percent;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let lines = read_lines(bytes, bytes.len());
    assert_eq!(read_lines(bytes, bytes.len() % 7), lines);
    let Some(Ok(request)) = lines.first().map(Request::parse) else { return };
    let url = request.url();
    assert!(!is_tls(bytes[0]));
    assert!(Request::receive(&url).ok().is_none_or(|plain| plain.url() == url));
    let is_scorpion = url.scheme().is("scorpion") || url.scheme().is("scorpions");
    assert!(request.is_proxy([""; 0]));
    assert!(request.is_proxy(["example.org", "[::1]"]) || is_scorpion);

    let (mut redirects, mut upload) = (Redirects::with_limit(2), UploadSequence::new());
    let mut followed = 0;
    for status in lines[1..].iter().filter_map(|line| Status::parse(line.as_str()).ok()) {
        if let Ok(written) = Status::new(status.code(), status.reply()) {
            assert_eq!((written.code(), written.reply()), (status.code(), status.reply()));
        }
        assert_eq!(
            Code::new(status.code().major() * 10 + status.code().minor()),
            Some(status.code())
        );
        assert_eq!(status.code().description() == "unknown status", status.code().major() == 9);
        check_length(&request, &status);
        advance(&mut upload, &status);
        match status.reply() {
            Reply::Redirect { target } => {
                if let Ok(Redirect::Follow(next)) = redirects.judge(&url, target) {
                    followed += 1;
                    let scheme = next.target().scheme().unwrap();
                    let may_be_plain = !url.scheme().is("scorpions");
                    assert!(scheme.is("scorpions") || scheme.is("scorpion") && may_be_plain);
                    assert!(followed <= 2);
                }
            }
            Reply::Success(file) => {
                let built = FileInfo::new(file.size(), file.file_type());
                assert_eq!(
                    file.version().map_or(built, |version| built.with_version(version)),
                    file
                );
            }
            Reply::Input { prompt } => {
                let answered = with_input(&url, prompt);
                assert_eq!(percent::decode(answered.query().unwrap().as_str()), prompt.as_bytes());
            }
            Reply::CertificateRequired { scope, .. } => check_scope(scope, &url),
            _ => {}
        }
    }
});

/// The lines before the first that is refused.
fn read_lines(bytes: &[u8], piece_len: usize) -> Vec<String> {
    let (mut reader, mut lines) = (LineReader::new(), Vec::new());
    for mut piece in bytes.chunks(piece_len.max(1)) {
        while !piece.is_empty() {
            let Ok(line) = reader.feed(&mut piece) else { return lines };
            lines.extend(line);
        }
    }
    lines
}

fn check_length(request: &Request<&str>, status: &Status<&str>) {
    let is_asked_twice = status.code().major() == 1 && request.url().query().is_some();
    assert!(!(request.may_answer(status) && is_asked_twice));
    let Ok(length) = request.body_length(status) else {
        assert!(!request.may_answer(status));
        return assert!(matches!(status.code().major(), 0 | 2 | 7 | 8));
    };
    if let Subprotocol::Receive { range: Some(ByteRange { start, end: Some(end) }) } =
        request.subprotocol()
        && status.code() == Code::PARTIAL
    {
        use BodyLength::{AtMost, Exactly};
        assert!(matches!(length, Exactly(len) | AtMost(len) if len <= end - start));
    }
}

fn advance(upload: &mut UploadSequence, status: &Status<&str>) {
    if let Ok(sent) = Upload::from_status(status)
        && let Ok(written) = sent.to_status()
    {
        assert_eq!(Upload::from_status(&written), Ok(sent));
    }
    let before = upload.stage();
    let after = match before {
        UploadStage::Upload if status.code().major() != 4 => upload.client_status(status),
        _ => upload.server_status(status),
    };
    assert_eq!(upload.stage(), after.unwrap_or(before));
    assert!(upload.stage() != UploadStage::Accepted || before != UploadStage::Ready);
    if let UploadStage::Data(len) = upload.stage() {
        assert!(len.checked_add(1).is_none_or(|more| upload.client_data(more).is_err()));
        assert_eq!(upload.client_data(len), Ok(UploadStage::Result));
    }
    assert_eq!(upload.client_data(0), Ok(upload.stage()));
}

fn check_scope(hint: &str, url: &Uri) {
    let Ok(scope) = CertificateScope::parse(hint, url) else { return };
    let mut elsewhere = scope.url().clone();
    assert!(scope.matches(&elsewhere));
    assert_eq!(CertificateScope::new(scope.kind(), scope.url()).url(), scope.url());
    let other_host = format!("x{}", elsewhere.authority().map_or("", |it| it.host_str()));
    assert!(elsewhere.set_host(other_host).is_err() || !scope.matches(&elsewhere));
}

//! Requests, status lines and the rules around them.

use scorpion_doc::protocol::*;
use scorpion_doc::{Document, ErrorKind, FileType, Uri};
use serde_json::Value;

fn uri(text: &str) -> Uri<&str> {
    Uri::parse(text).unwrap()
}

fn status(text: &str) -> Status<&str> {
    Status::parse(text).unwrap()
}

#[test]
fn recorded_exchanges_read_and_write_back() {
    let exchanges: Vec<Value> =
        serde_json::from_str(include_str!("../cases/exchanges.json")).unwrap();
    assert!(exchanges.len() > 50);
    for exchange in &exchanges {
        let field = |name| exchange[name].as_str().unwrap_or("");
        let name = field("name");
        let answer = status(field("response_head"));
        assert_eq!(answer.to_bytes(), field("response_head").replace("20\r", "20 \r").as_bytes());
        let is_malformed =
            ["reversed range", "range without start", "no scheme", "space in URL"].contains(&name);
        let request = Request::parse(field("request"));
        assert_eq!(request.is_err(), is_malformed, "{name}");
        let Ok(request) = request else { continue };
        assert_eq!(request.to_bytes(), format!("{}\r\n", field("request").trim_end()).as_bytes());
        // The reference server also takes "SCORPION:" and "//localhost?x" for proxy requests.
        let is_proxy = ["other host", "other scheme", "hashed URL"].contains(&name);
        assert_eq!(request.is_proxy(["localhost"]), is_proxy, "{name}");

        let body = hex::decode(field("body_hex")).unwrap();
        if let BodyLength::Exactly(len) = request.body_length(&answer).unwrap() {
            assert_eq!(len != body.len() as u64, name.starts_with("client given a"), "{name}");
        }
        if matches!(answer.reply(), Reply::Success(file) if file.file_type().is_document()) {
            assert_eq!(Document::parse(&body).unwrap().check(), []);
        }
        if !field("upload_head").is_empty() {
            let mut upload = UploadSequence::new();
            upload.server_status(&answer).unwrap();
            upload.client_status(&status(field("upload_head"))).unwrap();
            upload.client_data(exchange["upload_body_length"].as_u64().unwrap()).unwrap();
            assert_eq!(
                upload.server_status(&status(field("final_response_head"))),
                Ok(UploadStage::Accepted)
            );
        }
    }
}

#[test]
fn requests_have_typed_parameters() {
    for (head, subprotocol) in [
        ("R", Subprotocol::Receive { range: None }),
        ("R20-", Subprotocol::Receive { range: Some((20..).into()) }),
        ("Sv1", Subprotocol::Send { version: Some("v1"), hmac: None }),
        ("S9f@", Subprotocol::Send { version: None, hmac: Some("9f") }),
        ("I1L", Subprotocol::Interactive(Capabilities::parse("1L").unwrap())),
        ("Mtext", Subprotocol::Unknown { code: 'M', parameter: "text" }),
    ] {
        let request = Request::new(subprotocol, &uri("scorpion://h?q#f")).unwrap();
        assert_eq!(request.to_string(), format!("{head} scorpion://h/?q"));
        assert_eq!(request.subprotocol(), subprotocol);
    }
    let signed = Request::parse("S9f@v1 scorpion://ann:secret@[::1]/").unwrap();
    assert_eq!(signed.hmac_input().unwrap(), b"v1 scorpion://ann:secret@[::1]/\r\n");
    assert!(!format!("{signed:?}").contains("secret"));
    assert!(!signed.is_proxy(["0::1"]) && signed.is_proxy(["::2"]));
    for line in [
        "",
        "R",
        " a:b",
        "R+1-2 a:b",
        "R1-18446744073709551616 a:b",
        "I80 a:b",
        "é a:b",
        "R a:b\r\n\r\n",
        "R  a:b",
    ] {
        assert!(Request::parse(line).is_err(), "{line:?}");
    }
}

#[test]
fn statuses_have_typed_parameters() {
    let unknown = status("59").code();
    assert_eq!((unknown.major(), unknown.minor()), (5, 9));
    let file = FileInfo::new(Some(26), FileType::parse("text/plain").unwrap());
    for (line, reply) in [
        ("00 ", Reply::Interactive(Capabilities::default())),
        ("10 Your name?", Reply::Input { prompt: "Your name?" }),
        ("27 26 text/plain v/+1", Reply::Success(file.with_version("v/+1"))),
        ("31 ../a", Reply::Redirect { target: "../a" }),
        ("41 ?", Reply::TemporaryError { retry_after: None, message: "" }),
        (
            "44 2147483647 a b",
            Reply::TemporaryError { retry_after: Some(u32::MAX >> 1), message: "a b" },
        ),
        ("55 a b", Reply::PermanentError { message: "a b" }),
        ("60 */a b c", Reply::CertificateRequired { scope: "*/a", message: "b c" }),
        ("71 a b", Reply::Ready { message: "a b" }),
        ("80 26 text/plain", Reply::Accepted(Some(file))),
        ("81 ", Reply::Accepted(None)),
        ("99 a", Reply::Unknown("a")),
    ] {
        assert_eq!(status(line).reply(), reply);
        assert_eq!(Status::new(status(line).code(), reply).unwrap(), line);
    }
    assert_eq!(status("20").reply(), Reply::Success(FileInfo::new(None, FileType::UNKNOWN)));
    assert_eq!(
        status("40 Too busy").reply(),
        Reply::TemporaryError { retry_after: None, message: "Too busy" }
    );
    for line in [
        "",
        "2",
        "200 OK",
        "HTTP/1.1 400",
        "2é",
        "20 text/gemini",
        "20 +1 :",
        "30 ",
        "00 1",
        "51 \x1B[2J",
    ] {
        assert!(Status::parse(line).is_err(), "{line:?}");
    }
}

#[test]
fn nothing_that_a_caller_passes_adds_a_line_or_a_parameter() {
    let file = FileInfo::new(None, FileType::UNKNOWN);
    for text in ["a\r\nb", "a\n", "a\r", "\0", "a\u{85}"] {
        for (code, reply) in [
            (Code::INPUT, Reply::Input { prompt: text }),
            (Code::OK, Reply::Success(file.with_version(text))),
            (Code::TEMPORARY_REDIRECT, Reply::Redirect { target: text }),
            (Code::SLOW_DOWN, Reply::TemporaryError { retry_after: None, message: text }),
            (Code::CERTIFICATE_REQUIRED, Reply::CertificateRequired { scope: text, message: "" }),
        ] {
            assert!(Status::new(code, reply).is_err(), "{reply:?}");
        }
    }
    for (code, reply) in [
        (Code::OK, Reply::Input { prompt: "5 text" }),
        (Code::CERTIFICATE_REQUIRED, Reply::CertificateRequired { scope: "= a", message: "" }),
        (Code::SLOW_DOWN, Reply::TemporaryError { retry_after: Some(1 << 31), message: "" }),
    ] {
        assert_eq!(Status::new(code, reply).unwrap_err().kind(), ErrorKind::MismatchedReply);
    }
    for subprotocol in [
        Subprotocol::Send { version: Some("a\r\nR"), hmac: None },
        Subprotocol::Send { version: Some("a@b"), hmac: None },
        Subprotocol::Send { version: None, hmac: Some("a b") },
        Subprotocol::Unknown { code: 'S', parameter: "" },
        Subprotocol::Unknown { code: '\x16', parameter: "" },
        Subprotocol::Unknown { code: 'M', parameter: " a:b\n" },
        Subprotocol::Receive { range: Some(ByteRange { start: 9, end: Some(3) }) },
    ] {
        assert!(Request::new(subprotocol, &uri("scorpion://h/")).is_err(), "{subprotocol:?}");
    }
}

#[test]
fn lines_are_limited_to_64_kib() {
    let longest = format!("51 {}\r\n", "a".repeat(MAX_LINE_LEN - 5));
    let too_long = format!("51 a{}", &longest[3..]);
    for size in [1, 1000, 100_000] {
        let read = |text: &str| {
            let mut reader = LineReader::new();
            text.as_bytes()
                .chunks(size)
                .find_map(|mut piece| reader.feed(&mut piece).transpose())
                .unwrap()
        };
        assert_eq!(status(&read(&longest).unwrap()).to_bytes(), longest.as_bytes());
        assert_eq!(read(&too_long).unwrap_err().kind(), ErrorKind::LineTooLong);
    }
    assert_eq!(Status::parse(&too_long).unwrap_err().kind(), ErrorKind::LineTooLong);
    assert_eq!(Status::parse(&too_long).unwrap_err().span().start, MAX_LINE_LEN - "\r\n".len());
    let url = format!("scorpion://h/{}", "a".repeat(MAX_LINE_LEN));
    assert_eq!(Request::receive(&uri(&url)).unwrap_err().kind(), ErrorKind::LineTooLong);
}

#[test]
fn each_subprotocol_allows_only_its_statuses() {
    let length =
        |head, line| Request::parse(format!("{head} a:b")).unwrap().body_length(&status(line)).ok();
    assert_eq!(length("R3-9", "20 26 :"), Some(BodyLength::Exactly(26)));
    assert_eq!(length("R3-9", "21 ? :"), Some(BodyLength::AtMost(6)));
    assert_eq!(length("I", "00"), Some(BodyLength::UntilClose));
    for (head, line) in
        [("R", "21 5 :"), ("R", "00"), ("R", "70"), ("S", "20"), ("S", "80"), ("I", "20")]
    {
        assert_eq!(length(head, line), None, "{head} {line}");
    }
}

#[test]
fn capabilities_follow_the_prose() {
    let kinds: Vec<_> =
        Capabilities::parse("2;1aLT0;0;1x?1L").unwrap().iter().map(|code| code.kind()).collect();
    use CapabilityKind::*;
    let screen = Screen { columns: 0, rows: 0, paginates: true };
    assert_eq!(
        kinds,
        [Arguments { arguments: 2, variables: 1 }, LineMode(false), Terminal, screen, Unknown]
    );
    for (text, at) in [("80;24", 5), ("??x", 1), ("1:2x", 1), ("$$x", 1), ("x y", 1)] {
        assert_eq!(Capabilities::parse(text).unwrap_err().span().start, at, "{text}");
    }
}

#[test]
fn redirects_keep_fragments_drop_credentials_and_stop() {
    let judge = |from, to| match Redirects::new().judge(&uri(from), to).unwrap() {
        Redirect::Follow(url) => url.to_string(),
        Redirect::Stop(url, warning) => format!("{warning:?} {url}"),
    };
    assert_eq!(judge("scorpion://h/a#f", "//g"), "scorpion://g/#f");
    assert_eq!(judge("scorpion://h/a#f", "b#g"), "scorpion://h/b#g");
    assert_eq!(judge("scorpion://h/a#f", "hashed:0/ab,b"), "hashed:0/ab,scorpion://h/b#f");
    assert_eq!(judge("scorpion://u:p@h/a", "b"), "scorpion://u:p@h/b");
    assert_eq!(judge("scorpion://u:p@h/a", "scorpions://u:p@g/"), "scorpions://g/");
    assert_eq!(
        judge("scorpions://h/", "hashed:0/ab,scorpion://h/"),
        "LeavesTls hashed:0/ab,scorpion://h/"
    );
    assert_eq!(judge("scorpion://h/", "file:///a"), "LeavesScorpion file:///a");
    let mut redirects = Redirects::new();
    let mut again = || redirects.judge(&uri("scorpion://h/"), "/").unwrap();
    assert!((0..5).all(|_| matches!(again(), Redirect::Follow(_))));
    assert!(matches!(again(), Redirect::Stop(_, RedirectWarning::TooMany)));
    let first = Redirects::with_limit(0).judge(&uri("scorpion://h/"), "/").unwrap();
    assert!(matches!(first, Redirect::Stop(_, RedirectWarning::TooMany)));
}

#[test]
fn the_four_certificate_scopes_match() {
    let requested = uri("scorpion://h/a/b?q#f");
    let paths = ["/a/b?q#g", "/a/b", "/a/b?r", "/a/b/c", "/a/bc", "/a/", "/a", "/b"];
    for (hint, expected) in [
        ("=", "10000000"),
        ("+", "11100000"),
        ("*", "11110000"),
        ("*./?x", "11111100"),
        ("*/a", "11111110"),
        ("-/b", "10000001"),
    ] {
        let scope = CertificateScope::parse(hint, &requested).unwrap();
        let matches =
            |path| if scope.matches(&uri(&format!("scorpions://H{path}"))) { '1' } else { '0' };
        assert_eq!(String::from_iter(paths.map(matches)), expected, "{hint}");
        for other in ["scorpions://g/a/b?q", "scorpions://h:70/a/b?q", "gemini://h/a/b?q"] {
            assert!(!scope.matches(&uri(other)));
        }
    }
    for hint in ["", "?", "=/b", "*//h/", "*scorpions://h/", "*/a/b/"] {
        assert_eq!(
            CertificateScope::parse(hint, &requested).unwrap_err().kind(),
            ErrorKind::InvalidScope
        );
    }
}

#[test]
fn an_upload_keeps_its_order() {
    let mut upload = UploadSequence::new();
    assert!(upload.client_status(&status("51")).is_err() && upload.client_data(1).is_err());
    assert!(
        upload.server_status(&status("20")).is_err()
            && upload.server_status(&status("80")).is_err()
    );
    assert_eq!(upload.clone().server_status(&status("30 /b")), Ok(UploadStage::Refused));
    upload.server_status(&status("71")).unwrap();
    for line in ["20 ? :", "21 5 :", "50", "32 /b"] {
        assert_eq!(
            upload.client_status(&status(line)).unwrap_err().kind(),
            ErrorKind::InvalidUpload
        );
    }
    assert_eq!(upload.clone().client_status(&status("31 /b")), Ok(UploadStage::Result));
    upload.client_status(&status("20 5 :")).unwrap();
    assert_eq!(upload.client_data(6).unwrap_err().kind(), ErrorKind::OutOfOrder);
    assert_eq!(upload.stage(), UploadStage::Data(5));
    assert_eq!(upload.client_data(4), Ok(UploadStage::Data(1)));
    assert_eq!(upload.server_status(&status("55")), Ok(UploadStage::Refused));
    assert!(upload.server_status(&status("81")).is_err());
}

#[test]
fn metadata_is_answered_like_a_whole_file() {
    let request = Request::new(Subprotocol::METADATA, &uri("scorpion://h/a")).unwrap();
    assert_eq!(request, "M scorpion://h/a");
    assert_eq!(request.body_length(&status("20 7 :")), Ok(BodyLength::Exactly(7)));
    assert_eq!(request.body_length(&status("51")), Ok(BodyLength::Exactly(0)));
    for line in ["21 7 :", "00", "70", "80"] {
        assert_eq!(
            request.body_length(&status(line)).unwrap_err().kind(),
            ErrorKind::UnexpectedStatus
        );
    }
    for line in ["M3-9 a:b", "M3- a:b", "R a:b", "X a:b"] {
        assert_ne!(Request::parse(line).unwrap().subprotocol(), Subprotocol::METADATA, "{line}");
    }
}

#[test]
fn a_file_may_answer_a_whole_upload() {
    let mut upload = UploadSequence::new();
    upload.server_status(&status("72")).unwrap();
    upload.client_status(&status("20 5 :")).unwrap();
    assert!(upload.server_status(&status("20 2 :")).is_err());
    upload.client_data(5).unwrap();
    let after = |line| upload.clone().server_status(&status(line)).ok();
    assert_eq!(after("20 2 :"), Some(UploadStage::Answer(BodyLength::Exactly(2))));
    assert_eq!(after("20 ? :"), Some(UploadStage::Answer(BodyLength::UntilClose)));
    assert_eq!([after("21 2 :"), after("00"), after("10 Name?")], [None; 3]);
}

//! Requests and status lines write back as one line with the same meaning.
#![no_main]

use scorpion_doc::Uri;
use scorpion_doc::protocol::*;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let line = String::from_utf8_lossy(bytes);
    match Request::parse(&*line) {
        Ok(request) => {
            let read = Request::parse(only_line(&request.to_bytes())).unwrap();
            assert_eq!((read.subprotocol(), read.url()), (request.subprotocol(), request.url()));
            if let Ok(built) = Request::new(request.subprotocol(), &request.url()) {
                assert_eq!(
                    (built.subprotocol(), built.url()),
                    (request.subprotocol(), request.url())
                );
            }
            assert!(request.hmac_input().is_none_or(|input| request.to_bytes().ends_with(&input)));
        }
        Err(error) => assert!(line.get(error.span()).is_some()),
    }
    match Status::parse(&*line) {
        Ok(status) => {
            assert_eq!(
                Status::parse(only_line(&status.to_bytes())).unwrap().reply(),
                status.reply()
            );
            follow(status.reply());
        }
        Err(error) => assert!(line.get(error.span()).is_some()),
    }
    if let Ok(status) = Status::new(Code::INPUT, Reply::Input { prompt: &line }) {
        assert_eq!(only_line(&status.to_bytes())[3..], line);
    }
});

fn only_line(mut wire: &[u8]) -> String {
    let line = LineReader::new().feed(&mut wire).unwrap().unwrap();
    assert!(wire.is_empty());
    line
}

fn follow(reply: Reply<'_>) {
    let url = Uri::parse("scorpions://example.org/a/b?c#d").unwrap();
    match reply {
        Reply::Interactive(codes) => {
            assert_eq!(codes.iter().map(|code| code.as_str()).collect::<String>(), codes.as_str());
        }
        Reply::Redirect { target } => {
            if let Ok(Redirect::Follow(next)) = Redirects::new().judge(&url, target) {
                let next = next.target();
                assert!(next.scheme().unwrap().is("scorpions") && next.fragment().is_some());
                assert!(next.authority().is_none_or(|authority| authority.userinfo().is_none()));
            }
        }
        Reply::CertificateRequired { scope, .. } => {
            if let Ok(scope) = CertificateScope::parse(scope, &url) {
                assert!(scope.matches(&url) && scope.url().authority() == url.authority());
            }
        }
        _ => {}
    }
}

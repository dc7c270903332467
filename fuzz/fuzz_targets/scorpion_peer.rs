//! Framing, requests and status lines agree with scorpion-protocol, but for the listed differences.
#![no_main]

use scorpion_doc::protocol::{Reply, Request, Status, Subprotocol};
use scorpion_doc::{Document, ErrorKind};
use scorpion_protocol::request::{self as peer, Parameter, RequestError};
use scorpion_protocol::response::Header;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    framing(bytes);
    // The peer allows control characters, and leaves the limit on length to its callers.
    if let Ok(line) = str::from_utf8(bytes)
        && !line.contains(char::is_control)
        && line.len() < 60_000
    {
        request(line);
        status(line);
    }
});

fn framing(bytes: &[u8]) {
    let (document, error) = Document::parse_partial(bytes);
    let mut theirs = scorpion_protocol::document::Blocks::new(bytes);
    for ours in document.blocks() {
        let theirs = theirs.next().unwrap().unwrap();
        assert_eq!(ours.type_code() | ours.encoding_code(), theirs.tag());
        assert_eq!((ours.attribute(), ours.body()), (&theirs.attribute[..], &theirs.body[..]));
    }
    assert_eq!(theirs.next().map(|block| block.is_err()), error.map(|_| true));
}

fn request(line: &str) {
    match (Request::parse(line), peer::Request::parse(line)) {
        (Ok(ours), Ok(theirs)) => {
            let parameter = match ours.subprotocol() {
                Subprotocol::Receive { range: Some(range) } => {
                    Parameter::Range(peer::Range { start: range.start, end: range.end })
                }
                Subprotocol::Send { version, hmac: Some(hmac) } => {
                    Parameter::Hmac { hmac: hmac.into(), version: version.unwrap_or("").into() }
                }
                Subprotocol::Send { version: Some(version), .. } => {
                    Parameter::Version(version.into())
                }
                Subprotocol::Interactive(codes) if codes != "" => {
                    Parameter::Capabilities(codes.to_string())
                }
                Subprotocol::Unknown { parameter, .. } if !parameter.is_empty() => {
                    Parameter::DesiredType(parameter.into())
                }
                _ => Parameter::None,
            };
            assert_eq!(parameter, theirs.parameter);
            let sent = String::from_utf8(theirs.to_wire()).unwrap();
            assert_eq!(Request::parse(sent).unwrap().url(), ours.url());
        }
        (Ok(_), Err(theirs)) => assert_eq!(theirs, RequestError::UnknownSubprotocol),
        // The peer checks neither URLs nor parameters, and takes signed and reversed ranges.
        (Err(ours), Ok(theirs)) => match (ours.kind(), theirs.parameter) {
            (ErrorKind::InvalidRange, Parameter::Range(range)) => {
                assert!(line.contains('+') || range.end.is_some_and(|end| end < range.start));
            }
            (ErrorKind::InvalidRequest, _) => assert!(!line.is_ascii()),
            (kind, _) => {
                assert!(matches!(kind, ErrorKind::Syntax(_) | ErrorKind::InvalidCapability))
            }
        },
        (Err(_), Err(_)) => {}
    }
}

fn status(line: &str) {
    let (ours, theirs) = match (Status::parse(line), Header::parse(line)) {
        (Ok(ours), Ok(theirs)) => (ours, theirs),
        (Ok(ours), Err(_)) => return assert_eq!(ours.code().major(), 9),
        // The peer checks parameters only when asked for them.
        (Err(ours), Ok(_)) => return assert_ne!(ours.kind(), ErrorKind::InvalidStatus),
        (Err(_), Err(_)) => return,
    };
    assert_eq!(ours.code().number(), theirs.status.code());
    match ours.reply() {
        Reply::Input { prompt } => assert_eq!(prompt, theirs.prompt().unwrap_or("")),
        Reply::Redirect { target } => {
            assert_eq!(Some(target), theirs.redirect().map(str::trim_ascii))
        }
        Reply::PermanentError { message } => assert_eq!(message, theirs.message().unwrap_or("")),
        Reply::TemporaryError { retry_after, message } if !line.contains('+') => {
            let (retry, text) = theirs.temporary_error().unwrap();
            assert_eq!(retry_after, retry.seconds());
            assert!(retry_after.is_none() || message == text.unwrap_or(""));
        }
        Reply::CertificateRequired { message, .. } => {
            assert_eq!(message, theirs.certificate_request().unwrap().1.unwrap_or(""));
        }
        Reply::Success(file) | Reply::Accepted(Some(file)) => {
            // The peer refuses a line without a type, which the reference client accepts.
            if let Some(Ok(theirs)) = theirs.success() {
                assert_eq!(file.size(), theirs.size.known());
                assert!(file.file_type() == theirs.media_type || theirs.media_type.is_empty());
                assert_eq!(file.version().unwrap_or(""), theirs.version.unwrap_or(""));
            }
        }
        _ => {}
    }
}

//! Lenient reading gives a URI and leaves one alone; encoding and the readable form lose nothing.
//! A URI in any wrapping reads as itself or is refused. `join` leads to the host that `url` finds.
#![no_main]

use rfc3986_core::percent::{self, Set};
use rfc3986_core::{Encoded, Uri, UriRef};
use smallweb_text::wrapping::{sentence_ends, wrappings};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let encoded = percent::encode(text, Set::QueryPair);
    assert_eq!(Encoded::parse(&encoded).unwrap().plus_as_space().decode_utf8().unwrap(), text);
    // The costly checks take turns, since a fuzzer tries many inputs that are much alike.
    let turn = text.bytes().map(usize::from).sum::<usize>();
    let sets = [Set::Unreserved, Set::User, Set::Password, Set::Segment, Set::Path, Set::Fragment];
    assert_eq!(percent::decode(&percent::encode(text, sets[turn % sets.len()])), text.as_bytes());
    match percent::decode_utf8(text) {
        Ok(decoded) => assert_eq!(decoded, percent::decode_utf8_lossy(text)),
        Err(error) => assert!(text[error.span()].starts_with('%')),
    }

    let masked = rfc3986_core::mask_password(text);
    assert_eq!(masked.len(), text.len());
    assert!(masked.bytes().zip(text.bytes()).all(|(shown, byte)| shown == byte || shown == b'*'));

    assert!(
        text.contains('*')
            || rfc3986_core::mask_secrets(text).split("***").all(|piece| text.contains(piece))
    );

    // What we join, a browser takes to the same server.
    const BASE: &str = "https://example.org/a/b";
    match (Uri::from_static(BASE).join(text), url::Url::parse(BASE).unwrap().join(text)) {
        (Ok(ours), Ok(theirs)) if matches!(theirs.scheme(), "http" | "https") => {
            assert_eq!(Uri::parse(ours.as_str()).unwrap().authority(), ours.authority());
            assert_eq!(url::Url::parse(ours.as_str()).unwrap().host(), theirs.host());
            assert!(ours.host_str().is_some());
        }
        (Err(error), _) => assert!(text.get(error.span()).is_some()),
        _ => {}
    }

    match UriRef::parse_lenient(text) {
        Ok(repaired) => {
            assert!(UriRef::parse(text).ok().is_none_or(|strict| strict == repaired));
            let readable = repaired.readable().to_string();
            assert!(!readable.contains(|c: char| c.is_control() || c.is_whitespace()));
            if !readable.contains("***") {
                assert!(rfc3986_core::toolkit::repair(&readable).unwrap().is_equivalent(&repaired));
            }
        }
        Err(error) => {
            use rfc3986_core::ErrorKind::{DoubledScheme, NoHost, WindowsPath, WrongSlashes};
            let is_mistaken =
                matches!(error.kind(), DoubledScheme | NoHost | WindowsPath | WrongSlashes);
            assert!(
                (is_mistaken || UriRef::parse(text).is_err()) && text.get(error.span()).is_some()
            );
        }
    }

    // This is dozens of readings, so only short URIs get it. After `<`, `url:` is a label.
    if text.len() <= 40
        && turn % 8 == 0
        && Uri::parse(text).is_ok_and(|uri| !uri.scheme().is("url"))
    {
        // Punctuation that is valid in a URI makes another URI, which reads as itself.
        let ended = sentence_ends(text).into_iter().filter(|it| Uri::parse(it.as_str()).is_err());
        for pasted in ended.chain(wrappings(text)) {
            assert!(Uri::parse_lenient(&pasted).ok().is_none_or(|read| read == text), "{pasted}");
        }
    }
});

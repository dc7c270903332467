//! After any edits the parts are those that the text parses to, and a failed edit changes nothing.
#![no_main]

use rfc3986_core::{Authority, Encoded, Path, Query, UriRef};

libfuzzer_sys::fuzz_target!(|input: (UriRef, Vec<(u8, &str)>)| {
    let (mut reference, edits) = input;
    for (choice, text) in edits {
        let before = reference.clone();
        let mut outcome = Ok(());
        match choice % 28 {
            0 => outcome = reference.set_scheme(text),
            1 => outcome = reference.set_user(text),
            2 => outcome = reference.set_password(text),
            3 => outcome = reference.set_host(text),
            4 => outcome = reference.set_port(choice.into()),
            5 => outcome = reference.set_path(text),
            6 => outcome = reference.push_segment(text),
            7 => _ = reference.pop_segment(),
            8 => reference.set_query(text),
            9 => reference.append_query_pair(text, text),
            10 => reference.set_fragment(text),
            11 => reference.remove_scheme(),
            12 => reference.remove_authority(),
            13 => reference.remove_userinfo(),
            14 => reference.remove_port(),
            15 => reference.remove_query(),
            16 => outcome = reference.append_path(text),
            17 => outcome = reference.set_segment(usize::from(choice / 64), text),
            18 => {
                reference.set_query_pair(text, "v");
                assert!(reference.query().unwrap().values(text).eq(["v"]));
            }
            19 => outcome = Authority::parse(text).and_then(|it| reference.set_authority(it)),
            20 => outcome = Path::parse(text).and_then(|it| reference.set_path(it)),
            21 => outcome = Query::parse(text).map(|it| reference.set_query(it)),
            22 => outcome = Encoded::parse(text).and_then(|it| reference.push_segment(it)),
            23 => reference.append_query_key(text),
            24 => reference.remove_password(),
            25 => reference.remove_fragment(),
            26 => {
                reference.retain_query_pairs(|key, _| key.as_str() < text);
                assert_eq!(reference.without_query(), before.without_query());
            }
            _ => {
                reference.remove_query_key(text);
                assert_eq!(reference.query().unwrap_or_default().values(text).count(), 0);
            }
        }
        assert!(outcome.is_ok() || reference == before);
        let (edited, parsed) = (&reference, UriRef::parse(reference.as_str()).unwrap());
        assert_eq!(
            (edited.scheme(), edited.authority(), edited.path()),
            (parsed.scheme(), parsed.authority(), parsed.path())
        );
        assert_eq!((edited.query(), edited.fragment()), (parsed.query(), parsed.fragment()));
        if !matches!(choice % 28, 3 | 12 | 19) {
            assert_eq!(
                edited.authority().map(|it| it.host_str()),
                before.authority().map(|it| it.host_str())
            );
        }
    }
});

//! Telling this format from others.

use fediverse_id::{AcctUri, FediverseId};

#[test]
fn text_resembles_a_handle_an_acct_uri_or_neither() {
    for (text, is_handle, is_acct) in [
        ("@a b", true, false),
        (" (＠a＠b.example).", true, false),
        ("a@b.example:8443", true, false),
        ("`acct:a@b.example`", false, true),
        ("$ lookup --json acct:a@b.example", false, true),
        ("$ lookup --json @a@b.example", true, false),
        ("https://b.example/@a", false, false),
        ("$ curl https://a@b.example", false, false),
        ("b.example", false, false),
    ] {
        assert_eq!(
            (FediverseId::resembles(text), AcctUri::resembles(text)),
            (is_handle, is_acct),
            "{text}"
        );
    }
}

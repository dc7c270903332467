//! Telling this format from others.

use rad_uri::{NodeAddress, NodeId, RadUri};

#[test]
fn text_resembles_at_most_one_identifier() {
    const NODE: &str = "z6MkqkGUdp1GB9X74QrWUXv2oYBNxpP6vqUQQxALieuepyqR";
    for (text, expected) in [
        ("<RAD:0>", "uri"),
        ("z3gqcJUoA1n9HaHKufZs5FCSGazv0.", "uri"),
        ("z3gqcJUoA1n9HaHKufZs5FCSGazv5/commit/v1.0", "uri"),
        ("$ rad sync", "uri"),
        (&format!("“{NODE}”."), "id"),
        (&format!("did:key:{NODE}"), "id"),
        (&format!("{NODE}@seed.example:8776"), "address"),
        (&format!("did:key:{NODE}#key"), ""),
        ("zebra@example.org", ""),
        ("radio:a", ""),
        ("", ""),
    ] {
        let seen = [RadUri::resembles(text), NodeId::resembles(text), NodeAddress::resembles(text)];
        assert_eq!(seen, ["uri", "id", "address"].map(|name| name == expected), "{text}");
    }
}

//! Telling this format from others.

use rad_uri::{NodeAddress, NodeId, RadUri};

#[test]
fn text_resembles_at_most_one_identifier() {
    const NODE: &str = "z6MkqkGUdp1GB9X74QrWUXv2oYBNxpP6vqUQQxALieuepyqR";
    for (text, expected) in [
        ("<RAD:0>", "uri"),
        ("rad%3Az3gqcJUoA1n9HaHKufZs5FCSGazv5", "uri"),
        ("z3gqcJUoA1n9HaHKufZs5FCSGazv0.", "uri"),
        ("z3gqcJUoA1n9HaHKufZs5FCSGazv5/commit/v1.0", "uri"),
        ("$ rad sync", "uri"),
        ("$ jj git clone rad://mistyped", "uri"),
        ("git clone 'rad://mistyped' folder", "uri"),
        ("$ git clone https://seed.example/z3gqcJUoA1n9HaHKufZs5FCSGazv5.git", "uri"),
        ("$ git clone --depth 1 https://example.org/a.git", ""),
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

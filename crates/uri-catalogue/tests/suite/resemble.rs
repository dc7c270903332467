//! Telling this format from others.

use uri_catalogue::Catalogue;

#[test]
fn the_first_field_or_uri_tells_and_so_do_fifty_lines_of_neither() {
    let utf16: Vec<_> =
        "\u{FEFF}Note: a b\r\nName : A\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(Catalogue::resembles(utf16), Some(true));
    assert_eq!(Catalogue::resembles("a:1\nURI: a:2\n"), Some(false));
    let after = |lines| Catalogue::resembles("text\n".repeat(lines));
    assert_eq!([0, 49, 50].map(after), [None, None, Some(false)]);
}

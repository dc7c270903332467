//! A secret in an address shows in no `Debug` and no error.

use smallweb_text::planted::{MARK, addresses};
use uri_catalogue::*;

/// All that a program might log of what it made of `address`.
fn logged(address: &str) -> Vec<String> {
    let mut all = Vec::new();
    let mut log = |value: &dyn std::fmt::Debug| all.push(format!("{value:?}"));
    let whole = format!("URI: {address}\r\nNAME: {address} é\r\nDATE: 29/02/2024 08:31:32\r\n");
    for file in [&whole, &format!("URI: {address}\r\nNAME: A\r\n"), &format!("{address}\r\n")] {
        for (catalogue, notes) in
            [Catalogue::parse(file), Catalogue::parse_lenient(file)].map(Result::unwrap)
        {
            log(&(&catalogue, catalogue.group_by(Key::Name), catalogue.to_bytes().err()));
            log(&notes.iter().map(|it| (it, it.to_string(), it.masked_text())).collect::<Vec<_>>());
            assert!(notes.iter().all(|it| it.masked_text().len() == it.text().len()));
        }
    }
    let builder = Record::builder().field("URI", address).exact_description(address);
    log(&(&builder, builder.clone().build()));
    #[cfg(feature = "std")]
    {
        let mut reader = Reader::lenient(whole.as_bytes());
        log(&(reader.next(), &reader, Writer::new(whole.as_bytes().to_vec())));
    }
    #[cfg(feature = "bookmarks")]
    log(&bookmarks::import(format!("<A HREF=\"{address}\"></A>")).unwrap());
    all
}

#[test]
fn nothing_for_a_log_shows_a_secret() {
    for pieces in [&["a", "b"][..], &["a#", "b"], &["a/", "é"], &["a^", "b"], &["a@", "%"]] {
        for (address, _) in addresses(pieces) {
            for line in logged(&address) {
                assert!(!line.replace("Query", "").contains(MARK), "{address}: {line}");
            }
        }
    }
    assert!(logged("mailto:wren@example.org").iter().all(|line| !line.contains('*')));
}

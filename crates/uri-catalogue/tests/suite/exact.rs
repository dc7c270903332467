//! Any text in a valid file.

use uri_catalogue::{Catalogue, Date, Key, Record, RecordBuilder, Search, Uri};

const STORED: &str = include_str!("../stored/exact.uric");

fn builder() -> RecordBuilder {
    Record::builder().uri(&Uri::parse("demo:a").unwrap()).date(Date::MIN)
}

fn read(file: &str) -> Record {
    let (mut catalogue, diagnostics) = Catalogue::parse(file).unwrap();
    assert_eq!(diagnostics, []);
    catalogue.remove(0).unwrap()
}

#[test]
fn the_stored_form_stays_the_same() {
    let (name, category, description) = ("Café 100%", "Море", "High water\r\n\tand low ");
    let built = builder().exact_name(name).exact_category(category).exact_description(description);
    let stored = read(STORED);
    assert_eq!(built.build().unwrap(), stored);
    assert_eq!((stored.name(), &*stored.exact_name()), ("Cafe 100%", name));
    assert_eq!(stored.exact_category().unwrap(), category);
    assert_eq!(stored.exact_description().unwrap(), description);
}

#[test]
fn an_edit_wins() {
    assert_eq!(read(&STORED.replace("NAME: Cafe 100%", "NAME: Cafe")).exact_name(), "Cafe");
    assert_eq!(read(&STORED.replace("CATEGORY: More\r\n", "")).exact_category(), None);
    assert_eq!(read(&STORED.replace("%C3%A9", "%C3")).exact_name(), "Cafe 100%");
    let changed =
        read(STORED).to_builder().name("Cafe 100%").without("DESCRIPTION").build().unwrap();
    assert_eq!((&*changed.exact_name(), changed.extensions().len()), ("Cafe 100%", 1));
}

#[test]
fn to_ascii_loses_nothing() {
    let typed = STORED.replace("NAME: Cafe 100%", "NAME: Thé").replace("%D0%9C", "Г") + "X-a: ñ";
    let record = Catalogue::parse_lenient(typed).unwrap().0[0].to_ascii().unwrap();
    let file = Catalogue::from_records([record]).unwrap().to_bytes().unwrap();
    let record = read(std::str::from_utf8(&file).unwrap());
    assert_eq!(
        ["NAME", "CATEGORY", "X-a"].map(|name| record.exact(name).unwrap()),
        ["Thé", "Горе", "ñ"]
    );
}

#[test]
fn queries_see_the_exact_text() {
    let other = builder().name("B").category("More").build().unwrap();
    let catalogue = Catalogue::from_records([read(STORED), other]).unwrap();
    assert_eq!(["CAFÉ", "cafe"].map(|part| catalogue.search(Search::Name(part)).count()), [1, 1]);
    assert_eq!(catalogue.group_by(Key::Category).len(), 2);
}

#[test]
fn the_plain_setters_keep_their_text_and_writing_names_the_way_out() {
    let record = builder().name("é").description("a\nb").build().unwrap();
    assert_eq!((record.name(), record.description()), ("é", Some("a\nb")));
    let record = record.to_builder().name("A").build().unwrap();
    let message = Catalogue::from_records([record]).unwrap().to_bytes().unwrap_err().to_string();
    assert!(message.contains("`exact_description`") && !message.contains("lenient"), "{message}");
}

#[test]
fn a_field_is_the_text_if_that_fits_and_else_one_trimmed_line() {
    for (text, field) in [("a  b", "a  b"), (" a", "a"), ("a ", "a"), ("a\u{1}b\u{2028}c", "a b c")]
    {
        let record = builder().exact_name(text).build().unwrap();
        assert_eq!((record.name(), &*record.exact_name()), (field, text));
    }
}

#[test]
fn a_search_needs_the_part_in_one_of_the_two_forms() {
    let record = builder().exact_name("Café").build().unwrap();
    let is_found = |part| Search::Name(part).matches(&record);
    assert_eq!(["cafe", "café", "tea"].map(is_found), [true, true, false]);
}

#[test]
fn to_ascii_leaves_exact_text_as_it_is() {
    let record = builder().exact_name("Café 100%").build().unwrap();
    assert_eq!(record.to_ascii().unwrap(), record);
}

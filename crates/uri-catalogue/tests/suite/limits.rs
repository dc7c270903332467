//! Whatever is written can be read, and memory grows in step with the input.

use uri_catalogue::bookmarks::{Exporter, Format, import};
use uri_catalogue::*;

fn named(name: &str) -> Record {
    import("a://b").unwrap().0[0].to_builder().exact_name(name).build().unwrap()
}

#[test]
fn a_text_that_no_record_can_hold_is_dropped_and_its_link_kept() {
    let title = "é".repeat(3 << 20);
    let (catalogue, report) = import(format!("url,title\na://b,{title}\na://c,C")).unwrap();
    let drops: Vec<_> = report
        .diagnostics()
        .iter()
        .filter_map(|it| Some((it.cause()?.kind(), it.text())))
        .collect();
    assert!(drops == [(ErrorKind::TextTooLong, &*title)]);
    assert!(catalogue.len() == 2 && catalogue[0].is_stand_in(Field::Name));
}

#[test]
fn a_writer_refuses_just_what_a_reader_would() {
    let record = named("Tides");
    let file = Catalogue::from_records([record.clone()]).unwrap().to_bytes().unwrap();
    let outcomes = [file.len() - 3, file.len() - 2].map(|limit| {
        let is_read = Reader::new(&file[..]).max_record_len(limit).all(|event| event.is_ok());
        (is_read, Writer::new(Vec::new()).max_record_len(limit).write(&record).is_ok())
    });
    assert_eq!(outcomes, [(false, false), (true, true)]);
    let error = Catalogue::from_records([named(&"a".repeat(MAX_RECORD_LEN))])
        .unwrap()
        .to_bytes()
        .unwrap_err();
    assert_eq!((error.field(), error.cause().kind()), ("NAME", ErrorKind::RecordTooLong));
}

#[test]
fn a_category_that_an_import_would_refuse_is_left_out_of_an_export() {
    let deep = named("A").to_builder().category(&"a / ".repeat(101)).build().unwrap();
    for format in [Format::Html, Format::Csv, Format::Markdown, Format::Gemtext] {
        let mut file = Vec::new();
        let report = Exporter::new(format).write(&mut file, [&deep]).unwrap();
        assert!(report.left_out().eq([("overlong CATEGORY", 1)]), "{report:?}");
        assert_eq!(import(file).unwrap().0[0].name(), "A");
    }
}

#[test]
fn the_records_of_a_folder_share_its_path() {
    let name = "é".repeat(2000);
    let html = format!(
        "<DL><DT><H3>{name}</H3><DL>{}</DL></DL>",
        "<DT><A HREF=a: ADD_DATE=1>A</A><DD>d".repeat(1000)
    );
    let counted = allocation_counter::measure(|| assert_eq!(import(&html).unwrap().0.len(), 1000));
    assert!(counted.bytes_max < 10 * html.len() as u64, "{counted:?}");

    let (catalogue, _) = import(&html).unwrap();
    let names = ["URI", "NAME", "DATE", "CATEGORY", "X-Exact-CATEGORY", "DESCRIPTION"];
    assert!(catalogue[1].fields().map(|field| field.0).eq(names));
    assert_eq!(catalogue[1].exact_category().unwrap(), name);
    assert_eq!(catalogue[1], catalogue[1].to_builder().build().unwrap());
    for format in [Format::Html, Format::Csv, Format::Markdown] {
        let records = catalogue.records().take(300).map(|it| it.to_builder().build().unwrap());
        let counted = allocation_counter::measure(|| {
            drop(Exporter::new(format).write(std::io::sink(), records))
        });
        assert!(counted.bytes_max < 300_000, "{counted:?}");
    }
}

#[test]
fn a_long_path_cannot_be_repeated_without_end() {
    let html = format!("<DL><H3>{}</H3><DL>{}", "a".repeat(4000), "<H3>b</H3>".repeat(6000));
    assert_eq!(import(html).unwrap_err().kind(), ErrorKind::FolderLimit);
}

//! An import from any format is a valid catalogue, and exporting it as HTML or CSV and importing it
//! again loses nothing. A page gives its links back, and Markdown their titles and categories too.
#![no_main]

use uri_catalogue::bookmarks::{Exporter, Format};
use uri_catalogue::{Catalogue, ErrorKind, Record, bookmarks};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let (catalogue, report) = match bookmarks::import(bytes) {
        Ok(imported) => imported,
        Err(error) => {
            use ErrorKind::{
                FolderLimit, InvalidJson, InvalidXml, MixedEncoding, NotBookmarks, ZeroByte,
            };
            let kinds =
                [FolderLimit, InvalidJson, InvalidXml, MixedEncoding, NotBookmarks, ZeroByte];
            return assert!(kinds.contains(&error.kind()));
        }
    };
    for diagnostic in report.diagnostics() {
        assert!(
            diagnostic.cause().is_none_or(|cause| diagnostic.text().get(cause.span()).is_some())
        );
    }
    let file = catalogue.to_bytes().unwrap();
    assert_eq!(Catalogue::parse(&file).unwrap(), (catalogue.clone(), vec![]));
    assert_eq!(Catalogue::parse_lenient(&file).unwrap(), (catalogue.clone(), vec![]));

    // JSON can hold a zero, which neither export can.
    if bytes.windows(6).any(|it| it == br"\u0000") {
        return;
    }
    check_page(&catalogue, Format::Markdown);
    check_page(&catalogue, Format::Gemtext);
    let (csv, _) = bookmarks::export_csv(&catalogue);
    let (again, report) = bookmarks::import(&csv).unwrap();
    assert!(report.diagnostics().iter().all(|diagnostic| !diagnostic.is_drop()));
    // An empty cell is no folder, so one without a name does not come back.
    let has_nameless = catalogue.records().any(|it| it.exact_category().as_deref() == Some(""));
    assert!(has_nameless || catalogue.records().map(link).eq(again.records().map(link)));

    let (html, left_out) = bookmarks::export(&catalogue);
    let (again, report) = match bookmarks::import(&html) {
        Ok(imported) => imported,
        // A path from CSV can grow by the spaces around its slashes.
        Err(error) => return assert!(error.kind() == ErrorKind::FolderLimit && bytes.len() > 2000),
    };
    assert_eq!(left_out.left_out().len(), 0);
    assert!(report.diagnostics().iter().all(|diagnostic| !diagnostic.is_drop()));
    let has_folders = |record: &Record| record.extensions().any(|it| it.0.starts_with("X-Folder-"));
    if catalogue.records().any(has_folders) || catalogue.records().all(|it| it.category().is_none())
    {
        assert!(catalogue.records().map(link).eq(again.records().map(link)));
    } else {
        // Rows of CSV are gathered by folder.
        assert_eq!(again.len(), catalogue.len());
    }
    assert_eq!(bookmarks::export(&again).0, html);
});

fn check_page(catalogue: &Catalogue, format: Format) {
    let mut page = Vec::new();
    Exporter::new(format).private(true).write(&mut page, catalogue).unwrap();
    let sorted = |catalogue: &Catalogue| {
        let texts =
            |it: &Record| (it.exact_name().into_owned(), it.exact_category().map(String::from));
        let has_texts = format == Format::Markdown;
        let summary = |it: &Record| {
            let (name, category) = texts(it);
            let name = Some(name)
                .filter(|name| !it.is_stand_in(uri_catalogue::Field::Name) && it.uri() != **name);
            (it.uri().to_string(), has_texts.then_some((name, category)))
        };
        let mut all: Vec<_> = catalogue.records().map(summary).collect();
        all.sort();
        all
    };
    if !catalogue.is_empty() {
        assert_eq!(sorted(&bookmarks::import(&page).unwrap().0), sorted(catalogue));
    }
}

/// The fields of the link itself, in one order.
fn link(record: &Record) -> Vec<(&str, &str)> {
    let mut fields: Vec<_> = record.fields().filter(|it| !it.0.starts_with("X-Folder-")).collect();
    fields.sort_unstable();
    fields
}

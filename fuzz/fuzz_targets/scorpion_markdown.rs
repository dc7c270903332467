//! Markdown becomes a document that breaks no rule, and a site's rewritten links lead to its files.
#![no_main]

use scorpion_doc::Document;
use scorpion_doc::import::Importer;
use scorpion_doc::site::{Format, Options, Site};

const PAGE: &str = "log/a.md";

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok((document, diagnostics)) = Importer::new().markdown(bytes) else {
        // A zero byte at the start tells UTF-16.
        return assert!(str::from_utf8(bytes).is_err() || bytes.contains(&0));
    };
    assert_eq!(document.check(), []);
    assert!(diagnostics.iter().all(|found| bytes.get(found.span()).is_some()));

    let mut site = Site::new(Format::Scorpion, [PAGE, "index.gmi", "map.png"]).unwrap();
    site.add_page("index.gmi", "# Home").unwrap();
    site.add_page(PAGE, bytes).unwrap();
    let page = site.convert(PAGE).unwrap();
    assert_eq!(Document::parse(page.as_bytes()).unwrap().check(), []);

    let (read, diagnostics) = Importer::new().front_matter(true).markdown(bytes).unwrap();
    assert_eq!(read.check(), []);
    assert!(diagnostics.iter().all(|found| bytes.get(found.span()).is_some()));

    // Whatever the front matter and the summary say, indexes lead to every page that is no draft.
    let paths = ["SUMMARY.md", "_posts/2020-01-02-b.md", PAGE];
    let options = Options::new().own_address("https://example.org/").unwrap();
    let mut blog = Site::with_options(Format::Scorpion, paths, options).unwrap();
    paths.iter().for_each(|path| drop(blog.add_page(path, bytes).unwrap()));
    for index in blog.add_indexes().unwrap() {
        assert_eq!(blog.convert(&index).unwrap().dead_links(), []);
    }
    assert_eq!(blog.unreachable(), [""; 0]);

    // Converting the output again finds no further dead link.
    let mut output =
        Site::new(Format::Scorpion, ["log/a.scorp", "default.scorp", "map.png"]).unwrap();
    output.add_page("default.scorp", site.convert("index.gmi").unwrap().as_bytes()).unwrap();
    output.add_page("log/a.scorp", page.as_bytes()).unwrap();
    assert!(output.convert("log/a.scorp").unwrap().dead_links().len() <= page.dead_links().len());
});

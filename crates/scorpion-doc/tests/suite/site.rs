//! Names and links across a site.

use scorpion_doc::import::Importer;
use scorpion_doc::site::{DeadLinkKind, Format, Site, is_published};
use scorpion_doc::{Document, ErrorKind, LinkAttribute, LinkKind};

const PAGES: [&str; 6] =
    ["index.gmi", "log/index.gmi", "log/a b.gmi", "log/10:30.gmi", "docs/README.gmi", "Tides.GMI"];
const FROM: &str = "log/from.gmi";

/// What a link from `FROM` becomes.
fn follow(format: Format, url: &str) -> (String, Option<DeadLinkKind>) {
    let mut site = Site::new(format, PAGES.into_iter().chain([FROM, "map.png", "empty/"])).unwrap();
    for path in PAGES {
        site.add_page(path, "# Café times").unwrap();
    }
    site.add_page(FROM, format!("# Here\n=> {url}")).unwrap();
    let page = site.convert(FROM).unwrap();
    let url = match format {
        Format::Html => {
            let html = String::from_utf8_lossy(page.as_bytes());
            html.split("href=\"").nth(1).unwrap().split('"').next().unwrap().into()
        }
        _ => Document::parse(page.as_bytes()).unwrap().links().next().unwrap().0.url().into(),
    };
    (url, page.dead_links().first().map(|link| link.kind()))
}

#[test]
fn links_that_worked_still_work() {
    for (written, scorpion, html) in [
        (
            "a%20b.gmi?q#caf%c3%a9-times",
            "a%20b.scorp?q#caf%C3%A9-times",
            "a%20b.html?q#caf%C3%A9-times",
        ),
        (
            "../Tides.GMI#Café%20Times",
            "../Tides.scorp#caf%C3%A9-times",
            "../Tides.html#caf%C3%A9-times",
        ),
        ("10:30.gmi", "./10:30.scorp", "./10:30.html"),
        ("index.gmi#top", "default.scorp#top", "index.html#top"),
        ("/log/a%20b.gmi", "/log/a%20b.scorp", "a%20b.html"),
        ("/", "/", "../index.html"),
        ("..", "..", "../index.html"),
        ("./", "./", "index.html"),
        ("/log", "/log/", "index.html"),
        ("../../../Tides.GMI", "../Tides.scorp", "../Tides.html"),
        ("/map.png#x", "/map.png#x", "../map.png#x"),
        ("/empty", "/empty/", "../empty/"),
        ("../docs/", "../docs/README.scorp", "../docs/README.html"),
        ("../Tides", "../Tides.scorp", "../Tides.html"),
        ("/Tides.html", "/Tides.scorp", "../Tides.html"),
        ("#Here", "#here", "#here"),
        ("?again", "?again", "?again"),
        ("//h/a.gmi", "//h/a.gmi", "//h/a.gmi"),
        ("gemini://h/a.gmi", "gemini://h/a.gmi", "gemini://h/a.gmi"),
    ] {
        assert_eq!(follow(Format::Scorpion, written), (scorpion.into(), None));
        assert_eq!(follow(Format::Html, written), (html.into(), None));
    }
}

#[test]
fn dead_links_are_told_apart() {
    use DeadLinkKind::*;
    for (written, kept, kind) in [
        ("lost.gmi", "lost.gmi", Some(NoFile)),
        ("/log%2Findex.gmi", "/log%2Findex.gmi", Some(NoFile)),
        ("/map.png/", "/map.png/", Some(NoFile)),
        ("index.gmi#lost", "default.scorp#lost", Some(NoAnchor)),
        ("/#lost", "/#lost", Some(NoAnchor)),
        ("hashed:0/ab,index.gmi", "hashed:0/ab,index.gmi", Some(ChangedHash)),
        ("hashed:0/ab,/map.png", "hashed:0/ab,/map.png", None),
    ] {
        assert_eq!(follow(Format::Scorpion, written), (kept.into(), kind));
    }
}

#[test]
fn two_files_never_get_one_name() {
    for paths in [
        ["a.gmi", "a.md"],
        ["a.gmi", "a.scorp"],
        ["default.gmi", "index.md"],
        ["a.gmi", "a.scorp/b"],
    ] {
        assert!(Site::new(Format::Scorpion, paths).is_err(), "{paths:?}");
    }
    assert_eq!(
        Site::new(Format::Html, ["default.scorp", "index.html"]).unwrap_err().output(),
        "index.html"
    );
    assert!(Site::new(Format::Html, ["default.gmi", "index.md"]).is_ok());
}

#[test]
fn a_page_that_cannot_be_read_keeps_its_name_and_its_links() {
    let mut site = Site::new(Format::Gemtext, ["a.gmi", "cut.scorp"]).unwrap();
    assert_eq!(site.add_page("cut.scorp", b"\x10").unwrap_err().kind(), ErrorKind::TruncatedBlock);
    assert_eq!(site.add_page("b.gmi", "").unwrap_err().kind(), ErrorKind::NotInSite);
    site.add_page("a.gmi", "=> cut.scorp 🚢\n").unwrap();
    assert_eq!(site.convert("a.gmi").unwrap().as_bytes(), "=> cut.scorp 🚢\n".as_bytes());
    assert_eq!(site.output_path("cut.scorp"), Some("cut.scorp"));
    assert_eq!(site.convert("cut.scorp").unwrap_err().kind(), ErrorKind::NotInSite);
}

#[test]
fn markdown_is_read_as_markdown_or_not_at_all() {
    let mut site = Site::new(Format::Gemtext, ["a.md", "b.md"]).unwrap();
    let added = site.add_page("a.md", "[B](b.md#old)");
    if !cfg!(feature = "markdown") {
        return assert_eq!(added.unwrap_err().kind(), ErrorKind::MarkdownDisabled);
    }
    site.add_page("b.md", "# New <a id='old'></a>").unwrap();
    assert_eq!(site.convert("a.md").unwrap().as_bytes(), b"=> b.gmi#new B\n");
}

#[test]
fn rewriting_changes_nothing_but_urls() {
    let build = |url| {
        let next = [LinkAttribute::Relations(&[1])];
        let builder =
            Document::builder().paragraph("港").link_with(LinkKind::Input, url, &next, "A");
        builder.link_with(LinkKind::Alternate, url, &[], "").build().unwrap()
    };
    assert_eq!(build("a").rewrite_links(|_| Some("b/c".into())), Ok(build("b/c")));
    assert_eq!(build("a").rewrite_links(|_| Some("b\0 7".into())).unwrap_err().block(), Some(1));
}

#[test]
fn of_the_hidden_names_only_those_of_protocols_are_published() {
    let names = ["a.gmi", ".special", ".well-known", ".git"];
    assert_eq!(names.map(is_published), [true, true, true, false]);
}

#[test]
fn a_clash_and_a_dead_link_name_their_files() {
    let clash = Site::new(Format::Html, ["a.gmi", "a.scorp"]).unwrap_err();
    assert_eq!(clash.sources(), ["a.gmi", "a.scorp"]);

    let mut site = Site::new(Format::Html, ["a.gmi"]).unwrap();
    site.add_page("a.gmi", "=> lost.gmi").unwrap();
    let page = site.convert("a.gmi").unwrap();
    assert_eq!(page.dead_links()[0].url(), "lost.gmi");
    assert_eq!(page.dead_links()[0].to_string(), "lost.gmi (no such file)");
}

#[test]
fn a_site_reads_pages_with_its_importer() {
    let site = Site::new(Format::Scorpion, ["a.gmi"]).unwrap();
    let mut site = site.with_importer(Importer::new().keep_unicode(true));
    site.add_page("a.gmi", "🚢").unwrap();
    let page = site.convert("a.gmi").unwrap();
    assert_eq!(Document::parse(page.as_bytes()).unwrap().to_text(), "🚢\n");
}

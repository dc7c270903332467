//! Bookmark files. Those in `cases/bookmarks/` are our own, in the shapes that each program exports.

use uri_catalogue::bookmarks::{MAX_DEPTH, MAX_PATH_LEN, export, import};
use uri_catalogue::{Catalogue, DiagnosticKind, ErrorKind, Field, Record, Repair};

fn fixture(name: &str) -> String {
    let path = format!("{}/tests/cases/bookmarks/{name}.html", env!("CARGO_MANIFEST_DIR"));
    std::fs::read_to_string(path).unwrap()
}

/// Address, title, seconds after the fixtures' first date, folder, tags and description.
fn summary(record: &Record) -> String {
    let text = |name| record.exact(name).unwrap_or_default().into_owned();
    let real = |field, text| if record.is_stand_in(field) { "-".into() } else { text };
    let seconds = (record.date().unix_seconds() - 1_706_781_600).to_string();
    let (name, date) = (real(Field::Name, text("NAME")), real(Field::Date, seconds));
    [text("URI"), name, date, text("CATEGORY"), text("X-Tags"), text("DESCRIPTION")].join("¦")
}

fn summaries(html: impl AsRef<[u8]>) -> Vec<String> {
    import(html).unwrap().0.records().map(summary).collect()
}

fn drops(html: impl AsRef<[u8]>) -> Vec<(usize, ErrorKind)> {
    let (_, report) = import(html).unwrap();
    report.diagnostics().iter().filter_map(|d| Some((d.line(), d.cause()?.kind()))).collect()
}

#[test]
fn each_programs_export_reads_whole_and_comes_back() {
    let expected: [(&str, &[&str]); 6] = [
        (
            "firefox",
            &[
                "place:sort=8&maxResults=10¦Most visited¦0¦¦¦",
                "https://example.org/tides?port=7&copy=1¦Marées & l'été¦1¦Toolbar / Ebb // flood¦mer,marée¦High water\nand low",
                "javascript:if (a < 2) { alert(%22100%%22) }¦Bookmarklet¦2¦Toolbar¦¦",
            ],
        ),
        (
            "chrome",
            &[
                "https://example.org/¦-¦0¦Bookmarks bar¦¦",
                "https://example.org/?a=[1]|2#x#y¦潮汐表 🌊¦0¦Bookmarks bar / 海¦¦",
                "chrome://settings/¦Settings¦-¦Bookmarks bar / 海¦¦",
            ],
        ),
        (
            "safari",
            &[
                "https://example.org/phare¦Phare — Ouessant¦-¦Favoris¦¦",
                "https://example.org/loose¦Loose¦-¦¦¦",
                "https://example.org/later¦Later¦-¦Liste de lecture¦¦",
            ],
        ),
        (
            "shaarli",
            &[
                "/shaare/Ab3dEf¦Note: moorings¦0¦¦note,pier¦\"Two\" are free.\n\nSee <a href=\"https://example.org/plan\">the plan</a>",
                "https://example.org/knots¦Knots¦1¦¦¦",
            ],
        ),
        (
            "linkding",
            &[
                "https://example.org/buoys¦Buoy's list¦0¦¦sea,linkding:bookmarks.archived¦Red and green[linkding-notes]Ask Wren[/linkding-notes]",
            ],
        ),
        (
            "pinboard",
            &[
                "https://example.org/vec¦Vec<T> and <script>¦0¦¦c++,rust¦<blockquote>It grows</blockquote>",
                "https://example.org/ropes¦Ropes¦1¦¦¦",
            ],
        ),
    ];
    for (name, expected) in expected {
        let html = fixture(name);
        assert_eq!(summaries(&html), expected);
        assert_eq!(drops(&html), [], "{name}");
        let (catalogue, _) = import(&html).unwrap();
        assert_eq!(
            Catalogue::parse(catalogue.to_bytes().unwrap()),
            Ok((catalogue.clone(), vec![]))
        );
        let (exported, report) = export(&catalogue);
        assert_eq!(
            (import(exported).unwrap().0, report.left_out().len()),
            (catalogue, 0),
            "{name}"
        );
    }
}

#[test]
fn a_stored_import_stays_the_same() {
    let (stored, _) = Catalogue::parse(include_bytes!("../stored/bookmarks.uric")).unwrap();
    let imported = ["firefox", "chrome", "shaarli"].map(|name| import(fixture(name)).unwrap().0);
    assert_eq!(export(&stored), export(imported.iter().flatten()));
    let (html, _) = export(&stored);
    for kept in [
        "PERSONAL_TOOLBAR_FOLDER=\"true\">Toolbar</H3>\n    <DD>Always in sight",
        "\"1706781001\">Ebb / flood</H3>",
        ">Other Bookmarks</H3>\n    <DL><p>\n    </DL>",
        "LAST_MODIFIED=\"1706781660\"",
        "PRIVATE=\"1\"",
    ] {
        assert!(html.contains(kept), "{kept}");
    }
    assert_eq!(html.matches(">海</H3>").count(), 2);
}

#[test]
fn what_is_left_out_is_counted() {
    let (catalogue, report) = import(fixture("firefox")).unwrap();
    assert!(report.left_out().eq([("<H1>", 1), ("<HR>", 1), ("ICON", 1), ("ICON_URI", 1)]));
    let rated = catalogue[0].to_builder().field("RATING", "5").field("X-Visited", "often");
    assert!(export([&rated.build().unwrap()]).1.left_out().eq([("RATING", 1), ("X-Visited", 1)]));
}

#[test]
fn a_stand_in_is_noted_and_stays_behind_until_it_is_edited() {
    let (catalogue, report) = import("\n<A HREF=a:b></A>").unwrap();
    let notes = report.diagnostics().iter().map(|note| (note.line(), note.kind()));
    assert!(notes.eq([Repair::NoTitle, Repair::NoDate].map(|r| (2, DiagnosticKind::Repaired(r)))));
    assert!(export(&catalogue).0.contains("<A HREF=\"a:b\"></A>"));
    let file = String::from_utf8(catalogue.to_bytes().unwrap()).unwrap();
    let edited = file.replace("NAME: a:b", "NAME: B").replace("1970 00:00:00", "1970 00:01:00");
    assert!(export(&Catalogue::parse(edited).unwrap().0).0.contains("ADD_DATE=\"60\">B</A>"));
}

#[test]
fn an_exact_name_is_real_even_if_its_ascii_form_was_the_stand_in() {
    let (catalogue, _) = import("<A HREF=a:e></A>").unwrap();
    let named = catalogue[0].to_builder().exact_name("a:é").build().unwrap();
    assert_eq!((named.name(), &*named.exact_name()), ("a:e", "a:é"));
    assert!(!named.is_stand_in(Field::Name) && named.is_stand_in(Field::Date));
}

#[test]
fn dates_come_in_any_unit() {
    let link = |date| format!("<A HREF=a: ADD_DATE='{date}'>A</A>");
    for unit in ["", ".5", "999", "999999", "999999999"] {
        assert_eq!(summaries(link(format!("1706781600{unit}"))), ["a:¦A¦0¦¦¦"]);
    }
    assert_eq!(summaries(link("2024-02-01T10:00:00Z".into())), ["a:¦A¦0¦¦¦"]);
    assert_eq!(drops(link("soon".into())), [(1, ErrorKind::InvalidDate)]);
}

#[test]
fn charsets_are_followed_unless_the_bytes_say_otherwise() {
    let page = |label: &str, title: &str| format!("<meta charset={label}>\n<A HREF=a:>{title}</A>");
    let title = |bytes: &[u8]| import(bytes).unwrap().0[0].exact_name().into_owned();
    for (label, text) in
        [("koi8-r", "Море"), ("Shift_JIS", "海図"), ("iso-2022-jp", "海図"), ("latin1", "é€")]
    {
        let html = page(label, text);
        let encoding = encoding_rs::Encoding::for_label(label.as_bytes()).unwrap();
        assert_eq!(title(&encoding.encode(&html).0), text);
        assert_eq!(title(html.as_bytes()), text);
        assert_eq!(
            title(
                &format!("\u{FEFF}{html}")
                    .encode_utf16()
                    .flat_map(u16::to_le_bytes)
                    .collect::<Vec<_>>()
            ),
            text
        );
    }
    assert_eq!(title(&encoding_rs::WINDOWS_1252.encode(&page("utf-8", "Café €")).0), "Café €");
    let damaged = import(b"<meta charset=sjis>\n<A HREF=a:>\x81 ").unwrap_err();
    assert_eq!((damaged.kind(), damaged.span()), (ErrorKind::MixedEncoding, 31..32));
}

#[test]
fn tags_need_not_be_closed_and_what_they_swallow_is_reported() {
    let html = "<dl><dt><h3>F\n<dl><dt><a href=a:>A\n<dd>x<br>y\n<dt><a href=b:><b>B</b>\n";
    assert_eq!(summaries(html), ["a:¦A¦-¦F¦¦x\ny", "b:¦B¦-¦F¦¦"]);
    for (html, kind) in [
        ("<DL>\n<DT><A HREF=\"a:", ErrorKind::UnclosedMarkup),
        ("<DL>\n<!-- <DT><A HREF=a:>A</A></DL>", ErrorKind::UnclosedMarkup),
        ("<DL>\n<DT><A HREF=\"a:>A</A>\n<DT><A HREF=\"b:\">B</A></DL>", ErrorKind::UnclosedMarkup),
        ("<DL>\n<DT><A HREF=a:>A</A> (dead)</DL>", ErrorKind::StrayText),
        ("<DL>\n<DT><A>A</A></DL>", ErrorKind::MissingField(Field::Uri)),
    ] {
        assert_eq!(drops(html), [(2, kind)], "{html}");
    }
    assert_eq!(import("{\"roots\": {}}").unwrap_err().kind(), ErrorKind::NotBookmarks);
}

#[test]
fn nesting_has_a_limit() {
    let nested = |depth| format!("<DL>{}<DT><A HREF=a:>A</A>", "<DT><H3>F</H3><DL>".repeat(depth));
    let (deepest, _) = import(nested(MAX_DEPTH)).unwrap();
    assert_eq!(import(export(&deepest).0).unwrap().0, deepest);
    let long = format!("<H3>{}</H3>", "a".repeat(MAX_PATH_LEN + 1));
    for html in [nested(MAX_DEPTH + 1), "<DL>".repeat(100_000), long] {
        let error = import(html).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::FolderLimit);
        assert!(
            [MAX_DEPTH, MAX_PATH_LEN].iter().all(|n| error.to_string().contains(&n.to_string()))
        );
    }
}

#[cfg(feature = "proptest")]
mod properties {
    use super::*;
    use proptest::prelude::*;
    use proptest::test_runner::{Config, RngSeed};

    const TEXT: &str = "([ \t\r\n/;%<>&\"'\u{1B}\u{85}é海🌊a]|&amp;|</A>| / ){0,5}";

    /// A file in the form that `export` writes, made without it.
    fn file() -> impl Strategy<Value = String> {
        let escape = |text: String| {
            let text = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
            let text = text.replace('"', "&quot;").replace('\u{1B}', "&#27;");
            text.replace('\t', "&#9;").replace('\r', "&#13;")
        };
        let line = move || TEXT.prop_map(move |text| escape(text).replace('\n', "&#10;"));
        let date = || {
            prop::option::of(1..253_402_300_799i64)
                .prop_map(|date| date.map_or(String::new(), |date| format!(" ADD_DATE=\"{date}\"")))
        };
        let note = move || {
            prop::option::of(TEXT).prop_map(move |text| {
                text.map_or(String::new(), |text| format!("<DD>[{}]\n", escape(text)))
            })
        };
        let link = (
            "https://example[.]org/|javascript:|place:|/",
            line(),
            date(),
            line(),
            prop::option::of(line()),
            note(),
        )
            .prop_map(|(start, address, date, tags, title, note)| {
                let title = title.map_or(String::new(), |title| format!("{title}t{title}"));
                format!(
                    "<DT><A HREF=\"{start}{address}x\"{date} TAGS=\"{tags},t\">{title}</A>\n{note}"
                )
            })
            .boxed();
        let entry = link.clone().prop_recursive(4, 12, 3, move |entry| {
            (date(), line(), note(), prop::collection::vec(entry, 0..3)).prop_map(
                |(date, name, note, entries)| {
                    format!(
                        "<DT><H3{date}>{name}</H3>\n{note}<DL><p>\n{}</DL><p>\n",
                        entries.concat()
                    )
                },
            )
        });
        (entry.clone(), link, entry).prop_map(|(a, b, c)| format!("<DL><p>\n{a}{b}{c}</DL><p>\n"))
    }

    proptest! {
        #![proptest_config(Config { rng_seed: RngSeed::Fixed(6), failure_persistence: None, cases: 128, ..Config::default() })]

        #[test]
        fn import_then_export_gives_everything_back(html in file()) {
            let (stored, _) = Catalogue::parse(import(&html)?.0.to_bytes()?)?;
            let (exported, _) = export(&stored);
            let lines = |html: &str| html.lines().map(|line| line.trim_start_matches("    ").to_owned()).collect::<Vec<_>>();
            prop_assert_eq!(&lines(&exported)[4..], lines(&html));
        }
    }
}

const LINK: &str = "<A HREF=a: ADD_DATE=1>";

/// The kind of each diagnostic, and what its span holds in `as_utf8`.
fn notes<'a>(html: &[u8], as_utf8: &'a str) -> Vec<(DiagnosticKind, &'a str)> {
    let (_, report) = import(html).unwrap();
    report.diagnostics().iter().map(|note| (note.kind(), &as_utf8[note.span()])).collect()
}

#[test]
fn a_guessed_encoding_is_noted_once_at_its_first_line() {
    let line = format!("{LINK}Расписание паромов</A>");
    let html = format!("<META CHARSET=tidal>\n{line}\n{line}\n");
    let guess = DiagnosticKind::Repaired(Repair::GuessedEncoding);
    assert_eq!(notes(&encoding_rs::KOI8_R.encode(&html).0, &html), [(guess, &*line)]);
}

#[test]
fn stray_text_is_placed_whatever_ends_the_lines() {
    for ending in ["\n", "\r\n", "\r", "\n\r"] {
        let html = ["", "<DL>", "<!-- a -->", "stray<!-- b --></DL>"].join(ending);
        assert_eq!(drops(&html), [(4, ErrorKind::StrayText)], "{ending:?}");
        assert!(notes(html.as_bytes(), &html)[0].1.starts_with("stray"), "{ending:?}");
    }
    assert_eq!(drops("<DL></DL>ab <1"), [(1, ErrorKind::StrayText)]);
    assert_eq!(drops("<A HREF=a: ADD_DATE=\"\">a</A>"), []);
}

#[test]
fn a_title_and_a_description_end_where_the_structure_goes_on() {
    for (html, title, description) in [
        ("<DT>LINK a </A>", " a ", ""),
        ("<DT>LINK\n a\n</A>", "a", ""),
        ("<DL><DT>LINK a </DL>", "a", ""),
        ("<DT>LINKa<!-- b --><BR>c</A>", "a<!-- b --><BR>c", ""),
        ("<DT><DD><A HREF=a:>a</A>", "a", ""),
        ("<DT>LINKa</A><DD>b</BODY></HTML>", "a", "b"),
        ("<DT>LINKa</A><DD>b<DD><DD>c", "a", "b\nc"),
        ("<DT>LINKa</A><DD>\r\n&#32;b&#32;\r\n", "a", " b "),
        ("LINKa</A><DD>b</A>c<A HREF=b:>d</A>", "a", "b</A>c"),
    ] {
        let (catalogue, _) = import(html.replace("LINK", LINK)).unwrap();
        let read =
            (catalogue[0].exact_name(), catalogue[0].exact_description().unwrap_or_default());
        assert_eq!((&*read.0, &*read.1), (title, description), "{html}");
    }
}

#[test]
fn what_is_left_out_is_counted_each_time() {
    let html = "<DT><A HREF=a: TAGS=a HREF=b: TAGS=b ICON=c><B>d</A><HR><HR><HR>";
    let (catalogue, report) = import(html).unwrap();
    let counts = [("<B>", 1), ("<HR>", 3), ("HREF", 1), ("ICON", 1), ("TAGS", 1)];
    assert_eq!(Vec::from_iter(report.left_out()), counts);

    let builder = catalogue[0].to_builder().field("X-Folder-1", "PATH=a;COLOUR=b");
    let record = builder.field("X-Seen", "01/02/2024 10:00:00").exact_name("a\0").build().unwrap();
    let (html, report) = export(&Catalogue::from_records([record]).unwrap());
    assert_eq!(
        Vec::from_iter(report.left_out()),
        [("U+0000", 1), ("X-Folder-1", 1), ("X-Seen", 1)]
    );
    assert!(html.contains(">a\u{FFFD}</A>"), "{html}");
}

#[test]
fn an_export_keeps_its_order_and_the_blanks_that_importers_trim() {
    let html = format!("<DL><DT>{LINK}it's&#10;a</A><DD>&#10;b\nc d&#32;<DT><H3>Later</H3></DL>");
    let (html, _) = export(&import(html).unwrap().0);
    let (link, after) = html.split_once("<H3").unwrap();
    assert!(link.contains(">it's&#10;a</A>") && link.contains("<DD>&#10;b\nc d&#32;"), "{html}");
    assert!(after.contains("Later"));
}

#[test]
fn a_folders_path_may_be_as_long_as_the_limit() {
    let html = format!("<DT><H3>{}</H3><DL><DT>{LINK}a</A></DL>", "a".repeat(MAX_PATH_LEN));
    assert_eq!(import(html).unwrap().0[0].category().map(str::len), Some(MAX_PATH_LEN));
}

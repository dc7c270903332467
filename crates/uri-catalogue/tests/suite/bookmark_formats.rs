//! Bookmarks in CSV, JSON, XBEL and plain lists.

use uri_catalogue::bookmarks::{MAX_DEPTH, describe_foreign, export_csv, import};
use uri_catalogue::{Catalogue, DiagnosticKind, ErrorKind, Repair};

macro_rules! case {
    ($name:literal) => {
        include_str!(concat!("../cases/bookmarks/", $name))
    };
}

/// Each file, with the folder, tags and note of its first bookmark.
const FILES: [(&str, [Option<&str>; 3]); 8] = [
    (case!("pocket.html"), [None, Some("sea,pier"), None]),
    (case!("pocket.csv"), [None, Some("sea,north pier"), None]),
    (case!("instapaper.csv"), [Some("Sea"), Some("sea,north pier"), Some("Twice a day")]),
    (case!("raindrop.csv"), [Some("Sea / Tables"), Some("sea,north pier"), Some("Twice a day")]),
    (case!("pinboard.json"), [None, Some("sea,pier"), Some("Twice a day")]),
    (case!("chrome.json"), [Some("Bookmarks bar / Sea"), None, None]),
    (case!("firefox.json"), [Some("toolbar"), Some("sea,pier"), None]),
    (case!("tides.xbel"), [Some("Sea"), None, Some("Twice a day")]),
];

fn notes(file: &str) -> Vec<(usize, DiagnosticKind)> {
    import(file).unwrap().1.diagnostics().iter().map(|it| (it.line(), it.kind())).collect()
}

#[test]
fn every_format_fills_the_same_fields() {
    for (file, expected) in FILES {
        let (catalogue, report) = import(file).unwrap();
        let first = &catalogue[0];
        assert_eq!(first.uri(), "https://example.org/tides");
        assert_eq!(first.exact_name(), "Marées, nord");
        assert_eq!(first.get("DATE"), Some("29/02/2024 08:31:32"), "{file}");
        assert_eq!([first.category(), first.get("X-Tags"), first.description()], expected);
        assert_eq!(report.diagnostics(), [], "{file}");

        let windows = format!("\u{FEFF}{}", file.replace("\r\n", "\n").replace('\n', "\r\n"));
        let wide: Vec<_> = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
        assert_eq!(import(windows).unwrap().0, catalogue);
        assert_eq!(import(wide).unwrap().0, catalogue);
    }
}

#[test]
fn stored_imports_and_exports_still_open() {
    let records = FILES
        .iter()
        .flat_map(|file| import(file.0).unwrap().0.records().cloned().collect::<Vec<_>>());
    let mut catalogue = Catalogue::from_records(records).unwrap();
    // The stored files do not have what Pocket's heading says.
    catalogue.replace(0, catalogue[0].to_builder().without("X-To-Read").build().unwrap()).unwrap();
    let stored = Catalogue::parse(include_bytes!("../stored/formats.uric")).unwrap();
    assert_eq!(stored, (catalogue.clone(), vec![]));
    let (from_csv, _) = import(include_bytes!("../stored/formats.csv")).unwrap();
    assert_eq!(export_csv(&from_csv).0, export_csv(&catalogue).0);
}

#[test]
fn a_date_that_is_not_read_is_reported() {
    let html = "<DL>\n<A HREF=a: ADD_DATE=1709195492 SEEN=2024-01-02 ID=1709195492>A</A></DL>";
    assert_eq!(notes(html), [(2, DiagnosticKind::Repaired(Repair::UnreadDate))]);
}

#[test]
fn columns_are_found_by_their_headers() {
    let clean = import("url,title,date\na:b,A,2024-02-29\n").unwrap().0;
    for file in [
        "Links;;\r\n;;\r\nDate Added;TITLE; Link \r\n29.02.2024;A;a:b\r\n;;\r\n",
        "```csv\nurl,title,date\na:b,A,2024-02-29\n```\n",
        "sep=|\nName|URL|Date\rA|a:b|2/29/2024",
        "\"Title\"\t\"Url\"\t\"Created\"\nA\ta:b\t45351\n",
    ] {
        assert_eq!(import(file).unwrap().0, clean, "{file}");
    }
}

#[test]
fn the_order_of_day_and_month_comes_from_the_file_or_is_noted() {
    let file = "url,title,date\na:a,A,3/4/2024\n";
    assert_eq!(notes(file), [(2, DiagnosticKind::Repaired(Repair::AssumedDayFirst))]);
    for (other, month) in [("12/25/2024", 3), ("25/12/2024", 4)] {
        assert_eq!(import(format!("{file}b:,B,{other}")).unwrap().0[0].date().month(), month);
    }
}

#[test]
fn a_damaged_row_is_a_drop() {
    for row in ["a:a,2024-02-29,A,B\n", "a:a,2024-02-29,\"A\nb:,2024-02-29,B\n"] {
        assert_eq!(notes(&format!("url,date,title\n{row}")), [(2, DiagnosticKind::DroppedText)]);
    }
}

#[test]
fn a_list_has_titles_on_either_side() {
    let (catalogue, report) = import(case!("links.txt")).unwrap();
    let names: Vec<_> = catalogue.records().map(|record| record.exact_name()).collect();
    assert_eq!(names, ["Marées, nord", "Charts", "Ferry", "https://example.org/map"]);
    assert_eq!(catalogue[2].uri(), "gemini://example.org/ferry");
    assert!(report.diagnostics().iter().all(|it| !it.is_drop()));
}

#[test]
fn a_markdown_link_whose_title_starts_with_a_quote_is_not_json() {
    let (links, _) = import("[\"Tides\" today](a://b)\r\n[\"Charts\"](a://c)").unwrap();
    let names: Vec<_> = links.records().map(|record| record.name()).collect();
    assert_eq!(names, ["\"Tides\" today", "\"Charts\""]);
}

#[test]
fn any_other_file_is_refused() {
    for (file, kind) in [
        ("PK\x03\x04<a href=a:>", Some("ZIP")),
        ("<?xml version='1.0'?><rss><a href='a:'/></rss>", Some("RSS")),
        (r#"{"name": "x", "url": "https://example.org/"}"#, Some("JSON")),
        ("URI: https://example.org/\nNAME: A\nDATE: 2024-02-29", Some("catalogue")),
        ("// Mine\n[{\"extended\": \"<a href=\\\"x\\\">\"}]", Some("comment")),
        (
            "// Mine\n[{\"href\": \"a://b\", \"tags\": \"\"}, {\"href\": \"a://c\"}]",
            Some("comment"),
        ),
        ("```json\n{\"url\": \"a://b\", \"next\": \"a://c\"}\n```", Some("code fence")),
        ("name,address\nAda,1 Pier Road\n", None),
        ("https://example.org/a,A\nhttps://example.org/b,B\n", None),
        ("Dear Ada,\nsee https://example.org/ soon.\nYours,\nBo", None),
    ] {
        assert_eq!(import(file).unwrap_err().kind(), ErrorKind::NotBookmarks, "{file}");
        assert!(kind.is_none_or(|kind| describe_foreign(file).unwrap().contains(kind)));
    }
    assert_eq!(import(&case!("chrome.json")[..99]).unwrap_err().kind(), ErrorKind::InvalidJson);
    assert_eq!(import(&case!("tides.xbel")[..99]).unwrap_err().kind(), ErrorKind::InvalidXml);
}

#[test]
fn trees_nest_as_deep_as_html_does() {
    let json = |depth: usize| {
        let (open, close) = (r#"{"name":"F","children":["#.repeat(depth), "]}".repeat(depth));
        format!(r#"{{"roots":{{"other":{open}{{"url":"a:"}}{close}}}}}"#)
    };
    let xbel = |depth: usize| {
        let (open, close) = ("<folder>".repeat(depth), "</folder>".repeat(depth));
        format!("<xbel>{open}<bookmark href='a:'/>{close}</xbel>")
    };
    for nested in [json, xbel] {
        assert_eq!(import(nested(MAX_DEPTH)).unwrap().0.len(), 1);
        for depth in [MAX_DEPTH + 1, 50_000] {
            assert_eq!(import(nested(depth)).unwrap_err().kind(), ErrorKind::FolderLimit);
        }
    }
}

#[cfg(feature = "proptest")]
proptest::proptest! {
    #![proptest_config(smallweb_text::properties::seeded(64))]

    #[test]
    fn csv_comes_back_and_holds_no_formula(text in "[-=+@' \t\r\n\",;/aé]{0,6}a") {
        let record = uri_catalogue::Record::builder().field("URI", "a:").exact_name(&text);
        let record = record.field("DATE", "29/02/2024 08:31:32").exact_category(&text);
        let record = record.exact_description(&text).build().unwrap();
        let (file, _) = export_csv([&record]);
        for row in csv::Reader::from_reader(file.as_bytes()).records() {
            assert!(row.unwrap().iter().all(|cell| !cell.starts_with(['=', '+', '-', '@'])));
        }
        assert_eq!(import(file).unwrap().0[0], record);
    }

    #[test]
    fn a_title_comes_back_from_each_format(title in "[a-zé][a-z港&\"\\\\,' ]{0,9}[a-z]") {
        let (json, xml) = (serde_json::to_string(&title).unwrap(), title.replace('&', "&amp;"));
        for file in [
            format!(r#"[{{"href":"a://b","description":{json}}}]"#),
            format!(r#"{{"roots":{{"other":{{"children":[{{"url":"a://b","name":{json}}}]}}}}}}"#),
            format!("<xbel><bookmark href='a://b'><title>{xml}</title></bookmark></xbel>"),
            format!("a://b {title}"),
        ] {
            assert_eq!(import(file).unwrap().0[0].exact_name(), title);
        }
    }
}

/// Versions of the tokeniser differ on whether it is a comment.
#[test]
fn a_processing_instruction_is_text_only_within_a_title() {
    let (catalogue, _) = import("<?a?><DL><?b?><DT><A HREF=a:>On <?php c?></A></DL>").unwrap();
    assert!(catalogue.records().map(|record| record.name()).eq(["On <?php c?>"]));
}

#[test]
fn every_case_gives_its_fields() {
    for line in include_str!("../cases/bookmarks.jsonl").lines() {
        let case: serde_json::Value = serde_json::from_str(line).unwrap();
        let label = case["saved_as"].as_str().unwrap_or("utf-8");
        let encoding = encoding_rs::Encoding::for_label(label.as_bytes()).unwrap();
        let (catalogue, _) = import(encoding.encode(case["input"].as_str().unwrap()).0).unwrap();
        let expected = case["expect"].as_array().unwrap();
        assert_eq!(catalogue.len(), expected.len(), "{line}");
        for (record, fields) in catalogue.records().zip(expected) {
            for (name, value) in fields.as_object().unwrap() {
                assert_eq!(record.get(name), value.as_str(), "{line}");
            }
        }
    }
}

#[test]
fn posts_have_their_flags_and_a_missing_text_is_none() {
    let xml = "<posts user='a'><post href='a:?b&amp;c' description='R&amp;D' tag='b c' shared='no' toread='yes' hash='1'/></posts>";
    let (catalogue, report) = import(xml).unwrap();
    let fields =
        ["URI", "NAME", "X-Tags", "X-Private", "X-To-Read"].map(|it| catalogue[0].get(it).unwrap());
    assert_eq!(fields, ["a:?b&c", "R&D", "b,c", "1", "1"]);
    assert!(report.left_out().eq([("hash", 1)]));
    assert_eq!(import(&xml[..xml.len() - 8]).unwrap_err().kind(), ErrorKind::InvalidXml);

    let (catalogue, _) =
        import(r#"[{"href": "a:", "description": "false", "extended": false, "tags": false}]"#)
            .unwrap();
    assert_eq!(
        (catalogue[0].name(), catalogue[0].description(), catalogue[0].get("X-Tags")),
        ("false", None, None)
    );
}

#[test]
fn text_stays_text_in_a_spreadsheet() {
    let guarded = "＝1|＋a|－a|＠a|\n=1| =1|007|1/2|(5)|'Tis|'007|''=1|1e5|50%|$5|12:30|March 3|3 mai|TRUE|#N/A|#REF!";
    let plain = "Tis|Web 2.0|10 ways to sail|March|#tides";
    for title in guarded.split('|').chain(plain.split('|')) {
        let record =
            import("a://b").unwrap().0[0].to_builder().exact_name(title).exact_category(title);
        let catalogue = Catalogue::from_records([record.build().unwrap()]).unwrap();
        let (csv, _) = export_csv(&catalogue);
        let is_guarded = csv.contains(&format!("\"'{title}\",\"'{title}\""));
        assert_eq!(is_guarded, !plain.split('|').any(|it| it == title), "{csv}");
        let (again, _) = import(&csv).unwrap();
        assert_eq!((&*again[0].exact_name(), &*again[0].exact_category().unwrap()), (title, title));
    }
}

#[test]
fn each_form_of_exported_csv_keeps_its_own_guards() {
    let titles = |csv: &[u8]| {
        import(csv).unwrap().0.records().map(|it| it.name().to_owned()).collect::<Vec<_>>()
    };
    assert_eq!(
        titles(include_bytes!("../stored/guards-1.csv")),
        ["=1", "'=1", "'007", "'Tis", "''Tis"]
    );
    assert_eq!(
        titles(include_bytes!("../stored/guards-2.csv")),
        ["=1", "'=1", "007", "'Tis", "'Tis"]
    );
}

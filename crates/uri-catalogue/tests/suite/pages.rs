//! Pages of links in Markdown and gemtext.

use uri_catalogue::bookmarks::{Exporter, Format, Report, import};
use uri_catalogue::{Catalogue, Field, Record};

/// `address|title|category|note`
fn summaries(catalogue: &Catalogue) -> Vec<String> {
    let summary = |it: &Record| {
        let name = if it.is_stand_in(Field::Name) { "".into() } else { it.exact_name() };
        let [category, note] =
            [it.exact_category(), it.exact_description()].map(Option::unwrap_or_default);
        format!("{}|{name}|{category}|{note}", it.uri())
    };
    catalogue.records().map(summary).collect()
}

fn export(exporter: Exporter, catalogue: &Catalogue) -> (String, Report) {
    let mut page = Vec::new();
    let report = exporter.write(&mut page, catalogue).unwrap();
    (String::from_utf8(page).unwrap(), report)
}

#[test]
fn markdown_as_people_write_it() {
    let page = "<div align=center><img src=a.png></div>

# Sea

Welcome, link

See [the *map*](a://map) for more.

- [Contents](#boats)
- **[Tides](a://t \"hint\")**: twice
  a day
  - [ ] [Vec<T>](<a://v>) — after [Ebb](a://e)
- [One](a://1), [Two][2]
- a://bare/__init__ Bare

Boats
-----

| Title | URL |
|---|---|
| [Ferry](a://f) | daily |

```
[Code](a://c)
```

# Land
[Road](a://r)
Rail: <a://rail>

[2]: a://2
";
    for page in [page.into(), page.replace('\n', "\r\n")] {
        let (catalogue, report) = import(page).unwrap();
        assert_eq!(
            summaries(&catalogue),
            [
                "a://map|the map|Sea|",
                "a://t|Tides|Sea|twice a day",
                "a://v|Vec<T>|Sea|after Ebb",
                "a://e|Ebb|Sea|",
                "a://1|One|Sea|",
                "a://2|Two|Sea|",
                "a://bare/__init__|Bare|Sea|",
                "a://f|Ferry|Sea / Boats|daily",
                "a://r|Road|Land|",
                "a://rail|Rail|Land|",
            ]
        );
        assert!(
            report.left_out().eq([("line of code", 1), ("line of prose", 4), ("relative link", 1)]),
            "{report:?}"
        );
        assert!(report.diagnostics().iter().all(|it| !it.is_drop()));
    }
}

#[test]
fn gemtext_as_people_write_it() {
    let page = "# Sea\nHello, website\n\n=>a://t\tTides - [daily](a://x)\nTwice a day\n\nProse\n### Boats\n=> about.gmi Me\n\
                => a://f\n> => a://note\n```\n=> a://c\n```\n## Land\n=> a://r Road";
    let (catalogue, report) = import(page).unwrap();
    assert_eq!(
        summaries(&catalogue),
        [
            "a://t|Tides - [daily](a://x)|Sea|Twice a day",
            "a://f||Sea / Boats|=> a://note",
            "a://r|Road|Sea / Land|"
        ]
    );
    assert!(report.left_out().eq([
        ("line of code", 1),
        ("line of prose", 2),
        ("relative link", 1)
    ]));
}

#[test]
fn a_link_in_a_note_does_not_make_a_page_of_another_format() {
    for file in [
        "url,note\na://b,[c](a://c)",
        "<DL><p>\n<DT><A HREF=a://b>B</A>\n<DD>see\n- [c](a://c)\n</DL>",
    ] {
        let (catalogue, _) = import(file).unwrap();
        assert!(
            catalogue.len() == 1 && catalogue[0].description().unwrap().contains("[c]"),
            "{file}"
        );
    }
    assert_eq!(summaries(&import("# mine\na://b B").unwrap().0), ["a://b|B||"]);
}

#[test]
fn titles_stay_text_and_come_back() {
    let texts = [
        "*a* _b_ `c` <i>&amp;",
        "[a](b://c) ![d]",
        "# a #",
        "=> a://b c",
        "```",
        "a\\",
        "{{a}} %%b%% $c$",
        "1. a | b",
        "url,title",
        "é",
    ];
    let records = texts.iter().enumerate().map(|(number, text)| {
        let uri = format!("a:b/{number})(?c&amp;d");
        let path = format!("{text} / b / c / d / e / f // g / {text}");
        let record = Record::builder().field("URI", &uri).field("DATE", "29/02/2024 08:31:32");
        record.exact_name(text).exact_category(&path).exact_description(text).build().unwrap()
    });
    let catalogue = Catalogue::from_records(records).unwrap();
    for format in [Format::Markdown, Format::Gemtext] {
        let (page, report) = export(Exporter::new(format), &catalogue);
        assert_eq!(summaries(&import(&page).unwrap().0), summaries(&catalogue), "{page}");
        assert!(report.left_out().eq([("DATE", texts.len())]));
    }
}

#[test]
fn links_are_gathered_under_their_headings() {
    let csv =
        "url,title,folder\na://1,\"A\n=> a://x\",Sea / Boats\na://2,B,Land\na://3,,Sea\na://4,D,";
    let (page, report) = export(Exporter::new(Format::Gemtext), &import(csv).unwrap().0);
    assert_eq!(
        page,
        "=> a://4 D\n\n# Sea\n\n=> a://3\n\n## Boats\n\n=> a://1 A => a://x\n\n# Land\n\n=> a://2 B\n"
    );
    assert_eq!(report.left_out().len(), 1);
}

#[test]
fn a_page_has_no_private_link_unless_it_is_asked_for() {
    let csv = "url,private\na://1,1\nftp://ann:pw@b/,\nhttps://b/?token=c,\nssh://git@b/?page=3,0";
    let ((catalogue, _), exporter) = (import(csv).unwrap(), Exporter::new(Format::Gemtext));
    let (page, report) = export(exporter, &catalogue);
    assert_eq!(page, "=> ssh://git@b/?page=3\n");
    assert!(report.left_out().any(|it| it == ("private link", 3)));
    assert_eq!(export(exporter.private(true), &catalogue).0.lines().count(), 4);
}

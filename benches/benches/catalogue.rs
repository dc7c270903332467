//! Reading a catalogue, beside merely splitting the same bytes into lines and fields.

use benches::{Random, catalogue_records, growth};
use criterion::{Criterion, SamplingMode, Throughput, criterion_group, criterion_main};
use std::cell::LazyCell;
use std::hint::black_box;
use uri_catalogue::{Catalogue, Reader, bookmarks};

fn file(records: usize) -> String {
    catalogue_records(records).collect()
}

/// It checks nothing but UTF-8, and keeps nothing.
fn split(bytes: &[u8]) -> usize {
    let lines = str::from_utf8(bytes).unwrap().lines();
    lines.filter_map(|line| line.split_once(": ")).map(black_box).count()
}

fn reading(criterion: &mut Criterion) {
    let (sample, diagnostics) = Catalogue::parse(file(1000)).unwrap();
    assert_eq!((sample.len(), diagnostics.len()), (1000, 0));
    for records in [100_000, 1_000_000] {
        // Only made if a filter leaves this group in.
        let file = LazyCell::new(|| file(records).into_bytes());
        let mut group = criterion.benchmark_group(format!("catalogue {records}"));
        group.sample_size(10).sampling_mode(SamplingMode::Flat);
        group.throughput(Throughput::Elements(records as u64));
        group.bench_function("ours", |bencher| {
            let bytes = &file[..];
            bencher.iter(|| Catalogue::parse(black_box(bytes)).unwrap());
        });
        group.bench_function("std split", |bencher| {
            let bytes = &file[..];
            bencher.iter(|| split(black_box(bytes)));
        });
    }
}

/// Gives a record's name and description letters that only exact-text fields can hold.
fn with_exact_text(record: &str, _: usize) -> String {
    let (catalogue, _) = Catalogue::parse(record).unwrap();
    let accented = |text: &str| format!("{} à", text.replace('e', "é"));
    let mut builder = catalogue[0].to_builder().exact_name(&accented(catalogue[0].name()));
    if let Some(description) = catalogue[0].description() {
        builder = builder.exact_description(&accented(description));
    }
    let catalogue = Catalogue::from_records([builder.build().unwrap()]).unwrap();
    String::from_utf8(catalogue.to_bytes().unwrap()).unwrap() + "\r\n"
}

/// Gives a record one of six slips that people make.
fn with_slip(record: &str, choice: usize) -> String {
    let date = &record[record.find("DATE: ").unwrap() + 6..][..10];
    match choice % 6 {
        0 => record.replacen("NAME: ", "NAME: Marées à ", 1),
        1 => record.replacen(date, &format!("2024-{}-{}", &date[3..5], &date[..2]), 1),
        2 => record.replacen(".org/", ".org/marées/", 1),
        3 => record.replacen("NAME: ", "Name:", 1),
        4 => record.replacen("\r\nID", "  \r\nID", 1),
        _ => record.replacen("\r\nID", "\r\n  and more\r\nID", 1),
    }
}

/// Lenient reading per byte, where a third of the records, in no order, are changed.
fn reading_mixed(criterion: &mut Criterion) {
    const RECORDS: usize = 100_000;
    type Change = fn(&str, usize) -> String;
    let changes: [(_, Change); 2] = [("exact", with_exact_text), ("repaired", with_slip)];
    for (name, change) in changes {
        let mut random = Random::default();
        let mixed = catalogue_records(RECORDS).map(|record| match random.below(3) {
            0 => change(&record, random.below(600)),
            _ => record,
        });
        let mut group = criterion.benchmark_group(format!("catalogue {name}"));
        group.sample_size(10).sampling_mode(SamplingMode::Flat);
        for (side, file) in [("ours", mixed.collect()), ("our plain records", file(RECORDS))] {
            let (read, notes) = Catalogue::parse_lenient(&file).unwrap();
            assert!(read.len() == RECORDS && notes.iter().all(|note| !note.is_drop()));
            group.throughput(Throughput::Bytes(file.len() as u64));
            group.bench_function(side, |bencher| {
                bencher.iter(|| Catalogue::parse_lenient(black_box(&file)).unwrap());
            });
        }
    }
}

/// Ten to a folder, and every other title outside ASCII.
fn bookmark_file(links: usize) -> String {
    let link = |n: usize| {
        let title = ["Tides at the north pier", "Marées à Ouessant"][n % 2];
        format!(
            "<DT><A HREF=\"https://example.org/{n}\" ADD_DATE=\"1706781600\" TAGS=\"a,b\">{title}</A>\n"
        )
    };
    let folder = |n: usize| {
        let links: String = (10 * n..10 * n + 10).map(link).collect();
        format!("<DT><H3>Folder {n}</H3>\n<DL><p>\n{links}</DL><p>\n")
    };
    (0..links / 10).map(folder).collect()
}

/// A format's name, its start, an entry in which `#` is the link's number, and its end.
const FORMATS: [[&str; 4]; 7] = [
    [
        "CSV",
        "url,title,folder,tags,created\n",
        "https://example.org/#,Marées,Sea,a,2024-02-01T10:00:00Z\n",
        "",
    ],
    [
        "Pinboard",
        "[",
        r#"{"href":"https://example.org/#/","description":"Marées","time":"2024-02-01T10:00:00Z"},"#,
        "null]",
    ],
    [
        "Chrome",
        r#"{"roots":{"other":{"children":["#,
        r#"{"date_added":"13353669092000000","name":"Marées","url":"https://example.org/#/"},"#,
        r#"null],"name":"Sea"}}}"#,
    ],
    [
        "XBEL",
        "<xbel>",
        "<bookmark href='https://example.org/#' added='2024-02-01T10:00:00Z'><title>Marées</title></bookmark>",
        "</xbel>",
    ],
    ["Markdown", "## Sea\n", "- [Marées](https://example.org/#) - twice a day\n", ""],
    ["gemtext", "## Sea\n", "=> https://example.org/# Marées\n", ""],
    ["list", "", "https://example.org/# Marées\n", ""],
];

fn file_in([_, start, entry, end]: [&str; 4], links: usize) -> String {
    let entries: String = (0..links).map(|n| entry.replace('#', &n.to_string())).collect();
    [start, &entries, end].concat()
}

fn converting(criterion: &mut Criterion) {
    const LINKS: usize = 100_000;
    let html = LazyCell::new(|| bookmark_file(LINKS));
    let mut group = criterion.benchmark_group(format!("bookmarks {LINKS}"));
    group.sample_size(10).sampling_mode(SamplingMode::Flat);
    group.throughput(Throughput::Elements(LINKS as u64));
    group.bench_function("import", |bencher| {
        let html = html.as_str();
        bencher.iter(|| bookmarks::import(black_box(html)).unwrap());
    });
    for format in FORMATS {
        let file = LazyCell::new(|| file_in(format, LINKS));
        group.bench_function(format!("import {}", format[0]), |bencher| {
            let file = file.as_str();
            bencher.iter(|| bookmarks::import(black_box(file)).unwrap());
        });
    }
    group.bench_function("export", |bencher| {
        let (catalogue, _) = bookmarks::import(&*html).unwrap();
        assert_eq!(catalogue.len(), LINKS);
        bencher.iter(|| bookmarks::export(black_box(&catalogue)));
    });
}

/// Two files of which half of the links are in both, there with another name. Reading them is included.
fn merging(criterion: &mut Criterion) {
    const RECORDS: usize = 100_000;
    let files = LazyCell::new(|| {
        let later = catalogue_records(RECORDS * 3 / 2).skip(RECORDS / 2);
        [file(RECORDS), later.map(|record| record.replacen("NAME: ", "NAME: The ", 1)).collect()]
    });
    let read =
        |files: &[String; 2]| files.each_ref().map(|it| Catalogue::parse(black_box(it)).unwrap().0);
    let mut group = criterion.benchmark_group("catalogue merge");
    group.sample_size(10).sampling_mode(SamplingMode::Flat);
    group.throughput(Throughput::Elements(2 * RECORDS as u64));
    group.bench_function("ours", |bencher| {
        let files = &*files;
        bencher.iter(|| {
            let [mut ours, theirs] = read(files);
            assert!(ours.merge(theirs).duplicates >= RECORDS / 2);
            ours
        });
    });
    group.bench_function("our reading", |bencher| {
        let files = &*files;
        bencher.iter(|| read(files));
    });
}

fn growths(criterion: &mut Criterion) {
    let usual = |factor: usize| file(100 * factor);
    // One record, every field of which must be checked against all the others.
    let worst = |factor: usize| (0..2000 * factor).map(|n| format!("X-{}: a\r\n", n / 2)).collect();
    growth(criterion, "Catalogue", usual, worst, |file| Catalogue::parse(file));
    growth(criterion, "Catalogue lenient", usual, worst, |file| Catalogue::parse_lenient(file));
    growth(criterion, "catalogue Reader", usual, worst, |file| {
        Reader::new(file.as_bytes()).map(black_box).count()
    });
    // One record must list all these folders.
    let folders = |factor: usize| "<DT><H3>F</H3><DL></DL>".repeat(500 * factor) + "<A HREF=a:>";
    let links = |factor: usize| bookmark_file(100 * factor);
    growth(criterion, "bookmarks", links, folders, |html| bookmarks::import(html));
    for format in FORMATS {
        let usual = |factor: usize| file_in(format, 100 * factor);
        // One title is the whole file.
        let worst =
            |factor: usize| file_in(format, 1).replace("Marées", &"é&amp ".repeat(2000 * factor));
        let name = format!("bookmarks {}", format[0]);
        growth(criterion, &name, usual, worst, |file| bookmarks::import(file).unwrap());
    }
}

criterion_group! { name = catalogue; config = benches::config(); targets = reading, reading_mixed, converting, merging, growths }
criterion_main!(catalogue);

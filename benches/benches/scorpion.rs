//! Scorpion framing and text beside their peers, and the growth of every Scorpion parser.

use benches::{Random, growth};
use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use scorpion_doc::conversion::ConversionFile;
use scorpion_doc::crawl::Policy;
use scorpion_doc::import::Importer;
use scorpion_doc::protocol::{Request, Status};
use scorpion_doc::{Block, BlockKind, Document, Ulfi};
use std::hint::black_box;

/// Prose in which one word in a hundred has an accent.
fn prose(random: &mut Random, min_words: usize, max_words: usize) -> String {
    let count = min_words + random.below(max_words - min_words + 1);
    let word = |_| random.word(2, 9) + if random.below(100) == 0 { "é" } else { "" };
    (0..count).map(word).collect::<Vec<_>>().join(" ")
}

/// A page of headings, links and paragraphs.
fn page(block_count: usize) -> Vec<u8> {
    let random = &mut Random::default();
    let builder = (0..block_count).fold(Document::builder(), |builder, _| match random.below(10) {
        0 => builder.heading(2, &random.word(4, 10), prose(random, 2, 6)),
        1..4 => builder.link(random.word(6, 30), prose(random, 2, 6)),
        _ => builder.paragraph(prose(random, 10, 80)),
    });
    builder.build().unwrap().into()
}

/// Both sides check the whole document and give every block. The peer's iterator does less: it finds
/// a fault only on reaching it. The peer copies each block, since its blocks own their bytes.
fn framing(criterion: &mut Criterion) {
    let bytes = page(500);
    let mut group = criterion.benchmark_group("scorpion framing");
    group.throughput(Throughput::Bytes(bytes.len() as u64));
    group.bench_function("ours", |bencher| {
        bencher.iter(|| {
            for block in Document::parse(black_box(&bytes)).unwrap().blocks() {
                black_box((block.type_code(), block.encoding(), block.attribute(), block.body()));
            }
        })
    });
    group.bench_function("scorpion-protocol", |bencher| {
        bencher.iter(|| scorpion_protocol::document::parse(black_box(&bytes)).unwrap())
    });
    group.bench_function("scorpion-protocol iterator", |bencher| {
        bencher.iter(|| {
            for block in scorpion_protocol::document::Blocks::new(black_box(&bytes)) {
                black_box(block.unwrap());
            }
        })
    });
}

/// The loop handles no markup but to drop control codes, so it does less than `plain_text`.
fn pc_text(criterion: &mut Criterion) {
    let table: [Option<char>; 256] = std::array::from_fn(|byte| {
        Block::new(0x10, b"", &[byte as u8]).unwrap().plain_text().chars().next()
    });
    let table_loop = |body: &[u8]| {
        let mut text = String::with_capacity(body.len() + body.len() / 8);
        text.extend(body.iter().filter_map(|&byte| table[usize::from(byte)]));
        text
    };
    let bytes = page(500);
    let blocks: Vec<_> = Document::parse(&bytes).unwrap().blocks().collect();
    assert!(blocks.iter().all(|block| block.plain_text() == table_loop(block.body())));

    let mut group = criterion.benchmark_group("scorpion pc text");
    group.throughput(Throughput::Bytes(blocks.iter().map(|block| block.body().len() as u64).sum()));
    group.bench_function("ours", |bencher| {
        bencher.iter(|| {
            black_box(&blocks).iter().for_each(|block| drop(black_box(block.plain_text())))
        })
    });
    group.bench_function("table loop", |bencher| {
        bencher.iter(|| {
            black_box(&blocks).iter().for_each(|block| drop(black_box(table_loop(block.body()))))
        })
    });
}

/// The peer is the parser that we read with, writing its own HTML, so it is the most that we could reach.
fn markdown(criterion: &mut Criterion) {
    let random = &mut Random::default();
    let section = |_| {
        let [title, text, label, item] = [4, 60, 4, 9].map(|words| prose(random, 2, words));
        format!("## {title}\n\n{text} [{label}](a.md)\n\n- *{item}*\n- {label}\n\n")
    };
    let text: String = (0..200).map(section).collect();
    let mut group = criterion.benchmark_group("scorpion markdown");
    group.throughput(Throughput::Bytes(text.len() as u64));
    group.bench_function("ours", |bencher| {
        bencher.iter(|| Importer::new().markdown(black_box(&text)).unwrap())
    });
    group.bench_function("pulldown-cmark to HTML", |bencher| {
        bencher.iter(|| {
            let mut html = String::new();
            pulldown_cmark::html::push_html(
                &mut html,
                pulldown_cmark::Parser::new(black_box(&text)),
            );
            html
        })
    });
}

/// A site on the disk, which counts as the text of its one long page.
struct Blog(String, tempfile::TempDir);

impl AsRef<[u8]> for Blog {
    fn as_ref(&self) -> &[u8] {
        self.0.as_bytes()
    }
}

impl Blog {
    fn new(summary: String, posts: usize) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let write =
            |name: &str, text: &str| std::fs::write(folder.path().join(name), text).unwrap();
        let post = "---\ntitle: Tides\naliases: [/all/]\n---\n[First](/2020/01/02/0/)";
        (0..posts).for_each(|n| write(&format!("2020-01-02-{n}.md"), post));
        write("SUMMARY.md", &summary);
        Blog(summary, folder)
    }

    fn convert(&self) -> scorpion_site::Report {
        let options = scorpion_site::Options::new().indexes(true).dry_run(true);
        scorpion_site::convert(&self.1, self.1.path().with_extension("out"), &options).unwrap()
    }
}

fn growths(criterion: &mut Criterion) {
    growth(
        criterion,
        "scorpion front matter",
        |n| format!("---\ntitle: A\ntags:\n{}---\n", "- a\n".repeat(50 * n)),
        |n| format!("---\na: &a b\n{}: [\n---\n{}", "c: *a\n".repeat(50 * n), "{{".repeat(99 * n)),
        |text| Importer::new().front_matter(true).markdown(text).unwrap(),
    );
    growth(
        criterion,
        "scorpion site",
        |n| {
            Blog::new(
                (0..5 * n).map(|post| format!("- [A](/2020/01/02/{post}/)\n")).collect(),
                5 * n,
            )
        },
        |n| {
            Blog::new(
                format!(
                    "---\npermalink: {}\n---\n{}",
                    "/a".repeat(900 * n),
                    "[A](b)".repeat(300 * n)
                ),
                1,
            )
        },
        Blog::convert,
    );
    growth(
        criterion,
        "scorpion generator's markup",
        |n| "See [[Tides]] and [a]({{< ref a.md >}}). %%Old%%\n\n".repeat(20 * n),
        |n| "{% raw %}{{ [[ {: {# `#}` ".repeat(40 * n),
        |text| scorpion_site::convert_page("a.md", text.as_bytes(), &Default::default()).unwrap(),
    );
    let one_block = |tag, body: &[u8], n: usize| {
        Block::new(tag, b"", &body.repeat(500 * n)).unwrap().to_bytes()
    };
    let pages = |n| page(50 * n);
    growth(
        criterion,
        "scorpion document",
        pages,
        |n| vec![0; 6000 * n],
        |bytes| {
            Document::parse(bytes)
                .unwrap()
                .blocks()
                .filter(|block| block.kind() == BlockKind::Paragraph)
                .count()
        },
    );
    let japanese = |n| one_block(0, b"\xFE\x21\x39\x41\x24\x4E\x30\x46\x46\x62", n);
    let tangled = |n| one_block(0, b"\x16\x12\x054en\x06\x24\x22\x15\x17\x1B[1\x02\x07", n);
    growth(criterion, "scorpion html", japanese, tangled, |bytes| {
        Document::parse(bytes).unwrap().to_html()
    });
    growth(criterion, "scorpion terminal", japanese, tangled, |bytes| {
        Document::parse(bytes).unwrap().to_terminal(scorpion_doc::Terminal::new(72))
    });
    growth(criterion, "scorpion check", pages, tangled, |bytes| {
        Document::parse(bytes).unwrap().check()
    });
    let gemtext = |n| Document::parse(&pages(n)).unwrap().to_gemtext();
    growth(
        criterion,
        "scorpion gemtext",
        gemtext,
        |n| "```\nש\n".repeat(200 * n),
        |text| Document::from_gemtext(text).unwrap(),
    );
    growth(
        criterion,
        "scorpion iso 2022",
        |n| one_block(0x20, b"\x1B-ACaf\xE9 \x1B$B\x39\x41\x1B(B", n),
        |n| one_block(0x20, b"\x1B   \x1B%G\xF0\x9F\x1B%@\x8E", n),
        |bytes| Document::parse(bytes).unwrap().to_text(),
    );
    growth(
        criterion,
        "scorpion import",
        gemtext,
        |n| "# a\n".repeat(100 * n) + &"ש (1) 🚢\x1B[".repeat(100 * n),
        |text| Importer::new().gemtext(text).unwrap(),
    );
    growth(
        criterion,
        "scorpion request",
        |n| format!("R scorpion://example.org{}", "/ferry/fares".repeat(5 * n)),
        |n| format!("I{} a:b", "x".repeat(5000 * n)),
        |line| Request::parse(line).is_ok(),
    );
    growth(
        criterion,
        "scorpion status",
        |n| format!("51 {}", "Not found. ".repeat(5 * n)),
        |n| format!("20 {} :", "0".repeat(5000 * n)),
        |line| Status::parse(line).is_ok(),
    );
    growth(
        criterion,
        "scorpion crawl policy",
        |n| "C/crew/\nD5\n".repeat(10 * n),
        |n| "C/é%\r".repeat(200 * n),
        |text| Policy::parse(text).unwrap().rules_for(["bot"]).unwrap().may_fetch("/fares"),
    );
    growth(
        criterion,
        "scorpion conversion file",
        |n| b"\x01\0\x03svg\0\x03png\0\x04.svg\0\x04.png".repeat(20 * n),
        |n| vec![0; 9000 * n],
        |bytes| ConversionFile::parse(bytes).unwrap().records().count(),
    );
    growth(
        criterion,
        "scorpion ulfi",
        |n| "text:plain:".repeat(2 * n),
        |n| (0..10 * n).map(|index| format!("a{index}{}:", "+b".repeat(31))).collect(),
        |text: &String| Ulfi::parse(text).unwrap().normalize(),
    );
}

criterion_group! { name = scorpion; config = benches::config(); targets = framing, pc_text, markdown, growths }
criterion_main!(scorpion);

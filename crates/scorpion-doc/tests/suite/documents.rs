//! Framing and typed blocks, on documents that the reference tool compiled.

use scorpion_doc::protocol::Capabilities;
use scorpion_doc::*;
use serde_json::Value;
use std::fs;
use std::path::Path;

fn case(name: &str) -> Document {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases/documents");
    fs::read(folder.join(format!("{name}.scorp"))).unwrap().try_into().unwrap()
}

#[test]
fn rewriting_changes_nothing_but_urls() {
    use scorpion_doc::{LinkAttribute, LinkKind};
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
fn every_case_reads_as_labelled_and_writes_back() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases/documents");
    let mut count = 0;
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if path.extension().unwrap() != "scorp" {
            continue;
        }
        let bytes = fs::read(&path).unwrap();
        let labels: Vec<Value> =
            serde_json::from_slice(&fs::read(path.with_extension("json")).unwrap()).unwrap();
        let document = Document::parse(&bytes).unwrap();
        assert_eq!(document.blocks().len(), labels.len(), "{path:?}");
        let mut rebuilt = Document::builder();
        for (block, label) in document.blocks().zip(&labels) {
            assert_eq!(label["type"], block.type_code());
            assert_eq!(label["encoding"], block.encoding_code());
            assert_eq!(label["attribute_hex"], hex::encode(block.attribute()));
            assert_eq!(label["body_hex"], hex::encode(block.body()));
            assert_eq!(label["text"], *block.plain_text(), "{path:?}");
            rebuilt = rebuilt.preformatted("", block.plain_text());
        }
        assert_eq!(document.blocks().collect::<Document>().to_bytes(), bytes);
        assert_eq!(document.check(), [], "{path:?}");
        let texts = |blocks: Blocks| {
            blocks.map(|block| block.plain_text().into_owned()).collect::<Vec<_>>()
        };
        assert_eq!(texts(rebuilt.build().unwrap().blocks()), texts(document.blocks()));
        count += 1;
    }
    assert_eq!(count, 14);
}

#[test]
fn a_cut_at_any_byte_names_its_block_and_keeps_those_before() {
    let document = case("02-links");
    let mut start = 0;
    for (index, block) in document.blocks().enumerate() {
        let end = start + block.to_bytes().len();
        for cut in start + 1..end {
            let bytes = &document.as_bytes()[..cut];
            let error = Document::parse(bytes).unwrap_err();
            assert_eq!((error.block(), error.span()), (Some(index), start..cut));
            assert!(Document::parse_partial(bytes).0.blocks().eq(document.blocks().take(index)));

            let mut reader = BlockReader::new();
            for piece in bytes.chunks(5) {
                reader.push(piece);
                reader.next_block();
            }
            assert_eq!(reader.finish(), Err(error));
        }
        start = end;
    }
}

#[test]
fn the_reader_gives_the_same_blocks_for_any_size_of_piece() {
    let document = case("20-handbook");
    for size in [1, 2, 7, 100, 100_000] {
        let (mut reader, mut blocks) = (BlockReader::new(), document.blocks());
        for piece in document.as_bytes().chunks(size) {
            reader.push(piece);
            while let Some(block) = reader.next_block() {
                assert_eq!(Some(block), blocks.next());
            }
        }
        assert_eq!((blocks.next(), reader.finish()), (None, Ok(())));
    }
}

#[test]
fn unknown_types_and_encodings_survive() {
    let bytes = b"\x17\0\x01a\0\0\x01b\x30\0\0\0\0\x02hi";
    let document = Document::parse(bytes).unwrap();
    let blocks: Vec<_> = document.blocks().collect();
    assert_eq!((blocks[0].kind(), blocks[1].encoding()), (BlockKind::Unknown, Encoding::Unknown));
    assert_eq!(blocks[1].plain_text(), "\u{FFFD}");
    assert_eq!(Document::from_iter(blocks).to_bytes(), bytes);
}

#[test]
fn headings_make_a_table_of_contents() {
    let document = case("01-headings");
    let contents: Vec<_> =
        document.headings().map(|heading| (heading.level(), heading.anchor())).collect();
    let anchors = [Some("top"), Some("winter"), None, Some("early-boats"), None, Some("n%20b")];
    assert_eq!(contents, (1..).zip(anchors).collect::<Vec<_>>());
    assert_eq!(document.find_anchor("%6E b").unwrap().level(), 6);
    assert_eq!(document.find_anchor(""), None);
}

#[test]
fn alternates_belong_to_their_link_or_to_the_file() {
    let document = case("02-links");
    assert!(document.alternates().map(|link| link.url()).eq(["scorpion://mirror.example/ferry/"]));
    let links: Vec<_> =
        document.links().map(|(link, alternates)| (link.kind(), alternates.count())).collect();
    use LinkKind::*;
    let kinds = [Normal, Normal, Normal, Input, Input, Interactive, Interactive, Normal];
    assert_eq!(links, kinds.into_iter().zip([2, 0, 0, 0, 0, 0, 0, 0]).collect::<Vec<_>>());
}

#[test]
fn links_resolve() {
    let resolve = |tag, url: &[u8], base| {
        let BlockKind::Link(link) = Block::new(tag, url, b"").unwrap().kind() else { panic!() };
        link.resolve(base).map(|url| url.to_string()).map_err(|error| error.kind())
    };
    let (plain, hashed) = ("scorpion://h/a/b?q#f", "hashed:0/ab,scorpion://h/a/b");
    for (url, base, expected) in [
        (&b""[..], plain, "scorpion://h/a/b?q"),
        (b"../c\0 7", plain, "scorpion://h/c"),
        (b"//g#x", plain, "scorpion://g/#x"),
        (b"SCORPIONS://g:7?x", plain, "SCORPIONS://g:7/?x"),
        (b"cabal://g", plain, "cabal://g"),
        (b"my file[1]\x1B\xE9%.txt", plain, "scorpion://h/a/my%20file%5B1%5D%1B%E9%25.txt"),
        (b"hashed:0/cd,//[::1]", plain, "hashed:0/cd,scorpion://[::1]/"),
        (b"c", hashed, "scorpion://h/a/c"),
        (b"#x", hashed, "hashed:0/ab,scorpion://h/a/b#x"),
    ] {
        assert_eq!(resolve(0x18, url, base).unwrap(), expected);
    }
    assert_eq!(resolve(0x19, b"gopher://g/1/find", plain).unwrap(), "gopher://g/7/find");
    assert_eq!(resolve(0x18, b"gopher://g/1/find", plain).unwrap(), "gopher://g/1/find");
    assert!(matches!(resolve(0x18, b"a", "/relative"), Err(ErrorKind::Syntax(_))));
    assert!(matches!(resolve(0x18, b"hashed:0/a,b", plain), Err(ErrorKind::Hashed(_))));
}

#[test]
fn extended_link_attributes_are_typed() {
    use LinkAttribute::*;
    let document = case("03-link-attributes");
    let file = |size, name: &'static str| File { size, file_type: FileType::parse(name).ok() };
    let expected: [&[_]; 9] = [
        &[file(Some(20480), "image/png")],
        &[file(None, "text:plain")],
        &[file(Some(77), "")],
        &[file(Some(78), "")],
        &[file(None, "document:scorpion")],
        &[Capabilities(self::Capabilities::parse("L180;24x").unwrap())],
        &[Relations(&[1])],
        &[Relations(&[0x81, 3]), file(Some(912), "document:scorpion")],
        &[Unknown(b"Zfuture")],
    ];
    let found: Vec<Vec<_>> =
        document.links().map(|(link, _)| link.attributes().collect()).collect();
    assert_eq!(found, expected);
    let (previous, _) = document.links().nth(7).unwrap();
    assert!(previous.relations().eq([Relation::NEXT_PAGE.reversed(), Relation::CROSS_REFERENCE]));
}

#[test]
fn a_link_can_say_that_its_target_has_metadata() {
    use LinkAttribute::{Metadata, Unknown};
    let typed = Metadata { file_type: FileType::parse("text:plain").ok() };
    let bare = Metadata { file_type: None };
    for (given, stored, read) in [
        (bare, &b"a\0M"[..], bare),
        (typed, b"a\0Mtext:plain", typed),
        (Unknown(b"Mtext:plain"), b"a\0Mtext:plain", typed),
        (Unknown(b"M\xFF"), b"a\0M\xFF", Unknown(b"M\xFF")),
    ] {
        let document =
            Document::builder().link_with(LinkKind::Normal, "a", &[given], "").build().unwrap();
        let (link, _) = document.links().next().unwrap();
        assert_eq!(link.block().attribute(), stored);
        assert!(link.attributes().eq([read]));
    }
}

#[test]
fn metadata_holds_until_the_next_of_its_type() {
    let document = case("12-metadata");
    assert_eq!(document.modified().unwrap().unix_seconds(), Some(1_735_689_600));
    let contexts: Vec<_> = (document.blocks_in_context())
        .filter(|(block, _)| !matches!(block.kind(), BlockKind::Metadata(_)))
        .map(|(_, context)| (context.language().unwrap(), context.article()))
        .collect();
    use ArticleKind::*;
    assert_eq!(contexts, [("en", Navigation), ("en", Article), ("ja", Article), ("ja", Undefined)]);
    assert_eq!(Metadata::Unknown(b"\xF7unknown").scope(), MetadataScope::Document);
    assert_eq!(Metadata::Unknown(b"\x40").scope(), MetadataScope::Reserved);
}

#[cfg(feature = "jiff")]
#[test]
fn times_convert_to_and_from_jiff() {
    let time = case("12-metadata").modified().unwrap();
    let converted = jiff::Timestamp::try_from(time).unwrap();
    assert_eq!(converted.to_string(), "2025-01-01T00:00:00Z");
    assert_eq!(Timestamp::from(converted), time);
    assert!(jiff::Timestamp::try_from(Timestamp::from_seconds(i64::MAX)).is_err());
}

#[test]
fn a_link_attribute_that_would_not_read_back_is_refused() {
    for attribute in [
        LinkAttribute::Unknown(b"z\0z"),
        LinkAttribute::Unknown(b"r\x01"),
        LinkAttribute::Capabilities(Capabilities::parse("").unwrap()),
    ] {
        let built = Document::builder().link_with(LinkKind::Normal, "a", &[attribute], "").build();
        assert_eq!(built.unwrap_err().kind(), ErrorKind::InvalidAttribute, "{attribute:?}");
    }
}

#[test]
fn blocks_know_how_many_are_left() {
    let document = Document::builder().paragraph("a").paragraph("b").build().unwrap();
    let mut blocks = document.blocks();
    blocks.next();
    assert_eq!(blocks.len(), 1);
}

#[test]
fn metadata_holds_until_the_next_even_if_that_cannot_be_read() {
    let attributes: [&[u8]; 4] = [b"\x80en-CA", b"\x81A", b"\x80\xFF", b"\x81"];
    let paragraph = Block::new(0x10, b"", b"a").unwrap();
    let blocks = attributes.map(|attribute| [Block::new(0x1F, attribute, b"").unwrap(), paragraph]);
    let document = Document::from_iter(blocks.concat());
    let states = document.blocks_in_context().skip(1).step_by(2).map(|(_, context)| {
        assert!(!context.is_in_language("en-GB"));
        (context.is_in_language("en"), context.article() != ArticleKind::Undefined)
    });
    assert_eq!(
        Vec::from_iter(states),
        [(true, false), (true, true), (false, true), (false, false)]
    );
}

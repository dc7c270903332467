//! What documents and side files hold, as typed values, can be written again and reads the same.
//! The input is read as each of a document, a conversion file, a crawl policy and a single value.
#![no_main]

use scorpion_doc::conversion::{Action, ConversionFile, Record, Subject};
use scorpion_doc::crawl::Policy;
use scorpion_doc::protocol::{Capabilities, CapabilityKind};
use scorpion_doc::text::{CharCode, Inline, Pronunciation, TronCode};
use scorpion_doc::{
    Block, BlockKind, Document, FileType, Link, Metadata, MetadataScope, Timestamp,
};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    check_document(Document::parse_partial(bytes).0);
    if let Ok(file) = ConversionFile::parse(bytes) {
        file.records().take(8).for_each(|record| check_conversion(file, record));
    }
    if let Ok(policy) = Policy::parse(bytes) {
        check_policy(&policy);
    }
    let text = String::from_utf8_lossy(bytes);
    if let Ok(file_type) = FileType::parse(&text) {
        check_file_type(file_type);
    }
    if let Ok(codes) = Capabilities::parse(&text) {
        check_capabilities(codes);
    }
});

fn check_document(document: Document<&[u8]>) {
    assert_eq!(Document::try_from(document.to_bytes()).unwrap(), document);
    assert_eq!(document.rewrite_links(|_| None).unwrap(), document);
    let mut modified = None;
    for (block, context) in document.blocks_in_context() {
        assert_eq!(Document::parse(&block.to_bytes()).unwrap().blocks().next(), Some(block));
        assert!(context.language().is_none_or(|code| context.is_in_language(code)));
        check_codes(block);
        match block.kind() {
            BlockKind::Link(link) | BlockKind::Alternate(link) => check_link(link),
            BlockKind::Heading(heading) => {
                assert!(heading.anchor().is_none_or(|name| document.find_anchor(name).is_some()));
                assert_eq!(heading.text(), heading.block().plain_text());
            }
            BlockKind::Metadata(metadata) => {
                if let Ok(built) = Document::builder().metadata(metadata, "").build() {
                    assert_eq!(built.blocks().next().unwrap().kind(), block.kind());
                }
                match metadata {
                    Metadata::Article(kind) => assert_eq!(context.article(), kind),
                    Metadata::Modified(time) => {
                        assert_eq!(metadata.scope(), MetadataScope::Document);
                        let again = time.unix_seconds().map(Timestamp::from_unix_seconds);
                        assert!(again.is_none_or(|again| again == Some(time)));
                        modified = modified.or(Some(time));
                    }
                    _ => assert!(
                        metadata.scope() != MetadataScope::Following || block.attribute()[0] < 0xC0
                    ),
                }
            }
            _ => {}
        }
    }
    assert_eq!(document.modified(), modified);
    let after_links = document.links().flat_map(|(_, alternates)| alternates);
    let mut all = document.blocks();
    for alternate in document.alternates().chain(after_links) {
        assert!(all.any(|block| block == alternate.block()));
    }
}

fn check_codes(block: Block<'_>) {
    for inline in block.inlines() {
        if let Inline::DataStart(data) = inline
            && let Some(Pronunciation::Phonetic(spoken) | Pronunciation::Phonemic(spoken)) =
                data.pronunciation()
        {
            assert!(data.as_bytes()[1..].ends_with(spoken));
        }
        let Inline::Text(run) = inline else { continue };
        assert!(run.codes().count() <= run.chars().count());
        for code in run.codes() {
            if let CharCode::Tron(code) = code
                && let Some(&[c]) = code.to_chars().map(Vec::from_iter).as_deref()
                && let Some(again) = TronCode::from_char(c)
            {
                assert!(again.to_chars().unwrap().eq([c]));
            }
        }
    }
}

fn check_link(link: Link<'_>) {
    let attributes: Vec<_> = link.attributes().collect();
    let built = Document::builder().link_with(link.kind(), link.url(), &attributes, "a").build();
    if let Ok(built) = built
        && let Some((again, _)) = built.links().next()
    {
        assert!(again.attributes().eq(attributes) && again.relations().eq(link.relations()));
    }
    assert!(link.relations().all(|it| it.reversed().is_reverse() != it.is_reverse()));
}

fn check_conversion(file: ConversionFile<'_>, record: Record<'_>) {
    let (Some(subject), Some(input), Some(action)) =
        (record.subject(), record.input(), record.action())
    else {
        return;
    };
    let Ok(built) = Record::new(subject, input, record.output().unwrap_or(""), action) else {
        return;
    };
    assert_eq!((built.code(), built.action()), (record.code(), Some(action)));
    assert!(match subject {
        Subject::Scheme => file.for_scheme(input).any(|found| found == record),
        _ => file.for_format(FileType::parse(input).unwrap()).any(|found| found == record),
    });
    if let Action::Convert(program) | Action::Display(program) = action {
        assert!(program.uxn_flags().is_none() || record.fields()[3].len() >= 2);
    }
}

fn check_policy(policy: &Policy) {
    let read = |policy: &Policy| {
        let rules = policy.rules_for(["bot"]).ok()?;
        let allowed = ["/", "/a", "/a/b?c"]
            .map(|path| [rules.may_fetch(path), rules.may_index(path), rules.may_mirror(path)]);
        let times = [rules.delay(), rules.restart_delay(), rules.refresh()];
        let limits = [rules.max_files(), rules.max_parallel()];
        Some((allowed, times, limits, rules.estimated_files(), rules.estimated_size()))
    };
    assert_eq!(read(&Policy::parse(policy.to_bytes()).unwrap()), read(policy));
    if let Ok(written) = Policy::from_commands(policy.commands()) {
        assert_eq!(read(&written), read(policy));
    }
}

fn check_file_type(file_type: FileType<'_>) {
    assert!(file_type.is(file_type) && file_type.is(FileType::UNKNOWN));
    assert!(file_type.is_document() || !file_type.is(FileType::DOCUMENT));
    if let Some(value) = file_type.mime_parameter("charset") {
        assert!(file_type.as_str()[file_type.mime().unwrap().len()..].contains(value));
    }
    if let Some(ulfi) = file_type.ulfi() {
        assert_eq!(ulfi.normalize().labels(), ulfi.labels());
        assert!(ulfi.labels().iter().all(|label| ulfi.has(label)));
        assert!(ulfi.parameters("a").all(|value| ulfi.as_str().contains(value)));
    }
}

fn check_capabilities(codes: Capabilities<'_>) {
    for code in codes.iter() {
        let numbers = code.as_str().strip_suffix(code.suffix()).unwrap();
        let is_marked = code.prefix().or(code.middle()).is_some();
        assert_eq!(is_marked, numbers.contains(|c: char| !c.is_ascii_digit() && c != ';'));
        assert!(!is_marked || code.kind() == CapabilityKind::Unknown);
        if let CapabilityKind::Screen { columns, .. } = code.kind() {
            assert_eq!(columns, code.numbers().next().flatten().unwrap_or(0));
        }
    }
}

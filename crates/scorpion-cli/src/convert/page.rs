//! Converts one file.

use super::options::{Format, Options, Source};
use scorpion_doc::Document;
use scorpion_doc::import::Importer;
use smallweb_cli::{Outcome, printable, report, write_file};
use std::io::{self, IsTerminal, Read, Write};
use std::path::Path;
use std::process::ExitCode;

pub(crate) fn convert(options: &Options) -> Outcome {
    let (input, output) = (options.input.as_path(), options.output.as_deref());
    let lists = [&options.own_address, &options.include, &options.exclude];
    if options.index || options.dry_run || lists.iter().any(|list| !list.is_empty()) {
        return Err("--index, --own-address, --include, --exclude and --dry-run are for a folder, not a single file".into());
    }
    let name = input.display();
    let bytes = read(input).map_err(|error| format!("cannot read {name}: {error}"))?;
    let source = options.from.map_or_else(|| source_of(input, &bytes), Ok)?;
    if options.to.is_none() && output.is_some_and(is_markdown) {
        report("warning: Markdown can be read but not written, so this is plain text");
    }
    let format = options.to.or(output.and_then(format_of)).unwrap_or(Format::Text);

    let keeps_unicode = options.keep_unicode || format != Format::Scorpion;
    let at_name = |error| format!("{name}: {error}");
    let (document, changes): (_, Vec<_>) = match source {
        Source::Scorpion => (Document::try_from(bytes).map_err(at_name)?, Vec::new()),
        Source::Gemtext => {
            let (document, changes) =
                Importer::new().keep_unicode(keeps_unicode).gemtext(bytes).map_err(at_name)?;
            (document, changes.iter().map(|it| format!("{name}: {it}")).collect())
        }
        Source::Markdown => {
            let options = scorpion_site::Options::new().keep_unicode(keeps_unicode);
            let (document, changes) =
                scorpion_site::convert_page(&name.to_string(), &bytes, &options)?;
            (document, changes.entries().iter().map(in_words).collect())
        }
    };
    let breaches = document.check();
    for warning in changes.iter().cloned().chain(breaches.iter().map(|it| format!("{name}: {it}")))
    {
        report(&printable(&format!("warning: {warning}")));
    }
    if options.strict && !breaches.is_empty() {
        return Err(format!("{name} breaks the rules for documents").into());
    }
    if options.strict && !changes.is_empty() {
        return Err(format!("{name} cannot be converted exactly").into());
    }

    let named = Some(input).filter(|&path| path != Path::new("-")).or(output);
    let title =
        named.and_then(Path::file_stem).map_or("Untitled".into(), |stem| stem.to_string_lossy());
    let converted = scorpion_site::Format::from(format).write(&document, &title);
    match output {
        Some(path) => write_file(path, &converted)
            .map_err(|error| format!("cannot write {}: {error}", path.display()))?,
        None if format == Format::Scorpion && io::stdout().is_terminal() => {
            return Err("a Scorpion document is binary: give --output, or redirect it".into());
        }
        None => io::stdout().write_all(&converted)?,
    }
    Ok(ExitCode::SUCCESS)
}

fn in_words(change: &scorpion_site::Entry) -> String {
    let line = change.line().map(|line| format!("line {line}: ")).unwrap_or_default();
    let words =
        if change.detail().is_empty() { &change.kind().to_string() } else { change.detail() };
    format!("{}: {line}{words}", change.path())
}

fn read(path: &Path) -> io::Result<Vec<u8>> {
    if path != Path::new("-") {
        return std::fs::read(path);
    }
    let mut bytes = Vec::new();
    io::stdin().read_to_end(&mut bytes).map(|_| bytes)
}

fn source_of(path: &Path, bytes: &[u8]) -> Result<Source, &'static str> {
    match format_of(path) {
        _ if is_markdown(path) => Ok(Source::Markdown),
        Some(Format::Html) => Err("HTML can be written but not read"),
        Some(Format::Scorpion) => Ok(Source::Scorpion),
        // The first block's attribute length has a zero byte in all but the oddest document.
        None if bytes.get(1) == Some(&0) => Ok(Source::Scorpion),
        _ => Ok(Source::Gemtext),
    }
}

fn is_markdown(path: &Path) -> bool {
    scorpion_site::Source::of(&path.to_string_lossy()) == Some(scorpion_site::Source::Markdown)
}

fn format_of(path: &Path) -> Option<Format> {
    match (
        scorpion_site::Source::of(&path.to_string_lossy()),
        path.extension()?.to_ascii_lowercase().to_str()?,
    ) {
        (Some(scorpion_site::Source::Scorpion), _) => Some(Format::Scorpion),
        (Some(scorpion_site::Source::Gemtext), _) => Some(Format::Gemtext),
        (_, "html" | "htm") => Some(Format::Html),
        (_, "txt") => Some(Format::Text),
        _ => None,
    }
}

//! Converts one file.

use super::options::{Format, Options, Source};
use scorpion_doc::import::Importer;
use scorpion_doc::{Document, site};
use smallweb_cli::{Outcome, printable, report, write_file};
use std::io::{self, IsTerminal, Read, Write};
use std::path::Path;
use std::process::ExitCode;

pub(crate) fn convert(options: &Options) -> Outcome {
    let (input, output) = (options.input.as_path(), options.output.as_deref());
    if options.index || !options.own_address.is_empty() {
        return Err("--index and --own-address are for a folder, not a single file".into());
    }
    let name = input.display();
    let bytes = read(input).map_err(|error| format!("cannot read {name}: {error}"))?;
    let source = options.from.map_or_else(|| source_of(input, &bytes), Ok)?;
    if options.to.is_none() && output.is_some_and(is_markdown) {
        report("warning: Markdown can be read but not written, so this is plain text");
    }
    let format = options.to.or(output.and_then(format_of)).unwrap_or(Format::Text);

    let importer = Importer::new().keep_unicode(options.keep_unicode || format != Format::Scorpion);
    let imported = match source {
        Source::Scorpion => Document::try_from(bytes).map(|document| (document, Vec::new())),
        Source::Gemtext => importer.gemtext(bytes),
        Source::Markdown => importer.front_matter(true).markdown(bytes),
    };
    let (document, changes) = imported.map_err(|error| format!("{name}: {error}"))?;
    let breaches = document.check();
    for warning in
        changes.iter().map(ToString::to_string).chain(breaches.iter().map(ToString::to_string))
    {
        report(&printable(&format!("warning: {name}: {warning}")));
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
    let converted = site::Format::from(format).write(&document, &title);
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
    site::Source::of(&path.to_string_lossy()) == Some(site::Source::Markdown)
}

fn format_of(path: &Path) -> Option<Format> {
    match (
        site::Source::of(&path.to_string_lossy()),
        path.extension()?.to_ascii_lowercase().to_str()?,
    ) {
        (Some(site::Source::Scorpion), _) => Some(Format::Scorpion),
        (Some(site::Source::Gemtext), _) => Some(Format::Gemtext),
        (_, "html" | "htm") => Some(Format::Html),
        (_, "txt") => Some(Format::Text),
        _ => None,
    }
}

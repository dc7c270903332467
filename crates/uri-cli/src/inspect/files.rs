//! The parts of catalogues and Scorpion documents.

use super::options::{Fault, Options};
use crate::shown::{Caret, for_command_line, render_diagnostic};
use rfc3986_core::Uri;
use scorpion_doc::{Block, BlockKind, Document, LinkKind, Metadata};
use serde_json::{Value, json};
use smallweb_cli::{printable, report};
use std::path::Path;
use uri_catalogue::{Catalogue, Diagnostic};

/// What could be read of a file. Its faults have been reported.
pub(crate) struct Read {
    pub(crate) parts: Value,
    pub(crate) is_whole: bool,
}

type Reader = fn(&[u8], &str, &Options) -> Result<Read, Fault>;

fn reader_for(path: &Path) -> Option<Reader> {
    match path.extension()?.to_ascii_lowercase().to_str()? {
        uri_catalogue::EXTENSION => Some(catalogue),
        "scorp" | "sco" => Some(document),
        _ => None,
    }
}

/// Whether an argument names a file. A URL may end in `.scorp` too.
pub(crate) fn is_meant(path: &Path) -> bool {
    let text = path.to_string_lossy();
    let has_drive =
        matches!(text.as_bytes(), [letter, b':', b'\\' | b'/', ..] if letter.is_ascii_alphabetic());
    let has_folder =
        ["/", "./", "../", "~/", "\\", ".\\", "..\\"].iter().any(|start| text.starts_with(start));
    if (has_drive || has_folder) && !text.contains("://") && !text.starts_with("//") {
        return true;
    }
    let could_be_identifier =
        text.starts_with('@') || Uri::parse_lenient(&text).is_ok() || text.contains("://");
    if reader_for(path).is_some() {
        path.exists() || !could_be_identifier
    } else {
        path.exists() && !could_be_identifier
    }
}

pub(crate) fn parts(path: &Path, options: &Options) -> Result<Read, Fault> {
    path.metadata().map_err(|error| error.to_string())?;
    let reader = reader_for(path).ok_or_else(|| {
        String::from(
            "only .uric, .scorp and .sco files are read; pass a list of identifiers as `- < FILE`",
        )
    })?;
    let bytes = std::fs::read(path).map_err(|error| error.to_string())?;
    reader(&bytes, &path.display().to_string(), options)
}

pub(crate) fn catalogue(bytes: &[u8], name: &str, options: &Options) -> Result<Read, Fault> {
    let parsed =
        if options.lenient { Catalogue::parse_lenient(bytes) } else { Catalogue::parse(bytes) };
    let (catalogue, diagnostics) = parsed
        .map_err(|error| Fault { message: for_command_line(&error), span: Some(error.span()) })?;
    diagnostics.iter().for_each(|diagnostic| report(&render_diagnostic(diagnostic, name)));
    let messages: Vec<_> = diagnostics.iter().map(for_command_line).collect();
    let parts = json!({
        "format": "catalogue",
        "file": name,
        "records": catalogue,
        "diagnostics": options.json.then_some(messages),
    });
    Ok(Read { parts, is_whole: !diagnostics.iter().any(Diagnostic::is_drop) })
}

fn document(bytes: &[u8], name: &str, options: &Options) -> Result<Read, Fault> {
    let (document, cut) = Document::parse_partial(bytes);
    let mut messages: Vec<_> = document.check().iter().map(ToString::to_string).collect();
    messages.iter().for_each(|breach| report(&printable(&format!("warning: {name}: {breach}"))));
    if let Some(error) = &cut {
        let header = bytes[document.as_bytes().len()..].iter().take(16);
        let line = header.map(|byte| format!("{byte:02X}")).collect::<Vec<_>>().join(" ");
        let message = format!("{name}: {error}");
        let span = 0..line.len();
        report(
            &Caret { message: &message, line: &line, span, origin: None, is_warning: false }
                .render(),
        );
        messages.push(error.to_string());
    }
    let parts = json!({
        "format": "scorpion",
        "file": name,
        "blocks": document.blocks().map(block).collect::<Vec<_>>(),
        "diagnostics": options.json.then_some(messages),
    });
    Ok(Read { parts, is_whole: cut.is_none() })
}

fn block(block: Block<'_>) -> Value {
    let mut parts = match block.kind() {
        BlockKind::Paragraph => json!({ "kind": "paragraph" }),
        BlockKind::Heading(heading) => {
            json!({ "kind": "heading", "level": heading.level(), "anchor": heading.anchor() })
        }
        BlockKind::Link(link) | BlockKind::Alternate(link) => {
            let kind = match link.kind() {
                LinkKind::Input => "input link",
                LinkKind::Interactive => "interactive link",
                LinkKind::Alternate => "alternate service",
                _ => "link",
            };
            json!({ "kind": kind, "url": link.url() })
        }
        BlockKind::Quote => json!({ "kind": "quote" }),
        BlockKind::Preformatted => json!({ "kind": "preformatted" }),
        BlockKind::Metadata(Metadata::Language(code)) => {
            json!({ "kind": "metadata", "language": code })
        }
        BlockKind::Metadata(Metadata::Article(kind)) => {
            json!({ "kind": "metadata", "article": format!("{kind:?}").to_lowercase() })
        }
        BlockKind::Metadata(Metadata::Modified(time)) => {
            json!({ "kind": "metadata", "modified_unix": time.unix_seconds() })
        }
        BlockKind::Metadata(_) => {
            json!({ "kind": "metadata", "attribute_hex": hex::encode(block.attribute()) })
        }
        _ => json!({ "kind": "unknown", "type": block.type_code() }),
    };
    parts["encoding"] = format!("{:?}", block.encoding()).to_lowercase().into();
    parts["text"] = block.plain_text().into();
    parts
}

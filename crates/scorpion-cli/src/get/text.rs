//! Files as text that is safe for a terminal.

use scorpion_doc::Document;
use smallweb_cli::printable;
use std::error::Error;
use uri_fetch::scorpion::Download;

/// A document is rendered. Any other text is kept, without its escape sequences.
pub(crate) fn as_text(download: Download) -> Result<String, Box<dyn Error>> {
    if download.file().file_type().is_document() {
        return Ok(Document::parse(&download.into_bytes()?)?.to_text());
    }
    let file_type = download.file().file_type().to_string();
    let bytes = download.into_bytes()?;
    let text =
        str::from_utf8(&bytes).ok().filter(|text| !text.contains('\0')).ok_or_else(|| {
            format!(
                "the file ({file_type}) is neither a document nor UTF-8 text; save it with --output"
            )
        })?;
    Ok(without_escapes(text))
}

pub(crate) fn without_escapes(text: &str) -> String {
    let line = |line: &str| line.split('\t').map(printable).collect::<Vec<_>>().join("\t") + "\n";
    text.trim_start_matches('\u{FEFF}').lines().map(line).collect()
}

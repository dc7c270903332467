//! The type that a file is served with.

use scorpion_doc::FileType;
use std::io::{self, Read};
use std::path::Path;

/// How much of a text file is looked at to tell its character set.
const SAMPLE_LEN: usize = 1 << 20;

/// The type for the name `path`. Text says so if it is UTF-8, since a client would assume ASCII.
pub(super) fn of(path: &Path, content: impl Read) -> io::Result<String> {
    let name = by_extension(path);
    let is_utf8 = name.starts_with("text/") && needs_utf8(content)?;
    Ok([name, if is_utf8 { ";charset=utf-8" } else { "" }].concat())
}

fn by_extension(path: &Path) -> &'static str {
    let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
    match extension.to_str().unwrap_or_default() {
        "scorp" | "sco" => FileType::DOCUMENT.as_str(),
        "txt" | "md" => "text/plain",
        "gmi" | "gemini" => "text/gemini",
        "html" | "htm" => "text/html",
        "css" => "text/css",
        "xml" => "application/xml",
        "uric" => "text/vnd.si.uricatalogue",
        "svg" => "image/svg+xml",
        "png" => "image/png",
        "jpg" | "jpeg" => "image/jpeg",
        "gif" => "image/gif",
        "pdf" => "application/pdf",
        _ => FileType::UNKNOWN.as_str(),
    }
}

/// Whether the text is UTF-8, and not known to be plain ASCII.
fn needs_utf8(content: impl Read) -> io::Result<bool> {
    let mut sample = Vec::new();
    let is_whole = content.take(SAMPLE_LEN as u64).read_to_end(&mut sample)? < SAMPLE_LEN;
    Ok(match str::from_utf8(&sample) {
        Ok(text) => !(is_whole && text.is_ascii()),
        // The sample may end inside a character.
        Err(error) => !is_whole && error.error_len().is_none(),
    })
}

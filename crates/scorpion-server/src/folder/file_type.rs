//! The type that a file is served with.

use scorpion_doc::FileType;
use std::path::Path;

/// How much of a text file is looked at to tell its character set.
pub(super) const SAMPLE_LEN: usize = 1 << 20;

/// The type for the name `path`. Text says so if it is UTF-8, since a client would assume ASCII.
pub(super) fn of(path: &Path, sample: &[u8]) -> String {
    let name = by_extension(path);
    let is_utf8 = name.starts_with("text/") && needs_utf8(sample);
    [name, if is_utf8 { ";charset=utf-8" } else { "" }].concat()
}

fn by_extension(path: &Path) -> &'static str {
    let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
    match extension.to_str().unwrap_or_default() {
        "scorp" | "sco" => FileType::DOCUMENT.as_str(),
        "gmi" | "gmni" | "gemini" => "text/gemini",
        "uric" => "text/vnd.si.uricatalogue",
        // Every client can show that.
        "md" => "text/plain",
        // The file itself names its encoding.
        "xml" => "application/xml",
        other => mime_guess::from_ext(other).first_raw().unwrap_or(FileType::UNKNOWN.as_str()),
    }
}

/// Whether the text is UTF-8, and not known to be plain ASCII.
fn needs_utf8(sample: &[u8]) -> bool {
    let is_whole = sample.len() < SAMPLE_LEN;
    match str::from_utf8(sample) {
        Ok(text) => !(is_whole && text.is_ascii()),
        // The sample may end inside a character.
        Err(error) => !is_whole && error.error_len().is_none(),
    }
}

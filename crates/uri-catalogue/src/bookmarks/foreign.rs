//! What a file is, by how it starts.

use crate::{Catalogue, Error, ErrorKind};
use alloc::string::String;
use smallweb_text::invisible::is_blank;
use smallweb_text::slices::strip_prefix_ignore_case;

const SIGNATURES: [(&[u8], &str); 11] = [
    (b"PK\x03\x04", "a ZIP archive or a spreadsheet's own file; unpack it, or save it as CSV"),
    (b"\xD0\xCF\x11\xE0", "an Office file; save it as CSV"),
    (b"\x1F\x8B", "a gzip archive; unpack it"),
    (b"mozLz40\0", "Firefox's compressed backup (jsonlz4); back up as JSON, or export HTML"),
    (b"SQLite format 3\0", "an SQLite database; export HTML from the browser"),
    (b"bplist0", "a property list; export HTML from Safari"),
    (b"%PDF-", "a PDF document"),
    (b"{\\rtf", "an RTF document; save it as plain text"),
    (b"\x89PNG", "a PNG image"),
    (b"\xFF\xD8\xFF", "a JPEG image"),
    (b"GIF8", "a GIF image"),
];

/// Says what kind of file [`import`](super::import()) has refused, if it is a well-known one. The
/// words are for a message, and may change.
///
/// ```
/// use uri_catalogue::bookmarks::{describe_foreign, import};
///
/// assert!(import("%PDF-1.7").is_err());
/// assert_eq!(describe_foreign("%PDF-1.7"), Some("a PDF document"));
/// ```
pub fn describe_foreign(bytes: impl AsRef<[u8]>) -> Option<&'static str> {
    let bytes = bytes.as_ref();
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(4096)]);
    let content = content(&head);
    by_signature(bytes).or_else(|| match root_element(content) {
        Some(root) => by_root_element(root),
        None if bytes.is_empty() => Some("an empty file"),
        None if is_json(content) => {
            Some("JSON, but no whole list or tree of bookmarks; export HTML instead")
        }
        None if has_json_below_remarks(content) => {
            Some("JSON under a comment or in a code fence; remove those lines")
        }
        None => (Catalogue::resembles(content) == Some(true)).then_some("a catalogue already"),
    })
}

pub(super) fn refusal() -> Error {
    Error::new(ErrorKind::NotBookmarks, 0..0)
}

pub(super) fn by_signature(bytes: &[u8]) -> Option<&'static str> {
    SIGNATURES.iter().find(|(start, _)| bytes.starts_with(start)).map(|found| found.1)
}

pub(super) fn by_root_element(name: &str) -> Option<&'static str> {
    Some(match name {
        "rss" | "rdf:RDF" => "an RSS feed",
        "feed" => "an Atom feed",
        "opml" => "an OPML outline",
        "plist" => "a property list; export HTML from Safari",
        "svg" => "an SVG image",
        "urlset" => "a sitemap",
        _ => return None,
    })
}

/// The text after any byte-order mark and blanks.
pub(super) fn content(text: &str) -> &str {
    text.trim_start_matches(|c: char| c.is_whitespace() || is_blank(c) || c == '\u{FEFF}')
}

pub(super) fn is_json(content: &str) -> bool {
    let after = |opening| content.strip_prefix(opening).map(str::trim_start);
    // A link in Markdown, whose title starts with a quote.
    let is_link = |line: &str| line.trim_end().ends_with(')') && line.contains("](");
    after('{').is_some_and(|rest| rest.starts_with(['"', '}']))
        || after('[').is_some_and(|rest| rest.starts_with('{') || rest.trim_end() == "]")
        || after('[').is_some_and(|rest| rest.starts_with('"'))
            && !content.split(['\n', '\r']).next().is_some_and(is_link)
}

fn has_json_below_remarks(mut rest: &str) -> bool {
    while ["#", "//", "```"].iter().any(|mark| rest.starts_with(mark)) {
        rest = content(rest.trim_start_matches(|c| !matches!(c, '\n' | '\r')));
    }
    is_json(rest)
}

/// The name of the first element, if the text starts with markup. `<https://…>` is none.
pub(super) fn root_element(content: &str) -> Option<&str> {
    let mut rest = content.strip_prefix('<')?;
    while rest.starts_with(['?', '!']) {
        let after = if rest.starts_with("!--") { rest.split_once("-->")?.1 } else { rest };
        rest = after.split_once('<')?.1;
    }
    let name = rest.split(|c: char| c.is_whitespace() || matches!(c, '>' | '/')).next()?;
    (!name.contains(':') || name == "rdf:RDF").then_some(name)
}

/// Whether a line starts as those of a bookmark file or a whole web page do. Markdown may start with a tag too.
pub(super) fn is_html(text: &str) -> bool {
    text.split(['\n', '\r']).map(content).any(|line| {
        ["<!DOCTYPE", "<HTML", "<DL><", "<DT><"]
            .iter()
            .any(|start| strip_prefix_ignore_case(line, start).is_some())
    })
}

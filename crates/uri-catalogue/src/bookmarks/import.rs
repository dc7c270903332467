//! Tells a bookmark file's format from its content, and hands it to that format's reader.

use super::records::Records;
use super::{Report, charset, csv_import, foreign, json, list, outline, page, xml};
use crate::{Catalogue, Diagnostic, Error, ErrorKind};
use alloc::vec::Vec;

/// Reads a bookmark file into records, all of which can be written. The content tells the format: a
/// browser's HTML, CSV with a header, JSON from Chrome, Firefox or Pinboard, XBEL, the XML of Pinboard or
/// Delicious, a page in Markdown or gemtext, or a list of links.
/// The [crate's front page](crate#bookmarks) says which field holds what. The records have no `ID`.
///
/// ```
/// let csv = "title,url,time_added,tags\nTides,https://example.org/,1709195492,sea|pier\n";
/// let (catalogue, _) = uri_catalogue::bookmarks::import(csv)?;
/// assert_eq!((catalogue[0].name(), catalogue[0].get("X-Tags")), ("Tides", Some("sea,pier")));
/// # Ok::<(), uri_catalogue::Error>(())
/// ```
///
/// # Errors
///
/// If it is no bookmark file, is malformed JSON or XML, is not in one encoding, or has folders
/// beyond [`MAX_DEPTH`](super::MAX_DEPTH) or [`MAX_PATH_LEN`](super::MAX_PATH_LEN).
pub fn import(bytes: impl AsRef<[u8]>) -> Result<(Catalogue, Report), Error> {
    let bytes = bytes.as_ref();
    if foreign::by_signature(bytes).is_some() {
        return Err(foreign::refusal());
    }
    let (text, notes) = charset::decode(bytes)?;
    let text = text.trim_end_matches('\u{1A}');
    let content = foreign::content(text);
    let root = foreign::root_element(content);
    if matches!(root, Some("xbel" | "posts")) {
        return read(text, notes, |records| xml::read(text, records));
    }
    if root.and_then(foreign::by_root_element).is_some() {
        return Err(foreign::refusal());
    }
    if foreign::is_json(content) {
        return read(text, notes, |records| json::read(text, records));
    }
    let header = root.is_none().then(|| csv_import::Header::find(text)).flatten();
    let may_be_page =
        !header.as_ref().is_some_and(|it| it.is_sure(text)) && !foreign::is_html(text);
    if let Some(page) = may_be_page.then(|| page::reader(text)).flatten() {
        return read(text, notes, page);
    }
    if let Some(header) = header {
        return read(text, notes, |records| header.read(text, records));
    }
    let html = |notes| read(text, notes, |records| outline::each(text, |part| records.take(part)));
    if root.is_some() {
        return html(notes);
    }
    // A link with escaped quotes is within a string of JSON.
    let may_be_html = text.contains('<') && !text.contains("href=\\\"");
    match may_be_html.then(|| html(notes.clone())) {
        Some(Err(error)) if error.kind() != ErrorKind::NotBookmarks => Err(error),
        Some(Ok(imported)) => Ok(imported),
        _ => read(text, notes, |records| list::read(text, records)),
    }
}

fn read(
    text: &str,
    notes: Vec<Diagnostic>,
    reader: impl FnOnce(&mut Records<'_>) -> Result<(), Error>,
) -> Result<(Catalogue, Report), Error> {
    let mut records = Records::new(text, notes);
    reader(&mut records)?;
    records.finish()
}

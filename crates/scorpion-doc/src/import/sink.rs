//! Takes blocks from the reader of any format, and makes a document of them.

use super::diagnostic::{Diagnostic, DiagnosticKind};
use super::line::Line;
use super::report::{Mode, Report};
use crate::document::block::{Block, LINK, MAX_ATTRIBUTE_LEN, PARAGRAPH, PREFORMATTED, QUOTE};
use crate::document::whole::Document;
use crate::error::{Error, ErrorKind};
use crate::text::rich::Writing;
use crate::values::anchor::Anchors;
use crate::values::ascii::printable;
use crate::values::url;
use alloc::borrow::Cow;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;
use rfc3986_core::UriRef;
use rfc3986_core::toolkit::repair;
use smallweb_text::invisible::is_blank;
use smallweb_text::slices::offset_in;

/// Neighbours of one role form a group, which only an empty paragraph parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Role {
    Text,
    Item,
    Quote,
    Link,
    Alone,
}

#[derive(Clone, Copy, Debug)]
struct Joint {
    role: Role,
    is_after_gap: bool,
}

#[derive(Debug, Default)]
pub(super) struct Sink {
    pub(super) report: Report,
    pub(super) anchors: Anchors,
    /// The bytes of the input that the next block comes from.
    pub(super) place: Range<usize>,
    document: Document,
    joints: Vec<Joint>,
    has_gap: bool,
    /// Lines and a body that have been written, for their memory.
    spare_lines: Vec<Line>,
    body: Vec<u8>,
}

impl Sink {
    pub(super) fn new(mode: Mode) -> Self {
        Sink { report: Report { mode, ..Report::default() }, ..Sink::default() }
    }

    pub(super) fn empty_line(&mut self) -> Line {
        self.spare_lines.pop().unwrap_or_default()
    }

    pub(super) fn discard(&mut self, line: Line) {
        if self.spare_lines.len() < 4 {
            self.spare_lines.push(line.cleared());
        }
    }

    /// A line of the author's `text`, which was read from the bytes `from`.
    pub(super) fn line(&mut self, text: &str, from: Range<usize>) -> Line {
        let mut line = self.empty_line();
        line.push(text, from, &mut self.report);
        line
    }

    /// Parts the next block from the last, as an empty line does.
    pub(super) fn gap(&mut self) {
        self.has_gap = true;
    }

    pub(super) fn paragraph(&mut self, line: Line) {
        match (line.has_marker(), line.body().is_empty()) {
            (true, _) => self.add(Role::Item, PARAGRAPH, "", line),
            (false, false) => self.add(Role::Text, PARAGRAPH, "", line),
            (false, true) => self.gap(),
        }
    }

    pub(super) fn heading(&mut self, level: u8, anchor: &str, line: Line) {
        self.add(Role::Alone, level, anchor, line);
    }

    pub(super) fn quote(&mut self, line: Line) {
        self.add(Role::Quote, QUOTE, "", line);
    }

    /// Gives the attribute for a preformatted block's caption. An attribute is ASCII, so any other
    /// caption is added as a paragraph.
    pub(super) fn caption<'a>(&mut self, caption: &'a str, from: Range<usize>) -> &'a str {
        let fits = caption.len() <= MAX_ATTRIBUTE_LEN || self.report.mode == Mode::Refuse;
        printable(caption.as_bytes()).filter(|_| fits).unwrap_or_else(|| {
            let line = self.line(caption, from);
            self.gap();
            self.paragraph(line);
            ""
        })
    }

    pub(super) fn preformatted(&mut self, syntax: &str, line: Line) {
        self.add(Role::Alone, PREFORMATTED, syntax, line);
    }

    /// The URL that was `written` in the bytes `from`, made fit for a link. If that cannot be done,
    /// it gives the text to show in its place.
    pub(super) fn url(&mut self, written: &str, from: Range<usize>) -> Result<String, String> {
        let error = match encoded(written) {
            Ok(url) if url.len() <= MAX_ATTRIBUTE_LEN => return Ok(url.into()),
            Ok(_) => Error::new(ErrorKind::AttributeTooLong, 0..written.len()),
            Err(error) => error,
        };
        if self.report.mode == Mode::Refuse {
            self.report.refuse(error.shifted(from.start));
            return Err(String::new());
        }
        if let Some(url) = as_file_name(written) {
            self.report.note(DiagnosticKind::AmbiguousLink, from);
            return Ok(url);
        }
        let found = Diagnostic::new(DiagnosticKind::InvalidUrl, from.clone());
        self.report.diagnostics.push(found.with_cause(error.clone()));
        // So long a URL is an embedded file, which nobody can read.
        let shown = if error.kind() == ErrorKind::AttributeTooLong { "..." } else { written };
        Err(format!("<{}>", self.line(shown, from).body()))
    }

    /// Adds a link to what [`url`](Self::url) gave.
    pub(super) fn link(&mut self, url: Result<String, String>, mut label: Line) {
        match url {
            Ok(url) => self.add(Role::Link, LINK, &url, label),
            Err(shown) => {
                label.push_own(if label.body().is_empty() { "" } else { " " });
                label.push_own(&shown);
                self.paragraph(label);
            }
        }
    }

    /// The attribute and the line have been made fit already.
    fn add(&mut self, role: Role, type_code: u8, attribute: &str, line: Line) {
        self.body.clear();
        let encoding = if line.write_pc(&mut self.body).is_some() {
            self.discard(line);
            Ok(0x10)
        } else {
            let (text, is_rtl) = line.finish();
            let writing = Writing { is_rtl, allows_utf8: self.report.mode == Mode::KeepUnicode };
            text.encode(type_code == PREFORMATTED, writing).map(|(encoding, body)| {
                self.body = body;
                encoding
            })
        };
        match encoding.and_then(|it| Block::new(it | type_code, attribute.as_bytes(), &self.body)) {
            Ok(block) => {
                self.document.push(block);
                self.joints.push(Joint { role, is_after_gap: core::mem::take(&mut self.has_gap) });
            }
            Err(error) => self.report.refuse(error.with_span(self.place.clone())),
        }
    }

    /// The document, with an empty paragraph for each gap that a writer would not put back itself.
    pub(super) fn finish(self) -> Result<(Document, Vec<Diagnostic>), Error> {
        if let Some(error) = self.report.error {
            return Err(error);
        }
        let empty = Block::new(0x10 | PARAGRAPH, b"", b"")?;
        let (mut document, mut blocks) = (<Document>::default(), self.document.blocks());
        document.bytes.reserve(self.document.bytes.len() + self.document.bytes.len() / 32);
        let mut runs = self.joints.chunk_by(|a, b| a.role == b.role).peekable();
        while let Some(run) = runs.next() {
            let gaps = run[1..].iter().filter(|joint| joint.is_after_gap).count();
            let has_stanzas = run[0].role == Role::Text && gaps < run.len() - 1;
            let marks_gaps = has_stanzas || !matches!(run[0].role, Role::Text | Role::Alone);
            for (index, (joint, block)) in run.iter().zip(&mut blocks).enumerate() {
                if marks_gaps && joint.is_after_gap && index > 0 {
                    document.push(empty);
                }
                document.push(block);
            }
            // A lone stanza is known by the break after it. An exact import invents none.
            let may_end = self.report.mode != Mode::Refuse
                || runs.peek().is_some_and(|next| next[0].is_after_gap);
            if has_stanzas && gaps == 0 && may_end {
                document.push(empty);
            }
        }
        Ok((document, self.report.diagnostics))
    }
}

fn encoded(written: &str) -> Result<Cow<'_, str>, Error> {
    match url::target(written) {
        Ok(_) => return Ok(written.into()),
        Err(error) if url::is_hashed(written) && written.is_ascii() => return Err(error),
        Err(_) => {}
    }
    let bare = written.trim_matches(is_blank);
    // Other brackets, and quotes, are part of a file's name.
    let repaired = if bare.starts_with('<') { UriRef::parse_lenient(bare) } else { repair(bare) };
    let repaired = String::from(
        repaired.map_err(|error| Error::from(error).shifted(offset_in(written, bare)))?,
    );
    // A `hashed:` URL has rules beyond those of any URL.
    url::target(&repaired).map_err(|error| error.with_span(0..written.len()))?;
    Ok(repaired.into())
}

/// A name such as `10:30.gmi`, whose colon cannot end a scheme, as a relative URL.
fn as_file_name(written: &str) -> Option<String> {
    let (before, after) = written.split_once(':')?;
    if before.contains(['/', '?', '#']) || after.starts_with('/') || url::is_hashed(written) {
        return None;
    }
    let url = String::from(repair(&format!("./{written}")).ok()?);
    (url.len() <= MAX_ATTRIBUTE_LEN).then_some(url)
}

//! Any text in a valid file: a field holds a readable ASCII form, and `X-Exact-` and its name hold
//! a checksum of that form and the text itself. The conformance page has the format.

use crate::{Field, Record};
use alloc::borrow::Cow;
use alloc::format;
use alloc::string::String;
use deunicode::AsciiChars;
use rfc3986_core::percent;
use rfc3986_core::toolkit::CharSet;

pub(crate) const PRINTABLE: CharSet = CharSet::QUERY.with(" \"#%<>[\\]^`{|}");
pub(crate) const PREFIX: &str = "X-Exact-";
pub(crate) const STAND_IN_PREFIX: &str = "X-Stand-In-";

impl Record {
    /// The name as it was given to [`exact_name`](crate::RecordBuilder::exact_name). If `NAME` has
    /// been edited since, or was never more than ASCII, this is [`name`](Self::name).
    pub fn exact_name(&self) -> Cow<'_, str> {
        self.exact_or(Field::Name.label(), self.name())
    }

    /// The category, as [`exact_name`](Self::exact_name) gives the name.
    pub fn exact_category(&self) -> Option<Cow<'_, str>> {
        self.exact(Field::Category.label())
    }

    /// The description, as [`exact_name`](Self::exact_name) gives the name.
    pub fn exact_description(&self) -> Option<Cow<'_, str>> {
        self.exact(Field::Description.label())
    }

    /// The field with this name, standard or `X-`, as [`exact_name`](Self::exact_name) gives the name.
    pub fn exact(&self, name: &str) -> Option<Cow<'_, str>> {
        Some(self.exact_or(name, self.get(name)?))
    }

    /// Whether `field` only stands in for a value that is unknown, as the name and date of an imported
    /// bookmark may. Once it is edited, it is real.
    pub fn is_stand_in(&self, field: Field) -> bool {
        let name = field.label();
        let mark = self
            .stored
            .extensions()
            .find(|mark| mark.0.strip_prefix(STAND_IN_PREFIX) == Some(name));
        mark.zip(self.get(name)).is_some_and(|(mark, value)| mark.1 == checksum(value))
    }

    fn exact_or<'a>(&'a self, name: &str, value: &'a str) -> Cow<'a, str> {
        let twin =
            self.stored.extensions().find(|field| field.0.strip_prefix(PREFIX) == Some(name));
        twin.and_then(|(_, twin)| read_twin(twin, value)).unwrap_or(Cow::Borrowed(value))
    }
}

/// The text in `twin`, if it was written for `value`.
fn read_twin<'a>(twin: &'a str, value: &str) -> Option<Cow<'a, str>> {
    let (sum, text) = twin.split_once(' ').unwrap_or((twin, ""));
    sum.eq_ignore_ascii_case(&checksum(value)).then(|| percent::decode_utf8(text).ok())?
}

/// The value of the `X-Exact-` field that says that `value` stands for `text`.
pub(crate) fn twin(value: &str, text: &str) -> String {
    let mut twin = checksum(value);
    if !text.is_empty() {
        twin.push(' ');
        push_escaped(&mut twin, text, const { &PRINTABLE.without("%") });
    }
    twin
}

/// Percent-encodes what is not `kept`, and a space at either end, which a lenient reader would trim.
pub(crate) fn push_escaped(out: &mut String, text: &str, kept: &CharSet) {
    let after_first = text.strip_prefix(' ').unwrap_or(text);
    let inner = after_first.strip_suffix(' ').unwrap_or(after_first);
    let edge = |has_space: bool| if has_space { "%20" } else { "" };
    out.extend([
        edge(after_first.len() < text.len()),
        &kept.encode(inner),
        edge(inner.len() < after_first.len()),
    ]);
}

/// 32-bit FNV-1a. Transliterating again would not show an edit, since the tables change over time.
pub(crate) fn checksum(value: &str) -> String {
    let step = |hash: u32, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
    format!("{:08x}", value.bytes().fold(0x811C_9DC5, step))
}

pub(crate) fn is_printable(text: &str) -> bool {
    text.bytes().all(|byte| matches!(byte, b' '..=b'~'))
}

/// Whether every reader gives `text` back from a field. A lenient one trims blanks.
pub(crate) fn fits(text: &str) -> bool {
    is_printable(text) && !text.starts_with(' ') && !text.ends_with(' ')
}

/// One line of printable ASCII, trimmed and never empty.
pub(crate) fn readable(text: &str) -> String {
    let mut line = String::with_capacity(text.len());
    for word in text.split(|c: char| c.is_whitespace() || c.is_control()) {
        let pieces = word.ascii_chars().map(|piece| piece.unwrap_or("?"));
        for c in pieces.flat_map(str::chars).chain([' ']) {
            if c.is_ascii_graphic() {
                line.push(c);
            } else if !line.is_empty() && !line.ends_with(' ') {
                line.push(' ');
            }
        }
    }
    line.pop();
    if line.is_empty() { "?".into() } else { line }
}

//! The type of a file: ULFI or MIME.

use super::ulfi::Ulfi;
use crate::error::{Error, ErrorKind, ensure_all};

/// A file type as a status line or a link gives it. `==` compares the text.
///
/// ```
/// use scorpion_doc::FileType;
///
/// let mime = FileType::parse("text/plain;charset=\"UTF-8\"")?;
/// assert_eq!((mime.mime(), mime.mime_parameter("Charset")), (Some("text/plain"), Some("UTF-8")));
/// assert!(FileType::parse("document:scorpion")?.ulfi().unwrap().has("document"));
/// # Ok::<(), scorpion_doc::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FileType<'a>(&'a str);

smallweb_text::text_part!(FileType<'_>);

impl<'a> FileType<'a> {
    /// `document:scorpion`.
    pub const DOCUMENT: FileType<'static> = FileType("document:scorpion");
    /// `:`, which says nothing about the file.
    pub const UNKNOWN: FileType<'static> = FileType(":");

    /// Takes any word of printable ASCII, so that a type this crate cannot read still passes through.
    ///
    /// # Errors
    ///
    /// If `text` is empty or has any other character.
    pub fn parse(text: &'a str) -> Result<Self, Error> {
        if text.is_empty() {
            return Err(Error::new(ErrorKind::InvalidFileType, 0..0));
        }
        ensure_all(text, |c| c.is_ascii_graphic(), ErrorKind::InvalidFileType)
            .map(|()| FileType(text))
    }

    /// The text, exactly as parsed.
    pub fn as_str(&self) -> &'a str {
        self.0
    }

    /// The labels, if this is ULFI.
    pub fn ulfi(&self) -> Option<Ulfi<&'a str>> {
        Ulfi::parse(self.0).ok()
    }

    /// `type/subtype` as written, if this is a MIME type.
    pub fn mime(&self) -> Option<&'a str> {
        let essence = self.0.split(';').next()?;
        let (kind, subtype) = essence.split_once('/')?;
        let is_token =
            |word: &str| !word.is_empty() && !word.contains(|c| "()<>@,:\\\"/[]?=".contains(c));
        (is_token(kind) && is_token(subtype)).then_some(essence)
    }

    /// A MIME parameter such as `charset`, without any quotes around it.
    pub fn mime_parameter(&self, name: &str) -> Option<&'a str> {
        let mut in_quotes = false;
        let parameters = self.0[self.mime()?.len()..].split(|c| {
            in_quotes ^= c == '"';
            c == ';' && !in_quotes
        });
        let (_, value) = (parameters.filter_map(|parameter| parameter.split_once('=')))
            .find(|(key, _)| key.eq_ignore_ascii_case(name))?;
        Some(value.strip_prefix('"').and_then(|value| value.strip_suffix('"')).unwrap_or(value))
    }

    /// Whether a file of this type is also of type `general`: it has all of those labels, or the
    /// same MIME type whatever the parameters.
    pub fn is(&self, general: FileType<'_>) -> bool {
        match (self.ulfi(), general.ulfi(), self.mime(), general.mime()) {
            (Some(labels), Some(wanted), ..) => labels.includes(&wanted),
            (.., Some(mime), Some(wanted)) => mime.eq_ignore_ascii_case(wanted),
            _ => *self == general || general == Self::UNKNOWN,
        }
    }

    /// Whether this is a Scorpion document, by its labels or as `application/x-scorpion`.
    pub fn is_document(&self) -> bool {
        self.is(Self::DOCUMENT) || self.is(FileType("application/x-scorpion"))
    }
}

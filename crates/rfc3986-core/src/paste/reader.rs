//! What every `parse_lenient` does before and after it reads.

use crate::char_set::CharSet;
use crate::fault::{Cause, Fault, Found};
use crate::parse::grammar::stop::Stop;
use crate::{Error, ErrorKind};
use smallweb_text::invisible::is_blank;
use smallweb_text::wrapping::Unwrapped;

/// Pasted text without what a message put around it: blanks, paired quotes and brackets, Markdown and
/// a `URL:` label. Lines that were wrapped inside quotes or brackets are joined (RFC 3986, appendix C).
///
/// Give your parser to [`read`](Self::read). Or read [`text`](Self::text) yourself, and pass the result
/// through [`finish`](Self::finish). `Debug` leaves out the text, which may hold a secret.
///
/// ```
/// use rfc3986_core::toolkit::{Fault, Pasted};
/// use rfc3986_core::{ErrorKind, Uri};
///
/// let parse = |text: &str| text.parse::<Uri>().map_err(Fault::<ErrorKind>::from);
/// let read = |text| Pasted::new(text).read(parse, |uri, _| uri.query().is_some());
/// assert_eq!(read("**urn:isbn:0451450523**")?, "urn:isbn:0451450523");
/// assert_eq!(read("urn:isbn:0451450523.")?, "urn:isbn:0451450523");
/// assert_eq!(read(" urn:a?b.").unwrap_err().span(), 8..9);
/// # Ok::<(), Fault<ErrorKind>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Pasted<'a>(Unwrapped<'a>);

impl<'a> Pasted<'a> {
    /// Takes off every wrapping.
    pub fn new(original: &'a str) -> Self {
        Pasted(Unwrapped::new(original))
    }

    /// Leaves on a wrapping if `is_part(its first mark, the text inside)` says that it belongs.
    pub fn keeping(original: &'a str, is_part: impl Fn(char, &str) -> bool) -> Self {
        Pasted(Unwrapped::keeping(original, is_part))
    }

    /// If the text is a command after a `$ ` prompt, narrows it to the one argument that `is_address`.
    #[must_use]
    pub fn or_argument(self, is_address: impl Fn(&str) -> bool) -> Self {
        Pasted(self.0.or_argument(is_address))
    }

    /// The identifier, and perhaps the punctuation of a sentence that it ends.
    pub fn text(&self) -> &str {
        self.0.text()
    }

    /// Reads the identifier with `parse`, without the punctuation of a sentence after it.
    ///
    /// # Errors
    ///
    /// It gives the errors of [`finish`](Self::finish), and [`ErrorKind::SentencePunctuation`] where
    /// `could_continue(identifier, mark)` says that the first mark after it may be part of it, unless
    /// `<…>` or backticks mark its end.
    pub fn read<T, K: Copy + From<ErrorKind>>(
        &self,
        parse: impl Fn(&str) -> Result<T, Fault<K>>,
        could_continue: impl Fn(&T, char) -> bool,
    ) -> Result<T, Fault<K>> {
        let (text, bare) = (self.text(), self.0.before_punctuation());
        self.finish(match text[bare.len()..].chars().next() {
            None => parse(bare),
            Some(mark) => match (parse(text), parse(bare)) {
                (Ok(whole), _) if self.0.is_delimited() => Ok(whole),
                (_, Ok(identifier)) if !could_continue(&identifier, mark) => Ok(identifier),
                (Err(_), Err(fault)) => Err(fault),
                (Err(fault), _) if self.0.is_delimited() => Err(fault),
                _ => Err(self.blame_end().into()),
            },
        })
    }

    /// For an identifier that may end in any character of a URI, and so keeps a final `.` or `)`.
    ///
    /// # Errors
    ///
    /// If it ends in punctuation that would have to be encoded, such as `。`. The span is in
    /// [`text`](Self::text).
    pub fn check_end(&self) -> Result<(), Error> {
        let is_valid = self.0.doubtful_end().bytes().all(|byte| CharSet::QUERY.contains(byte));
        if is_valid { Ok(()) } else { Err(self.blame_end()) }
    }

    /// Takes the result of reading [`text`](Self::text).
    ///
    /// # Errors
    ///
    /// The fault in `read`, moved to its place in the original. Else [`ErrorKind::LineBreak`], if the
    /// text has a line break or tab that may stand between two things.
    pub fn finish<T, K: From<ErrorKind>>(&self, read: Result<T, Fault<K>>) -> Result<T, Fault<K>> {
        match (read, self.0.line_break()) {
            (Ok(value), None) => Ok(value),
            (Ok(_), Some(span)) => Err(Fault::new(ErrorKind::LineBreak.into(), span)),
            (Err(fault), line_break) => {
                let fault = fault.without_secrets(self.text());
                let span = self.0.original_span(fault.span());
                let found = line_break.map_or(fault.found, |_| Found::Cause(Cause::LineBreak));
                Err(Fault { found, ..fault.with_span(span) })
            }
        }
    }

    fn blame_end(&self) -> Error {
        let (kind, end) = (ErrorKind::SentencePunctuation, self.0.doubtful_end());
        Error(Stop::at(kind, end.trim_start_matches(is_blank)).locate(self.text(), kind))
    }
}

//! Forms of a reference that are for people to read.

use super::shown_host::is_misleading;
use crate::IriRef;
use crate::char_set::CharSet;
use crate::parse::grammar::unicode::{escaped_char, imitates_delimiter, is_safe_to_show};
use crate::percent::escape;
use crate::secret::{MASK, is_plain, merged, secrets};
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::{self, Write};
use core::ops::Range;
use smallweb_text::slices::offset_in;

/// A reference as shown to a person, from `masked()` or `readable()`, always without its secrets. The options
/// combine, and width and alignment work as for a string.
///
/// ```
/// let uri = rfc3986_core::Uri::parse("https://ann:secret@example.org/caf%C3%A9%2F%E2%80%AE")?;
/// assert_eq!(uri.masked().to_string(), "https://ann:***@example.org/caf%C3%A9%2F%E2%80%AE");
/// assert_eq!(uri.readable().to_string(), "https://ann:***@example.org/café%2F%E2%80%AE");
/// # Ok::<(), rfc3986_core::Error>(())
/// ```
#[derive(Clone, Copy)]
#[must_use]
pub struct Shown<'a> {
    reference: IriRef<&'a str>,
    is_user_masked: bool,
    secret_keys: &'a [&'a str],
    is_readable: bool,
    has_unicode_host: bool,
}

impl<'a> Shown<'a> {
    #[inline]
    pub(crate) fn new(reference: IriRef<&'a str>) -> Self {
        Shown {
            reference,
            is_user_masked: false,
            secret_keys: &[],
            is_readable: false,
            has_unicode_host: false,
        }
    }

    /// Writes `***` for each [secret](crate::mask_secrets#what-is-secret), as every `Shown` does. That includes a password whose
    /// unescaped `#`, `/` or `?` makes it parse as a port and more.
    ///
    /// ```
    /// let uri = rfc3986_core::Uri::parse("postgres://app:12#ab@db.example/x")?;
    /// assert_eq!(uri.masked().to_string(), "postgres://app:***@db.example/x");
    /// # Ok::<(), rfc3986_core::Error>(())
    /// ```
    #[inline]
    pub fn masked(self) -> Self {
        self
    }

    /// Like [`masked`](Self::masked), but the values of `keys` are secret too, in any letter case.
    ///
    /// ```
    /// let uri = rfc3986_core::Uri::parse("https://example.org/door?PIN=1234&floor=2")?;
    /// assert_eq!(uri.masked().with_keys(&["pin"]).to_string(), "https://example.org/door?PIN=***&floor=2");
    /// # Ok::<(), rfc3986_core::Error>(())
    /// ```
    pub fn with_keys(self, keys: &'a [&'a str]) -> Self {
        Shown { secret_keys: keys, ..self }
    }

    /// Like [`masked`](Self::masked), but writes `***` for all the user information, under any scheme.
    ///
    /// ```
    /// let uri = rfc3986_core::Uri::parse("https://t0ken@example.org/")?;
    /// assert_eq!(uri.masked_userinfo().to_string(), "https://***@example.org/");
    /// # Ok::<(), rfc3986_core::Error>(())
    /// ```
    pub fn masked_userinfo(self) -> Self {
        Shown { is_user_masked: true, ..self }
    }

    /// Decodes the escapes that an IRI does not need (RFC 3987, section 3.2). Delimiters, invalid
    /// UTF-8, spaces, and control, direction and invisible characters stay encoded. So does the
    /// authority, where a look-alike slash could disguise the host. Where an IRI holds such
    /// characters as they are, they are encoded.
    pub fn readable(self) -> Self {
        Shown { is_readable: true, ..self }
    }

    /// Writes `xn--` labels in Unicode. This is a separate choice, because a Unicode name can be made
    /// to look like another. A host stays in ASCII if its Unicode form would name another host, or
    /// hold a look-alike of a delimiter.
    ///
    /// ```
    /// let uri = rfc3986_core::Uri::parse("https://xn--mwe-sna.example/")?;
    /// assert_eq!(uri.readable().unicode_host().to_string(), "https://möwe.example/");
    /// # Ok::<(), rfc3986_core::Error>(())
    /// ```
    #[cfg(feature = "idna")]
    pub fn unicode_host(self) -> Self {
        Shown { has_unicode_host: true, ..self }
    }

    fn write_host(&self, f: &mut dyn Write, host: &str) -> fmt::Result {
        #[cfg(feature = "idna")]
        if let Some(Some(unicode)) =
            self.has_unicode_host.then(|| super::shown_host::unicode_host(host))
        {
            return f.write_str(&unicode);
        }
        let is_ascii_form = is_misleading(host);
        write_escaping(f, host, |c| is_ascii_form || !is_safe_to_show(c))
    }

    /// Writes text without decoding it.
    fn write_plain(&self, f: &mut dyn Write, text: &str) -> fmt::Result {
        write_escaping(f, text, |c| self.is_readable && !is_safe_to_show(c))
    }

    fn write_encoded(&self, f: &mut dyn Write, mut text: &str) -> fmt::Result {
        let is_decoded =
            |&c: &char| is_safe_to_show(c) || c.is_ascii() && CharSet::UNRESERVED.contains(c as u8);
        while let Some(at) = text.find('%').filter(|_| self.is_readable) {
            self.write_plain(f, &text[..at])?;
            let len = match escaped_char(&text.as_bytes()[at..]).filter(is_decoded) {
                Some(c) => f.write_char(c).map(|()| 3 * c.len_utf8()),
                None => f.write_char('%').map(|()| 1),
            }?;
            text = &text[at + len..];
        }
        self.write_plain(f, text)
    }

    fn hidden(&self) -> Vec<Range<usize>> {
        let IriRef { text, layout } = self.reference;
        let mut spans = secrets(text, self.secret_keys);
        if self.is_user_masked {
            // A password with a delimiter in it runs on past what the grammar takes for the authority.
            let start = text.find("//").map_or(layout.scheme_end, |slashes| slashes + 2);
            let stray =
                spans.iter().find(|it| it.start >= start && text[it.end..].starts_with('@'));
            let stray = stray.filter(|it| !text[start..it.start].contains(['/', '?', '#']));
            let userinfo = self.reference.authority().and_then(|it| it.userinfo());
            let end = stray.map(|it| it.end).max(userinfo.map(|it| start + it.as_str().len()));
            spans.extend(end.map(|end| start..end));
            return merged(spans);
        }
        spans
    }

    /// Writes the text in `span`, each part as that part asks.
    fn write_span(&self, f: &mut dyn Write, span: Range<usize>) -> fmt::Result {
        let IriRef { text, layout } = self.reference;
        let host = self.reference.authority().map_or(&text[..0], |it| it.host_str());
        let host_start = offset_in(text, host);
        let part = |start: usize, end: usize| {
            text.get(start.max(span.start)..end.min(span.end)).unwrap_or("")
        };
        let misleads = |c| self.is_readable && (!is_safe_to_show(c) || imitates_delimiter(c));
        write_escaping(f, part(0, host_start), misleads)?;
        match part(host_start, host_start + host.len()) {
            whole if whole.len() == host.len() => self.write_host(f, host)?,
            piece => write_escaping(f, piece, |_| true)?,
        }
        f.write_str(part(host_start + host.len(), layout.path_start))?;
        self.write_encoded(f, part(layout.path_start, text.len()))
    }

    fn write(&self, f: &mut dyn Write) -> fmt::Result {
        let IriRef { text, layout } = self.reference;
        let hidden = self.hidden();
        if hidden.is_empty() && !self.is_readable && !self.has_unicode_host && text.is_ascii() {
            return f.write_str(text);
        }
        let (mut start, mut is_after_stray_sign) = (0, false);
        for span in hidden.into_iter().map(Some).chain([None]) {
            let end = span.as_ref().map_or(text.len(), |span| span.start);
            // After a password that ran on past the authority comes its real host, so nothing is decoded.
            if is_after_stray_sign {
                write_escaping(f, &text[start..end], |_| true)?;
            } else {
                self.write_span(f, start..end)?;
            }
            let Some(span) = span else { break };
            f.write_str(MASK)?;
            start = span.end;
            is_after_stray_sign |= start >= layout.path_start && text[start..].starts_with('@');
        }
        Ok(())
    }
}

/// Percent-encodes the characters outside ASCII for which `is_escaped` holds.
fn write_escaping(f: &mut dyn Write, text: &str, is_escaped: impl Fn(char) -> bool) -> fmt::Result {
    if text.is_ascii() {
        return f.write_str(text);
    }
    text.chars().try_for_each(|c| match c {
        _ if c.is_ascii() || !is_escaped(c) => f.write_char(c),
        _ => c.encode_utf8(&mut [0; 4]).bytes().try_for_each(|byte| f.write_str(escape(byte))),
    })
}

impl fmt::Display for Shown<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        #[inline(never)]
        fn padded(shown: &Shown<'_>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            if f.width().or(f.precision()).is_none() {
                return shown.write(f);
            }
            let mut text = String::new();
            shown.write(&mut text)?;
            f.pad(&text)
        }
        let IriRef { text, layout } = self.reference;
        if !self.has_unicode_host && is_plain(text, layout.scheme_end) {
            f.pad(text)
        } else {
            padded(self, f)
        }
    }
}

/// Shows what `Display` does.
impl fmt::Debug for Shown<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Shown").field(&self.to_string()).finish()
    }
}

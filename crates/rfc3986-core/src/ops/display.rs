//! Forms of a reference that are for people to read.

use super::secret::stray_userinfo;
use super::shown_host::is_misleading;
use crate::IriRef;
use crate::char_set::CharSet;
use crate::parse::grammar::unicode::{escaped_char, imitates_delimiter, is_safe_to_show};
use crate::parts::MASK;
use crate::percent::escape;
use alloc::string::{String, ToString};
use core::fmt::{self, Write};

/// A reference as shown to a person, from `masked()` or `readable()`. The options combine, and
/// width and alignment work as for a string.
///
/// ```
/// let uri = rfc3986_core::Uri::parse("https://ann:secret@example.org/caf%C3%A9%2F%E2%80%AE")?;
/// assert_eq!(uri.masked().to_string(), "https://ann:***@example.org/caf%C3%A9%2F%E2%80%AE");
/// assert_eq!(uri.readable().masked().to_string(), "https://ann:***@example.org/café%2F%E2%80%AE");
/// # Ok::<(), rfc3986_core::Error>(())
/// ```
#[derive(Clone, Copy)]
#[must_use]
pub struct Shown<'a> {
    reference: IriRef<&'a str>,
    is_masked: bool,
    is_user_masked: bool,
    is_readable: bool,
    #[cfg(feature = "idna")]
    has_unicode_host: bool,
}

impl<'a> Shown<'a> {
    pub(crate) fn new(reference: IriRef<&'a str>) -> Self {
        Shown {
            reference,
            is_masked: false,
            is_user_masked: false,
            is_readable: false,
            #[cfg(feature = "idna")]
            has_unicode_host: false,
        }
    }

    /// Writes `***` for the password. That includes one whose unescaped `#`, `/` or `?` makes it
    /// parse as a port and more, unless the text reads as well as a web address with an `@` in it.
    ///
    /// ```
    /// let uri = rfc3986_core::Uri::parse("postgres://app:12#ab@db.example/x")?;
    /// assert_eq!(uri.masked().to_string(), "postgres://app:***@db.example/x");
    /// # Ok::<(), rfc3986_core::Error>(())
    /// ```
    pub fn masked(self) -> Self {
        Shown { is_masked: true, ..self }
    }

    /// Writes `***` for all the user information, since tokens are often sent as the user.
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
                None => f.write_str(&text[at..at + 3]).map(|()| 3),
            }?;
            text = &text[at + len..];
        }
        self.write_plain(f, text)
    }

    fn write_userinfo(&self, f: &mut dyn Write, userinfo: &str) -> fmt::Result {
        let misleads = |c| self.is_readable && (!is_safe_to_show(c) || imitates_delimiter(c));
        match userinfo.split_once(':') {
            _ if self.is_user_masked => f.write_str(MASK),
            Some((user, _)) if self.is_masked => {
                write_escaping(f, user, misleads)?;
                write!(f, ":{MASK}")
            }
            _ => write_escaping(f, userinfo, misleads),
        }
    }

    fn write(&self, f: &mut dyn Write) -> fmt::Result {
        let IriRef { text, layout } = self.reference;
        if let Some(span) = stray_userinfo(text).filter(|_| self.is_masked || self.is_user_masked) {
            self.write_plain(f, &text[..span.start])?;
            self.write_userinfo(f, &text[span.clone()])?;
            // What follows reads as a host, so nothing in it is decoded.
            return write_escaping(f, &text[span.end..], |_| true);
        }
        f.write_str(&text[..layout.scheme_end])?;
        if let Some(authority) = self.reference.authority() {
            f.write_str("//")?;
            if let Some(userinfo) = authority.userinfo() {
                self.write_userinfo(f, userinfo.as_str())?;
                f.write_char('@')?;
            }
            self.write_host(f, authority.host_str())?;
            if let Some(port) = authority.port_str() {
                write!(f, ":{port}")?;
            }
        }
        self.write_encoded(f, &text[layout.path_start..])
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
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if f.width().or(f.precision()).is_none() {
            return self.write(f);
        }
        let mut text = String::new();
        self.write(&mut text)?;
        f.pad(&text)
    }
}

/// Shows what `Display` does, and never the password.
impl fmt::Debug for Shown<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Shown").field(&self.masked().to_string()).finish()
    }
}

//! Forms of a reference that are for people to read.

use crate::grammar::{Class, pct_encoded};
use crate::{Lend, Storage, Uri, UriRef};
use core::fmt::{self, Write};

/// What stands for a secret, whatever its length.
pub(crate) const MASK: &str = "***";

/// A reference as shown to a person, from `masked()` or `readable()`. The options combine.
///
/// ```
/// let uri = rfc3986_core::Uri::parse("https://ann:secret@example.org/caf%C3%A9%2F%E2%80%AE")?;
/// assert_eq!(uri.masked().to_string(), "https://ann:***@example.org/caf%C3%A9%2F%E2%80%AE");
/// assert_eq!(uri.readable().masked().to_string(), "https://ann:***@example.org/café%2F%E2%80%AE");
/// # Ok::<(), rfc3986_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Shown<'a> {
    reference: UriRef<&'a str>,
    is_masked: bool,
    is_readable: bool,
    #[cfg(feature = "idna")]
    has_unicode_host: bool,
}

impl<'a> Shown<'a> {
    fn new(reference: UriRef<&'a str>) -> Self {
        Shown {
            reference,
            is_masked: false,
            is_readable: false,
            #[cfg(feature = "idna")]
            has_unicode_host: false,
        }
    }

    /// Writes `***` for the password.
    pub fn masked(self) -> Self {
        Shown { is_masked: true, ..self }
    }

    /// Decodes the escapes that an IRI does not need (RFC 3987, section 3.2). Delimiters, invalid
    /// UTF-8, spaces, and control, direction and invisible characters stay encoded. So does the
    /// authority, where a look-alike slash could disguise the host.
    pub fn readable(self) -> Self {
        Shown { is_readable: true, ..self }
    }

    /// Writes `xn--` labels in Unicode. This is a separate choice, because a Unicode name can be made
    /// to look like another.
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

    fn write_host(&self, f: &mut fmt::Formatter<'_>, host: &str) -> fmt::Result {
        #[cfg(feature = "idna")]
        if self.has_unicode_host
            && let (unicode, Ok(())) = idna::domain_to_unicode(host)
            && !unicode.is_ascii()
        {
            return f.write_str(&unicode);
        }
        f.write_str(host)
    }

    fn write_encoded(&self, f: &mut fmt::Formatter<'_>, mut text: &str) -> fmt::Result {
        while let Some(at) = text.find('%').filter(|_| self.is_readable) {
            f.write_str(&text[..at])?;
            let len = match escaped_char(&text.as_bytes()[at..]).filter(|&c| is_safe_to_show(c)) {
                Some(c) => f.write_char(c).map(|()| 3 * c.len_utf8()),
                None => f.write_str(&text[at..at + 3]).map(|()| 3),
            }?;
            text = &text[at + len..];
        }
        f.write_str(text)
    }
}

impl fmt::Display for Shown<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let UriRef { text, layout } = self.reference;
        f.write_str(&text[..layout.scheme_end])?;
        if let Some(authority) = self.reference.authority() {
            f.write_str("//")?;
            if let Some(userinfo) = authority.userinfo() {
                f.write_str(userinfo.user().as_str())?;
                if let Some(password) = userinfo.password() {
                    f.write_char(':')?;
                    f.write_str(if self.is_masked { MASK } else { password.as_str() })?;
                }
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

/// The character that the escapes at the start of `bytes` spell in UTF-8.
fn escaped_char(bytes: &[u8]) -> Option<char> {
    let mut decoded = [0xFF; 4];
    for (slot, byte) in decoded.iter_mut().zip(bytes.chunks(3).map_while(pct_encoded)) {
        *slot = byte;
    }
    decoded.utf8_chunks().next()?.valid().chars().next()
}

fn is_safe_to_show(c: char) -> bool {
    let code = u32::from(c);
    let is_ucschar = matches!(code, 0xA0..=0xD7FF | 0xF900..=0xFDCF | 0xFDF0..=0xFFEF)
        || matches!(code, 0x1_0000..=0xD_FFFF | 0xE_1000..=0xE_FFFF) && code & 0xFFFE != 0xFFFE;
    // Unicode's Default_Ignorable_Code_Point, which includes the direction controls.
    let is_invisible = matches!(code,
        0xAD | 0x34F | 0x61C | 0x115F..=0x1160 | 0x17B4..=0x17B5 | 0x180B..=0x180F | 0x200B..=0x200F
        | 0x202A..=0x202E | 0x2060..=0x206F | 0x3164 | 0xFE00..=0xFE0F | 0xFEFF | 0xFFA0
        | 0x1_BCA0..=0x1_BCA3 | 0x1_D173..=0x1_D17A);
    if c.is_ascii() {
        Class::UNRESERVED.contains(c as u8)
    } else {
        is_ucschar && !is_invisible && !c.is_whitespace()
    }
}

macro_rules! display {
    ($name:ident) => {
        impl<'this, 'text, S: Lend<'this, 'text>> $name<S> {
            /// Displays with `***` for the password, as for a log. See [`Shown`].
            pub fn masked(&'this self) -> Shown<'text> {
                Shown::new(UriRef { text: self.as_str(), layout: self.layout }).masked()
            }

            /// Displays with non-ASCII text decoded. See [`Shown::readable`].
            pub fn readable(&'this self) -> Shown<'text> {
                Shown::new(UriRef { text: self.as_str(), layout: self.layout }).readable()
            }
        }

        impl<S: Storage> fmt::Debug for $name<S> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, "{}(\"{}\")", stringify!($name), self.as_borrowed().masked())
            }
        }
    };
}

display!(Uri);
display!(UriRef);

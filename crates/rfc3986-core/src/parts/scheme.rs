use crate::parse::grammar;
use crate::{Component, Error, ErrorKind};

/// A scheme, as written. `==` goes by the text; [`is`](Self::is) ignores letter case, as the RFC does.
///
/// ```
/// let scheme = rfc3986_core::Uri::parse("HTTPS://example.org")?.scheme();
/// assert_eq!(scheme, "HTTPS");
/// assert!(scheme.is("https"));
/// assert_eq!(scheme.default_port(), Some(443));
/// # Ok::<(), rfc3986_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Scheme<'a>(pub(crate) &'a str);

smallweb_text::text_part!(Scheme<'_>);

const DEFAULT_PORTS: [(&str, u16); 9] = [
    ("https", 443),
    ("http", 80),
    ("wss", 443),
    ("ws", 80),
    ("ftp", 21),
    ("gemini", 1965),
    ("gopher", 70),
    ("scorpion", 1517),
    ("scorpions", 1517),
];

impl<'a> Scheme<'a> {
    /// Checks a scheme without its colon.
    ///
    /// # Errors
    ///
    /// If `text` is empty or has a character that a scheme cannot.
    pub fn parse(text: &'a str) -> Result<Self, Error> {
        if text.is_empty() {
            return Err(Error::new(ErrorKind::MissingScheme, 0..0));
        }
        grammar::whole(text, grammar::scheme, Component::Scheme).map(Scheme)
    }

    /// The text as written.
    pub fn as_str(&self) -> &'a str {
        self.0
    }

    /// Whether this is `name`, in any letter case.
    pub fn is(&self, name: &str) -> bool {
        self.0.eq_ignore_ascii_case(name)
    }

    /// The default port of `http`, `https`, `ws`, `wss`, `ftp`, `gemini`, `gopher`, `scorpion` and
    /// `scorpions`.
    pub fn default_port(&self) -> Option<u16> {
        DEFAULT_PORTS.iter().find(|(name, _)| self.is(name)).map(|&(_, port)| port)
    }
}

//! One error shape and one sentence pattern for all formats.

use crate::secret::is_secret_at;
use core::fmt;
use core::ops::Range;

/// The fixed words of the message "`problem` at byte 7 in `part`: `hint`".
#[derive(Clone, Copy, Debug)]
pub struct Wording {
    /// What is wrong, such as "invalid character".
    pub problem: &'static str,
    /// What was being read, such as "port".
    pub part: &'static str,
    /// What fits there, such as "a port has only digits".
    pub hint: &'static str,
}

/// Gives each kind of error its words, and so makes a [`Fault`] of it an error that displays.
pub trait Explain: Copy {
    /// The words for this kind.
    fn wording(self) -> Wording;
}

/// What a message quotes from the input. Secrets are left at `Nothing` or `Count`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Found {
    Nothing,
    Char(char),
    /// A length in characters.
    Count(u32),
    /// Nothing, but the message ends with this explanation.
    Cause(Cause),
}

/// The mistake behind a character that does not fit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Cause {
    Password,
    PerhapsPassword,
    Scp,
    HostList,
    LineBreak,
    WindowsDevice,
    WindowsStream,
    WindowsTrims,
}

impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // All four are always named, so that the message does not tell which the password has.
        let escapes = "write # as %23, / as %2F, ? as %3F, @ as %40 and % as %25";
        match self {
            Cause::Password => write!(f, "the likely cause is an unescaped character in the password: {escapes}"),
            Cause::PerhapsPassword => write!(f, "the cause may be an unescaped character in a password: {escapes}"),
            Cause::Scp => f.write_str("this looks like an scp-style address, which is no URI: for user@host:path write ssh://user@host/path"),
            Cause::HostList => f.write_str("this looks like a list of hosts, which no URI holds: split it at the commas first"),
            Cause::LineBreak => f.write_str("the text has a line break or tab: paste one address, on one line"),
            Cause::WindowsDevice => f.write_str("Windows opens a device for this name"),
            Cause::WindowsStream => f.write_str("Windows opens a stream of another file for a name with ':'"),
            Cause::WindowsTrims => f.write_str("Windows drops a final dot or space, and so opens another file"),
        }
    }
}

/// An error of kind `K`, with its place in the input. Making one allocates nothing.
///
/// ```
/// use rfc3986_core::toolkit::{Explain, Fault, Wording};
///
/// #[derive(Clone, Copy, Debug)]
/// struct NotHex;
///
/// impl Explain for NotHex {
///     fn wording(self) -> Wording {
///         Wording { problem: "invalid character", part: "hash", hint: "write hex digits" }
///     }
/// }
///
/// let fault = Fault::new(NotHex, 2..3).quoting('g').shifted(10);
/// assert_eq!(fault.to_string(), "invalid character 'g' at byte 12 in hash: write hex digits");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Fault<K> {
    pub(crate) kind: K,
    pub(crate) start: usize,
    pub(crate) end: usize,
    pub(crate) found: Found,
}

impl<K> Fault<K> {
    /// Blames the bytes in `span`, and quotes none of them.
    pub fn new(kind: K, span: Range<usize>) -> Self {
        Fault { kind, start: span.start, end: span.end, found: Found::Nothing }
    }

    /// What was wrong.
    pub fn kind(&self) -> K
    where
        K: Copy,
    {
        self.kind
    }

    /// The bytes of the input that are at fault. It is empty where something is missing.
    pub fn span(&self) -> Range<usize> {
        self.start..self.end
    }

    /// Has the message quote `found`, escaped so that a terminal does not obey it.
    #[must_use]
    pub fn quoting(self, found: char) -> Self {
        Fault { found: Found::Char(found), ..self }
    }

    /// Takes the quoted character out of the message if it is part of a
    /// [secret](crate::mask_secrets#what-is-secret) in `input`, the text that the span counts in.
    #[must_use]
    #[inline]
    pub fn without_secrets(self, input: &str) -> Self {
        let is_secret = matches!(self.found, Found::Char(_)) && is_secret_at(input, self.start);
        Fault { found: if is_secret { Found::Nothing } else { self.found }, ..self }
    }

    /// Changes the kind, to wrap one format's fault in another's.
    pub fn map<L>(self, wrap: impl FnOnce(K) -> L) -> Fault<L> {
        Fault { kind: wrap(self.kind), start: self.start, end: self.end, found: self.found }
    }

    /// Places a fault in a slice within the text that holds the slice at `offset`.
    #[must_use]
    pub fn shifted(self, offset: usize) -> Self {
        Fault { start: self.start + offset, end: self.end + offset, ..self }
    }

    /// Blames `span` instead, as for a fault that was found in a decoded copy of the input.
    #[must_use]
    pub fn with_span(self, span: Range<usize>) -> Self {
        Fault { start: span.start, end: span.end, ..self }
    }
}

impl<K: Explain + fmt::Debug> core::error::Error for Fault<K> {}

impl<K: Explain> fmt::Display for Fault<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Wording { problem, part, hint } = self.kind.wording();
        f.write_str(problem)?;
        match self.found {
            Found::Nothing | Found::Cause(_) => {}
            // `Debug` escapes control and direction characters, so they never reach a terminal.
            Found::Char(found) => write!(f, " {found:?}")?,
            Found::Count(1) => f.write_str(" (1 character)")?,
            Found::Count(count) => write!(f, " ({count} characters)")?,
        }
        write!(f, " at byte {} in {part}: {hint}", self.start)?;
        if let Found::Cause(cause) = self.found {
            write!(f, "; {cause}")?;
        }
        Ok(())
    }
}

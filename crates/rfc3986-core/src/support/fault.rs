//! One error shape and one sentence pattern for all crates.

use core::fmt;
use core::ops::Range;

/// The fixed words of "`problem` at byte 7 in `part`: `hint`".
#[derive(Clone, Copy, Debug)]
pub struct Wording {
    pub problem: &'static str,
    pub part: &'static str,
    pub hint: &'static str,
}

/// Gives each kind of error its words.
pub trait Explain: Copy {
    fn wording(self) -> Wording;
}

/// What a message quotes from the input. Secrets are left at `Nothing` or `Count`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Found {
    Nothing,
    Char(char),
    /// A length in characters.
    Count(u32),
    /// Nothing, but the message ends with this explanation.
    Cause(Cause),
}

/// The mistake behind a character that does not fit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Cause {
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

/// The content of every crate's `Error`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Fault<K> {
    pub kind: K,
    pub start: usize,
    pub end: usize,
    pub found: Found,
}

impl<K> Fault<K> {
    pub fn new(kind: K, span: Range<usize>) -> Self {
        Fault { kind, start: span.start, end: span.end, found: Found::Nothing }
    }

    /// Changes the kind, to wrap a core error in a format's own.
    pub fn map<L>(self, wrap: impl FnOnce(K) -> L) -> Fault<L> {
        Fault { kind: wrap(self.kind), start: self.start, end: self.end, found: self.found }
    }

    /// Places a fault in a slice within the text that holds the slice at `offset`.
    pub fn shifted(self, offset: usize) -> Self {
        Fault { start: self.start + offset, end: self.end + offset, ..self }
    }
}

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

/// Lets a format's `ErrorKind::Syntax`, and `?`, take the errors of the core.
#[doc(hidden)]
#[macro_export]
macro_rules! __wrap_core_errors {
    ($error:ty, $kind:ty, $from_fault:expr) => {
        impl From<$crate::ErrorKind> for $kind {
            fn from(kind: $crate::ErrorKind) -> Self {
                Self::Syntax(kind)
            }
        }

        impl From<$crate::Error> for $error {
            fn from(error: $crate::Error) -> Self {
                $from_fault(error.__fault().map(<$kind>::Syntax))
            }
        }
    };
}

/// Defines an error type over a kind that implements [`Explain`].
#[doc(hidden)]
#[macro_export]
macro_rules! __error_type {
    ($(#[$attribute:meta])* $name:ident($kind:ty)) => {
        $(#[$attribute])*
        #[derive(Clone, PartialEq, Eq, Hash, ::thiserror::Error)]
        #[error("{0}")]
        pub struct $name(pub(crate) $crate::__private::Fault<$kind>);

        impl $name {
            /// What was wrong.
            pub fn kind(&self) -> $kind {
                self.0.kind
            }

            /// The bytes of the input that are at fault. It is empty where something is missing.
            pub fn span(&self) -> ::core::ops::Range<usize> {
                self.0.start..self.0.end
            }

            #[allow(dead_code)]
            pub(crate) fn new(kind: $kind, span: ::core::ops::Range<usize>) -> Self {
                Self($crate::__private::Fault::new(kind, span))
            }

            #[allow(dead_code)]
            pub(crate) fn shifted(self, offset: usize) -> Self {
                Self(self.0.shifted(offset))
            }

            #[doc(hidden)]
            pub fn __fault(self) -> $crate::__private::Fault<$kind> {
                self.0
            }
        }

        impl ::core::fmt::Debug for $name {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                f.debug_struct(stringify!($name))
                    .field("kind", &self.kind())
                    .field("span", &self.span())
                    .field("message", &format_args!("{}", self.0))
                    .finish()
            }
        }
    };
}

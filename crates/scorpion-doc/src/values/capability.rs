//! Capability codes of the interactive subprotocol.

use super::ascii::decimal;
use crate::error::{Error, ErrorKind};
use rfc3986_core::toolkit::rules::{Step, parse_all, require};
use winnow::Parser;
use winnow::combinator::opt;
use winnow::token::{one_of, take_while};

/// A run of capability codes, which may be empty.
///
/// ```
/// use scorpion_doc::protocol::{Capabilities, CapabilityKind};
///
/// let kinds: Vec<_> = Capabilities::parse("1L80;24x")?.iter().map(|code| code.kind()).collect();
/// let screen = CapabilityKind::Screen { columns: 80, rows: 24, paginates: false };
/// assert_eq!(kinds, [CapabilityKind::LineMode(true), screen]);
/// # Ok::<(), scorpion_doc::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Capabilities<'a>(&'a str);

smallweb_text::text_part!(Capabilities<'_>);

impl<'a> Capabilities<'a> {
    /// Checks `text`.
    ///
    /// # Errors
    ///
    /// If `text` is not valid. The error gives the cause and the place of the first fault.
    pub fn parse(text: &'a str) -> Result<Self, Error> {
        let all = |input: &mut &'a str| {
            while !input.is_empty() {
                capability(input)?;
            }
            Ok(Capabilities(text))
        };
        parse_all(text, all, ErrorKind::InvalidCapability).map_err(Error::from_fault)
    }

    /// The text, exactly as parsed.
    pub fn as_str(&self) -> &'a str {
        self.0
    }

    /// Each code, in order.
    pub fn iter(&self) -> impl Iterator<Item = Capability<'a>> + Clone + use<'a> {
        let mut rest = self.0;
        core::iter::from_fn(move || capability(&mut rest).ok())
    }
}

/// `capability = [%x3C-3F] *(DIGIT / ";") [%x21-2F] %x40-7E`
fn capability<'a>(input: &mut &'a str) -> Step<Capability<'a>, ErrorKind> {
    let ((prefix, numbers, middle, suffix), text) = (
        opt(one_of('<'..='?')),
        take_while(0.., ('0'..='9', ';')),
        opt(one_of('!'..='/')),
        require(one_of('@'..='~'), ErrorKind::InvalidCapability),
    )
        .with_taken()
        .parse_next(input)?;
    Ok(Capability { text, prefix, numbers, middle, suffix })
}

/// One capability code.
///
/// ```
/// let code = scorpion_doc::protocol::Capabilities::parse("?1;;3$z")?.iter().next().unwrap();
/// assert_eq!((code.prefix(), code.middle(), code.suffix()), (Some('?'), Some('$'), 'z'));
/// assert!(code.numbers().eq([Some(1), None, Some(3)]));
/// # Ok::<(), scorpion_doc::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Capability<'a> {
    text: &'a str,
    prefix: Option<char>,
    numbers: &'a str,
    middle: Option<char>,
    suffix: char,
}

smallweb_text::text_part!(Capability<'_>);

/// What a [`Capability`] means. A number that is left out is 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum CapabilityKind {
    /// `a`: the client sends so many strings first, each ending in a zero byte.
    Arguments {
        /// How many command-line arguments.
        arguments: u64,
        /// How many environment variables.
        variables: u64,
    },
    /// `L`: whether the client edits a whole line before sending it.
    LineMode(bool),
    /// `T`: a terminal type. None is defined yet.
    Terminal,
    /// `x`: the size of the screen.
    Screen {
        /// The width, or 0 for no limit.
        columns: u64,
        /// The height, or 0 for no limit.
        rows: u64,
        /// Whether the client splits long output into pages.
        paginates: bool,
    },
    /// Any other code.
    Unknown,
}

impl<'a> Capability<'a> {
    /// The text, exactly as parsed.
    pub fn as_str(&self) -> &'a str {
        self.text
    }

    /// The one of `<=>?` that it starts with, if any.
    pub fn prefix(&self) -> Option<char> {
        self.prefix
    }

    /// Its numbers. One that is left out, or is above `u64::MAX`, is `None`.
    pub fn numbers(&self) -> impl Iterator<Item = Option<u64>> + Clone + use<'a> {
        self.numbers.split(';').skip(self.numbers.is_empty().into()).map(decimal)
    }

    /// The punctuation before the suffix, if any.
    pub fn middle(&self) -> Option<char> {
        self.middle
    }

    /// The last character, which names the capability.
    pub fn suffix(&self) -> char {
        self.suffix
    }

    /// What it means.
    pub fn kind(&self) -> CapabilityKind {
        let mut numbers = self.numbers();
        let [first, second, third] = [(); 3].map(|()| numbers.next().flatten().unwrap_or(0));
        match (self.prefix.or(self.middle), self.suffix) {
            (None, 'a') => CapabilityKind::Arguments { arguments: first, variables: second },
            (None, 'L') if first <= 1 => CapabilityKind::LineMode(first == 1),
            (None, 'T') => CapabilityKind::Terminal,
            (None, 'x') => {
                CapabilityKind::Screen { columns: first, rows: second, paginates: third == 1 }
            }
            _ => CapabilityKind::Unknown,
        }
    }
}

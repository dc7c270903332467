//! The error that grammar rules pass among themselves.

use super::{Fault, Found};
use winnow::Parser;
use winnow::error::ParserError;

/// The result of a grammar rule.
pub type Step<T, K> = Result<T, Stop<K>>;

/// Why a rule stopped.
#[derive(Clone, Copy, Debug)]
pub enum Stop<K> {
    /// The rule does not match here; another may.
    Mismatch,
    /// The input is wrong. Rules see only what is left of it, so they count from the end.
    Fault { kind: K, remaining: usize, len: usize, found: Found },
}

impl<K> Stop<K> {
    /// Blames and quotes the first character of `rest`, or its end.
    #[inline]
    pub fn at(kind: K, rest: &str) -> Self {
        match rest.chars().next() {
            Some(next) => Stop::Fault {
                kind,
                remaining: rest.len(),
                len: next.len_utf8(),
                found: Found::Char(next),
            },
            None => Self::over(kind, rest, 0),
        }
    }

    /// Blames the first `len` bytes of `rest`, and quotes nothing.
    #[inline]
    pub fn over(kind: K, rest: &str, len: usize) -> Self {
        Stop::Fault { kind, remaining: rest.len(), len, found: Found::Nothing }
    }

    /// Blames the length of the first `len` bytes of `rest`, which are ASCII.
    pub fn counted(kind: K, rest: &str, len: usize) -> Self {
        let found = u32::try_from(len).map_or(Found::Nothing, Found::Count);
        Stop::Fault { kind, remaining: rest.len(), len, found }
    }

    /// Keeps the character out of the message, as part of a secret.
    pub fn unquoted(mut self) -> Self {
        if let Stop::Fault { found, .. } = &mut self {
            *found = Found::Nothing;
        }
        self
    }

    /// Changes the kind, to use a core rule in a format's grammar.
    #[inline]
    pub fn map<L>(self, wrap: impl FnOnce(K) -> L) -> Stop<L> {
        match self {
            Stop::Mismatch => Stop::Mismatch,
            Stop::Fault { kind, remaining, len, found } => {
                Stop::Fault { kind: wrap(kind), remaining, len, found }
            }
        }
    }

    /// Places this within the whole `text`. A mismatch blames all of it, as `otherwise`.
    #[inline]
    pub fn locate(self, text: &str, otherwise: K) -> Fault<K> {
        match self {
            Stop::Mismatch => Fault::new(otherwise, 0..text.len()),
            Stop::Fault { kind, remaining, len, found } => {
                let start = text.len() - remaining;
                Fault { kind, start, end: start + len, found }
            }
        }
    }
}

impl<K> ParserError<&str> for Stop<K> {
    type Inner = Self;

    #[inline]
    fn from_input(_: &&str) -> Self {
        Stop::Mismatch
    }

    #[inline]
    fn is_backtrack(&self) -> bool {
        matches!(self, Stop::Mismatch)
    }

    fn into_inner(self) -> Result<Self, Self> {
        Ok(self)
    }
}

/// Makes a mismatch of `rule` an error of `kind` at the character where `rule` began.
#[inline(always)]
pub fn require<'i, T, K: Copy>(
    mut rule: impl Parser<&'i str, T, Stop<K>>,
    kind: K,
) -> impl Parser<&'i str, T, Stop<K>> {
    move |input: &mut &'i str| {
        let start = *input;
        rule.parse_next(input).map_err(|stop| match stop {
            Stop::Mismatch => Stop::at(kind, start),
            fault => fault,
        })
    }
}

/// Runs `rule` over all of `text`. A mismatch, or anything left over, is an error of `otherwise`.
#[inline(always)]
pub fn parse_all<'i, T, K: Copy>(
    text: &'i str,
    mut rule: impl Parser<&'i str, T, Stop<K>>,
    otherwise: K,
) -> Result<T, Fault<K>> {
    let mut rest = text;
    match rule.parse_next(&mut rest) {
        Ok(value) if rest.is_empty() => Ok(value),
        Ok(_) => Err(Stop::at(otherwise, rest).locate(text, otherwise)),
        Err(stop) => Err(stop.locate(text, otherwise)),
    }
}

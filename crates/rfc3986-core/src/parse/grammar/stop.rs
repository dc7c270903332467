//! The error that grammar rules pass among themselves.

use crate::fault::{Fault, Found};
use winnow::Parser;
use winnow::error::ParserError;

/// The result of a rule whose faults are of kind `K`.
pub type Step<T, K> = Result<T, Stop<K>>;

/// Why a rule stopped: it is a [mismatch](Self::mismatch), after which `alt` and `opt` try another
/// rule, or else a fault in the input.
#[derive(Clone, Copy, Debug)]
pub struct Stop<K>(Option<Blame<K>>);

/// Rules see only what is left of the input, so they count from its end.
#[derive(Clone, Copy, Debug)]
struct Blame<K> {
    kind: K,
    remaining: usize,
    len: usize,
    found: Found,
}

impl<K> Stop<K> {
    /// The rule does not match here, though another may.
    #[inline]
    pub fn mismatch() -> Self {
        Stop(None)
    }

    /// Blames and quotes the first character of `rest`, or its end. Here and below, `rest` runs to
    /// the end of the input.
    #[inline]
    pub fn at(kind: K, rest: &str) -> Self {
        match rest.chars().next() {
            Some(next) => Self::blame(kind, rest.len(), next.len_utf8(), Found::Char(next)),
            None => Self::over(kind, rest, 0),
        }
    }

    /// Blames the first `len` bytes of `rest`, and quotes nothing.
    #[inline]
    pub fn over(kind: K, rest: &str, len: usize) -> Self {
        Self::blame(kind, rest.len(), len, Found::Nothing)
    }

    /// Blames the first `len` bytes of `rest`, which are ASCII, and says how many they are.
    pub fn counted(kind: K, rest: &str, len: usize) -> Self {
        Self::blame(kind, rest.len(), len, u32::try_from(len).map_or(Found::Nothing, Found::Count))
    }

    #[inline]
    pub(crate) fn blame(kind: K, remaining: usize, len: usize, found: Found) -> Self {
        Stop(Some(Blame { kind, remaining, len, found }))
    }

    /// Keeps the character out of the message, as part of a secret.
    #[must_use]
    pub fn unquoted(self) -> Self {
        Stop(self.0.map(|blame| Blame { found: Found::Nothing, ..blame }))
    }

    /// Changes the kind, to use one of these rules in a format's grammar.
    #[inline]
    pub fn map<L>(self, wrap: impl FnOnce(K) -> L) -> Stop<L> {
        Stop(self.0.map(|Blame { kind, remaining, len, found }| Blame {
            kind: wrap(kind),
            remaining,
            len,
            found,
        }))
    }

    /// Places this within `text`, the whole input. A mismatch blames all of it, as `otherwise`. A character
    /// of a secret is not quoted.
    #[inline]
    pub fn locate(self, text: &str, otherwise: K) -> Fault<K> {
        self.place(text, otherwise).without_secrets(text)
    }

    /// The caller takes the secrets out.
    #[inline]
    pub(crate) fn place(self, text: &str, otherwise: K) -> Fault<K> {
        match self.0 {
            None => Fault::new(otherwise, 0..text.len()),
            Some(Blame { kind, remaining, len, found }) => {
                let start = text.len().saturating_sub(remaining);
                Fault { kind, start, end: start + len, found }
            }
        }
    }

    #[inline]
    pub(crate) fn is_mismatch(&self) -> bool {
        self.0.is_none()
    }
}

impl<K> ParserError<&str> for Stop<K> {
    type Inner = Self;

    #[inline]
    fn from_input(_: &&str) -> Self {
        Stop(None)
    }

    #[inline]
    fn is_backtrack(&self) -> bool {
        self.is_mismatch()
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
        rule.parse_next(input)
            .map_err(|stop| if stop.is_mismatch() { Stop::at(kind, start) } else { stop })
    }
}

/// Runs `rule` over all of `text`.
///
/// # Errors
///
/// The rule's fault, with its place. A mismatch, or anything left over, is a fault of `otherwise`.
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

//! All that one variable can expand to, as a deterministic automaton over canonical text.

use super::spelling::canonical;
use crate::char_set::CharSet;
use crate::parse::grammar::unicode::escaped_char;
use crate::percent;
use crate::template::grammar::{Modifier, Varspec};
use crate::template::style::Style;
use alloc::borrow::Cow;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum State {
    /// Before the variable's name.
    Name,
    /// After it.
    Named,
    /// In the first member of an exploded value, which may turn out to be a key.
    First,
    /// In a later member of an exploded list.
    Member,
    Key,
    /// After a `=` that is written only before some text.
    Assigned,
    Value,
    /// After a dot in `{.pairs*}`, which may be the value's own or start a key.
    ValueOrKey,
}

impl State {
    pub(super) const COUNT: usize = State::ValueOrKey as usize + 1;
}

pub(super) struct Variable<'t> {
    pub(super) style: Style,
    pub(super) spec: Varspec<'t>,
    /// The name in its canonical spelling.
    pub(super) key: Cow<'t, str>,
    /// Whether it ends its expression.
    pub(super) is_last: bool,
    /// Whether a literal starts inside an encoded character, so that a value may end there.
    pub(super) splits_chars: bool,
    /// In a loose reading, what it takes that it would have encoded.
    pub(super) also_takes: Option<&'static CharSet>,
}

impl<'t> Variable<'t> {
    #[inline]
    pub(super) fn new(style: Style, spec: Varspec<'t>, is_last: bool) -> Self {
        let key = style.is_named.then(|| canonical(spec.name)).flatten().unwrap_or_default();
        Variable { style, spec, key, is_last, splits_chars: false, also_takes: None }
    }

    pub(super) fn is_exploded(&self) -> bool {
        self.spec.modifier == Modifier::Explode
    }

    /// Whether it writes `key=value` pairs that take the place of its own name.
    pub(super) fn takes_pairs(&self) -> bool {
        self.style.is_named && self.is_exploded()
    }

    /// The most characters that its value has.
    pub(super) fn limit(&self) -> Option<usize> {
        if let Modifier::Prefix(limit) = self.spec.modifier { Some(limit) } else { None }
    }

    /// Where its text starts, if what stands before that is at `at`.
    #[inline]
    pub(super) fn start(&self, has_begun: bool, text: &[u8], at: usize) -> Option<usize> {
        match self.style.lead(has_begun) {
            Some(lead) => (text.get(at) == Some(&lead)).then_some(at + 1),
            None => Some(at),
        }
    }

    #[inline]
    pub(super) fn first_state(&self) -> State {
        match (self.style.is_named, self.is_exploded()) {
            // Any list reads as pairs, unless its name is not UTF-8 and so can be no key.
            (true, true) if percent::decode_utf8(&self.key).is_ok() => State::Key,
            (true, _) => State::Name,
            (false, true) if !self.style.allows_reserved => State::First,
            (false, _) => State::Value,
        }
    }

    /// Those that can be reached from the first.
    pub(super) fn states(&self) -> &'static [State] {
        use State::*;
        match self.first_state() {
            Name => &[Name, Named, Assigned, Value],
            Key => &[Key, Assigned, Value],
            First => &[First, Member, Key, Value, ValueOrKey],
            _ => &[Value],
        }
    }

    #[inline]
    pub(super) fn may_end_in(&self, state: State) -> bool {
        match state {
            State::Name | State::Assigned => false,
            State::Named | State::Key => {
                self.style.is_named && (!self.style.is_form || self.also_takes.is_some())
            }
            _ => true,
        }
    }

    /// Whether unreserved characters other than a dot leave `state` as it is.
    #[inline]
    pub(super) fn runs_in(&self, state: State) -> bool {
        !matches!(state, State::Name | State::Named | State::Assigned)
    }

    /// Whether a loose reading takes `byte` as text, since it divides nothing here.
    #[inline]
    fn takes_loosely(&self, state: State, byte: u8) -> bool {
        let is_in_value = matches!(state, State::Value | State::Assigned);
        self.also_takes.is_some_and(|valid| valid.contains(byte))
            && byte != self.style.separator
            && (byte != b',' || self.spec.modifier != Modifier::None)
            && (byte != b'=' || is_in_value && (self.style.is_named || !self.is_exploded()))
    }

    /// The state after the start of `rest`, and how many bytes that took.
    #[inline]
    pub(super) fn step(&self, state: State, rest: &[u8]) -> Option<(State, usize)> {
        use State::*;
        if state == Name {
            return rest.starts_with(self.key.as_bytes()).then_some((Named, self.key.len()));
        }
        let Style { separator, is_named, is_form, allows_reserved, .. } = self.style;
        let byte = *rest.first()?;
        let char_len = match byte {
            b'%' if allows_reserved && self.splits_chars => Some(3),
            b'%' => escaped_char(rest).map(|c| 3 * c.len_utf8()).or(allows_reserved.then_some(3)),
            _ if allows_reserved => CharSet::URI.contains(byte).then_some(1),
            _ => {
                (CharSet::UNRESERVED.contains(byte) || self.takes_loosely(state, byte)).then_some(1)
            }
        };
        let is_joined = self.spec.modifier == Modifier::None;
        let next = match (state, char_len) {
            (Named, Some(_)) => return None,
            (Value, Some(_)) if byte == b'.' && separator == b'.' && self.is_exploded() => {
                ValueOrKey
            }
            (Assigned, Some(_)) => Value,
            (_, Some(_)) => state,
            // A list with one empty member keeps its `=`.
            (Named | Key, None) if byte == b'=' && is_named && !is_form && !is_joined => Assigned,
            (Named | Key | First | ValueOrKey, None) if byte == b'=' => Value,
            (Value, None) if byte == b',' && is_joined => Value,
            _ if byte != separator || !self.is_exploded() || !self.may_end_in(state) => {
                return None;
            }
            (First | Member, None) => Member,
            _ if is_named => self.first_state(),
            _ => Key,
        };
        Some((next, char_len.unwrap_or(1)))
    }
}

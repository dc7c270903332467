//! A template as a list of literals and variables.

use super::sent::Place;
use super::spelling::canonical;
use super::variable::Variable;
use crate::parse::grammar::pct_encoded;
use crate::template::grammar::{operator, varspec};
use crate::template::style::Style;
use alloc::borrow::Cow;
use alloc::collections::BinaryHeap;
use alloc::vec::Vec;
use smallweb_text::scan;

pub(super) enum Part<'t> {
    /// Not empty, and in its canonical spelling.
    Literal(Cow<'t, str>),
    Variable(Variable<'t>),
}

pub(super) struct Piece<'t> {
    pub(super) part: Part<'t>,
    /// The bytes that can start a match of this piece and all after it, before and after its
    /// expression has begun.
    starts: [Starts; 2],
}

/// Bit `b` is set for the byte `b`, and bit 0 for the end of the text.
#[derive(Clone, Copy)]
pub(super) struct Starts([u64; 2]);

impl Starts {
    const END: Starts = Starts([1, 0]);

    /// With `None`, any byte.
    fn with(mut self, byte: Option<u8>) -> Self {
        match byte {
            Some(byte) => self.0[usize::from(byte >> 6 & 1)] |= 1 << (byte & 63),
            None => self.0 = [u64::MAX; 2],
        }
        self
    }

    #[inline]
    pub(super) fn has(self, byte: u8) -> bool {
        self.0[usize::from(byte >> 6 & 1)] >> (byte & 63) & 1 == 1
    }
}

pub(super) struct Pieces<'t>(Vec<Piece<'t>>);

impl<'t> core::ops::Deref for Pieces<'t> {
    type Target = [Piece<'t>];

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<'t> Pieces<'t> {
    /// `template` has been checked.
    pub(super) fn of(template: &'t str) -> Self {
        let (mut pieces, mut rest) = (Vec::with_capacity(8), template);
        let mut push = |part| pieces.push(Piece { part, starts: [Starts::END; 2] });
        let mut has_half_char = false;
        while !rest.is_empty() {
            let literal;
            (literal, rest) =
                rest.split_at(scan::find(rest.as_bytes(), b'{').unwrap_or(rest.len()));
            if let Some(literal) = canonical(literal).filter(|literal| !literal.is_empty()) {
                has_half_char |= matches!(pct_encoded(literal.as_bytes()), Some(0x80..=0xBF));
                push(Part::Literal(literal));
            }
            let Some(mut specs) = rest.strip_prefix('{') else { break };
            let style = Style::of(operator(&mut specs));
            while let Ok(spec) = varspec(&mut specs) {
                let is_last = specs.starts_with('}');
                push(Part::Variable(Variable::new(style, spec, is_last)));
                specs = &specs[1..];
                if is_last {
                    break;
                }
            }
            rest = specs;
        }
        let mut later = [Starts::END; 2];
        for piece in pieces.iter_mut().rev() {
            later = match &mut piece.part {
                Part::Literal(literal) => [Starts([0; 2]).with(literal.bytes().next()); 2],
                Part::Variable(variable) => {
                    variable.splits_chars = has_half_char;
                    [false, true].map(|has_begun| {
                        later[usize::from(has_begun && !variable.is_last)]
                            .with(variable.style.lead(has_begun))
                    })
                }
            };
            piece.starts = later;
        }
        Pieces(pieces)
    }

    /// Lets each variable take whatever is valid where it stands.
    pub(super) fn loosen(&mut self) {
        let (mut place, mut has_query) = (Place::Path, false);
        for piece in &mut self.0 {
            match &mut piece.part {
                Part::Literal(literal) => place = place.after(literal),
                Part::Variable(variable) => {
                    has_query |= place == Place::Query || variable.style.first == Some(b'?');
                    variable.also_takes = Some(place.valid(variable.style, has_query));
                }
            }
        }
    }

    #[inline]
    pub(super) fn starts(&self, index: usize, has_begun: bool) -> Starts {
        self.get(index).map_or(Starts::END, |piece| piece.starts[usize::from(has_begun)])
    }

    /// Whether the pieces from `index` on could match `rest`, as far as the next one shows.
    #[inline]
    pub(super) fn may_start(&self, index: usize, has_begun: bool, rest: &[u8]) -> bool {
        self.starts(index, has_begun).has(rest.first().copied().unwrap_or(0))
            && match self.get(index).map(|piece| &piece.part) {
                Some(Part::Literal(last)) if index + 1 == self.len() => rest == last.as_bytes(),
                Some(Part::Literal(literal)) => rest.starts_with(literal.as_bytes()),
                _ => true,
            }
    }

    pub(super) fn variables(&self) -> impl Iterator<Item = &Variable<'t>> + Clone {
        self.iter().filter_map(|piece| match &piece.part {
            Part::Variable(variable) => Some(variable),
            Part::Literal(_) => None,
        })
    }

    /// Whether a variable stands twice.
    pub(super) fn has_repeat(&self) -> bool {
        let names = || self.variables().map(|variable| variable.spec.name);
        if self.len() > 32 {
            return names()
                .collect::<BinaryHeap<_>>()
                .into_sorted_vec()
                .windows(2)
                .any(|it| it[0] == it[1]);
        }
        names().enumerate().any(|(at, name)| names().take(at).any(|it| it == name))
    }
}

//! For each piece, the places from which it and all after it match the rest of the text.

use super::pieces::{Part, Pieces};
use super::variable::{State, Variable};
use alloc::vec;
use alloc::vec::Vec;

/// More characters than any prefix allows.
const NEVER: u16 = u16::MAX;

/// Two bits for each piece and place: before and after the piece's expression has begun.
pub(super) struct Feasible {
    bits: Vec<u8>,
    places: usize,
}

impl Feasible {
    #[cold]
    pub(super) fn new(pieces: &Pieces<'_>, text: &[u8]) -> Self {
        let places = text.len() + 1;
        let mut feasible =
            Feasible { bits: vec![0; (pieces.len() + 1) * places.div_ceil(4)], places };
        feasible.set(pieces.len(), false, text.len());
        let mut counts = Vec::new();
        for (index, piece) in pieces.iter().enumerate().rev() {
            match &piece.part {
                Part::Literal(literal) => {
                    for at in 0..places.saturating_sub(literal.len()) {
                        if feasible.get(index + 1, false, at + literal.len())
                            && text[at..].starts_with(literal.as_bytes())
                        {
                            feasible.set(index, false, at);
                        }
                    }
                }
                Part::Variable(variable) => {
                    feasible.add_variable(index, variable, text, &mut counts)
                }
            }
        }
        feasible
    }

    /// `counts` becomes, for each place and state, the fewest characters of a value up to an end from
    /// which the rest matches. That keeps the time for a prefix independent of its length.
    fn add_variable(
        &mut self,
        index: usize,
        variable: &Variable<'_>,
        text: &[u8],
        counts: &mut Vec<[u16; State::COUNT]>,
    ) {
        counts.resize(self.places, [NEVER; State::COUNT]);
        let (first, limit) = (variable.first_state(), variable.limit());
        for at in (0..self.places).rev() {
            let may_end = self.get(index + 1, !variable.is_last, at);
            for &state in variable.states() {
                let is_counted = limit.is_some() && matches!(state, State::Value | State::Assigned);
                counts[at][state as usize] = match () {
                    () if may_end && variable.may_end_in(state) => 0,
                    () => variable.step(state, &text[at..]).map_or(NEVER, |(next, len)| {
                        counts[at + len][next as usize].saturating_add(is_counted.into())
                    }),
                };
            }
            for has_begun in [false, true] {
                let count =
                    variable.start(has_begun, text, at).map(|start| counts[start][first as usize]);
                if count.is_some_and(|count| usize::from(count) <= limit.unwrap_or(0))
                    || self.get(index + 1, has_begun && !variable.is_last, at)
                {
                    self.set(index, has_begun, at);
                }
            }
        }
    }

    fn bit(&self, index: usize, has_begun: bool, at: usize) -> (usize, u8) {
        (index * self.places.div_ceil(4) + at / 4, 1 << (at % 4 * 2 + usize::from(has_begun)))
    }

    pub(super) fn get(&self, index: usize, has_begun: bool, at: usize) -> bool {
        let (byte, bit) = self.bit(index, has_begun, at);
        self.bits[byte] & bit != 0
    }

    fn set(&mut self, index: usize, has_begun: bool, at: usize) {
        let (byte, bit) = self.bit(index, has_begun, at);
        self.bits[byte] |= bit;
    }
}

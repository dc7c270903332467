//! Which of the texts that a variable could take it does take.

use super::pieces::Pieces;
use super::query::key_at;
use super::variable::{State, Variable};
use crate::char_set::CharSet;
use core::ops::Range;

/// The end of the text that `variable`, the piece at `index`, takes from `start` on, among those where
/// it `may_end`. That is the shortest that is not empty, or the longest for a prefix. Pairs
/// run on until a key names another variable. It notes in `had_choice` whether there was another.
#[inline]
pub(super) fn choose(
    pieces: &Pieces<'_>,
    index: usize,
    variable: &Variable<'_>,
    text: &[u8],
    start: usize,
    may_end: impl Fn(usize) -> bool,
    had_choice: &mut bool,
) -> Option<usize> {
    let followers = pieces.starts(index + 1, !variable.is_last);
    let limit = variable.limit();
    let (mut state, mut at, mut count) = (variable.first_state(), start, 0);
    let mut best = None;
    loop {
        if limit.is_none() && variable.runs_in(state) {
            let is_inner =
                |&&byte: &&u8| CharSet::ALPHANUMERIC.contains(byte) && !followers.has(byte);
            at += text[at..].iter().take_while(is_inner).count();
        }
        if variable.may_end_in(state) && may_end(at) {
            *had_choice |= best.is_some();
            let is_better = match best {
                None => true,
                Some(_) if limit.is_some() => true,
                Some(end) if variable.takes_pairs() => {
                    text[end] != variable.style.separator
                        || !is_anothers(pieces, variable, &text[end + 1..])
                }
                Some(end) => end == start && text[start] != b',',
            };
            if !is_better {
                break;
            }
            best = Some(at);
        }
        let Some((next, len)) = variable.step(state, &text[at..]) else { break };
        count += usize::from(matches!(state, State::Value | State::Assigned));
        if limit.is_some_and(|limit| count > limit) {
            break;
        }
        (state, at) = (next, at + len);
    }
    best
}

/// Whether `variable` had better have no value than the one at `span`, whose lead starts `at`.
#[inline]
pub(super) fn is_better_left(
    pieces: &Pieces<'_>,
    variable: &Variable<'_>,
    text: &[u8],
    at: usize,
    span: &Range<usize>,
) -> bool {
    let shows_nothing = span.end == at && (variable.is_last || text.get(at) != Some(&b','));
    shows_nothing || variable.takes_pairs() && is_anothers(pieces, variable, &text[span.clone()])
}

/// Whether the pair that `text` starts with has the name of a variable other than `variable` as its key.
fn is_anothers(pieces: &Pieces<'_>, variable: &Variable<'_>, text: &[u8]) -> bool {
    let key = key_at(text, variable.style.separator);
    key != variable.key.as_bytes()
        && pieces.variables().any(|other| other.style.is_named && other.key.as_bytes() == key)
}

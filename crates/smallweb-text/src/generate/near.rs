//! Strategies for text that is nearly an identifier.

use crate::wrapping::wrappings;
use alloc::string::{String, ToString};
use core::fmt::Display;
use core::str::FromStr;
use proptest::strategy::Strategy;

/// What a finger, an editor or a chat program puts in.
#[rustfmt::skip]
const STRAYS: [&str; 24] = [
    " ", ":", "/", "@", "%", "#", "?", ".", ",", "0", "l", "O", "g", "-", "\\", "\"", "<", "[", "\n", "é", "’", "…", "\u{A0}", "\u{200B}",
];
const SLIPS: usize = 2 * STRAYS.len() + 24;

/// Text that `parse` refuses, and that is one slip away from a value of `valid`: a character is missing,
/// doubled, swapped with the next, in the other letter case, wrong or added, or the text is cut short.
///
/// It is a plain `String`, so a failure shows it whole.
pub fn one_slip_from<S: Strategy<Value: Display + FromStr>>(
    valid: S,
) -> impl Strategy<Value = String> {
    (valid, proptest::num::u32::ANY).prop_map(|(value, seed)| {
        let (text, seed) = (value.to_string(), seed as usize);
        let places = text.chars().count() + 1;
        // Many slips leave a text valid. The stride is a prime, so that the search tries each slip in each place.
        let tries = (0..(places * SLIPS).min(4096))
            .map(|step| (seed % (places * SLIPS) + step * 100_003) % (places * SLIPS));
        let mut slipped = tries.map(|choice| slipped(&text, choice / SLIPS, choice % SLIPS));
        slipped
            .find(|it| it.parse::<S::Value>().is_err())
            .unwrap_or_else(|| text.chars().skip(1).collect())
    })
}

fn slipped(text: &str, place: usize, slip: usize) -> String {
    let (before, rest) =
        text.split_at(text.char_indices().nth(place).map_or(text.len(), |it| it.0));
    let split = |text: &str| text.chars().next().map_or(0, char::len_utf8);
    let (here, after) = rest.split_at(split(rest));
    let (next, later) = after.split_at(split(after));
    match slip.checked_sub(24) {
        Some(stray) => {
            [before, STRAYS[stray / 2], if stray % 2 == 0 { rest } else { after }].concat()
        }
        None => match slip % 6 {
            0 | 1 => [before, after].concat(),
            2 => [before, here, rest].concat(),
            3 => [before, next, here, later].concat(),
            4 if here.starts_with(char::is_lowercase) => {
                [before, &here.to_uppercase(), after].concat()
            }
            4 => [before, &here.to_lowercase(), after].concat(),
            _ => before.into(),
        },
    }
}

/// A value of `valid` as people paste it: between blanks, quotes or brackets, in Markdown, or after a label.
/// `parse_lenient` reads it as that value or, where the end is in doubt, refuses it.
///
/// It is a plain `String`, so a failure shows it whole.
pub fn pasted<S: Strategy<Value: Display>>(valid: S) -> impl Strategy<Value = String> {
    (valid, proptest::num::u8::ANY).prop_map(|(value, choice)| {
        let mut all = wrappings(&value.to_string());
        // Quotes and brackets are most of the list, and the others come last.
        let choice = usize::from(choice);
        all.swap_remove(if choice < 128 { choice % all.len() } else { all.len() - 1 - choice % 10 })
    })
}

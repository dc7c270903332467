//! How far a URI runs in prose.

use crate::parse::grammar::unicode::is_ucschar;
use smallweb_text::invisible::is_blank;
use smallweb_text::punctuation::{is_quote_or_bracket, is_sentence_punctuation};
use smallweb_text::scan::{Lanes, equals, is_letter, position, within};

/// Text after an unclosed bracket is read again, so this bounds how often.
const MAX_DEPTH: usize = 8;

/// All but letters, digits and `#$%&*+,-./:;=?@_~`.
#[inline(always)]
pub(super) fn may_end(lanes: Lanes) -> Lanes {
    let marks = within(lanes, b'#', b'&') | within(lanes, b'*', b';') | within(lanes, b'?', b'@');
    !(is_letter(lanes) | marks | equals(lanes, b'=') | equals(lanes, b'_') | equals(lanes, b'~'))
}

/// How many bytes at the start of `rest`, which continues a URI in prose, can belong to that URI: up
/// to white space, a quote, punctuation outside ASCII or an unpaired bracket. Final punctuation is
/// included. A search for anything else uses this to pass over links.
///
/// ```
/// assert_eq!(rfc3986_core::toolkit::len_in_prose("/a_(b).) and more"), "/a_(b).".len());
/// ```
#[inline]
pub fn len_in_prose(rest: &str) -> usize {
    extent(rest, false)
}

#[inline]
pub(super) fn extent(text: &str, is_in_single_quotes: bool) -> usize {
    let (mut at, mut depth, mut first_unclosed) = (0, 0, 0);
    let mut is_in_query = false;
    let mut searched_for_query = 0;
    'scan: loop {
        let Some(skipped) = position(&text.as_bytes()[at..], may_end) else {
            at = text.len();
            break;
        };
        at += skipped;
        if text.as_bytes()[at] <= b' ' {
            break;
        }
        for c in text[at..].chars() {
            match c {
                // The closing quote, unlike an apostrophe, has no letter after it.
                '\'' if is_in_single_quotes
                    && !text[at + 1..].starts_with(char::is_alphanumeric) =>
                {
                    break 'scan;
                }
                '!' | '\'' => {}
                '(' | '[' | '{' if depth < MAX_DEPTH => {
                    first_unclosed = if depth == 0 { at } else { first_unclosed };
                    depth += 1;
                }
                ')' | ']' | '}' if depth > 0 => depth -= 1,
                // Before the query, a bar is more often the edge of a table's cell.
                '|' | '^' => {
                    is_in_query |= text[searched_for_query..at].contains(['?', '#']);
                    searched_for_query = at;
                    if !is_in_query {
                        break 'scan;
                    }
                }
                '’' if is_inside_word(text, at) => {}
                _ if c.is_ascii_graphic() && !"\"()<>[\\]`{}".contains(c) => continue 'scan,
                _ if c.is_ascii() || ends_uri(c) => break 'scan,
                _ => {}
            }
            at += c.len_utf8();
        }
    }
    if depth > 0 { first_unclosed } else { at }
}

/// As in `L’Été`, but not the `’s` of a possessive.
fn is_inside_word(text: &str, at: usize) -> bool {
    text[at..].chars().skip(1).take(2).filter(|c| c.is_alphabetic()).count() == 2
}

/// For a character outside ASCII.
#[inline]
pub(super) fn ends_uri(c: char) -> bool {
    match c {
        'À'..='\u{37D}' | 'Ά' | 'Έ'..='\u{52F}' | '\u{3041}'..='\u{D7FF}' => false,
        // Titles in paths have this dash between names.
        '–' => false,
        // A page may offer a line break here, inside a long link.
        '\u{AD}' => false,
        '\u{3000}'..='\u{3040}' | '\u{FF01}'..='\u{FF65}' => !c.is_alphanumeric() && c != '〜',
        _ => !is_ucschar(c) || is_blank(c) || is_sentence_punctuation(c) || is_quote_or_bracket(c),
    }
}

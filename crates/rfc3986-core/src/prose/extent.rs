//! How far a URI runs in prose.

use crate::char_set::CharSet;
use crate::parse::grammar::unicode::is_ucschar;
use crate::parts::known_schemes::starts_uri_in_prose;
use smallweb_text::invisible::is_blank;
use smallweb_text::punctuation::{is_quote_or_bracket, is_sentence_punctuation};
use smallweb_text::scan::{Lanes, equals, is_letter, position, within};

/// Text after an unclosed bracket is read again, so this bounds how often.
const MAX_DEPTH: usize = 8;
/// How far to look for the other end of a pair, or for the start of a table's row.
const REACH: usize = 512;

/// All but letters, digits and `#$%&*+,-./=?@_~;`.
#[inline(always)]
pub(super) fn may_end(lanes: Lanes) -> Lanes {
    let marks = within(lanes, b'#', b'&') | within(lanes, b'*', b'9') | within(lanes, b'?', b'@');
    let others =
        equals(lanes, b';') | equals(lanes, b'=') | equals(lanes, b'_') | equals(lanes, b'~');
    !(is_letter(lanes) | marks | others)
}

/// How many bytes at the start of `rest`, which continues a URI in prose, can belong to that URI: up
/// to white space, a quote, punctuation outside ASCII, an unpaired bracket or the next link of a list. Final
/// punctuation is included. A search for anything else uses this to pass over links.
///
/// ```
/// assert_eq!(rfc3986_core::toolkit::len_in_prose("/a_(b).) and more"), "/a_(b).".len());
/// ```
#[inline]
pub fn len_in_prose(rest: &str) -> usize {
    extent("", rest).unwrap_or_else(|len| len)
}

/// As [`len_in_prose`], for a link that has the text `before` it. The error is for a link that is cut short
/// within JSON, and says how much was read.
#[inline]
pub(super) fn extent(before: &str, text: &str) -> Result<usize, usize> {
    let mut scan = Scan {
        before,
        text,
        depth: 0,
        first_unclosed: 0,
        query: None,
        searched: 0,
        has_inner_link: false,
        is_in_cell: None,
    };
    let mut at = 0;
    loop {
        let Some(skipped) = position(&text.as_bytes()[at..], may_end) else {
            at = text.len();
            break;
        };
        at += skipped;
        if text.as_bytes()[at] <= b' ' {
            break;
        }
        match scan.pass(at) {
            Ok(next) => at = next,
            Err(end) => {
                at = end;
                break;
            }
        }
    }
    match scan.depth {
        0 => Ok(at),
        _ if starts_json(text, scan.first_unclosed) => Err(at),
        _ => Ok(scan.first_unclosed),
    }
}

struct Scan<'a> {
    before: &'a str,
    text: &'a str,
    depth: usize,
    first_unclosed: usize,
    /// Where the query or fragment starts, if that is before `searched`.
    query: Option<usize>,
    searched: usize,
    /// Whether a value in the query is a link, so that a list of links may be that value.
    has_inner_link: bool,
    is_in_cell: Option<bool>,
}

impl Scan<'_> {
    /// Passes the characters from `at` on that need a closer look. The error is where the link ends.
    fn pass(&mut self, mut at: usize) -> Result<usize, usize> {
        let text = self.text;
        while let Some(c) = text[at..].chars().next() {
            let after = &text[at + c.len_utf8()..];
            match c {
                // The closing quote, unlike an apostrophe, has no letter after it.
                '\'' if self.before.ends_with('\'')
                    && self.depth == 0
                    && !after.starts_with(char::is_alphanumeric) =>
                {
                    return Err(at);
                }
                '!' | '\'' => {}
                ':' => self.check_next_link(at)?,
                '(' | '[' | '{' if self.depth < MAX_DEPTH => {
                    self.first_unclosed = if self.depth == 0 { at } else { self.first_unclosed };
                    self.depth += 1;
                }
                ')' | ']' | '}' if self.depth > 0 => self.depth -= 1,
                '"' if self.depth > 0 && !self.before.ends_with('"') && self.is_in_query(at) => {}
                '"' if text[..at].ends_with('=') && !self.before.ends_with('"') => {
                    at += inner_len(after, '"').filter(|_| self.is_in_query(at)).ok_or(at)? + 1;
                }
                // Before the query, a bar is more often the edge of a table's cell.
                '|' | '^' if !self.is_in_query(at) => return Err(at),
                '|' if self.is_in_cell() => return Err(at),
                '|' | '^' => {}
                '’' if self.is_apostrophe(at) => {}
                _ if c.is_ascii_graphic() && !"\"()<>[\\]`{}".contains(c) => return Ok(at),
                _ if c.is_ascii() => return Err(at),
                _ if ends_uri(c) => at += self.len_of_title_bracket(at, c).ok_or(at)?,
                _ => {}
            }
            at += c.len_utf8();
        }
        Ok(at)
    }

    fn is_in_query(&mut self, at: usize) -> bool {
        if self.query.is_none() {
            self.query = self.text[self.searched..at].find(['?', '#']).map(|it| self.searched + it);
            self.searched = at;
        }
        self.query.is_some()
    }

    /// Whether a bar starts a label, as in Slack's `<link|label>` and a wiki's `[link|label]`, or the next cell.
    fn is_in_cell(&mut self) -> bool {
        *self.is_in_cell.get_or_insert_with(|| {
            let near = &self.before.as_bytes()[self.before.len().saturating_sub(REACH)..];
            let line = near.rsplit(|&byte| byte == b'\n').next().unwrap_or(near);
            matches!(line, [.., b'<' | b'['])
                || matches!(line.trim_ascii(), [b'|', ..] | [.., b'|'])
        })
    }

    /// Fails with the place of the `,`, `;` or `|` if that and a scheme precede the `colon`.
    fn check_next_link(&mut self, colon: usize) -> Result<(), usize> {
        let head = self.text[..colon]
            .trim_end_matches(|c: char| c.is_ascii() && CharSet::SCHEME.contains(c as u8));
        let (scheme, rest) = (&self.text[head.len()..colon], &self.text[colon + 1..]);
        let is_link = scheme.starts_with(|c: char| c.is_ascii_alphabetic())
            && (rest.starts_with("//") || starts_uri_in_prose(scheme, rest));
        match head.strip_suffix([',', ';', '|']) {
            _ if !is_link || self.depth > 0 => {}
            Some(link) if !self.has_inner_link && !ends_in_hash(link) => return Err(link.len()),
            _ => self.has_inner_link |= head.ends_with('=') && self.is_in_query(colon),
        }
        Ok(())
    }

    /// As in `L’Été` and `harbour’s-history`, but not a closing quote or the `’s` of a possessive.
    fn is_apostrophe(&self, at: usize) -> bool {
        let after = &self.text[at + '’'.len_utf8()..];
        let is_letter = |c: char| {
            c.is_alphanumeric()
                && (c < '\u{2000}' || !self.text[..at].ends_with(|c: char| c.is_ascii()))
        };
        match after.strip_prefix('s') {
            Some(rest) => rest.starts_with(is_letter) || goes_on(rest),
            None => after.starts_with(is_letter) || goes_on(after) && !self.before.ends_with('‘'),
        }
    }

    /// For a bracket within a title, as in `海（山）`: the length of the rest of the pair. After ASCII it is more
    /// often the sentence's remark.
    fn len_of_title_bracket(&self, at: usize, open: char) -> Option<usize> {
        let close = ["（）", "「」", "『』", "【】", "《》", "〈〉"]
            .iter()
            .find_map(|pair| pair.strip_prefix(open))?;
        let after = &self.text[at + open.len_utf8()..];
        let len = inner_len(after, close.chars().next()?)? + close.len();
        let is_in_title =
            self.text[..at].ends_with(|c: char| !c.is_ascii() || matches!(c, '_' | '='));
        (is_in_title || goes_on(&after[len..])).then_some(len)
    }
}

/// The length up to `close`, if all before it can stand in a link.
fn inner_len(text: &str, close: char) -> Option<usize> {
    let is_end = |c: char| {
        c == close
            || if c.is_ascii() {
                !c.is_ascii_graphic() || "<>\\".contains(c)
            } else {
                ends_uri(c) && c != '、'
            }
    };
    let (len, c) = text.char_indices().take(REACH).find(|it| is_end(it.1))?;
    (c == close).then_some(len)
}

/// Whether `rest` is more of a path or a query, and no sentence's punctuation.
fn goes_on(rest: &str) -> bool {
    rest.starts_with('/')
        || rest
            .strip_prefix(['-', '_', '.', '+', '?', '#', '&', '%'])
            .is_some_and(|it| it.starts_with(char::is_alphanumeric))
}

/// Whether `text` ends in the `algorithm/digest` that a comma follows in a `hashed:` URI.
fn ends_in_hash(text: &str) -> bool {
    let is_hex = |c: char| c.is_ascii_hexdigit();
    text.trim_end_matches(is_hex).strip_suffix('/').is_some_and(|algorithm| {
        let scheme = algorithm.trim_end_matches(is_hex);
        scheme.len() < algorithm.len() && (scheme.is_empty() || scheme.ends_with(':'))
    })
}

fn starts_json(text: &str, bracket: usize) -> bool {
    text[..bracket].ends_with('=')
        && matches!(text.as_bytes()[bracket..], [b'[' | b'{', b'"' | b'[' | b'{', ..])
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

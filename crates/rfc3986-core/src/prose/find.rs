//! Finding URIs in prose. The search jumps from colon to colon, and reads only what is around them.

use super::broken_link::end_of_broken_link;
use super::emphasis::Emphasis;
use super::escape_code::rest_of_code;
use super::extent::{ends_uri, extent, len_in_prose};
use super::plain_link::plain_link;
use super::stump::is_stump;
use crate::char_set::CharSet;
use crate::ops::repair::repair_tail_in;
use crate::parse::grammar::{self, ends_authority, pct_encoded};
use crate::parse::layout::Charset;
use crate::parts::known_schemes::{is_well_known, starts_uri_in_prose};
use crate::{Iri, Scheme};
use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;
use smallweb_text::punctuation::is_sentence_punctuation;
use smallweb_text::scan;

/// Finds URIs and IRIs in plain text, in one pass and without allocating.
///
/// ```
/// let text = "see https://example.org/a_(b), or (見てgemini://example.net/港。) mailto:ann@example.org!";
/// let found: Vec<_> = rfc3986_core::uris(text).map(|uri| uri.as_str()).collect();
/// assert_eq!(found, ["https://example.org/a_(b)", "gemini://example.net/港", "mailto:ann@example.org"]);
/// ```
///
/// # Rules
///
/// - **Start.** Any scheme with `://` and a host or a path, or one of `acct`, `bitcoin`, `did`, `geo`,
///   `hashed`, `magnet`, `mailto`, `matrix`, `nostr`, `rad`, `sip`, `sips`, `sms`, `tel`, `urn` and
///   `xmpp`. For `www.example.org` and the like, use a [`UriFinder`](crate::UriFinder).
///   What a browser would run, under `javascript`, `vbscript` or `data`, is no link. A terminal's colour code or a log's `\n` before
///   it is left out.
/// - **End.** White space, a quote, `<`, `>`, `\`, punctuation outside ASCII, an unpaired bracket, or
///   `|` or `^` before the query. Final punctuation is left out. A host also ends where another
///   script runs on from an ASCII top-level name; a path does not, since it may hold any.
/// - **Within.** An apostrophe in a word, brackets in a title such as `海（山）`, JSON in a query, and a link in
///   the path or query. But a link after `,` or `;` is the next one, and `|` ends a query in `<link|label>` and in
///   a table's row.
/// - **Whole or not at all.** Nothing is found where the part that reads as a URI would lead elsewhere:
///   `at://did:plc:…`, `ssh://host:path`, a list of hosts, a host with a placeholder, or JSON with a space.
/// - A final `_`, `~~` or `==` is left out where it closes emphasis that the paragraph opened.
/// - A link that is broken across lines inside `<…>` is not found, since its first line is another
///   address. [`Uri::parse_lenient`](crate::Uri::parse_lenient) joins it.
/// - What people leave unencoded, as in `?a[]=50%`, is part of the URI. [`FoundUri::to_iri`] encodes it.
pub fn uris(text: &str) -> Uris<'_> {
    Uris { text, position: 0, emphasis: Emphasis::default() }
}

/// The iterator that [`uris`] gives. `Debug` leaves out the text, which may hold a secret.
#[derive(Clone)]
#[must_use]
pub struct Uris<'a> {
    text: &'a str,
    position: usize,
    emphasis: Emphasis,
}

impl fmt::Debug for Uris<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Uris").field("position", &self.position).finish_non_exhaustive()
    }
}

/// One URI or IRI that [`uris`] or a [`UriFinder`](crate::UriFinder) found. `Debug` masks its secrets.
///
/// ```
/// let found = rfc3986_core::uris("→ https://example.org/é?a[]=1.").next().unwrap();
/// assert_eq!((found.span(), found.as_str()), (4..32, "https://example.org/é?a[]=1"));
/// assert_eq!(found.to_iri().to_uri(), "https://example.org/%C3%A9?a%5B%5D=1");
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct FoundUri<'a> {
    pub(super) text: &'a str,
    pub(super) start: usize,
    /// The length of the scheme and authority, which are valid as they stand.
    pub(super) head_len: usize,
    pub(super) has_scheme: bool,
}

smallweb_text::text_part!(FoundUri<'_>);

impl<'a> FoundUri<'a> {
    /// Where it lies in the text.
    pub fn span(&self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }

    /// The text as written.
    pub fn as_str(&self) -> &'a str {
        self.text
    }

    /// Whether the text starts with a scheme. All that [`uris`] finds does.
    pub fn has_scheme(&self) -> bool {
        self.has_scheme
    }

    /// The IRI, with anything that does not belong in one encoded. An address without a scheme gets `https`.
    pub fn to_iri(&self) -> Iri {
        let (head, tail) = self.text.split_at(self.head_len);
        let mut text = [if self.has_scheme { "" } else { "https://" }, head].concat();
        repair_tail_in(&mut text, tail, Charset::Unicode);
        Iri::parse(text).expect("the head was checked and the tail repaired")
    }
}

impl fmt::Debug for FoundUri<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("FoundUri").field(&self.span()).field(&self.to_iri()).finish()
    }
}

impl<'a> Iterator for Uris<'a> {
    type Item = FoundUri<'a>;

    fn next(&mut self) -> Option<FoundUri<'a>> {
        let mut unread = self.position;
        loop {
            let colon = self.position
                + scan::find_before_text(&self.text.as_bytes()[self.position..], b':')?;
            self.position = colon + 1;
            let read = quickly(self.text, colon)
                .map_or_else(|| around_colon(self.text, unread, colon, &mut self.emphasis), Ok);
            let end = match read {
                Ok(found) => match end_of_broken_link(self.text, found.span()) {
                    Some(end) => end,
                    None => {
                        self.position = found.span().end;
                        return Some(found);
                    }
                },
                Err(Some(end)) => end,
                Err(None) => continue,
            };
            (self.position, unread) = (end, end);
        }
    }
}

impl FusedIterator for Uris<'_> {}

#[inline(always)]
fn quickly(text: &str, colon: usize) -> Option<FoundUri<'_>> {
    let (span, head_end) = plain_link(text.as_bytes(), colon)?;
    Some(FoundUri {
        start: span.start,
        head_len: head_end - span.start,
        text: text.get(span)?,
        has_scheme: true,
    })
}

/// If there is a link that cannot be given whole, the error is its end.
#[inline(never)]
fn around_colon<'a>(
    text: &'a str,
    unread: usize,
    colon: usize,
    emphasis: &mut Emphasis,
) -> Result<FoundUri<'a>, Option<usize>> {
    let rest = &text[colon + 1..];
    let scheme = scheme_before(&text[..colon], unread).ok_or(None)?;
    if ["javascript", "vbscript", "data"].iter().any(|it| Scheme(scheme).is(it)) {
        return Err(None);
    }
    let start = colon - scheme.len();
    let (head_end, has_tail) = match rest.strip_prefix("//") {
        Some(authority) if authority.starts_with('/') => (colon + 3, true),
        Some(authority) => {
            let (authority, after) = authority.split_at(authority_len(authority).ok_or(None)?);
            let has_port = authority.trim_end_matches(|c: char| c.is_ascii_digit()).ends_with(':');
            if is_stump(Scheme(scheme).default_port().is_some(), has_port, after) {
                return Err(Some(text.len() - after.len() + len_in_prose(after)));
            }
            (text.len() - after.len(), after.bytes().next().is_some_and(ends_authority))
        }
        None if starts_uri_in_prose(scheme, rest) => (colon + 1, true),
        None => return Err(None),
    };
    let end =
        head_end + if has_tail { trimmed_tail(text, start, head_end, emphasis)?.len() } else { 0 };
    if matches!(&text[colon..end], ":" | ":///") {
        return Err(None);
    }
    Ok(FoundUri { text: &text[start..end], start, head_len: head_end - start, has_scheme: true })
}

/// The scheme that `text` ends in, which starts no earlier than `unread`.
#[inline]
fn scheme_before(text: &str, unread: usize) -> Option<&str> {
    let len =
        text[unread..].bytes().rev().take_while(|&byte| CharSet::SCHEME.contains(byte)).count();
    let (before, run) = text.split_at(text.len() - len);
    let run = match rest_of_code(before, run) {
        // `\tel:` has no tab in it.
        1 if is_well_known(run) => run,
        len => &run[len..],
    };
    // A dot or hyphen before a well-known scheme is the sentence's.
    let last = run.rsplit(['.', '-']).next()?;
    let is_known = Scheme(last).default_port().is_some() || last.eq_ignore_ascii_case("mailto");
    let scheme = if is_known { last } else { run.rsplit("..").next()? };
    Some(scheme.trim_start_matches(|c: char| !c.is_ascii_alphabetic())).filter(|it| !it.is_empty())
}

#[inline]
fn authority_len(text: &str) -> Option<usize> {
    let mut len = host_len(text);
    if text.as_bytes().get(len).is_none_or(|&next| ends_authority(next) || next == b' ') {
        return (len > 0).then_some(len);
    }
    if let Some((start, host @ 1..)) =
        userinfo_len(text).map(|start| (start, host_len(&text[start..])))
    {
        len = start + host;
    }
    let digits = text[len..]
        .strip_prefix(':')
        .map_or(0, |port| port.bytes().take_while(u8::is_ascii_digit).count());
    (len > 0).then_some(if digits > 0 { len + 1 + digits } else { len })
}

/// With its `@`. Punctuation before the password, or other script after a dot, is the sentence's.
pub(super) fn userinfo_len(text: &str) -> Option<usize> {
    let (mut has_dot, mut is_in_password) = (false, false);
    for (at, c) in text.char_indices() {
        match c {
            '@' => return Some(at + 1),
            ':' => is_in_password = true,
            '.' => has_dot = true,
            '%' if pct_encoded(&text.as_bytes()[at..]).is_some() => {}
            '(' | ')' | ',' | ';' | '\'' if !is_in_password => return None,
            _ if c.is_ascii() && CharSet::USERINFO.contains(c as u8) => {}
            _ if !c.is_ascii() && !ends_uri(c) && (is_in_password || !has_dot) => {}
            _ => return None,
        }
    }
    None
}

#[inline]
fn host_len(text: &str) -> usize {
    let bytes = text.as_bytes();
    let mut len = scan::span_within(bytes, [*b"az", *b"AZ", *b"09", *b"-.", *b"__"]);
    match bytes.get(len) {
        Some(b'[') if len == 0 => {
            // No address is longer, and a fault would be searched for to the end of the text.
            let literal = &text
                [..bytes.iter().take(48).position(|&byte| byte == b']').map_or(0, |at| at + 1)];
            return if grammar::ip_literal(&mut { literal }).is_ok() { literal.len() } else { 0 };
        }
        Some(b'%' | 0x80..) => len = unicode_host_len(text),
        _ => {}
    }
    let name = text[..len].trim_end_matches(['.', '-', '_', '~']).len();
    // A final dot before the port or path names the root of DNS.
    if name > 0 && matches!(bytes[len..], [b'/', ..] | [b':', b'0'..=b'9', ..]) {
        len
    } else {
        name
    }
}

pub(super) fn is_latin(c: char) -> bool {
    matches!(c, '\0'..='\u{36F}' | '\u{1E00}'..='\u{1EFF}')
}

fn unicode_host_len(text: &str) -> usize {
    let (mut label_start, mut end) = (0, text.len());
    // Where the name ends unless a dot and a letter follow.
    let mut run_on = None;
    for (at, c) in text.char_indices() {
        let is_in_name = match c {
            '%' => pct_encoded(&text.as_bytes()[at..]).is_some(),
            '.' if run_on.is_some() => {
                text[at + 1..].starts_with(|c: char| c.is_ascii_alphabetic())
            }
            _ if c.is_ascii() => CharSet::UNRESERVED.contains(c as u8),
            _ => !ends_uri(c) && c != '–',
        };
        if !is_in_name {
            end = at;
            break;
        } else if c == '.' {
            (label_start, run_on) = (at + 1, None);
        } else if label_start > 0
            && at > label_start
            && !is_latin(c)
            && text.as_bytes()[label_start].is_ascii()
        {
            run_on = run_on.or(Some(at));
        }
    }
    run_on.unwrap_or(end)
}

/// The path, query and fragment from `head_end` on, of the URI that begins at `start`. If that
/// cannot be given whole, the error is the place to search on from.
#[inline]
pub(super) fn trimmed_tail<'a>(
    text: &'a str,
    start: usize,
    head_end: usize,
    emphasis: &mut Emphasis,
) -> Result<&'a str, usize> {
    let (opener, rest) = (text[..start].chars().next_back(), &text[head_end..]);
    let is_emphasis = |c| Some(c) == opener && matches!(c, '_' | '~');
    let trim = |tail: &'a str| {
        tail.trim_end_matches(|c| {
            is_sentence_punctuation(c) || matches!(c, '\'' | '*' | '|') || is_emphasis(c)
        })
    };
    let len = extent(&text[..start], rest).map_err(|len| head_end + len)?;
    Ok(emphasis.trim(text, start, trim(&rest[..len]), trim))
}

#[cfg(test)]
mod tests {
    use super::*;
    use alloc::format;

    #[test]
    fn the_fast_path_finds_what_the_rules_do() {
        let pieces = ["", "a", ".", "/", "-", "_", ",", ":", "@", "?", "(", "é", "%", "\n"];
        let mut taken = 0;
        for choice in 0..pieces.len().pow(4) {
            let [a, b, c, d] =
                [0, 1, 2, 3].map(|at| pieces[choice / pieces.len().pow(at) % pieces.len()]);
            let start = [" http", "(https", "xhttp"][choice % 3];
            let text = format!("{start}://{a}h{b}{c}{d} {:64}", "");
            if let Some(found) = quickly(&text, start.len()) {
                assert_eq!(
                    Ok(found),
                    around_colon(&text, 0, start.len(), &mut Emphasis::default())
                );
                taken += 1;
            }
        }
        assert!(taken > 500, "{taken}");
    }
}

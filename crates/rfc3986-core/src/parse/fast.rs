//! Where every `parse` of a reference starts. Three readers take turns, each leaving to the next what it does not know:
//!
//! 1. `plain::scan` takes a web address or a relative reference of under 64 bytes and common characters.
//! 2. [`scan`] in this file takes text of any length, with escapes, a port or an IPv6 host. It sorts 64 bytes at a
//!    time into bit masks, one bit for each byte, and reads the ends of the parts and the first fault off those.
//! 3. The grammar takes user information, other unusual authorities, and a colon in a first segment.
//!
//! The grammar defines what is valid. `tests/suite/fast_path.rs` holds the other two to its answers, errors included.

use crate::char_set::CharSet;
use crate::parse::diagnose::explain;
use crate::parse::grammar::stop::Stop;
use crate::parse::grammar::unicode::{is_iprivate, is_ucschar};
use crate::parse::grammar::{self, ends_authority};
use crate::parse::layout::{Layout, Server};
use crate::parse::plain::{self, PLAIN, SCHEME, letters_of_iri, web_scheme_end};
use crate::vector::{ByteSet, Unit, Window, below, with_best_unit};
use crate::{Component, Error, ErrorKind};
use smallweb_text::scan::WINDOW;

const QUERY: ByteSet = ByteSet::new(CharSet::QUERY.members());
const HEX: ByteSet = ByteSet::new(0x3FF << b'0' | 0x3F << b'A' | 0x3F << b'a');

#[inline]
pub(crate) fn uri(text: &str) -> Result<Layout, Error> {
    plain_first::<false, true>(text)
}

#[inline]
pub(crate) fn iri(text: &str) -> Result<Layout, Error> {
    plain_first::<true, true>(text)
}

#[inline]
pub(crate) fn uri_reference(text: &str) -> Result<Layout, Error> {
    plain_first::<false, false>(text)
}

#[inline]
pub(crate) fn iri_reference(text: &str) -> Result<Layout, Error> {
    plain_first::<true, false>(text)
}

/// Whether all of `text` is a valid query.
#[inline]
pub(crate) fn is_query(text: &str) -> bool {
    let len = text.len();
    let layout = Layout::new([0, 0, 0, len]);
    with_best_unit!(
        |unit| from_path_on::<false>(unit, text, layout, 0).is_ok_and(|it| it.query_end == len)
    )
}

#[inline(always)]
fn plain_first<const IRI: bool, const NEEDS_SCHEME: bool>(text: &str) -> Result<Layout, Error> {
    let bytes = text.as_bytes();
    if bytes.len() < WINDOW {
        let verdict = with_best_unit!(|unit| plain::scan::<IRI, NEEDS_SCHEME>(unit, bytes));
        if let Some(layout) = verdict.layout() {
            return Ok(layout);
        }
        if let Some(error) = verdict.error() {
            return Err(error);
        }
    }
    let (offsets, server) = general::<IRI, NEEDS_SCHEME>(text)?;
    Ok(Layout { server, ..Layout::new(offsets) })
}

/// Gives the fields of a [`Layout`]. Were it one, the caller would share this result's memory with the
/// plain path, and so undo what a [`Verdict`](super::verdict::Verdict) gains.
#[inline(never)]
fn general<const IRI: bool, const NEEDS_SCHEME: bool>(
    text: &str,
) -> Result<([usize; 4], Server), Error> {
    let fields =
        |it: Layout| ([it.scheme_end, it.path_start, it.path_end, it.query_end], it.server);
    with_best_unit!(|unit| scan::<IRI, NEEDS_SCHEME>(unit, text).map(fields))
}

#[inline(always)]
fn scan<const IRI: bool, const NEEDS_SCHEME: bool>(
    unit: impl Unit,
    text: &str,
) -> Result<Layout, Error> {
    let (bytes, len) = (text.as_bytes(), text.len());
    let window = unit.load(bytes);
    let scheme_end =
        match bytes.first_chunk().map_or(0, |&word| web_scheme_end(u64::from_le_bytes(word))) {
            end @ 1.. => end,
            0 => {
                let name_len = window.among(&SCHEME).trailing_ones() as usize;
                if name_len >= WINDOW - 3 {
                    return with_long_first_name::<IRI, NEEDS_SCHEME>(text);
                }
                let starts_with_letter = (name_len > 0) & (bytes.first() > Some(&b'9'));
                let has_scheme = starts_with_letter & (bytes.get(name_len) == Some(&b':'));
                if NEEDS_SCHEME && !has_scheme {
                    return Err(scheme_fault(text));
                }
                (name_len + 1) * usize::from(has_scheme)
            }
        };
    let slashes = window.equal(b'/');
    let has_authority = slashes >> scheme_end & 0b11 == 0b11;
    let notable = !(window.among(&PLAIN) | letters_of_iri::<IRI>(window)) & u64::MAX << scheme_end;
    let host_end = ((notable | slashes) & u64::MAX << (scheme_end + 2)).trailing_zeros() as usize;
    let mut path_start = [scheme_end, host_end][usize::from(has_authority)];
    let mut server = Server::NameAlone;
    let plain_end = notable.trailing_zeros() as usize;
    if plain_end == len {
        return Ok(Layout { scheme_end, path_start, path_end: len, query_end: len, server });
    }
    if has_authority {
        if !ends_authority(bytes[host_end]) {
            server = Server::Unread;
            path_start = authority_end::<IRI>(unit, text, scheme_end + 2, host_end)?;
            if (notable & !below(path_start)).trailing_zeros() as usize == len {
                return Ok(Layout {
                    scheme_end,
                    path_start,
                    path_end: len,
                    query_end: len,
                    server,
                });
            }
        }
    } else if scheme_end == 0
        && (window.equal(b':') != 0 || len > WINDOW)
        && has_misplaced_colon(text)
    {
        return by_grammar::<IRI>(text);
    }
    let layout = Layout { scheme_end, path_start, path_end: len, query_end: len, server };
    from_path_on::<IRI>(unit, text, layout, plain_end.max(path_start))
}

fn has_misplaced_colon(text: &str) -> bool {
    text.bytes().find(|&byte| byte == b':' || ends_authority(byte)) == Some(b':')
}

#[cold]
fn with_long_first_name<const IRI: bool, const NEEDS_SCHEME: bool>(
    text: &str,
) -> Result<Layout, Error> {
    if NEEDS_SCHEME && grammar::scheme_len(text) == 0 {
        return Err(scheme_fault(text));
    }
    by_grammar::<IRI>(text)
}

/// For an authority that is a plain name at least up to `name_end`.
#[inline(always)]
fn authority_end<const IRI: bool>(
    unit: impl Unit,
    text: &str,
    start: usize,
    name_end: usize,
) -> Result<usize, Error> {
    let bytes = text.as_bytes();
    let host_end = match bytes[start..] {
        [b'[', ..] => ipv6_len(unit, &bytes[start + 1..]).map_or(start, |len| start + len + 2),
        _ => name_end,
    };
    let end = match &bytes[host_end..] {
        [b':', port @ ..] => {
            host_end + 1 + port.iter().take_while(|byte| byte.is_ascii_digit()).count()
        }
        _ => host_end,
    };
    if bytes.get(end).copied().is_none_or(ends_authority) {
        return Ok(end);
    }
    authority_end_by_grammar::<IRI>(text, start)
}

#[inline(never)]
fn authority_end_by_grammar<const IRI: bool>(text: &str, start: usize) -> Result<usize, Error> {
    let authority = grammar::authority_in::<IRI>(&mut &text[start..])
        .map_err(|stop| fault::<IRI>(stop, text))?;
    Ok(start + authority.len())
}

/// The length of what stands before a `]`, if that is an IPv6 address in hex groups alone.
#[inline(always)]
fn ipv6_len(unit: impl Unit, bytes: &[u8]) -> Option<usize> {
    let window = unit.load(bytes);
    let (hex, colons) = (window.among(&HEX), window.equal(b':'));
    let len = (hex | colons).trailing_ones() as usize;
    if !(2..40).contains(&len) || bytes.get(len) != Some(&b']') {
        return None;
    }
    let (hex, colons) = (hex & below(len), colons & below(len));
    let gaps = colons & colons >> 1;
    let lone_colon_at_an_end = colons & !(gaps | gaps << 1) & (1 | 1 << (len - 1));
    let overlong_groups = hex & hex >> 1 & hex >> 2 & hex >> 3 & hex >> 4;
    let second_gap = gaps & gaps.wrapping_sub(1);
    let groups = (hex & !(hex << 1)).count_ones();
    let is_valid = (lone_colon_at_an_end | overlong_groups | second_gap == 0)
        & (groups <= 8)
        & ((groups == 8) == (gaps == 0));
    is_valid.then_some(len)
}

/// Checks the path, query and fragment from `start` on, and finds their `?` and `#`.
#[inline(always)]
fn from_path_on<const IRI: bool>(
    unit: impl Unit,
    text: &str,
    mut layout: Layout,
    mut start: usize,
) -> Result<Layout, Error> {
    let (bytes, len) = (text.as_bytes(), text.len());
    while start < len {
        // A window that ends with the text is the cheapest to load.
        let window_start = start.min(len.saturating_sub(WINDOW));
        let window = match bytes[window_start..].first_chunk::<WINDOW>() {
            Some(full) => unit.load(full),
            None => unit.load(bytes),
        };
        // The last two bytes of a window may start an escape that ends outside it.
        let end = if len - window_start > WINDOW { window_start + WINDOW - 2 } else { len };
        let unchecked = below(end - window_start) & u64::MAX << (start - window_start);
        let hex = window.among(&HEX);
        let escapes = window.equal(b'%') & hex >> 1 & hex >> 2;
        let question_marks = window.equal(b'?') & unchecked;
        let question_mark = window_start + question_marks.trailing_zeros() as usize;
        layout.path_end =
            layout.path_end.min([question_mark, len][usize::from(question_marks == 0)]);
        let mut others =
            unchecked & !(window.among(&QUERY) | escapes | letters_of_iri::<IRI>(window));
        while others != 0 {
            let at = window_start + others.trailing_zeros() as usize;
            others &= others - 1;
            let component = match () {
                () if at > layout.query_end => Component::Fragment,
                () if at > layout.path_end => Component::Query,
                () => Component::Path,
            };
            let is_added = |c| is_ucschar(c) || component == Component::Query && is_iprivate(c);
            match bytes[at] {
                b'#' if component != Component::Fragment => {
                    (layout.path_end, layout.query_end) = (layout.path_end.min(at), at);
                }
                0x80.. if IRI && text[at..].starts_with(is_added) => {}
                _ => return Err(fault::<IRI>(grammar::unexpected(component, &text[at..]), text)),
            }
        }
        start = end;
    }
    Ok(layout)
}

#[cold]
pub(crate) fn by_grammar<const IRI: bool>(text: &str) -> Result<Layout, Error> {
    grammar::uri_reference::<IRI>(&mut { text }).map_err(|stop| fault::<IRI>(stop, text))
}

#[inline(never)]
fn fault<const IRI: bool>(stop: Stop<ErrorKind>, text: &str) -> Error {
    let mut error = explain(Error(stop.place(text, ErrorKind::MissingScheme)), text);
    match error.kind() {
        ErrorKind::InvalidCharacter(part) if IRI && part != Component::Port => {
            error.0.kind = ErrorKind::InvalidIriCharacter(part);
        }
        _ => {}
    }
    error
}

#[cold]
pub(crate) fn scheme_fault(text: &str) -> Error {
    let error = grammar::scheme_fault(text);
    // No password lies before the first colon, but the user of an scp-style address may.
    let may_be_user = matches!(text.as_bytes().get(error.0.start), Some(b'@' | b'_'));
    if may_be_user { explain(error, text) } else { error }
}

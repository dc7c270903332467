//! Reading an address without a scheme, around its first dot.

use super::emphasis::Emphasis;
use super::escape_code::rest_of_code;
use super::extent::ends_uri;
use super::find::{FoundUri, is_latin, trimmed_tail, userinfo_len};
use crate::parse::grammar::ends_authority;
use core::ops::Range;

/// RFC 5321's limit on what stands before the `@` of a mail address.
const MAX_MAILBOX_LEN: usize = 64;

/// The address whose host lies in `gap` and has its first dot at `dot`, if `takes` that host. Otherwise
/// it gives the place to search on from.
pub(super) fn around_dot<'t>(
    text: &'t str,
    gap: Range<usize>,
    dot: usize,
    takes: impl Fn(&str) -> bool,
    emphasis: &mut Emphasis,
) -> Result<FoundUri<'t>, usize> {
    let start = dot - first_label_len(&text[gap.start..dot]);
    let start = start + rest_of_code(&text[..start], &text[start..dot]);
    if start == dot {
        return Err(dot + 1);
    }
    // Without a scheme to mark the start, a name in Latin letters ends where another script runs on.
    let mut previous = ' ';
    let is_end = |c: char| {
        c == '.' && previous == '.'
            || !c.is_ascii() && (ends_uri(c) || c == '–')
            || c.is_ascii() && !is_in_name(c)
            || core::mem::replace(&mut previous, c).is_ascii_alphanumeric() && !is_latin(c)
    };
    let name_end = text[dot..gap.end].find(is_end).map_or(gap.end, |len| dot + len);
    let written = &text[start..name_end];
    // Dots in a row are the sentence's, and so is a final one unless a path follows.
    let host = written.split("..").next().unwrap_or(written).trim_end_matches(['.', '-', '_']);
    let host_end = start + host.len() + usize::from(text[start + host.len()..].starts_with("./"));
    let rest = &text[host_end..];
    let ahead = (0..=MAX_MAILBOX_LEN).rev().find_map(|len| rest.get(..len));
    let is_mailbox = || {
        ahead
            .and_then(userinfo_len)
            .is_some_and(|len| rest[len..].starts_with(char::is_alphanumeric))
    };
    if !(is_domain(host) && takes(host) && may_precede(&text[..start]) && !is_mailbox()) {
        return Err(host_end.max(dot + 1));
    }
    let digits = rest
        .strip_prefix(':')
        .map_or(0, |port| port.bytes().take_while(u8::is_ascii_digit).count());
    let head_end = host_end + if digits > 0 { 1 + digits } else { 0 };
    let has_tail = text.as_bytes().get(head_end).copied().is_some_and(ends_authority);
    let tail = if has_tail { trimmed_tail(text, start, head_end, emphasis)? } else { "" };
    Ok(FoundUri {
        text: &text[start..head_end + tail.len()],
        start,
        head_len: head_end - start,
        has_scheme: false,
    })
}

fn is_in_name(c: char) -> bool {
    c.is_ascii_alphanumeric() || matches!(c, '-' | '_' | '.')
}

/// How much of the end of `before` is one label. Another script before a Latin name is the sentence's.
fn first_label_len(before: &str) -> usize {
    let is_latin_name = before.ends_with(is_latin);
    let is_in_label = |c: char| match c {
        _ if c.is_ascii() => is_in_name(c) && c != '.',
        _ => {
            !ends_uri(c)
                && is_latin(c) == is_latin_name
                && (c.is_alphanumeric() || c > '\u{2FF}' && c < '\u{2000}')
        }
    };
    before[before.trim_end_matches(is_in_label).len()..].trim_start_matches(['-', '_']).len()
}

/// Whether `host` has two labels or more, of which the last could be a top-level domain.
fn is_domain(host: &str) -> bool {
    host.rsplit_once('.').is_some_and(|(_, last)| {
        let is_letters = last.chars().all(|c| !c.is_ascii() || c.is_ascii_alphabetic());
        is_letters && last.chars().nth(1).is_some() || last.starts_with("xn--")
    }) && host.split('.').all(|label| !label.starts_with('-') && !label.ends_with('-'))
}

/// Whether a name after `before` stands alone, and is no part of a mail address, handle, path or tag.
fn may_precede(before: &str) -> bool {
    let before = before.strip_suffix("--").map_or(before, |_| "").trim_end_matches('_');
    let is_joined = before.ends_with(['@', '＠', '/', '\\', '$', '#', '%', '-', '+']);
    !is_joined && (!before.ends_with('.') || before.ends_with(".."))
}

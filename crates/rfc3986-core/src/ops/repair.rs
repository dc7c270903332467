//! Making a reference of text that is nearly one, by encoding what does not belong.

use super::ascii_host::host_in;
use super::iri::push_as_uri;
use crate::parse::diagnose::explain;
use crate::parse::fast;
use crate::parse::grammar::unicode::{imitates_delimiter, is_ucschar};
use crate::parse::grammar::{self, ends_authority, scheme_len};
use crate::parse::layout::{Charset, Reference};
use crate::percent::{Set, push_repaired};
use crate::{Error, ErrorKind, UriRef};
use alloc::string::String;

/// Encodes what does not belong in a reference that is known to be all of `text`, as in a file or
/// a header. Escapes stay, and with `idna` a Unicode host is converted.
///
/// ```
/// assert_eq!(rfc3986_core::toolkit::repair("../a b%20c?d[]")?, "../a%20b%20c?d%5B%5D");
/// # Ok::<(), rfc3986_core::Error>(())
/// ```
///
/// # Errors
///
/// If the authority is wrong, or the first segment has a colon.
pub fn repair(text: &str) -> Result<UriRef, Error> {
    repair_in(text, Charset::Ascii).map(UriRef::of)
}

pub(crate) fn repair_in(text: &str, charset: Charset) -> Result<Reference, Error> {
    let (scheme, mut rest) = text.split_at(scheme_len(text));
    let mut repaired = String::from(scheme);
    if let Some(after_slashes) = rest.strip_prefix("//") {
        repaired.push_str("//");
        let len = push_authority(&mut repaired, after_slashes, charset)
            .map_err(|error| explain(error.shifted(scheme.len() + 2), text))?;
        rest = &after_slashes[len..];
    } else if scheme.is_empty() {
        let mut first_segment = rest.bytes().take_while(|&byte| !ends_authority(byte));
        if let Some(colon) = first_segment.position(|byte| byte == b':') {
            return Err(explain(
                Error::new(ErrorKind::ColonInFirstSegment, colon..colon + 1),
                text,
            ));
        }
    }
    repair_tail_in(&mut repaired, rest, charset);
    Ok(Reference { layout: fast::iri_reference(&repaired)?, text: repaired })
}

/// Appends the authority at the start of `text`, and gives its length. Only what lies outside ASCII
/// is repaired, since a guess at the rest could name another server.
fn push_authority(out: &mut String, text: &str, charset: Charset) -> Result<usize, Error> {
    let authority = &text[..text.bytes().position(ends_authority).unwrap_or(text.len())];
    let host_start = authority.rfind('@').map_or(0, |at_sign| at_sign + 1);
    let host_end =
        authority[host_start..].find(':').map_or(authority.len(), |colon| host_start + colon);
    let (userinfo, host) = (&authority[..host_start], &authority[host_start..host_end]);

    // The grammar checks a copy in which each byte to be repaired is a letter, so offsets hold.
    let password_start = userinfo.find(':').unwrap_or(host_start);
    let mut stand_in = String::with_capacity(text.len());
    for (at, c) in text[..host_end].char_indices() {
        let may_hide_host = at < password_start && (c.is_whitespace() || imitates_delimiter(c));
        stand_in.push_str(if c.is_ascii() || may_hide_host {
            &text[at..][..c.len_utf8()]
        } else {
            &"xxxx"[..c.len_utf8()]
        });
    }
    stand_in.push_str(&text[host_end..]);
    grammar::authority(&mut &*stand_in).map_err(|stop| {
        let mut error = grammar::located(stop, &stand_in);
        // The fault may lie at the first of several letters that stand for one character.
        error.0.end =
            (error.0.end..text.len()).find(|&end| text.is_char_boundary(end)).unwrap_or(text.len());
        error
    })?;

    match charset {
        Charset::Unicode if userinfo.chars().all(|c| c.is_ascii() || is_ucschar(c)) => {
            out.push_str(userinfo)
        }
        _ => push_as_uri(out, userinfo),
    }
    if host.is_ascii() {
        out.push_str(host);
    } else {
        out.push_str(&host_in(host, charset).map_err(|error| error.shifted(host_start))?);
    }
    out.push_str(&authority[host_end..]);
    Ok(authority.len())
}

/// Appends a path, query and fragment, encoding what does not belong and keeping escapes.
///
/// ```
/// let mut text = String::from("demo:");
/// rfc3986_core::toolkit::repair_tail(&mut text, "a b?50%#c#d");
/// assert_eq!(text, "demo:a%20b?50%25#c%23d");
/// ```
pub fn repair_tail(out: &mut String, tail: &str) {
    repair_tail_in(out, tail, Charset::Ascii);
}

pub(crate) fn repair_tail_in(out: &mut String, mut tail: &str, charset: Charset) {
    for (delimiters, set) in [(&['?', '#'][..], Set::Path), (&['#'], Set::Query)] {
        let (part, rest) = tail.split_at(tail.find(delimiters).unwrap_or(tail.len()));
        push_repaired(out, part, set, charset);
        tail = rest;
    }
    if let Some(fragment) = tail.strip_prefix('#') {
        out.push('#');
        push_repaired(out, fragment, Set::Fragment, charset);
    }
}

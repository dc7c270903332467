//! Normalisation and equivalence: sections 6.2.2 and 6.2.3.

use crate::Authority;
use crate::char_set::CharSet;
use crate::ops::dots::kept_segments_reversed;
use crate::ops::iri::to_iri;
use crate::ops::resolve::{may_have_dot_segment, remove_dot_segments};
use crate::parse::grammar::pct_encoded;
use crate::parse::layout::{Charset, Components, Layout, Reference};
use crate::parts::known_schemes::has_opaque_path;
use crate::percent::escape;
use crate::vector::{Unit, Window, with_best_unit};
use alloc::string::String;
use alloc::vec::Vec;
use smallweb_text::scan::{WINDOW, equals, find, position, within};

#[inline]
pub(crate) fn normalize_in(reference: Reference<&str>, charset: Charset) -> Reference {
    let borrowed = &reference;
    let flaws = with_best_unit!(|unit| Flaws::of(unit, borrowed));
    if flaws == Flaws::default() {
        return reference.into_owned();
    }
    let Reference { text, layout } = normalize(reference, flaws);
    if charset == Charset::Ascii || !text.contains('%') {
        return Reference { text, layout };
    }
    to_iri(Reference { text: &text, layout })
}

/// What may keep a reference from being normal.
#[derive(Clone, Copy, Default, PartialEq)]
struct Flaws {
    has_escape: bool,
    has_empty_port: bool,
    /// Before the path.
    has_upper_case: bool,
    may_have_dots: bool,
}

impl Flaws {
    #[inline(always)]
    fn of(unit: impl Unit, reference: &Reference<&str>) -> Self {
        let (bytes, layout) = (reference.text.as_bytes(), reference.layout);
        let has_empty_port = layout.has_authority() && bytes[layout.path_start - 1] == b':';
        if bytes.len() >= WINDOW {
            return Self::of_long(reference, has_empty_port);
        }
        let window = unit.load(bytes);
        let first = |mask: u64| mask.trailing_zeros() as usize;
        let segment_starts = window.equal(b'/') << 1 | 1 << layout.path_start;
        Flaws {
            has_escape: window.equal(b'%') != 0,
            has_empty_port,
            has_upper_case: first(window.within(b'A', b'Z')) < layout.path_start,
            may_have_dots: first(window.equal(b'.') & segment_starts) < layout.path_end,
        }
    }

    #[inline(never)]
    fn of_long(&Reference { text, layout }: &Reference<&str>, has_empty_port: bool) -> Self {
        let head = &text.as_bytes()[..layout.path_start];
        Flaws {
            has_escape: find(text.as_bytes(), b'%').is_some(),
            has_empty_port,
            has_upper_case: position(head, |lanes| within(lanes, b'A', b'Z')).is_some(),
            may_have_dots: may_have_dot_segment(layout.path(text)),
        }
    }
}

fn normalize(reference: Reference<&str>, flaws: Flaws) -> Reference {
    let Reference { text: old, layout } = reference;
    let Flaws { has_escape, has_empty_port, has_upper_case, .. } = flaws;
    let (head, path) = (&old[..layout.path_start], layout.path(old));
    let first_escape =
        has_escape.then(|| find(old.as_bytes(), b'%')).flatten().unwrap_or(usize::MAX);

    let mut text = String::with_capacity(old.len() + 1);
    let head = &head[..head.len() - usize::from(has_empty_port)];
    if has_upper_case || first_escape < head.len() {
        push_head(&mut text, head, layout.scheme_end);
    } else {
        text.push_str(head);
    }
    let path_start = text.len();
    let is_unresolved = is_unresolved(layout.scheme_end > 0, path);
    if has_opaque_path(layout.scheme(old), path) {
        push_canonical(&mut text, path);
    } else if first_escape < layout.path_end {
        push_canonical(&mut text, path);
        if may_have_dot_segment(&text[path_start..]) {
            let decoded = text.split_off(path_start);
            push_without_dots(&mut text, &decoded, is_unresolved);
        }
    } else {
        push_without_dots(&mut text, path, is_unresolved);
    }
    if !layout.has_authority() && text[path_start..].starts_with("//") {
        text.insert_str(path_start, "/.");
    }
    let path_end = text.len();
    push_canonical(&mut text, &old[layout.path_end..layout.query_end]);
    let query_end = text.len();
    push_canonical(&mut text, &old[layout.query_end..]);
    Reference { text, layout: Layout { path_start, path_end, query_end, ..layout } }
}

/// Appends the scheme and authority. Only the user information and escapes keep upper case.
fn push_head(out: &mut String, head: &str, scheme_end: usize) {
    if position(head.as_bytes(), |lanes| equals(lanes, b'@') | equals(lanes, b'%')).is_none() {
        out.push_str(head);
        return out.make_ascii_lowercase();
    }
    let host_start = head.find('@').unwrap_or(scheme_end);
    out.push_str(&head[..scheme_end]);
    out.make_ascii_lowercase();
    push_canonical(out, &head[scheme_end..host_start]);
    // Decoding may give capitals, and the second pass puts back those of the escapes.
    let mut host = String::new();
    push_canonical(&mut host, &head[host_start..]);
    host.make_ascii_lowercase();
    push_canonical(out, &host);
}

fn push_without_dots(out: &mut String, path: &str, is_unresolved: bool) {
    if is_unresolved {
        let segments: Vec<_> = kept_segments_reversed(path, true).collect();
        out.extend(segments.iter().rev().flat_map(|segment| ["/", segment]).skip(1));
    } else {
        remove_dot_segments(path, out);
    }
}

/// Whether `path` has yet to be merged with a base's.
fn is_unresolved(has_scheme: bool, path: &str) -> bool {
    !has_scheme && !path.is_empty() && !path.starts_with('/')
}

/// Appends `text` with unreserved characters decoded and other escapes in upper case.
#[inline]
fn push_canonical(out: &mut String, mut text: &str) {
    while !text.is_empty() {
        if let Some(byte) = pct_encoded(text.as_bytes()) {
            if CharSet::UNRESERVED.contains(byte) {
                out.push(byte.into())
            } else {
                out.push_str(escape(byte))
            }
            text = &text[3..];
        } else {
            let (plain, rest) = text.split_at(find(text.as_bytes(), b'%').unwrap_or(text.len()));
            out.push_str(plain);
            text = rest;
        }
    }
}

/// The text as a URI has it, with unreserved characters decoded and other escapes in upper case.
fn canonical_bytes(text: &str, lower_case: bool) -> impl Iterator<Item = u8> {
    let mut rest = text.as_bytes();
    let mut pending = [].iter();
    core::iter::from_fn(move || {
        if let Some(&digit) = pending.next() {
            return Some(digit);
        }
        let escaped = pct_encoded(rest);
        let byte = escaped.or(rest.first().copied())?;
        rest = &rest[escaped.map_or(1, |_| 3)..];
        if !byte.is_ascii() || escaped.is_some() && !CharSet::UNRESERVED.contains(byte) {
            pending = escape(byte).as_bytes()[1..].iter();
            return Some(b'%');
        }
        Some(if lower_case { byte.to_ascii_lowercase() } else { byte })
    })
}

pub(crate) fn is_equivalent(left: Reference<&str>, right: Reference<&str>) -> bool {
    fn same(left: Option<&str>, right: Option<&str>, ignore_case: bool) -> bool {
        match (left, right) {
            (Some(left), Some(right)) => {
                canonical_bytes(left, ignore_case).eq(canonical_bytes(right, ignore_case))
            }
            _ => left == right,
        }
    }
    fn path_bytes(parts: Components<'_>) -> impl Iterator<Item = u8> {
        kept_segments_reversed(parts.path, is_unresolved(parts.scheme.is_some(), parts.path))
            .flat_map(|segment| canonical_bytes(segment, false).chain([b'/']))
    }

    let (left, right) = (left.layout.split(left.text), right.layout.split(right.text));
    let same_authority = match (left.authority, right.authority) {
        (Some(left), Some(right)) => {
            let (left, right) = (Authority::new(left).split(), Authority::new(right).split());
            same(left.0, right.0, false)
                && same(Some(left.1), Some(right.1), true)
                && left.2.unwrap_or("") == right.2.unwrap_or("")
        }
        (left, right) => left == right,
    };
    same_authority
        && same(left.scheme, right.scheme, true)
        && same(left.query, right.query, false)
        && same(left.fragment, right.fragment, false)
        && match has_opaque_path(left.scheme, left.path)
            || has_opaque_path(right.scheme, right.path)
        {
            true => same(Some(left.path), Some(right.path), false),
            false => path_bytes(left).eq(path_bytes(right)),
        }
}

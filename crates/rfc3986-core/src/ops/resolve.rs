//! Reference resolution: section 5.2.

use crate::parse::layout::{Layout, Reference};
use crate::parts::known_schemes::has_opaque_path;
use crate::vector::{SHORT, Unit, Window, below, with_best_unit};
use alloc::string::String;
use smallweb_text::scan::{WINDOW, equals, has_pair, mask};

/// [`resolve`], into a buffer that need not grow.
#[inline(always)]
pub(crate) fn resolved(base: Reference<&str>, reference: Reference<&str>) -> Reference {
    let mut text =
        String::with_capacity(base.layout.query_end + SHORT.max(reference.text.len() + 1));
    let layout = resolve(base, reference, &mut text);
    Reference { text, layout }
}

/// `out` is empty. This is inlined so that the offsets stay in registers.
#[inline(always)]
pub(crate) fn resolve(
    base: Reference<&str>,
    reference: Reference<&str>,
    out: &mut String,
) -> Layout {
    let (from, to) = (base.layout, reference.layout);
    if to.path_end == 0 {
        out.push_str(&base.text[..if to.query_end == 0 { from.query_end } else { from.path_end }]);
        let query_end = out.len() + to.query_end;
        append_plain(out, reference.text, 0);
        return Layout { query_end, ..from };
    }
    let (scheme_end, path_start) = match splice(base, reference, out) {
        Some(offsets) => offsets,
        None => transform(base, reference, out),
    };
    let moved = |offset: usize| out.len() - (reference.text.len() - offset);
    let server = if to.path_start > 0 { to.server } else { from.server };
    Layout {
        scheme_end,
        path_start,
        path_end: moved(to.path_end),
        query_end: moved(to.query_end),
        server,
    }
}

/// Nearly every link has dot segments only at its start, so that the result is the start of the
/// base and the end of the link. Gives up where that may not be so, or returns as [`transform`] does.
#[inline(always)]
fn splice(
    base: Reference<&str>,
    reference: Reference<&str>,
    out: &mut String,
) -> Option<(usize, usize)> {
    let (from, to) = (base.layout, reference.layout);
    if to.has_authority() {
        if to.scheme_end == 0 {
            out.push_str(&base.text[..from.scheme_end]);
        }
        let offsets = (out.len() + to.scheme_end, out.len() + to.path_start);
        out.push_str(reference.text);
        return (!has_pair(&reference.text.as_bytes()[..to.path_end], *b"/.")).then_some(offsets);
    }
    let head = &base.text[..from.path_end];
    if to.scheme_end > 0 || !from.has_authority() || has_pair(head.as_bytes(), *b"/.") {
        return None;
    }
    // A copy whose length is the same for every link has no branch to mispredict.
    out.push_str(head);
    let tail_start = from.path_end.saturating_sub(WINDOW).max(from.path_start);
    let slashes = mask(&head.as_bytes()[tail_start..], |lanes| equals(lanes, b'/'));
    let mut slash = slashes.checked_ilog2()? as usize;
    // Selected rather than branched on, since links come in no order.
    let mut rest = &reference.text[2 * usize::from(reference.text.starts_with("./"))..];
    while let Some(later) = rest.strip_prefix("../") {
        (slash, rest) = ((slashes & !(u64::MAX << slash)).checked_ilog2()? as usize, later);
    }
    let is_absolute = reference.text.starts_with('/');
    out.truncate([tail_start + slash + 1, from.path_start][usize::from(is_absolute)]);
    let path_len = rest.len() - (reference.text.len() - to.path_end);
    append_plain(out, rest, path_len).then_some((from.scheme_end, from.path_start))
}

/// Appends `text`, and says whether no segment starts with a dot in its first `path_len` bytes.
#[inline(always)]
fn append_plain(out: &mut String, text: &str, path_len: usize) -> bool {
    with_best_unit!(|unit| {
        let window = unit.load(text.as_bytes());
        let leading_dots = (window.equal(b'/') << 1 | 1) & window.equal(b'.') & below(path_len);
        unit.push_str(out, text);
        leading_dots == 0 && (path_len <= WINDOW || !may_have_dot_segment(&text[..path_len]))
    })
}

/// Sections 5.2.2 and 5.2.3, for a reference with a scheme, an authority or a path. It replaces
/// the content of `out`, and returns the end of the scheme and the start of the path.
#[inline(never)]
fn transform(
    base: Reference<&str>,
    reference: Reference<&str>,
    out: &mut String,
) -> (usize, usize) {
    let (from, to) = (base.layout, reference.layout);
    let path = to.path(reference.text);

    let (scheme_end, path_start) = if to.scheme_end > 0 {
        (to.scheme_end, to.path_start)
    } else if to.has_authority() {
        (from.scheme_end, from.scheme_end + to.path_start)
    } else {
        (from.scheme_end, from.path_start)
    };
    let has_authority = path_start > scheme_end;
    let base_head = &base.text[..path_start - to.path_start];
    let base_directory = match from.path(base.text) {
        _ if to.path_start > 0 || path.starts_with('/') => "",
        "" if has_authority => "/",
        base_path => directory(base_path),
    };

    out.clear();
    out.extend([base_head, &reference.text[..to.path_start]]);
    match base_directory {
        "" if has_opaque_path(to.scheme(reference.text), path) => out.push_str(path),
        "" => remove_dot_segments(path, out),
        _ => remove_dot_segments(&[base_directory, path].concat(), out),
    }
    if !has_authority && out[path_start..].starts_with("//") {
        out.insert_str(path_start, "/.");
    }
    out.push_str(&reference.text[to.path_end..]);
    (scheme_end, path_start)
}

/// A path up to and including its last `/`.
#[inline]
pub(crate) fn directory(path: &str) -> &str {
    &path[..path.bytes().rposition(|byte| byte == b'/').map_or(0, |slash| slash + 1)]
}

/// Whether any segment starts with a dot.
#[inline]
pub(crate) fn may_have_dot_segment(path: &str) -> bool {
    path.starts_with('.') || has_pair(path.as_bytes(), *b"/.")
}

/// Section 5.2.4: appends `input` without its dot segments.
///
/// The RFC moves a slash along with the segment after it. This moves it with the segment before,
/// and copies all between two dot segments at once.
pub(crate) fn remove_dot_segments(input: &str, out: &mut String) {
    let (bytes, root) = (input.as_bytes(), out.len());
    let mut copied = 0;
    for window_start in (0..bytes.len()).step_by(WINDOW) {
        let mut dots = mask(&bytes[window_start..], |lanes| equals(lanes, b'.'));
        while dots != 0 {
            let at = window_start + dots.trailing_zeros() as usize;
            dots &= dots - 1;
            let len = match bytes[at..] {
                _ if at > 0 && bytes[at - 1] != b'/' => continue,
                [_] | [_, b'/', ..] => 1,
                [_, b'.'] | [_, b'.', b'/', ..] => 2,
                _ => continue,
            };
            out.push_str(&input[copied..at]);
            copied = bytes.len().min(at + len + 1);
            if len == 2 && out.len() > root {
                let parent_len = directory(&out[root..out.len() - 1]).len();
                out.truncate(root + parent_len);
                if parent_len == 0 {
                    out.push('/');
                }
            }
        }
    }
    out.push_str(&input[copied..]);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_dot_counts_only_at_the_start_of_a_segment() {
        for len in 1..3 * WINDOW {
            let name = "a".repeat(len);
            assert!(may_have_dot_segment(&[&name, "/."].concat()), "{len}");
            assert!(!may_have_dot_segment(&[&name, "./"].concat()), "{len}");
        }
    }
}

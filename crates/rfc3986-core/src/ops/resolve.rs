//! Reference resolution: section 5.2.

use crate::parse::layout::{Layout, Reference};
use alloc::string::String;
use smallweb_text::scan::{WINDOW, equals, has_pair, mask};

#[inline]
pub(crate) fn resolve(
    base: Reference<&str>,
    reference: Reference<&str>,
    out: &mut String,
) -> Layout {
    let (from, to) = (base.layout, reference.layout);
    if to.path_end == 0 {
        out.push_str(&base.text[..if to.query_end == 0 { from.query_end } else { from.path_end }]);
        let query_end = out.len() + to.query_end;
        out.push_str(reference.text);
        return Layout { query_end, ..from };
    }
    splice(base, reference, out).unwrap_or_else(|| {
        out.clear();
        transform(base, reference, out)
    })
}

/// Nearly every link has dot segments only at its start, so that the result is the start of the
/// base and the end of the link. Gives up where that may not be so.
#[inline]
fn splice(base: Reference<&str>, reference: Reference<&str>, out: &mut String) -> Option<Layout> {
    let (from, to) = (base.layout, reference.layout);
    let mut rest = reference.text;
    let (kept, scheme_end, path_start) = if to.has_authority() {
        let kept = if to.scheme_end == 0 { from.scheme_end } else { 0 };
        (kept, kept + to.scheme_end, kept + to.path_start)
    } else if to.scheme_end > 0 || !from.has_authority() {
        return None;
    } else {
        let tail_start = from.path_end.saturating_sub(WINDOW).max(from.path_start);
        let tail = &base.text.as_bytes()[tail_start..from.path_end];
        let slashes = mask(tail, |lanes| equals(lanes, b'/'));
        let mut slash = slashes.checked_ilog2()? as usize;
        // Selected rather than branched on, since links come in no order.
        rest = &rest[2 * usize::from(rest.starts_with("./"))..];
        while let Some(later) = rest.strip_prefix("../") {
            slash = (slashes & !(u64::MAX << slash)).checked_ilog2()? as usize;
            rest = (tail[slash + 1] != b'.').then_some(later)?;
        }
        let is_absolute = reference.text.starts_with('/');
        let kept = [tail_start + slash + 1, from.path_start][usize::from(is_absolute)];
        (kept, from.scheme_end, from.path_start)
    };
    out.push_str(&base.text[..kept]);
    out.push_str(rest);
    let moved = |offset: usize| out.len() - (reference.text.len() - offset);
    let layout = Layout {
        scheme_end,
        path_start,
        path_end: moved(to.path_end),
        query_end: moved(to.query_end),
    };
    (!may_have_dot_segment(&out[..layout.path_end])).then_some(layout)
}

/// Sections 5.2.2 and 5.2.3, for a reference with a scheme, an authority or a path.
fn transform(base: Reference<&str>, reference: Reference<&str>, out: &mut String) -> Layout {
    let (from, to) = (base.layout, reference.layout);
    let path = to.path(reference.text);
    let after_path = &reference.text[to.path_end..];
    let query_len = to.query_end - to.path_end;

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

    out.extend([base_head, &reference.text[..to.path_start]]);
    match base_directory {
        "" => remove_dot_segments(path, out),
        _ => remove_dot_segments(&[base_directory, path].concat(), out),
    }
    if !has_authority && out[path_start..].starts_with("//") {
        out.insert_str(path_start, "/.");
    }
    out.push_str(after_path);
    let path_end = out.len() - after_path.len();
    Layout { scheme_end, path_start, path_end, query_end: path_end + query_len }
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

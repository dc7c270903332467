//! Reference resolution: section 5.2.

use crate::layout::Layout;
use crate::vector::{WINDOW, equals, mask};
use crate::{Storage, Uri, UriRef};
use alloc::string::String;

impl<S: Storage> Uri<S> {
    /// The URI that `reference` means where this one is the base: section 5.2, in its strict form.
    ///
    /// The base's fragment is ignored. A path that starts with `//` where there is no authority is
    /// written `/.//`, since it would otherwise read as one.
    ///
    /// ```
    /// use rfc3986_core::{Uri, UriRef};
    ///
    /// let base = Uri::parse("https://example.org/charts/north.html")?;
    /// assert_eq!(base.resolve(&UriRef::parse("../tides?pier=2")?), "https://example.org/tides?pier=2");
    /// # Ok::<(), rfc3986_core::Error>(())
    /// ```
    #[inline]
    pub fn resolve<'r>(&self, reference: impl Into<UriRef<&'r str>>) -> Uri {
        let (base, reference) = (self.as_borrowed(), reference.into());
        let mut text = String::with_capacity(base.layout.query_end + reference.text.len() + 1);
        let layout = transform(base, reference, &mut text);
        Uri { text, layout }
    }

    /// Like [`resolve`](Self::resolve), but replaces the content of `buffer`, so that a loop over
    /// many links need not allocate.
    ///
    /// ```
    /// use rfc3986_core::{Uri, UriRef};
    ///
    /// let base = Uri::parse("https://example.org/a/")?;
    /// let mut buffer = String::new();
    /// for link in ["b", "./b"] {
    ///     assert_eq!(base.resolve_into(&UriRef::parse(link)?, &mut buffer), "https://example.org/a/b");
    /// }
    /// # Ok::<(), rfc3986_core::Error>(())
    /// ```
    #[inline]
    pub fn resolve_into<'r, 'b>(
        &self,
        reference: impl Into<UriRef<&'r str>>,
        buffer: &'b mut String,
    ) -> Uri<&'b str> {
        buffer.clear();
        let layout = transform(self.as_borrowed(), reference.into(), buffer);
        Uri { text: buffer, layout }
    }
}

/// Sections 5.2.2 and 5.2.3.
fn transform(base: Uri<&str>, reference: UriRef<&str>, out: &mut String) -> Layout {
    let (from, to) = (base.layout, reference.layout);
    let path = to.path(reference.text);
    let after_path = &reference.text[to.path_end..];
    let query_len = to.query_end - to.path_end;

    if to.path_end == 0 {
        out.push_str(&base.text[..if query_len == 0 { from.query_end } else { from.path_end }]);
        let query_end = out.len() + query_len;
        out.push_str(after_path);
        return Layout { query_end, ..from };
    }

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

    if has_authority
        && from.path_end > from.path_start
        && let Some((kept, skipped)) = shortcut(base_directory, path)
    {
        out.push_str(&base.text[..base_head.len() + kept]);
        out.push_str(&reference.text[skipped..]);
    } else {
        out.extend([base_head, &reference.text[..to.path_start]]);
        match base_directory {
            "" => remove_dot_segments(path, out),
            _ => remove_dot_segments(&[base_directory, path].concat(), out),
        }
        if !has_authority && out[path_start..].starts_with("//") {
            out.insert_str(path_start, "/.");
        }
        out.push_str(after_path);
    }
    let path_end = out.len() - after_path.len();
    Layout { scheme_end, path_start, path_end, query_end: path_end + query_len }
}

/// Nearly every link has dot segments only at its start, so that merging is two copies. Gives how
/// much of the base's absolute `directory` to keep and how much of `path` to skip, if that is all.
#[inline]
fn shortcut(mut base_directory: &str, path: &str) -> Option<(usize, usize)> {
    let mut rest = path;
    if !base_directory.is_empty() {
        if may_have_dot_segment(base_directory) {
            return None;
        }
        rest = rest.strip_prefix("./").unwrap_or(rest);
        while let Some(later) = rest.strip_prefix("../") {
            base_directory = directory(&base_directory[..base_directory.len().max(2) - 1]);
            rest = later;
        }
    }
    (!may_have_dot_segment(rest)).then_some((base_directory.len(), path.len() - rest.len()))
}

/// A path up to and including its last `/`.
#[inline]
pub(crate) fn directory(path: &str) -> &str {
    &path[..path.bytes().rposition(|byte| byte == b'/').map_or(0, |slash| slash + 1)]
}

/// Whether any segment starts with a dot.
#[inline]
pub(crate) fn may_have_dot_segment(path: &str) -> bool {
    let bytes = path.as_bytes();
    let mut start = 0;
    let mut follows_slash = 1;
    while start < bytes.len() {
        let slashes = mask(&bytes[start..], |lanes| equals(lanes, b'/'));
        if (slashes << 1 | follows_slash) & mask(&bytes[start..], |lanes| equals(lanes, b'.')) != 0
        {
            return true;
        }
        follows_slash = slashes >> (WINDOW - 1);
        start += WINDOW;
    }
    false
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

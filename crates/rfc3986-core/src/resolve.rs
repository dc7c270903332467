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

/// Section 5.2.2. The result is always a prefix of the base, a path, and the end of the reference.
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

    let (scheme_end, path_start, kept) = if to.scheme_end > 0 {
        (to.scheme_end, to.path_start, 0)
    } else if to.has_authority() {
        (from.scheme_end, from.scheme_end + to.path_start, from.scheme_end)
    } else if path.starts_with('/') {
        (from.scheme_end, from.path_start, from.path_start)
    } else {
        let directory_len = directory(from.path(base.text)).len();
        (from.scheme_end, from.path_start, from.path_start + directory_len)
    };
    let has_authority = path_start > scheme_end;
    let base_directory = base.text.get(path_start..kept).unwrap_or("");

    if may_have_dot_segment(base_directory) {
        out.push_str(&base.text[..path_start]);
        remove_dot_segments(&[base_directory, path].concat(), out, path_start);
    } else {
        out.push_str(&base.text[..kept]);
        out.push_str(&reference.text[..to.path_start]);
        if has_authority && out.len() == path_start && !path.is_empty() && !path.starts_with('/') {
            out.push('/');
        }
        remove_dot_segments(path, out, path_start);
    }
    if !has_authority && out[path_start..].starts_with("//") {
        out.insert_str(path_start, "/.");
    }
    let path_end = out.len();
    out.push_str(after_path);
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
    let bytes = path.as_bytes();
    // Windows overlap by one byte, so that no `/.` falls between two.
    bytes.first() == Some(&b'.')
        || (0..bytes.len()).step_by(WINDOW - 1).any(|start| {
            let window = &bytes[start..];
            mask(window, |lanes| equals(lanes, b'/')) << 1
                & mask(window, |lanes| equals(lanes, b'.'))
                != 0
        })
}

/// Section 5.2.4: appends `input` to the path that starts at `out[root]`, which so far is empty or
/// ends with `/`.
///
/// The RFC moves a slash along with the segment after it; this moves it with the segment before,
/// which lets the rest be copied at once when no dot segment is left in it.
fn remove_dot_segments(mut input: &str, out: &mut String, root: usize) {
    let mut has_checked_rest = false;
    while !input.is_empty() {
        let dots = input.bytes().take(2).take_while(|&byte| byte == b'.').count();
        if dots > 0 && input.as_bytes().get(dots).is_none_or(|&byte| byte == b'/') {
            input = input.get(dots + 1..).unwrap_or("");
            if dots == 2 && out.len() > root {
                let parent_len = directory(&out[root..out.len() - 1]).len();
                out.truncate(root + parent_len);
                if parent_len == 0 {
                    out.push('/');
                }
            }
        } else if !has_checked_rest && !may_have_dot_segment(input) {
            return out.push_str(input);
        } else {
            has_checked_rest = true;
            let len =
                input.bytes().position(|byte| byte == b'/').map_or(input.len(), |slash| slash + 1);
            out.push_str(&input[..len]);
            input = &input[len..];
        }
    }
}

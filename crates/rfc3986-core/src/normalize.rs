//! Normalisation and equivalence: sections 6.2.2 and 6.2.3.

use crate::dots::kept_segments_reversed;
use crate::grammar::{Class, pct_encoded};
use crate::layout::{Components, Layout};
use crate::percent::escape;
use crate::resolve::may_have_dot_segment;
use crate::vector::{WINDOW, equals, mask, within};
use crate::{Authority, Scheme, Storage, Uri, UriRef};
use alloc::string::String;
use alloc::vec::Vec;

macro_rules! normalization {
    ($name:ident) => {
        impl<S: Storage> $name<S> {
            /// The canonical spelling by section 6.2.2: scheme and host in lower case, escapes in
            /// upper case, unreserved characters decoded, dot segments removed, and no empty port.
            ///
            /// It is idempotent, and an escaped dot counts as a dot. A relative path keeps the dot
            /// segments that some base needs: leading `..`, `./` before a colon, and a `..` that
            /// cancels the first name (`a/../b`), which matters to a base such as `demo:x`.
            ///
            /// ```
            #[doc = concat!("let uri = rfc3986_core::", stringify!($name), "::parse(\"HTTP://Example.ORG:/a/%2e%2E/%7eb%2f\")?;")]
            /// assert_eq!(uri.normalize(), "http://example.org/~b%2F");
            /// # Ok::<(), rfc3986_core::Error>(())
            /// ```
            #[must_use]
            pub fn normalize(&self) -> $name {
                let UriRef { text, layout } = normalize(self.into());
                $name { text, layout }
            }

            /// Whether both have the same [`normalize`](Self::normalize)d form. Allocates nothing.
            ///
            /// ```
            #[doc = concat!("use rfc3986_core::", stringify!($name), ";")]
            ///
            #[doc = concat!("let uri = ", stringify!($name), "::parse(\"http://example.org/~a\")?;")]
            #[doc = concat!("assert!(uri.is_equivalent(&", stringify!($name), "::parse(\"HTTP://example.org/./%7Ea\")?));")]
            /// # Ok::<(), rfc3986_core::Error>(())
            /// ```
            pub fn is_equivalent<'r>(&self, other: impl Into<UriRef<&'r str>>) -> bool {
                is_equivalent(self.into(), other.into())
            }
        }
    };
}

normalization!(Uri);
normalization!(UriRef);

impl<S: Storage> Uri<S> {
    /// [`normalize`](Self::normalize), then section 6.2.3 for the schemes that
    /// [`Scheme::default_port`] knows: the default port goes, and an empty path becomes `/`.
    ///
    /// ```
    /// let uri = rfc3986_core::Uri::parse("HTTPS://example.org:443?a")?;
    /// assert_eq!(uri.normalize_for_scheme(), "https://example.org/?a");
    /// # Ok::<(), rfc3986_core::Error>(())
    /// ```
    #[must_use]
    pub fn normalize_for_scheme(&self) -> Uri {
        match Scheme::default_port(&self.as_borrowed().scheme()) {
            Some(port) => self.normalize_with_default_port(port),
            None => self.normalize(),
        }
    }

    /// Like [`normalize_for_scheme`](Self::normalize_for_scheme), for a scheme whose port you know.
    ///
    /// ```
    /// let uri = rfc3986_core::Uri::parse("spartan://example.org:300")?;
    /// assert_eq!(uri.normalize_with_default_port(300), "spartan://example.org/");
    /// # Ok::<(), rfc3986_core::Error>(())
    /// ```
    #[must_use]
    pub fn normalize_with_default_port(&self, default_port: u16) -> Uri {
        let mut uri = self.normalize();
        let Some(authority) = uri.authority() else { return uri };
        if authority.port() == Ok(Some(default_port)) {
            uri.remove_port();
        }
        if uri.path().is_empty() {
            uri.text.insert(uri.layout.path_end, '/');
            uri.layout.path_end += 1;
            uri.layout.query_end += 1;
        }
        uri
    }
}

fn normalize(reference: UriRef<&str>) -> UriRef {
    if is_plainly_normal(reference) {
        return reference.into_owned();
    }
    let parts = reference.layout.split(reference.text);
    let mut text = String::with_capacity(reference.text.len() + 1);
    text.push_str(&reference.text[..reference.layout.scheme_end]);
    text.make_ascii_lowercase();
    let scheme_end = text.len();
    if let Some(authority) = parts.authority {
        let (userinfo, host, port) = Authority(authority).split();
        text.push_str("//");
        if let Some(userinfo) = userinfo {
            push_canonical(&mut text, userinfo);
            text.push('@');
        }
        text.extend(canonical_bytes(host, true).map(char::from));
        if let Some(port) = port.filter(|port| !port.is_empty()) {
            text.extend([":", port]);
        }
    }
    let path_start = text.len();
    push_canonical(&mut text, parts.path);
    if may_have_dot_segment(&text[path_start..]) {
        let path = text.split_off(path_start);
        let segments: Vec<_> = kept_segments_reversed(&path, is_unresolved(parts)).collect();
        text.extend(segments.iter().rev().flat_map(|segment| ["/", segment]).skip(1));
        if parts.authority.is_none() && text[path_start..].starts_with("//") {
            text.insert_str(path_start, "/.");
        }
    }
    let path_end = text.len();
    push_canonical(
        &mut text,
        &reference.text[reference.layout.path_end..reference.layout.query_end],
    );
    let query_end = text.len();
    push_canonical(&mut text, &reference.text[reference.layout.query_end..]);
    UriRef { text, layout: Layout { scheme_end, path_start, path_end, query_end } }
}

/// A quick test that most real URLs pass.
fn is_plainly_normal(reference: UriRef<&str>) -> bool {
    let UriRef { text, layout } = reference;
    let head = &text.as_bytes()[..layout.path_start];
    head.chunks(WINDOW).all(|window| mask(window, |lanes| within(lanes, b'A', b'Z')) == 0)
        && !(layout.has_authority() && head.ends_with(b":"))
        && text
            .as_bytes()
            .chunks(WINDOW)
            .all(|window| mask(window, |lanes| equals(lanes, b'%')) == 0)
        && !may_have_dot_segment(layout.path(text))
}

fn is_unresolved(parts: Components<'_>) -> bool {
    parts.scheme.is_none() && !parts.path.is_empty() && !parts.path.starts_with('/')
}

fn push_canonical(out: &mut String, text: &str) {
    let (plain, rest) = text.split_at(text.find('%').unwrap_or(text.len()));
    out.push_str(plain);
    out.extend(canonical_bytes(rest, false).map(char::from));
}

/// The text with unreserved characters decoded and other escapes in upper case.
fn canonical_bytes(text: &str, lower_case: bool) -> impl Iterator<Item = u8> {
    let mut rest = text.as_bytes();
    let mut pending: &[u8] = &[];
    core::iter::from_fn(move || {
        if let Some(&digit) = pending.split_off_first() {
            return Some(digit);
        }
        let byte = match pct_encoded(rest) {
            Some(byte) => {
                rest = &rest[3..];
                if !Class::UNRESERVED.contains(byte) {
                    pending = &escape(byte).as_bytes()[1..];
                    return Some(b'%');
                }
                byte
            }
            None => *rest.split_off_first()?,
        };
        Some(if lower_case { byte.to_ascii_lowercase() } else { byte })
    })
}

fn is_equivalent(left: UriRef<&str>, right: UriRef<&str>) -> bool {
    fn same(left: Option<&str>, right: Option<&str>, ignore_case: bool) -> bool {
        match (left, right) {
            (Some(left), Some(right)) => {
                canonical_bytes(left, ignore_case).eq(canonical_bytes(right, ignore_case))
            }
            _ => left == right,
        }
    }
    fn path_bytes(parts: Components<'_>) -> impl Iterator<Item = u8> {
        kept_segments_reversed(parts.path, is_unresolved(parts))
            .flat_map(|segment| canonical_bytes(segment, false).chain([b'/']))
    }

    let (left, right) = (left.layout.split(left.text), right.layout.split(right.text));
    let same_authority = match (left.authority, right.authority) {
        (Some(left), Some(right)) => {
            let (left, right) = (Authority(left).split(), Authority(right).split());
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
        && path_bytes(left).eq(path_bytes(right))
}

//! Links in a post.

use core::ops::Range;
use rfc3986_core::{FoundUri, Uri};

/// The schemes that Mastodon keeps in the HTML of a post.
pub(super) const SAFE_SCHEMES: [&str; 11] =
    ["https", "http", "dat", "dweb", "gemini", "gopher", "ipfs", "ipns", "magnet", "ssb", "xmpp"];

/// A URI in a text, found by the rules of [`rfc3986_core::uris`]. It may have any scheme.
///
/// ```
/// use fediverse_id::{Entity, Finder};
///
/// let Some(Entity::Link(link)) = Finder::new().entities("(https://example.org/é).").next() else { panic!() };
/// assert_eq!((link.span(), link.as_str()), (1..23, "https://example.org/é"));
/// assert_eq!(link.to_uri(), "https://example.org/%C3%A9");
/// assert!(link.is_safe());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct FoundLink<'a> {
    pub(super) uri: FoundUri<'a>,
    /// Where the search that found it began.
    pub(super) offset: usize,
}

smallweb_text::text_part!(FoundLink<'_>);

impl<'a> FoundLink<'a> {
    /// Its bytes in the text.
    #[inline]
    pub fn span(&self) -> Range<usize> {
        self.offset + self.uri.span().start..self.offset + self.uri.span().end
    }

    /// The text as written.
    pub fn as_str(&self) -> &'a str {
        self.uri.as_str()
    }

    /// The URI, with all that does not belong in one percent-encoded.
    pub fn to_uri(&self) -> Uri {
        self.uri.to_iri().to_uri()
    }

    /// Whether [`Finder::render`](crate::Finder::render) makes a link of it. The scheme must be `https`,
    /// `http`, `dat`, `dweb`, `gemini`, `gopher`, `ipfs`, `ipns`, `magnet`, `ssb` or `xmpp`. If `//` follows, it needs
    /// a host with no user before it, since `https://bank.example@evil.example` misleads.
    pub fn is_safe(&self) -> bool {
        let scheme = self.as_str().split(':').next().unwrap_or("");
        SAFE_SCHEMES.iter().any(|safe| safe.eq_ignore_ascii_case(scheme))
            && self.authority().is_none_or(|it| !it.is_empty() && !it.contains('@'))
    }

    pub(super) fn authority(&self) -> Option<&'a str> {
        self.as_str().split_once(':')?.1.strip_prefix("//")?.split(['/', '?', '#']).next()
    }
}

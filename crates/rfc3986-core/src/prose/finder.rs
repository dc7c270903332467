//! Finding addresses that have no scheme, between those that have one.

use super::bare::around_dot;
use super::broken_link::end_of_broken_link;
use super::emphasis::Emphasis;
use super::find::{FoundUri, Uris, uris};
use core::fmt;
use core::iter::FusedIterator;
use smallweb_text::scan;

/// Finds what [`uris`] does and, where you ask for them, addresses without a scheme. It makes one pass
/// and allocates nothing.
///
/// ```
/// use rfc3986_core::UriFinder;
///
/// let text = "See www.example.org/a, example.net or main.rs, and ask ash@example.net.";
/// let finder = UriFinder::new().www(true).endings(|ending| ["net", "org"].contains(&ending));
/// let links: Vec<_> = finder.find(text).map(|link| (link.span(), link.to_iri())).collect();
/// assert_eq!(links[0], (4..21, "https://www.example.org/a".parse()?));
/// assert_eq!(links[1].1, "https://example.net");
/// assert_eq!(links.len(), 2);
/// # Ok::<(), rfc3986_core::Error>(())
/// ```
///
/// An address without a scheme is a host name whose last label is letters, then perhaps a port, a path,
/// a query and a fragment. It ends as a URI does. A name is no address where it is part of a mail
/// address, a handle or a file's path.
#[derive(Clone, Copy)]
#[must_use]
pub struct UriFinder<E = fn(&str) -> bool> {
    takes_www: bool,
    takes_ending: Option<E>,
}

impl UriFinder {
    /// A finder that needs a scheme, as [`uris`] does.
    pub const fn new() -> Self {
        UriFinder { takes_www: false, takes_ending: None }
    }
}

impl Default for UriFinder {
    fn default() -> Self {
        Self::new()
    }
}

impl<E: Fn(&str) -> bool> UriFinder<E> {
    /// Whether to find names such as `www.example.org`, whatever their ending.
    pub fn www(self, is_wanted: bool) -> Self {
        UriFinder { takes_www: is_wanted, ..self }
    }

    /// Also finds any name whose last label you accept. That label comes without its dot, and with its
    /// ASCII letters in lower case. No list is built in, because `.rs`, `.md` and `.zip` end both
    /// domains and files, and only you know which your users write.
    pub fn endings<F: Fn(&str) -> bool>(self, accepts: F) -> UriFinder<F> {
        UriFinder { takes_www: self.takes_www, takes_ending: Some(accepts) }
    }

    /// The links in `text`, in order and never overlapping.
    pub fn find<'t>(&self, text: &'t str) -> impl FusedIterator<Item = FoundUri<'t>> + use<'t, E>
    where
        E: Clone,
    {
        let mut with_scheme = uris(text);
        let next = with_scheme.next();
        let mut search = Search {
            finder: self.clone(),
            text,
            with_scheme,
            next,
            position: 0,
            emphasis: Emphasis::default(),
        };
        core::iter::from_fn(move || search.next()).fuse()
    }

    fn takes(&self, host: &str) -> bool {
        let (rest, ending) = host.rsplit_once('.').unwrap_or_default();
        let is_www = rest.get(..4).is_some_and(|start| start.eq_ignore_ascii_case("www."));
        let mut buffer = [0; 63];
        self.takes_www && is_www
            || self.takes_ending.as_ref().zip(buffer.get_mut(..ending.len())).is_some_and(
                |(accepts, lower)| {
                    lower.copy_from_slice(ending.as_bytes());
                    lower.make_ascii_lowercase();
                    core::str::from_utf8(lower).is_ok_and(accepts)
                },
            )
    }
}

impl<E> fmt::Debug for UriFinder<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("UriFinder")
            .field("www", &self.takes_www)
            .field("endings", &self.takes_ending.is_some())
            .finish()
    }
}

struct Search<'t, E> {
    finder: UriFinder<E>,
    text: &'t str,
    with_scheme: Uris<'t>,
    /// The next link that has a scheme.
    next: Option<FoundUri<'t>>,
    /// Where the search for a dot goes on.
    position: usize,
    emphasis: Emphasis,
}

impl<'t, E: Fn(&str) -> bool> Search<'t, E> {
    fn next(&mut self) -> Option<FoundUri<'t>> {
        let is_wanted = self.finder.takes_www || self.finder.takes_ending.is_some();
        let found = is_wanted.then(|| self.next_without_scheme()).flatten().or(self.next)?;
        self.position = found.span().end;
        // A link in the query of an address without a scheme is part of that address.
        while self.next.is_some_and(|next| next.span().start < self.position) {
            self.next = self.with_scheme.next();
        }
        Some(found)
    }

    fn next_without_scheme(&mut self) -> Option<FoundUri<'t>> {
        let end = self.next.map_or(self.text.len(), |next| next.span().start);
        loop {
            let unread = self.position;
            let dot =
                unread + scan::find_before_text(self.text.as_bytes().get(unread..end)?, b'.')?;
            let takes = |host: &str| self.finder.takes(host);
            match around_dot(self.text, unread..end, dot, takes, &mut self.emphasis) {
                Ok(found) => match end_of_broken_link(self.text, found.span()) {
                    Some(after) => self.position = after,
                    None => return Some(found),
                },
                Err(after) => self.position = after,
            }
        }
    }
}

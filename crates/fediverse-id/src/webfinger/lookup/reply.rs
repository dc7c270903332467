//! What a client reports back.

use core::fmt;

/// What a GET gave.
///
/// Only the body of a success matters, so a client need not read any other.
#[derive(Clone, Copy)]
pub struct Reply<'a> {
    pub(super) got: Got<'a>,
    pub(super) link: Option<&'a str>,
}

#[derive(Clone, Copy)]
pub(super) enum Got<'a> {
    Response { status: u16, location: Option<&'a str>, body: &'a [u8] },
    TooLarge,
    Nothing,
}

impl<'a> Reply<'a> {
    /// A response, with its `Location` header if it has one.
    pub fn new(status: u16, location: Option<&'a str>, body: &'a [u8]) -> Self {
        Reply { got: Got::Response { status, location, body }, link: None }
    }

    /// Adds the response's `Link` header, by which a page may point to its actor. Join several with commas.
    #[must_use]
    pub fn with_link_header(self, link: Option<&'a str>) -> Self {
        Reply { link, ..self }
    }

    /// A success whose body the client stopped reading, at
    /// [`MAX_DOCUMENT_LEN`](crate::webfinger::MAX_DOCUMENT_LEN) or a limit of its own. Sites send their front page
    /// for any path, so the lookup goes on to the next place.
    ///
    /// ```
    /// use fediverse_id::webfinger::{Lookup, Reply, Step};
    ///
    /// let lookup = Lookup::new(&fediverse_id::FediverseId::parse("@wren@example.org")?)?;
    /// let Step::Get(next) = lookup.feed(Reply::too_large())? else { unreachable!() };
    /// assert_eq!(next.url(), "https://example.org/.well-known/host-meta");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn too_large() -> Self {
        Reply { got: Got::TooLarge, link: None }
    }

    /// No response came, or the client refused the address. The lookup asks that server no more.
    pub fn unreachable() -> Self {
        Reply { got: Got::Nothing, link: None }
    }
}

/// Leaves out the headers and the body, which may hold secrets.
impl fmt::Debug for Reply<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let status = if let Got::Response { status, .. } = self.got { Some(status) } else { None };
        f.debug_struct("Reply").field("status", &status).finish_non_exhaustive()
    }
}

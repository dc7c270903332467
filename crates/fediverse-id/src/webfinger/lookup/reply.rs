//! What a client reports back.

/// What a GET gave.
///
/// Only the body of a success matters, so a client need not read any other.
#[derive(Clone, Copy, Debug)]
pub struct Reply<'a>(pub(super) Got<'a>);

#[derive(Clone, Copy, Debug)]
pub(super) enum Got<'a> {
    Response { status: u16, location: Option<&'a str>, body: &'a [u8] },
    TooLarge,
    Nothing,
}

impl<'a> Reply<'a> {
    /// A response, with its `Location` header if it has one.
    pub fn new(status: u16, location: Option<&'a str>, body: &'a [u8]) -> Self {
        Reply(Got::Response { status, location, body })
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
        Reply(Got::TooLarge)
    }

    /// No response came, or the client refused the address. The lookup asks that server no more.
    pub fn unreachable() -> Self {
        Reply(Got::Nothing)
    }
}

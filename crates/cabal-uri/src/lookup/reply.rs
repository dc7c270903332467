//! What a lookup asks, and what its client reports back.

use crate::{Error, TxtRecord, Uri};
use core::fmt;
use core::time::Duration;

/// What a [`Lookup`](crate::Lookup) needs to know next. A cabal has these two records and no other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Question<'a> {
    /// The TXT records of this domain.
    Txt(&'a str),
    /// The response to a GET of this URL, whose scheme says whether to use TLS.
    Get(&'a Uri),
}

/// What a [`Question`] gave.
#[derive(Clone)]
pub struct Reply<'a> {
    pub(super) got: Got<'a>,
    pub(super) why: Option<&'a str>,
}

#[derive(Clone)]
pub(super) enum Got<'a> {
    Records(Result<Option<TxtRecord>, Error>, Duration),
    Response { status: u16, location: Option<&'a str>, body: &'a [u8] },
    UnknownHost,
    Unreachable,
    Unusable,
}

impl<'a> Reply<'a> {
    fn of(got: Got<'a>) -> Self {
        Reply { got, why: None }
    }

    /// An HTTP response, with its `Location` header if it has one. Only the body of a success matters.
    pub fn new(status: u16, location: Option<&'a str>, body: &'a [u8]) -> Self {
        Self::of(Got::Response { status, location, body })
    }

    /// All of the domain's TXT records, and their TTL. DNS divides a record into strings of up to 255
    /// bytes, so each record is a list of strings. If the domain has no TXT record, pass an empty list
    /// such as `Vec::<Vec<String>>::new()`.
    pub fn txt<R>(records: impl IntoIterator<Item = R>, ttl: Duration) -> Self
    where
        R: IntoIterator<Item: AsRef<[u8]>>,
    {
        Self::of(Got::Records(TxtRecord::find(records), ttl))
    }

    /// DNS says for certain that the name does not exist, or that the URL's host has no address.
    pub fn unknown_host() -> Self {
        Self::of(Got::UnknownHost)
    }

    /// No answer came: DNS, the connection or TLS failed, or the time was up.
    pub fn unreachable() -> Self {
        Self::of(Got::Unreachable)
    }

    /// The client refused the address, or a response that was too large, cut short or malformed.
    /// Unlike [`unreachable`](Self::unreachable), this is no reason to try plain HTTP.
    pub fn unusable() -> Self {
        Self::of(Got::Unusable)
    }

    /// The client's own words for a failure, which stand in any error in place of the lookup's. They
    /// should name the server.
    pub fn because(self, why: &'a str) -> Self {
        Reply { why: Some(why), ..self }
    }
}

/// Leaves out the body, which holds the key.
impl fmt::Debug for Reply<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reply").finish_non_exhaustive()
    }
}

//! What a lookup ends with.

use crate::{CabalUri, Storage, WellKnown};
use core::time::Duration;

/// The cabal that an address stands for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Found {
    pub(super) uri: CabalUri,
    pub(super) ttl: Option<Duration>,
    pub(super) file: Option<WellKnown>,
    pub(super) used_plain_http: bool,
}

impl Found {
    /// The cabal of an address that has its key, and so needs no lookup.
    pub fn in_address(address: &CabalUri<impl Storage>) -> Option<Self> {
        let uri = address.as_borrowed().normalize();
        uri.key().is_some().then_some(Found { uri, ttl: None, file: None, used_plain_http: false })
    }

    /// The cabal, normalised. It always has a key.
    pub fn uri(&self) -> &CabalUri {
        &self.uri
    }

    /// How long it may be cached, if the record says. A file's `ttl=` is taken as milliseconds, as the
    /// specification says, although real files mean seconds. To read it as seconds, call
    /// [`WellKnown::ttl_in`] on [`file`](Self::file).
    pub fn ttl(&self) -> Option<Duration> {
        self.ttl
    }

    /// The file that it was found in, or `None` for a TXT record or the address itself.
    pub fn file(&self) -> Option<&WellKnown> {
        self.file.as_ref()
    }

    /// Whether any request on the way to the file went without TLS.
    pub fn used_plain_http(&self) -> bool {
        self.used_plain_http
    }
}

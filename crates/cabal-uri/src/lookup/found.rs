//! What a lookup ends with.

use crate::{CabalUri, WellKnown};
use core::time::Duration;

/// The cabal that a domain stands for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Found {
    pub(super) uri: CabalUri,
    pub(super) ttl: Option<Duration>,
    pub(super) file: Option<WellKnown>,
    pub(super) used_plain_http: bool,
}

impl Found {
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

    /// The file that it was found in, or `None` for a TXT record.
    pub fn file(&self) -> Option<&WellKnown> {
        self.file.as_ref()
    }

    /// Whether any request on the way to the file went without TLS.
    pub fn used_plain_http(&self) -> bool {
        self.used_plain_http
    }
}

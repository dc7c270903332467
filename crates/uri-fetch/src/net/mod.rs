//! What the protocols share: names, addresses and connections, all under one deadline.

mod address;
mod connection;
pub(crate) mod dns;
#[cfg(any(feature = "cabal", feature = "fediverse"))]
pub(crate) mod http;

pub use address::is_public;
#[cfg(feature = "scorpion")]
pub(crate) use connection::provider;
pub(crate) use connection::{Connection, Server, root_verifier};

use std::io;
use std::time::{Duration, Instant};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Deadline {
    start: Instant,
    allowed: Duration,
}

impl Deadline {
    pub(crate) fn after(timeout: Duration) -> Self {
        // Timers overflow on `Duration::MAX`; a year serves as no limit.
        Deadline { start: Instant::now(), allowed: timeout.min(Duration::from_secs(365 * 86_400)) }
    }

    /// The time left, which is never zero.
    pub(crate) fn left(self) -> io::Result<Duration> {
        let left = self.allowed.saturating_sub(self.start.elapsed());
        if left.is_zero() { Err(io::ErrorKind::TimedOut.into()) } else { Ok(left) }
    }

    /// An equal share of the time left, for the first of so many `attempts`.
    pub(crate) fn share(self, attempts: u32) -> Self {
        Self::after(self.left().unwrap_or_default() / attempts)
    }
}

//! How much a client may ask of a server.

use std::time::Duration;

/// What a [`Server`](crate::Server) allows. `Duration::MAX` turns a time limit off.
///
/// ```
/// let mut limits = scorpion_server::Limits::default();
/// limits.upload_size = 1 << 30;
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// How many connections are served at once: 16,384. When there are so many, or the system has
    /// no more file descriptors, the one that has made no progress for longest is closed to make room.
    /// If all have made some in the last 0.3 seconds or wait for their handler, new ones wait.
    pub connections: usize,
    /// How long a client has for the TLS handshake and its whole request: 10 seconds.
    pub request_time: Duration,
    /// How long a download, upload or session may go without a byte passing, and how long a handler
    /// may take to give its first answer: 10 minutes. Buffers on the way hide a slow reader's progress for minutes.
    pub stall_time: Duration,
    /// How many bytes an upload may have: 64 MiB.
    pub upload_size: u64,
    /// How long the answers under way may still take once the server is told to stop: 30 seconds.
    pub shutdown_time: Duration,
}

impl Default for Limits {
    fn default() -> Self {
        Limits {
            connections: 16_384,
            request_time: Duration::from_secs(10),
            stall_time: Duration::from_secs(600),
            upload_size: 64 << 20,
            shutdown_time: Duration::from_secs(30),
        }
    }
}

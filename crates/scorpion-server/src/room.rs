//! Which connections may be closed to make room for others.

use socket2::{Domain, Socket};
use std::pin::pin;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;
use tokio::sync::Notify;
use tokio::time::sleep;

/// How long a new connection has for its request even when the server is full.
pub(crate) const GRACE: Duration = Duration::from_millis(500);
/// How long to wait for closed connections to give back what they hold.
pub(crate) const PAUSE: Duration = Duration::from_millis(10);
/// A request needs a socket and a file, so room is made for a few at once.
pub(crate) const CLOSED_AT_ONCE: usize = 16;

#[derive(Debug, Default)]
pub(crate) struct Room {
    /// The connections that can be spared wait here, the oldest first.
    expendable: Notify,
    is_closing: AtomicBool,
    /// A file descriptor to give up when none is left, so that a client can at least be told so.
    spare: Mutex<Spare>,
}

#[derive(Debug, Default)]
enum Spare {
    #[default]
    NotNeeded,
    Held {
        _socket: Socket,
        domain: Domain,
    },
    GivenUp(Domain),
}

impl Room {
    /// The room of a listener in this family of addresses.
    pub(crate) fn with_spare(domain: Domain) -> Self {
        let room = Room { spare: Mutex::new(Spare::GivenUp(domain)), ..Room::default() };
        room.keep_spare();
        room
    }

    /// Ends after `limit`, or once `safe` has passed and the caller's place is wanted.
    pub(crate) async fn time_is_up(&self, safe: Duration, limit: Duration) {
        sleep(safe.min(limit)).await;
        let _ = tokio::time::timeout(limit.saturating_sub(safe), self.wanted()).await;
    }

    /// Ends when the caller's place is wanted.
    pub(crate) async fn wanted(&self) {
        let notified = self.expendable.notified();
        if !self.is_closing.load(SeqCst) {
            notified.await;
        }
    }

    /// Closes up to `count` connections, and tells whether there were any to close.
    pub(crate) fn make(&self, count: usize) -> bool {
        let close_one = |_: &usize| {
            self.expendable.notify_one();
            // If nobody waited, the notice is kept for the next who does. This takes it back.
            !pin!(self.expendable.notified()).enable()
        };
        (0..count).take_while(close_one).count() > 0
    }

    /// Closes every connection that can be spared, now or later.
    pub(crate) fn close(&self) {
        self.is_closing.store(true, SeqCst);
        self.expendable.notify_waiters();
    }

    pub(crate) fn give_up_spare(&self) {
        let mut spare = lock(&self.spare);
        if let Spare::Held { domain, .. } = *spare {
            *spare = Spare::GivenUp(domain);
        }
    }

    /// Whether the spare descriptor is held, or could be taken back. If not, no file may stay open.
    pub(crate) fn keep_spare(&self) -> bool {
        let mut spare = lock(&self.spare);
        let Spare::GivenUp(domain) = *spare else { return true };
        let socket = Socket::new(domain, socket2::Type::STREAM, None);
        socket.map(|_socket| *spare = Spare::Held { _socket, domain }).is_ok()
    }
}

/// Nothing that is locked here is left half changed by a panic.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

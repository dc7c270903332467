//! Which connections may be closed to make room for others.

use socket2::{Domain, Socket};
use std::io;
use std::pin::pin;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};
use tokio::sync::Notify;
use tokio::time::{sleep, timeout};

/// How long a connection may make no progress even when the server is full.
pub(crate) const GRACE: Duration = Duration::from_millis(300);
/// How long to wait for a closed connection to give back what it holds.
pub(crate) const PAUSE: Duration = Duration::from_millis(5);
/// How many file descriptors new connections may not take.
const SPARES: usize = 8;

#[derive(Debug, Default)]
pub(crate) struct Room {
    /// The connections that can be spared wait here. All join after the same time without progress, so the
    /// first has made none for longest.
    expendable: Notify,
    is_closing: AtomicBool,
    /// Kept for files, or a burst of clients would leave none with which to answer them.
    spares: Mutex<Vec<Socket>>,
}

impl Room {
    /// Ends `limit` after `since`, or once [`GRACE`] has passed and the caller's place is wanted.
    /// Stopping the server ends it too, unless the caller `is_busy` with an answer.
    pub(crate) async fn time_is_up(
        &self,
        since: tokio::time::Instant,
        limit: Duration,
        is_busy: bool,
    ) {
        let left = |time: Duration| time.saturating_sub(since.elapsed());
        sleep(left(GRACE.min(limit))).await;
        let _ = timeout(left(limit), self.wanted(is_busy)).await;
    }

    /// Ends when the caller's place is wanted.
    pub(crate) async fn wanted(&self, is_busy: bool) {
        let notified = self.expendable.notified();
        if !self.is_closing.load(SeqCst) {
            notified.await;
        }
        if is_busy && self.is_closing.load(SeqCst) {
            std::future::pending().await
        }
    }

    /// Closes the connection that has made no progress for longest, if one can be spared.
    pub(crate) fn make(&self) {
        self.expendable.notify_one();
        // If nobody waited, the notice is kept for the next who does. This takes it back.
        pin!(self.expendable.notified()).enable();
    }

    /// Closes every connection that is not busy, now or later.
    pub(crate) fn close(&self) {
        self.is_closing.store(true, SeqCst);
        self.expendable.notify_waiters();
    }

    /// Takes back the spare descriptors that files have used, and tells whether it has them all.
    pub(crate) fn restock(&self, domain: Domain) -> bool {
        let mut spares = lock(&self.spares);
        while spares.len() < SPARES {
            match Socket::new(domain, socket2::Type::STREAM, None) {
                Ok(spare) => spares.push(spare),
                Err(error) => return !is_out_of_descriptors(&error),
            }
        }
        true
    }

    /// Tries `open` again while the process has no file descriptor left, and makes room for it. This blocks.
    pub(crate) fn open<T>(&self, mut open: impl FnMut() -> io::Result<T>) -> io::Result<T> {
        let start = Instant::now();
        loop {
            match open() {
                Err(error) if is_out_of_descriptors(&error) && start.elapsed() < 10 * GRACE => {
                    if lock(&self.spares).pop().is_none() {
                        self.make();
                        std::thread::sleep(PAUSE);
                    }
                }
                opened => return opened,
            }
        }
    }
}

#[cfg(unix)]
fn is_out_of_descriptors(error: &io::Error) -> bool {
    use rustix::io::Errno;
    matches!(Errno::from_io_error(error), Some(Errno::MFILE | Errno::NFILE))
}

/// Windows has no limit that a server reaches.
#[cfg(not(unix))]
fn is_out_of_descriptors(_: &io::Error) -> bool {
    false
}

/// Nothing that is locked here is left half changed by a panic.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

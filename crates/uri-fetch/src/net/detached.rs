//! Blocking work that a call can walk away from.

use std::io;
use tokio::sync::{Semaphore, oneshot};

/// Such work cannot be stopped, so it holds its thread until it ends.
static THREADS: Semaphore = Semaphore::const_new(512);

/// The thread is not one of tokio's, since a runtime waits for those before it ends.
pub(crate) async fn detached<T: Send + 'static>(
    work: impl FnOnce() -> T + Send + 'static,
) -> io::Result<T> {
    let (turn, (report, reported)) = (THREADS.acquire().await, oneshot::channel());
    std::thread::Builder::new().spawn(move || drop((report.send(work()), turn)))?;
    reported.await.map_err(|_| io::Error::other("it panicked"))
}

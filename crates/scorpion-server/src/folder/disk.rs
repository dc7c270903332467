//! Work on the disk, of which only so much goes on at once.

use crate::request::Request;
use crate::room::{GRACE, Room};
use std::io;
use std::sync::Arc;
use tokio::sync::Semaphore;

/// Each kind of work waits in a queue of its own, so that none can starve another.
#[derive(Clone, Debug)]
pub(super) struct Disk {
    pub(super) files: Lane,
    pub(super) listings: Lane,
    /// The pieces of large files.
    pub(super) downloads: Lane,
    /// These may wait for another process's lock.
    pub(super) uploads: Lane,
}

impl Default for Disk {
    fn default() -> Self {
        let [files, listings, downloads, uploads] =
            [16, 2, 8, 8].map(|threads| Lane(Semaphore::new(threads).into()));
        Disk { files, listings, downloads, uploads }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Lane(Arc<Semaphore>);

impl Lane {
    pub(super) async fn run<T: Send + 'static>(
        &self,
        work: impl FnOnce() -> io::Result<T> + Send + 'static,
    ) -> io::Result<T> {
        self.run_unless(std::future::pending(), work).await
    }

    /// Work that only the client of `request` has a use for. One that has hung up may still be reading, so
    /// it is turned away only if the queue is long.
    pub(super) async fn run_for<T: Send + 'static>(
        &self,
        request: &Request,
        work: impl FnOnce(&Room) -> io::Result<T> + Send + 'static,
    ) -> io::Result<T> {
        let (room, is_gone) = (request.room.clone(), async {
            request.hang_up.notified().await;
            // The next queue must hear of it too.
            request.hang_up.notify_one();
            tokio::time::sleep(GRACE).await;
        });
        self.run_unless(is_gone, move || work(&room)).await
    }

    async fn run_unless<T: Send + 'static>(
        &self,
        is_gone: impl Future<Output = ()>,
        work: impl FnOnce() -> io::Result<T> + Send + 'static,
    ) -> io::Result<T> {
        let turn = tokio::select! {
            biased;
            turn = self.0.clone().acquire_owned() => turn,
            () = is_gone => return Err(io::ErrorKind::TimedOut.into()),
        };
        // The turn ends with the work, even if nobody waits for that any more.
        tokio::task::spawn_blocking(move || (work(), turn).0).await?
    }
}

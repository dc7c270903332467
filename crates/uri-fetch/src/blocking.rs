//! Runs the async implementation for a blocking caller.

use crate::error::{Error, ErrorKind};
use std::io;
use std::pin::pin;
use std::sync::{Arc, Mutex, PoisonError};
use std::task::{Context, Poll, Wake, Waker};
use std::thread::{self, Thread};
use tokio::runtime::{Builder, Handle};

/// Polls `work` on this thread, so it need not be `Send`. Unlike tokio's `block_on`, this may be
/// called inside a runtime.
pub(crate) fn wait<T, E: From<Error>>(work: impl Future<Output = Result<T, E>>) -> Result<T, E> {
    let runtime = runtime().map_err(|error| {
        Error::caused(ErrorKind::Unreachable, error).about("cannot start a thread")
    })?;
    let _context = runtime.enter();
    // Inside a task, tokio's budget would run out and wait for a yield that never comes.
    let mut work = pin!(tokio::task::unconstrained(work));
    let waker = Waker::from(Arc::new(Unpark(thread::current())));
    loop {
        match work.as_mut().poll(&mut Context::from_waker(&waker)) {
            Poll::Ready(result) => return result,
            Poll::Pending => thread::park(),
        }
    }
}

/// One thread watches the sockets and timers of every blocking client in the process.
fn runtime() -> io::Result<Handle> {
    static STARTED: Mutex<Option<Handle>> = Mutex::new(None);
    let mut started = STARTED.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(handle) = &*started {
        return Ok(handle.clone());
    }
    // It is built on its own thread, since one that fails to start may not be dropped in a task.
    let (report, reported) = std::sync::mpsc::channel();
    thread::Builder::new().name("uri-fetch".into()).spawn(move || {
        match Builder::new_current_thread().enable_all().build() {
            Ok(runtime) => {
                let _ = report.send(Ok(runtime.handle().clone()));
                runtime.block_on(std::future::pending())
            }
            Err(error) => drop(report.send(Err(error))),
        }
    })?;
    Ok(started.insert(reported.recv().map_err(io::Error::other)??).clone())
}

struct Unpark(Thread);

impl Wake for Unpark {
    fn wake(self: Arc<Self>) {
        self.0.unpark();
    }
}

/// A blocking reader, for work that is given to [`wait`].
#[cfg(feature = "scorpion")]
pub(crate) struct Reader<'a>(pub(crate) &'a mut dyn io::Read);

#[cfg(feature = "scorpion")]
impl tokio::io::AsyncRead for Reader<'_> {
    fn poll_read(
        mut self: std::pin::Pin<&mut Self>,
        _: &mut Context<'_>,
        buffer: &mut tokio::io::ReadBuf<'_>,
    ) -> Poll<io::Result<()>> {
        loop {
            match self.0.read(buffer.initialize_unfilled()) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                read => return Poll::Ready(read.map(|count| buffer.advance(count))),
            }
        }
    }
}

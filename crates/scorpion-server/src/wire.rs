//! A client's stream, which fails once nothing has passed on it for too long.

use crate::room::{Room, lock};
use scorpion_doc::protocol::LineReader;
use std::io;
use std::pin::Pin;
use std::sync::{Arc, Mutex};
use std::task::{Context, Poll, ready};
use std::time::Duration;
use tokio::io::{AsyncBufRead, AsyncBufReadExt, AsyncRead, AsyncWrite, ReadBuf};
use tokio::time::Instant;

/// After so long without progress a connection can be spared, whatever its limit.
const EXPENDABLE_AFTER: Duration = Duration::from_secs(600);

pub(crate) type Boxed<T> = Pin<Box<dyn Future<Output = T> + Send>>;

/// Plain or in TLS.
pub(crate) trait Stream: AsyncBufRead + AsyncWrite + Send + Unpin {}

impl<S: AsyncBufRead + AsyncWrite + Send + Unpin> Stream for S {}

/// The next line, or why it is too long.
pub(crate) async fn read_line(
    stream: &mut dyn Stream,
) -> io::Result<Result<String, scorpion_doc::Error>> {
    let mut reader = LineReader::new();
    loop {
        let mut piece = stream.fill_buf().await?;
        let len = piece.len();
        if len == 0 {
            let why = "the client hung up before the end of a line";
            return Err(io::Error::new(io::ErrorKind::UnexpectedEof, why));
        }
        let line = reader.feed(&mut piece).transpose();
        let used = len - piece.len();
        stream.consume(used);
        if let Some(line) = line {
            return Ok(line);
        }
    }
}

pub(crate) fn stalled() -> io::Error {
    io::Error::new(io::ErrorKind::TimedOut, "nothing has passed for too long")
}

pub(crate) struct Wire {
    pub(crate) stream: Box<dyn Stream>,
    room: Arc<Room>,
    stall_time: Duration,
    last_progress: Instant,
    /// One for each direction, since two tasks may wait at once, with the time that it counts from.
    alarms: [Option<(Instant, Boxed<()>)>; 2],
}

const READING: usize = 0;
const WRITING: usize = 1;

impl Wire {
    pub(crate) fn new(stream: Box<dyn Stream>, room: Arc<Room>, stall_time: Duration) -> Self {
        Wire { stream, room, stall_time, last_progress: Instant::now(), alarms: [None, None] }
    }

    /// Ends when a wait that starts at `since` has been too long.
    pub(crate) fn alarm(&self, since: Instant) -> Boxed<()> {
        let left = |time: Duration| time.saturating_sub(since.elapsed());
        let (room, safe, limit) =
            (self.room.clone(), left(EXPENDABLE_AFTER), left(self.stall_time));
        Box::pin(async move { room.time_is_up(safe, limit).await })
    }

    fn poll_in_time<T>(
        &mut self,
        direction: usize,
        context: &mut Context<'_>,
        poll: impl FnOnce(Pin<&mut dyn Stream>, &mut Context<'_>) -> Poll<io::Result<T>>,
    ) -> Poll<io::Result<T>> {
        if let done @ Poll::Ready(_) = poll(Pin::new(&mut *self.stream), context) {
            (self.last_progress, self.alarms[direction]) = (Instant::now(), None);
            return done;
        }
        let mut start = Instant::now();
        loop {
            let armed = self.alarms[direction].take().unwrap_or_else(|| (start, self.alarm(start)));
            let (since, alarm) = self.alarms[direction].insert(armed);
            ready!(alarm.as_mut().poll(context));
            let has_moved = self.last_progress > *since;
            self.alarms[direction] = None;
            if !has_moved {
                return Poll::Ready(Err(stalled()));
            }
            // Bytes have passed the other way.
            start = self.last_progress;
        }
    }
}

impl AsyncRead for Wire {
    fn poll_read(
        mut self: Pin<&mut Self>,
        context: &mut Context<'_>,
        buffer: &mut ReadBuf<'_>,
    ) -> Poll<io::Result<()>> {
        self.poll_in_time(READING, context, |stream, context| stream.poll_read(context, buffer))
    }
}

impl AsyncWrite for Wire {
    fn poll_write(
        mut self: Pin<&mut Self>,
        context: &mut Context<'_>,
        bytes: &[u8],
    ) -> Poll<io::Result<usize>> {
        self.poll_in_time(WRITING, context, |stream, context| stream.poll_write(context, bytes))
    }

    fn poll_flush(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<io::Result<()>> {
        self.poll_in_time(WRITING, context, |stream, context| stream.poll_flush(context))
    }

    fn poll_shutdown(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<io::Result<()>> {
        self.poll_in_time(WRITING, context, |stream, context| stream.poll_shutdown(context))
    }
}

/// Something that an app's code may use until its [`Loan`] ends.
pub(crate) struct Lent<T>(Arc<Mutex<Option<T>>>);

/// The server's end of a [`Lent`]. Dropping it drops the thing, wherever the app has put its end.
pub(crate) struct Loan<T>(Lent<T>);

pub(crate) fn lend<T>(thing: T) -> (Loan<T>, Lent<T>) {
    let shared = Arc::new(Mutex::new(Some(thing)));
    (Loan(Lent(shared.clone())), Lent(shared))
}

impl<T> Lent<T> {
    pub(crate) fn poll<R>(
        &self,
        poll: impl FnOnce(&mut T) -> Poll<io::Result<R>>,
    ) -> Poll<io::Result<R>> {
        let ended = || io::Error::new(io::ErrorKind::NotConnected, "the exchange has ended");
        lock(&self.0).as_mut().map_or_else(|| Poll::Ready(Err(ended())), poll)
    }
}

impl<T> Loan<T> {
    pub(crate) fn end(self) -> T {
        lock(&self.0.0).take().expect("only the loan takes it")
    }
}

impl<T> Drop for Loan<T> {
    fn drop(&mut self) {
        lock(&self.0.0).take();
    }
}

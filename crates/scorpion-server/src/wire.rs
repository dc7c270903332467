//! A client's stream, which fails once nothing has passed on it for too long.

use crate::room::{Room, lock};
use scorpion_doc::protocol::LineReader;
use smallweb_tls::stream::{Patience, Timed, read_with};
use std::any::Any;
use std::io;
use std::pin::Pin;
use std::sync::{Arc, Mutex};
use std::task::{Context, Poll, ready};
use std::time::Duration;
use tokio::io::{AsyncBufRead, AsyncWrite, BufReader};
use tokio::net::TcpStream;
use tokio::time::Instant;

pub(crate) type Boxed<T> = Pin<Box<dyn Future<Output = T> + Send>>;

/// Plain or in TLS.
pub(crate) trait Stream: Any + AsyncBufRead + AsyncWrite + Send + Unpin {}

impl<S: Any + AsyncBufRead + AsyncWrite + Send + Unpin> Stream for S {}

/// The next line, or why it is too long.
pub(crate) async fn read_line(
    stream: &mut dyn Stream,
) -> io::Result<Result<String, scorpion_doc::Error>> {
    let mut reader = LineReader::new();
    let hung_up = || {
        io::Error::new(io::ErrorKind::UnexpectedEof, "the client hung up before the end of a line")
    };
    read_with(stream, |piece| reader.feed(piece).transpose()).await?.ok_or_else(hung_up)
}

/// Makes closing a plain socket reset it, or a client would take a failure for the end of a file of
/// unknown size. TLS has a signal of its own for the end.
pub(crate) fn abort(stream: &dyn Stream) {
    if let Some(plain) = (stream as &dyn Any).downcast_ref::<BufReader<TcpStream>>() {
        let _ = socket2::SockRef::from(plain.get_ref()).set_linger(Some(Duration::ZERO));
    }
}

pub(crate) fn stalled() -> io::Error {
    io::Error::new(io::ErrorKind::TimedOut, "nothing has passed for too long")
}

pub(crate) type Wire = Timed<Box<dyn Stream>, Progress>;

pub(crate) struct Progress {
    room: Arc<Room>,
    stall_time: Duration,
    last: Instant,
    /// One for each direction, with the time that it counts from.
    alarms: [Option<(Instant, Boxed<()>)>; 2],
}

impl Progress {
    pub(crate) fn new(room: Arc<Room>, stall_time: Duration) -> Self {
        Progress { room, stall_time, last: Instant::now(), alarms: [None, None] }
    }

    /// Ends when a wait that starts at `since` has been too long.
    pub(crate) fn alarm(&self, since: Instant) -> Boxed<()> {
        let (room, limit) = (self.room.clone(), self.stall_time);
        Box::pin(async move { room.time_is_up(since, limit, true).await })
    }
}

impl Patience for Progress {
    fn poll<T>(
        &mut self,
        direction: usize,
        context: &mut Context<'_>,
        poll: impl FnOnce(&mut Context<'_>) -> Poll<io::Result<T>>,
    ) -> Poll<io::Result<T>> {
        if let done @ Poll::Ready(_) = poll(context) {
            (self.last, self.alarms[direction]) = (Instant::now(), None);
            return done;
        }
        let mut start = Instant::now();
        loop {
            let armed = self.alarms[direction].take().unwrap_or_else(|| (start, self.alarm(start)));
            let (since, alarm) = self.alarms[direction].insert(armed);
            ready!(alarm.as_mut().poll(context));
            let has_moved = self.last > *since;
            self.alarms[direction] = None;
            if !has_moved {
                return Poll::Ready(Err(stalled()));
            }
            // Bytes have passed the other way.
            start = self.last;
        }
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

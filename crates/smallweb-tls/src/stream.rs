//! A connection whose waits have an end.

use std::io;
use std::pin::Pin;
use std::task::{Context, Poll};
use tokio::io::{AsyncBufRead, AsyncBufReadExt, AsyncRead, AsyncWrite, ReadBuf};

/// Decides when a stream has been waited for long enough.
pub trait Patience: Unpin {
    /// Polls the stream with `poll`, or fails. `direction` is 0 for reading and 1 for writing, since two
    /// tasks may wait at once.
    fn poll<T>(
        &mut self,
        direction: usize,
        context: &mut Context<'_>,
        poll: impl FnOnce(&mut Context<'_>) -> Poll<io::Result<T>>,
    ) -> Poll<io::Result<T>>;
}

/// A stream under a [`Patience`].
#[derive(Debug)]
pub struct Timed<S, P> {
    /// The stream, without the limit.
    pub stream: S,
    /// The limit.
    pub patience: P,
}

impl<S: AsyncRead + Unpin, P: Patience> AsyncRead for Timed<S, P> {
    fn poll_read(
        self: Pin<&mut Self>,
        context: &mut Context<'_>,
        buffer: &mut ReadBuf<'_>,
    ) -> Poll<io::Result<()>> {
        let Timed { stream, patience } = self.get_mut();
        patience.poll(0, context, |context| Pin::new(stream).poll_read(context, buffer))
    }
}

impl<S: AsyncWrite + Unpin, P: Patience> AsyncWrite for Timed<S, P> {
    fn poll_write(
        self: Pin<&mut Self>,
        context: &mut Context<'_>,
        bytes: &[u8],
    ) -> Poll<io::Result<usize>> {
        let Timed { stream, patience } = self.get_mut();
        patience.poll(1, context, |context| Pin::new(stream).poll_write(context, bytes))
    }

    fn poll_flush(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<io::Result<()>> {
        let Timed { stream, patience } = self.get_mut();
        patience.poll(1, context, |context| Pin::new(stream).poll_flush(context))
    }

    fn poll_shutdown(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<io::Result<()>> {
        let Timed { stream, patience } = self.get_mut();
        patience.poll(1, context, |context| Pin::new(stream).poll_shutdown(context))
    }
}

/// Lets `feed` take bytes from the front of each piece until it has a result. What it leaves stays in the
/// stream. `None` if the stream ends first.
///
/// # Errors
///
/// If the stream fails.
pub async fn read_with<T>(
    stream: &mut (impl AsyncBufRead + Unpin + ?Sized),
    mut feed: impl FnMut(&mut &[u8]) -> Option<T>,
) -> io::Result<Option<T>> {
    loop {
        let mut piece @ [_, ..] = stream.fill_buf().await? else { return Ok(None) };
        let (len, result) = (piece.len(), feed(&mut piece));
        let used = len - piece.len();
        stream.consume(used);
        if result.is_some() {
            return Ok(result);
        }
    }
}

//! Two-way communication that follows a server's yes.

use super::connection::Until;
use super::exchange::Exchange;
use crate::error::Error;
use crate::net::Deadline;
use rfc3986_core::Uri;
use scorpion_doc::protocol::{Capabilities, Reply};
use std::io;
use std::pin::Pin;
use std::task::{Context, Poll, ready};
use std::time::Duration;
use tokio::io::{AsyncBufRead, AsyncRead, AsyncWrite, AsyncWriteExt, ReadBuf};

/// Two-way communication, as tokio's `AsyncRead` and `AsyncWrite`. It is under the deadline and size
/// limit of its call until [`renew`](Self::renew) grants more. Flush it after writing.
///
/// ```no_run
/// # async fn talk(client: uri_fetch::AsyncClient) -> Result<(), Box<dyn std::error::Error>> {
/// use tokio::io::{AsyncReadExt, AsyncWriteExt};
///
/// let mut session = client.scorpion("scorpion://example.org/desk").interactive(Default::default()).await?;
/// session.write_all(b"tides\r\n").await?;
/// session.finish_writing().await?;
/// let mut answer = Vec::new();
/// session.read_to_end(&mut answer).await?;
/// # Ok(()) }
/// ```
#[derive(Debug)]
pub struct AsyncSession {
    exchange: Exchange,
    received: u64,
    limit: u64,
}

impl AsyncSession {
    pub(super) fn new(exchange: Exchange, limit: u64) -> Self {
        AsyncSession { exchange, received: 0, limit }
    }

    /// The URL that answered, after any redirects.
    pub fn url(&self) -> &Uri {
        &self.exchange.url
    }

    /// What the server has agreed to.
    pub fn capabilities(&self) -> Capabilities<'_> {
        let Reply::Interactive(agreed) = self.exchange.status.reply() else {
            unreachable!("only 0x starts a session")
        };
        agreed
    }

    /// Sets the deadline to `timeout` from now, and starts the count of bytes again. A session
    /// survives a timeout.
    pub fn renew(&mut self, timeout: Duration) {
        self.exchange.stream.get_mut().patience = Until::new(Deadline::after(timeout));
        self.received = 0;
    }

    /// Tells the server that nothing more will be written. Reading goes on.
    ///
    /// # Errors
    ///
    /// If the connection has broken, or the deadline has passed.
    pub async fn finish_writing(&mut self) -> Result<(), Error> {
        self.exchange.stream.shutdown().await.map_err(|error| self.broken(error))
    }

    fn broken(&self, error: io::Error) -> Error {
        self.exchange.place(Error::network(&error))
    }
}

impl AsyncRead for AsyncSession {
    fn poll_read(
        self: Pin<&mut Self>,
        context: &mut Context<'_>,
        buffer: &mut ReadBuf<'_>,
    ) -> Poll<io::Result<()>> {
        let session = self.get_mut();
        if buffer.remaining() == 0 {
            return Poll::Ready(Ok(()));
        }
        let waiting = match ready!(Pin::new(&mut session.exchange.stream).poll_fill_buf(context)) {
            Ok(waiting) => waiting,
            Err(error) => return Poll::Ready(Err(session.broken(error).into())),
        };
        let room = usize::try_from(session.limit - session.received).unwrap_or(usize::MAX);
        // At the limit, only the end of the session can still be read.
        if room == 0 && !waiting.is_empty() {
            return Poll::Ready(Err(session
                .exchange
                .place(Error::too_large(session.limit))
                .into()));
        }
        let count = waiting.len().min(room).min(buffer.remaining());
        buffer.put_slice(&waiting[..count]);
        Pin::new(&mut session.exchange.stream).consume(count);
        session.received += count as u64;
        Poll::Ready(Ok(()))
    }
}

impl AsyncWrite for AsyncSession {
    fn poll_write(
        mut self: Pin<&mut Self>,
        context: &mut Context<'_>,
        bytes: &[u8],
    ) -> Poll<io::Result<usize>> {
        Pin::new(&mut self.exchange.stream)
            .poll_write(context, bytes)
            .map_err(|error| self.broken(error).into())
    }

    fn poll_flush(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<io::Result<()>> {
        Pin::new(&mut self.exchange.stream)
            .poll_flush(context)
            .map_err(|error| self.broken(error).into())
    }

    fn poll_shutdown(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<io::Result<()>> {
        Pin::new(&mut self.exchange.stream)
            .poll_shutdown(context)
            .map_err(|error| self.broken(error).into())
    }
}

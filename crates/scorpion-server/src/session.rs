//! Two-way communication.

use crate::wire::{Lent, Wire};
use std::pin::Pin;
use std::task::{Context, Poll};
use std::{fmt, io};
use tokio::io::{AsyncRead, AsyncWrite, ReadBuf};

/// The stream of an interactive request, as tokio's `AsyncRead` and `AsyncWrite`. Flush it after
/// writing. It fails with `TimedOut` once nothing has passed either way for
/// [`stall_time`](crate::Limits::stall_time). See [`Response::interactive`](crate::Response::interactive).
pub struct Session(pub(crate) Lent<Wire>);

impl fmt::Debug for Session {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Session").finish_non_exhaustive()
    }
}

impl AsyncRead for Session {
    fn poll_read(
        self: Pin<&mut Self>,
        context: &mut Context<'_>,
        buffer: &mut ReadBuf<'_>,
    ) -> Poll<io::Result<()>> {
        self.0.poll(|wire| Pin::new(wire).poll_read(context, buffer))
    }
}

impl AsyncWrite for Session {
    fn poll_write(
        self: Pin<&mut Self>,
        context: &mut Context<'_>,
        bytes: &[u8],
    ) -> Poll<io::Result<usize>> {
        self.0.poll(|wire| Pin::new(wire).poll_write(context, bytes))
    }

    fn poll_flush(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<io::Result<()>> {
        self.0.poll(|wire| Pin::new(wire).poll_flush(context))
    }

    fn poll_shutdown(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<io::Result<()>> {
        self.0.poll(|wire| Pin::new(wire).poll_shutdown(context))
    }
}

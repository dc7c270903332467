//! What a client sends once the server is ready.

use crate::wire::{Lent, Wire};
use scorpion_doc::protocol::{self, Status};
use std::pin::Pin;
use std::task::{Context, Poll, ready};
use std::{fmt, io};
use tokio::io::{AsyncRead, AsyncReadExt, ReadBuf, Take};

/// A file, a redirect or a deletion from a client. The file's data is read with tokio's `AsyncRead`,
/// which fails if it is cut short, so keep nothing until the end. Its size is within
/// [`upload_size`](crate::Limits::upload_size). See [`Response::upload`](crate::Response::upload).
pub struct Upload {
    pub(crate) line: Status,
    pub(crate) data: Lent<Take<Wire>>,
}

impl Upload {
    /// What the client wants done, as a `scorpion_doc::protocol::Upload`: to store a `File` of some size and
    /// type, to make a `Redirect`, or to `Delete`.
    pub fn kind(&self) -> protocol::Upload<'_> {
        protocol::Upload::from_status(&self.line).expect("the line was checked")
    }

    /// Reads all of the data. A redirect or a deletion has none.
    ///
    /// # Errors
    ///
    /// If the client hangs up or stalls before the end.
    pub async fn into_bytes(mut self) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        self.read_to_end(&mut bytes).await.map(|_| bytes)
    }
}

impl fmt::Debug for Upload {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Upload").field(&self.kind()).finish()
    }
}

impl AsyncRead for Upload {
    fn poll_read(
        self: Pin<&mut Self>,
        context: &mut Context<'_>,
        buffer: &mut ReadBuf<'_>,
    ) -> Poll<io::Result<()>> {
        self.data.poll(|data| {
            let left = data.limit();
            if left == 0 || buffer.remaining() == 0 {
                return Poll::Ready(Ok(()));
            }
            ready!(Pin::new(&mut *data).poll_read(context, buffer))?;
            Poll::Ready(if data.limit() == left { Err(cut_short(left)) } else { Ok(()) })
        })
    }
}

pub(crate) fn cut_short(missing: u64) -> io::Error {
    io::Error::new(io::ErrorKind::UnexpectedEof, format!("the data ends {missing} bytes early"))
}

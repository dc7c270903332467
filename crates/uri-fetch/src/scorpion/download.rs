//! A file that follows a server's yes.

use super::exchange::Exchange;
use crate::error::{Error, ErrorKind};
use rfc3986_core::Uri;
use scorpion_doc::protocol::{BodyLength, ByteRange, Code, FileInfo, Reply, Status};
use std::io;
use std::pin::Pin;
use std::task::{Context, Poll, ready};
use tokio::io::{AsyncRead, AsyncReadExt, ReadBuf};

/// A file on its way, as tokio's `AsyncRead`. Reading it fails, and keeps failing, if it is cut
/// short, passes the size limit or the deadline, or does not have its hash. Trust nothing that was
/// read until the end.
///
/// ```no_run
/// # async fn get(client: uri_fetch::AsyncClient) -> Result<(), Box<dyn std::error::Error>> {
/// let mut download = client.scorpion("scorpion://example.org/map.png").receive().await?;
/// let mut map = Vec::new();
/// tokio::io::copy(&mut download, &mut map).await?;
/// # Ok(()) }
/// ```
#[derive(Debug)]
pub struct AsyncDownload {
    exchange: Exchange,
    is_hashed: bool,
    received: u64,
    limit: u64,
    outcome: Option<Result<(), Error>>,
}

impl AsyncDownload {
    pub(super) async fn new(
        exchange: Exchange,
        range: Option<ByteRange>,
        limit: u64,
    ) -> Result<Self, Error> {
        let is_hashed = !exchange.verifiers.is_empty();
        let mut download = AsyncDownload { exchange, is_hashed, received: 0, limit, outcome: None };
        let prepared = download.prepare(range).await;
        prepared.map_err(|error| download.exchange.place(error)).map(|()| download)
    }

    async fn prepare(&mut self, range: Option<ByteRange>) -> Result<(), Error> {
        if let Some(unheeded) = range.filter(|_| self.status().code() != Code::PARTIAL) {
            self.narrow(unheeded).await?;
        }
        match self.size() {
            Some(size) if size > self.limit => Err(Error::too_large(self.limit)),
            // An empty file is complete before anyone reads it.
            Some(0) => self.finish(),
            _ => Ok(()),
        }
    }

    /// Cuts a whole file down to the range that was asked for.
    async fn narrow(&mut self, range: ByteRange) -> Result<(), Error> {
        let size = self.size();
        let part = range.clip(size.unwrap_or(u64::MAX));
        if part.start > self.limit {
            return Err(Error::too_large(self.limit));
        }
        let mut before = (&mut self.exchange.stream).take(part.start);
        let skipped = tokio::io::copy(&mut before, &mut tokio::io::sink())
            .await
            .map_err(|error| Error::network(&error))?;
        self.exchange.length = match size {
            Some(size) if skipped < part.start => return Err(cut_short(skipped, size)),
            Some(_) => BodyLength::Exactly(part.end - part.start),
            None => BodyLength::AtMost(part.end - part.start),
        };
        Ok(())
    }

    /// The URL that answered, after any redirects and without any hash. Links resolve against it.
    pub fn url(&self) -> &Uri {
        &self.exchange.url
    }

    /// The 2x status line.
    pub fn status(&self) -> &Status {
        &self.exchange.status
    }

    /// The type, version and size of the whole file.
    pub fn file(&self) -> FileInfo<'_> {
        let Reply::Success(file) = self.status().reply() else {
            unreachable!("only 2x starts a download")
        };
        file
    }

    /// How many bytes this download has in all, if that is known.
    pub fn size(&self) -> Option<u64> {
        if let BodyLength::Exactly(size) = self.exchange.length { Some(size) } else { None }
    }

    /// Whether the content is checked against a hash, from the URL or from a redirect.
    pub fn is_hashed(&self) -> bool {
        self.is_hashed
    }

    /// Reads the rest.
    ///
    /// # Errors
    ///
    /// If the file is cut short, passes the size limit or the deadline, or does not have its hash.
    pub async fn into_bytes(mut self) -> Result<Vec<u8>, Error> {
        let mut bytes = Vec::new();
        self.read_to_end(&mut bytes).await?;
        Ok(bytes)
    }

    fn poll_some(
        &mut self,
        context: &mut Context<'_>,
        buffer: &mut ReadBuf<'_>,
    ) -> Poll<Result<(), Error>> {
        let end = match self.exchange.length {
            BodyLength::Exactly(len) | BodyLength::AtMost(len) => len,
            _ => u64::MAX,
        };
        let start = buffer.filled().len();
        let mut rest = (&mut self.exchange.stream).take(end - self.received);
        let read = ready!(Pin::new(&mut rest).poll_read(context, buffer));
        let checked = (read.map_err(|error| Error::network(&error)))
            .and_then(|()| self.check(&buffer.filled()[start..], end));
        // The last bytes are handed over only after the hash is known to match.
        Poll::Ready(checked.inspect_err(|_| buffer.set_filled(start)))
    }

    fn check(&mut self, piece: &[u8], end: u64) -> Result<(), Error> {
        self.received += piece.len() as u64;
        if self.received > self.limit {
            return Err(Error::too_large(self.limit));
        }
        self.exchange.verifiers.iter_mut().for_each(|verifier| verifier.update(piece));
        match self.size() {
            Some(size) if piece.is_empty() => Err(cut_short(self.received, size)),
            _ if piece.is_empty() || self.received == end => self.finish(),
            _ => Ok(()),
        }
    }

    fn finish(&mut self) -> Result<(), Error> {
        for verifier in self.exchange.verifiers.drain(..) {
            verifier.finish().map_err(|error| Error::caused(ErrorKind::HashMismatch, error))?;
        }
        self.outcome = Some(Ok(()));
        Ok(())
    }
}

fn cut_short(received: u64, size: u64) -> Error {
    Error::new(
        ErrorKind::Truncated,
        format_args!("the body ended after {received} of {size} bytes"),
    )
}

impl AsyncRead for AsyncDownload {
    fn poll_read(
        mut self: Pin<&mut Self>,
        context: &mut Context<'_>,
        buffer: &mut ReadBuf<'_>,
    ) -> Poll<io::Result<()>> {
        match &self.outcome {
            Some(Err(error)) => Poll::Ready(Err(error.clone().into())),
            None if buffer.remaining() > 0 => self.poll_some(context, buffer).map_err(|error| {
                let error = self.exchange.place(error);
                self.outcome = Some(Err(error.clone()));
                error.into()
            }),
            _ => Poll::Ready(Ok(())),
        }
    }
}

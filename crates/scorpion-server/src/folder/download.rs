//! A large file, read a piece at a time, and never as far as a private key.

use super::disk::Lane;
use crate::body::PIECE_LEN;
use crate::wire::Boxed;
use scorpion_doc::publish::{MAX_KEY_LEN, holds_private_key};
use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::pin::Pin;
use std::sync::Arc;
use std::task::{Context, Poll, ready};
use tokio::io::{AsyncRead, AsyncSeek, ReadBuf};

/// So much of a key's start tells that it is one.
const LOOK_AHEAD: usize = 2 << 10;

/// Up to `len` bytes from `start` on. A private key among them makes the file one that is not there.
pub(super) fn read_checked(mut file: &File, start: u64, len: usize) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::with_capacity(len);
    file.seek(SeekFrom::Start(start))?;
    file.take(len as u64).read_to_end(&mut bytes)?;
    if holds_private_key(&bytes) {
        return Err(io::Error::new(io::ErrorKind::NotFound, "the file holds a private key"));
    }
    Ok(bytes)
}

pub(super) struct Download {
    file: Arc<File>,
    lane: Lane,
    at: u64,
    /// How much before `at` has to be checked too, since a range may start inside a key.
    unchecked: usize,
    reading: Option<Boxed<io::Result<Vec<u8>>>>,
}

impl Download {
    pub(super) fn new(file: File, lane: Lane) -> Self {
        Download { file: file.into(), lane, at: 0, unchecked: 0, reading: None }
    }
}

impl AsyncRead for Download {
    fn poll_read(
        self: Pin<&mut Self>,
        context: &mut Context<'_>,
        buffer: &mut ReadBuf<'_>,
    ) -> Poll<io::Result<()>> {
        let Download { file, lane, at, unchecked, reading } = self.get_mut();
        let piece = reading.get_or_insert_with(|| {
            let (file, lane, start) = (file.clone(), lane.clone(), *at - *unchecked as u64);
            let len = *unchecked + PIECE_LEN + LOOK_AHEAD;
            Box::pin(async move { lane.run(move || read_checked(&file, start, len)).await })
        });
        let piece = ready!(piece.as_mut().poll(context));
        *reading = None;
        let piece = piece?;
        let piece = piece.get(std::mem::take(unchecked)..).unwrap_or_default();
        let len = piece.len().min(PIECE_LEN).min(buffer.remaining());
        buffer.put_slice(&piece[..len]);
        *at += len as u64;
        Poll::Ready(Ok(()))
    }
}

impl AsyncSeek for Download {
    fn start_seek(mut self: Pin<&mut Self>, position: SeekFrom) -> io::Result<()> {
        let SeekFrom::Start(at) = position else { return Err(io::ErrorKind::Unsupported.into()) };
        (self.at, self.unchecked, self.reading) = (at, at.min(MAX_KEY_LEN as u64) as usize, None);
        Ok(())
    }

    fn poll_complete(self: Pin<&mut Self>, _: &mut Context<'_>) -> Poll<io::Result<u64>> {
        Poll::Ready(Ok(self.at))
    }
}

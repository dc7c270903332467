//! Sending a file, or the part of it that was asked for.

use crate::response::{Content, File};
use crate::upload::cut_short;
use crate::wire::{Wire, stalled};
use scorpion_doc::FileType;
use scorpion_doc::protocol::{ByteRange, Code, FileInfo, Reply, Status};
use std::io::{self, SeekFrom};
use std::pin::Pin;
use tokio::io::{AsyncRead, AsyncReadExt, AsyncSeekExt, AsyncWriteExt};
use tokio::time::Instant;

pub(crate) const PIECE_LEN: usize = 64 << 10;

impl File {
    pub(crate) fn status(&self, range: Option<ByteRange>) -> Result<Status, scorpion_doc::Error> {
        let info = FileInfo::new(self.size, FileType::parse(&self.file_type)?);
        let info = self.version.as_deref().map_or(info, |version| info.with_version(version));
        Status::new(if range.is_some() { Code::PARTIAL } else { Code::OK }, Reply::Success(info))
    }

    pub(crate) fn has_ranges(&self) -> bool {
        !matches!(self.content, Content::Stream(_))
    }

    /// Sends `head`, which is the status line, and then the content.
    pub(crate) async fn send(
        self,
        mut head: Vec<u8>,
        range: Option<ByteRange>,
        wire: &mut Wire,
    ) -> io::Result<()> {
        let part = self.size.map(|size| range.map_or(0..size, |range| range.clip(size)));
        let len = part.as_ref().map(|part| part.end - part.start);
        let part = part.unwrap_or_default();
        match self.content {
            Content::Bytes(bytes) => {
                let bytes = &bytes[part.start as usize..part.end as usize];
                // A small file leaves in the same packet as its status.
                let (first, rest) = bytes.split_at(bytes.len().min(PIECE_LEN));
                head.extend(first);
                wire.write_all(&head).await?;
                wire.write_all(rest).await
            }
            Content::Seekable(mut file) => {
                file.seek(SeekFrom::Start(part.start)).await?;
                copy(head, file, len, wire).await
            }
            Content::Stream(data) => copy(head, data, len, wire).await,
        }
    }
}

/// `piece` is sent first, and then used again for each piece of the data.
async fn copy(
    mut piece: Vec<u8>,
    data: Pin<Box<dyn AsyncRead + Send>>,
    len: Option<u64>,
    wire: &mut Wire,
) -> io::Result<()> {
    let mut data = data.take(len.unwrap_or(u64::MAX));
    piece.reserve(PIECE_LEN);
    while !piece.is_empty() {
        wire.write_all(&piece).await?;
        // The next piece may be long in coming.
        wire.flush().await?;
        piece.clear();
        tokio::select! {
            biased;
            read = data.read_buf(&mut piece) => read?,
            () = wire.patience.alarm(Instant::now()) => return Err(stalled()),
        };
    }
    if len.is_some() && data.limit() > 0 { Err(cut_short(data.limit())) } else { Ok(()) }
}

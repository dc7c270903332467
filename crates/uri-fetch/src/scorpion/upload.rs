//! What a client sends after a server's yes, and how the server takes it.

use super::download::AsyncDownload;
use super::exchange::{Exchange, invalid, read_status, refusal, send};
use crate::error::{Error, ErrorKind};
use scorpion_doc::protocol::{BodyLength, Status, UploadSequence, UploadStage};
use std::pin::pin;
use tokio::io::{AsyncRead, AsyncReadExt};

/// How a server took the data of [`AsyncCall::submit`](super::AsyncCall::submit).
#[derive(Debug)]
#[non_exhaustive]
pub enum AsyncSubmitted {
    /// With this 8x status.
    Accepted(Status),
    /// With 20 and a file. That does not show whether the data was stored.
    Answered(Box<AsyncDownload>),
}

/// Sends the uploader's `line` and data, and gives the server's 8x or 20.
pub(super) async fn transmit(
    exchange: &mut Exchange,
    line: &Status,
    size: u64,
    data: impl AsyncRead,
) -> Result<(Status, BodyLength), Error> {
    const PIECE_LEN: u64 = 64 * 1024;
    let mut sequence = UploadSequence::new();
    sequence
        .server_status(&exchange.status)
        .and_then(|_| sequence.client_status(line))
        .map_err(invalid)?;

    let (mut data, deadline) = (pin!(data), exchange.stream.get_ref().patience.deadline);
    let (mut piece, mut left) = (line.to_bytes(), size);
    let sent = loop {
        let len = left.min(PIECE_LEN);
        left -= len;
        // Asking for one more byte at the end shows whether the data is too long.
        let mut part = (&mut data).take(len + u64::from(left == 0));
        let read = deadline.limit(async {
            part.read_to_end(&mut piece).await.map_err(|error| Error::caused(ErrorKind::Io, error))
        });
        if read.await.map_err(|error| error.about("upload aborted"))? as u64 != len {
            return Err(Error::new(
                ErrorKind::Io,
                format_args!("upload aborted: the data does not have the declared {size} bytes"),
            ));
        }
        let sent = send(exchange.stream.get_mut(), &piece).await;
        if sent.is_ok() {
            sequence.client_data(len).map_err(invalid)?;
        }
        if sent.is_err() || left == 0 {
            break sent;
        }
        piece.clear();
    };

    // A server that hung up early may have said why.
    let status =
        read_status(&mut exchange.stream).await.map_err(|error| sent.err().unwrap_or(error))?;
    match sequence.server_status(&status) {
        Ok(UploadStage::Accepted) => Ok((status, BodyLength::Exactly(0))),
        Ok(UploadStage::Answer(length)) => Ok((status, length)),
        Ok(_) => Err(refusal(&status)),
        Err(error) => Err(invalid(error).with_status(&status)),
    }
}

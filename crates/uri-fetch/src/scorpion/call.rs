//! What to do with a Scorpion URL.

use super::download::AsyncDownload;
use super::exchange::Exchange;
use super::session::AsyncSession;
use super::upload::{AsyncSubmitted, transmit};
use crate::client::AsyncClient;
use crate::error::{Error, ErrorKind};
use scorpion_doc::FileType;
use scorpion_doc::protocol::{
    ByteRange, Capabilities, Code, FileInfo, Status, Subprotocol, Upload,
};
use tokio::io::{AsyncRead, AsyncWriteExt};

/// A [`Call`](super::Call) on tokio. Dropping an upload before its last byte leaves the server with
/// the old file.
///
/// ```no_run
/// # async fn copy(client: uri_fetch::AsyncClient) -> Result<(), uri_fetch::Error> {
/// use uri_fetch::scorpion_doc::FileType;
///
/// let notes = client.scorpion("scorpions://example.org/notes").receive().await?.into_bytes().await?;
/// let copy = client.scorpion("scorpions://example.org/copy").only_new();
/// copy.upload(FileType::UNKNOWN, notes.len() as u64, &notes[..]).await?;
/// # Ok(()) }
/// ```
#[derive(Clone)]
#[must_use = "nothing is sent until it is told what to do"]
pub struct AsyncCall<'a> {
    client: &'a AsyncClient,
    url: String,
    version: Option<&'a str>,
    only_new: bool,
}

/// Leaves out the URL, which may hold a password.
impl std::fmt::Debug for AsyncCall<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("AsyncCall")
            .field("version", &self.version)
            .field("only_new", &self.only_new)
            .finish_non_exhaustive()
    }
}

impl AsyncClient {
    /// Starts an [`AsyncCall`] to a URL as a person typed or pasted it. The URL itself may name any address,
    /// local ones included.
    pub fn scorpion(&self, url: impl AsRef<str>) -> AsyncCall<'_> {
        AsyncCall { client: self, url: url.as_ref().into(), version: None, only_new: false }
    }
}

impl<'a> AsyncCall<'a> {
    /// Asks for the file. For a `hashed:` URL it asks for the URL inside, and the download ends without an
    /// error only if the hash matches.
    ///
    /// # Errors
    ///
    /// If the server cannot be reached or trusted, answers with anything but a file, or declares a size
    /// that is over the limit.
    pub async fn receive(self) -> Result<AsyncDownload, Error> {
        self.download(None).await
    }

    /// Asks for part of the file, such as `100..200` or `100..`. The download gives only that part, even
    /// if the server has no ranges.
    ///
    /// # Errors
    ///
    /// If no file is on its way or it is over the limit, and for a `hashed:` URL, since a part cannot be
    /// checked.
    pub async fn receive_range(self, range: impl Into<ByteRange>) -> Result<AsyncDownload, Error> {
        self.download(Some(range.into())).await
    }

    async fn download(self, range: Option<ByteRange>) -> Result<AsyncDownload, Error> {
        let exchange =
            Exchange::open(self.client, &self.url, Subprotocol::Receive { range }).await?;
        AsyncDownload::new(exchange, range, self.client.0.settings.max_size).await
    }

    /// Asks for a file about the target, such as a description or a signature.
    ///
    /// # Errors
    ///
    /// If no file is on its way or it is over the limit, and for a `hashed:` URL, whose hash is of the
    /// target.
    pub async fn metadata(self) -> Result<AsyncDownload, Error> {
        let exchange = Exchange::open(self.client, &self.url, Subprotocol::METADATA).await?;
        AsyncDownload::new(exchange, None, self.client.0.settings.max_size).await
    }

    /// Starts two-way communication, asking for these capabilities.
    ///
    /// # Errors
    ///
    /// If the server does not agree.
    pub async fn interactive(self, capabilities: Capabilities<'_>) -> Result<AsyncSession, Error> {
        let exchange =
            Exchange::open(self.client, &self.url, Subprotocol::Interactive(capabilities)).await?;
        Ok(AsyncSession::new(exchange, self.client.0.settings.max_size))
    }

    /// Makes an upload, redirect or deletion fail with [`ErrorKind::EditConflict`] unless the server still
    /// has this version.
    pub fn replacing(self, version: &'a str) -> Self {
        AsyncCall { version: Some(version), ..self }
    }

    /// Makes an upload or redirect fail with [`ErrorKind::EditConflict`] if the file exists. The client
    /// knows that only if the server says that it is ready to replace a file (status 71).
    pub fn only_new(self) -> Self {
        AsyncCall { only_new: true, ..self }
    }

    /// Uploads the `size` bytes of `data`, and gives the server's status, which is from 80 to 89.
    ///
    /// # Errors
    ///
    /// If the server refuses, or answers with a file, which [`submit`](Self::submit) takes. If `data` fails
    /// or has another size, the upload is aborted before its last byte, so the server keeps the old file.
    pub async fn upload(
        self,
        file_type: FileType<'_>,
        size: u64,
        data: impl AsyncRead,
    ) -> Result<Status, Error> {
        self.send(Upload::File(FileInfo::new(Some(size), file_type)), size, data).await
    }

    /// Uploads the `size` bytes of `data` to a server that may answer with a file of its own.
    ///
    /// # Errors
    ///
    /// If the server refuses, `data` fails or has another size, or the answer is over the limit.
    pub async fn submit(
        self,
        file_type: FileType<'_>,
        size: u64,
        data: impl AsyncRead,
    ) -> Result<AsyncSubmitted, Error> {
        let upload = Upload::File(FileInfo::new(Some(size), file_type));
        let exchange = self.complete(upload, size, data).await?;
        if !exchange.has_file() {
            return Ok(AsyncSubmitted::Accepted(exchange.status));
        }
        let download = AsyncDownload::new(exchange, None, self.client.0.settings.max_size).await?;
        Ok(AsyncSubmitted::Answered(Box::new(download)))
    }

    /// Makes the file a redirect to `target`, and gives the server's status, which is from 80 to 89.
    ///
    /// # Errors
    ///
    /// If `target` is not a URL, or the server refuses.
    pub async fn set_redirect(self, target: &str, permanent: bool) -> Result<Status, Error> {
        self.send(Upload::Redirect { target, permanent }, 0, tokio::io::empty()).await
    }

    /// Deletes the file, for good if `permanent`, and gives the server's status, which is from 80 to 89.
    ///
    /// # Errors
    ///
    /// If the server refuses.
    pub async fn delete(self, permanent: bool) -> Result<Status, Error> {
        self.send(Upload::Delete { permanent }, 0, tokio::io::empty()).await
    }

    async fn send(
        self,
        upload: Upload<'_>,
        size: u64,
        data: impl AsyncRead,
    ) -> Result<Status, Error> {
        let exchange = self.complete(upload, size, data).await?;
        if exchange.has_file() {
            let why =
                "the server answered with a file, which does not show that the change was stored";
            return Err(
                exchange.place(Error::new(ErrorKind::Status, why).with_status(&exchange.status))
            );
        }
        Ok(exchange.status)
    }

    /// Carries an upload through to the server's 8x or 20.
    async fn complete(
        &self,
        upload: Upload<'_>,
        size: u64,
        data: impl AsyncRead,
    ) -> Result<Exchange, Error> {
        let line = upload.to_status().map_err(Error::invalid)?;
        let subprotocol = Subprotocol::Send { version: self.version, hmac: None };
        let mut exchange = Exchange::open(self.client, &self.url, subprotocol).await?;
        let result = if self.only_new && exchange.status.code() == Code::READY_REPLACE {
            // Closing is how the protocol declines. If that fails, the file is still unchanged.
            let _ = exchange.stream.shutdown().await;
            Err(Error::new(ErrorKind::EditConflict, "the file exists")
                .with_status(&exchange.status))
        } else {
            transmit(&mut exchange, &line, size, data).await
        };
        (exchange.status, exchange.length) = result.map_err(|error| exchange.place(error))?;
        Ok(exchange)
    }
}

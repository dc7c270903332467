//! The blocking face of calls, downloads and sessions.

use super::call::AsyncCall;
use super::download::AsyncDownload;
use super::session::AsyncSession;
use super::upload::AsyncSubmitted;
use crate::blocking::{Reader, wait};
use crate::client::Client;
use crate::error::Error;
#[cfg(doc)]
use crate::error::ErrorKind;
use rfc3986_core::Uri;
use scorpion_doc::FileType;
use scorpion_doc::protocol::{ByteRange, Capabilities, FileInfo, Status};
use std::io::{self, Read, Write};
use std::time::Duration;
use tokio::io::{AsyncReadExt, AsyncWriteExt};

/// A `scorpion:`, `scorpions:` or `hashed:` URL, waiting to be told what to do.
///
/// Redirects are followed five times by default. The call stops, with the target in [`Error::url`],
/// where one leaves TLS or Scorpion, or leads from a public address to a local one. Any status but
/// success is an error that has it in [`Error::status`].
///
/// That includes a prompt for input (status 10). To answer one, parse [`Error::url`] as a `Uri`, pass
/// that and the user's text to [`with_input`](scorpion_doc::protocol::with_input), and make a new call to
/// the URL that it gives. The prompt is the `Reply::Input` that the status's `reply` gives.
///
/// ```no_run
/// use uri_fetch::scorpion_doc::FileType;
///
/// let client = uri_fetch::Client::new();
/// let url = "scorpions://example.org/notes.txt";
/// let download = client.scorpion(url).receive()?;
/// let version = download.file().version().map(String::from);
/// let mut notes = download.into_bytes()?;
/// notes.extend(b"Bring a coat.\n");
///
/// let mut call = client.scorpion(url);
/// if let Some(version) = &version {
///     call = call.replacing(version);
/// }
/// call.upload(FileType::parse("text:plain")?, notes.len() as u64, &notes[..])?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "nothing is sent until it is told what to do"]
pub struct Call<'a>(AsyncCall<'a>);

impl Client {
    /// Starts a [`Call`] to a URL as a person typed or pasted it. The URL itself may name any
    /// address, local ones included.
    pub fn scorpion(&self, url: impl AsRef<str>) -> Call<'_> {
        Call(self.0.scorpion(url))
    }
}

impl<'a> Call<'a> {
    /// Asks for the file. For a `hashed:` URL it asks for the URL inside, and the [`Download`]
    /// ends without an error only if the hash matches.
    ///
    /// # Errors
    ///
    /// If the server cannot be reached or trusted, answers with anything but a file, or declares a size
    /// that is over the limit.
    pub fn receive(self) -> Result<Download, Error> {
        wait(self.0.receive()).map(Download)
    }

    /// Asks for part of the file, such as `100..200` or `100..`. If the server sends all of it, or
    /// refuses ranges with a 59 and so is asked for all of it, the download still gives only that part.
    ///
    /// # Errors
    ///
    /// If [`receive`](Self::receive) would fail. Also for a `hashed:` URL, since a part cannot be
    /// checked.
    pub fn receive_range(self, range: impl Into<ByteRange>) -> Result<Download, Error> {
        wait(self.0.receive_range(range)).map(Download)
    }

    /// Asks for a file about the target, such as a description or a signature.
    ///
    /// # Errors
    ///
    /// If [`receive`](Self::receive) would fail. Also for a `hashed:` URL, whose hash is of the target.
    pub fn metadata(self) -> Result<Download, Error> {
        wait(self.0.metadata()).map(Download)
    }

    /// Starts two-way communication, asking for these capabilities.
    ///
    /// # Errors
    ///
    /// If the server does not agree.
    pub fn interactive(self, capabilities: Capabilities<'_>) -> Result<Session, Error> {
        wait(self.0.interactive(capabilities)).map(Session)
    }

    /// Makes an upload, redirect or deletion fail with [`ErrorKind::EditConflict`] unless the
    /// server still has this version.
    pub fn replacing(self, version: &'a str) -> Self {
        Call(self.0.replacing(version))
    }

    /// Makes an upload or redirect fail with [`ErrorKind::EditConflict`] if the file exists. The client
    /// knows that only if the server says that it is ready to replace a file (status 71).
    pub fn only_new(self) -> Self {
        Call(self.0.only_new())
    }

    /// Uploads the `size` bytes of `data`, and gives the server's status, which is from 80 to 89.
    ///
    /// # Errors
    ///
    /// If the server refuses. If `data` fails, or has fewer or more bytes than `size`, the upload is
    /// aborted before its last byte, so that the server keeps the old file. An answer of 20 does not
    /// show that the file was stored, so it is an error here: [`submit`](Self::submit) takes it.
    pub fn upload(
        self,
        file_type: FileType<'_>,
        size: u64,
        mut data: impl Read,
    ) -> Result<Status, Error> {
        wait(self.0.upload(file_type, size, Reader(&mut data)))
    }

    /// Sends data as [`upload`](Self::upload) does, to a server that may answer with a file of its own,
    /// as a search or a converter does.
    ///
    /// # Errors
    ///
    /// If the server refuses, `data` fails as it can in [`upload`](Self::upload), or the answer's
    /// declared size is over the limit.
    pub fn submit(
        self,
        file_type: FileType<'_>,
        size: u64,
        mut data: impl Read,
    ) -> Result<Submitted, Error> {
        Ok(match wait(self.0.submit(file_type, size, Reader(&mut data)))? {
            AsyncSubmitted::Accepted(status) => Submitted::Accepted(status),
            AsyncSubmitted::Answered(download) => {
                Submitted::Answered(Box::new(Download(*download)))
            }
        })
    }

    /// Makes the file a redirect to `target`, and gives the server's status, which is from 80 to 89.
    ///
    /// # Errors
    ///
    /// If `target` is not a URL, or the server refuses.
    pub fn set_redirect(self, target: &str, permanent: bool) -> Result<Status, Error> {
        wait(self.0.set_redirect(target, permanent))
    }

    /// Deletes the file, for good if `permanent`, and gives the server's status, which is from 80 to 89.
    ///
    /// # Errors
    ///
    /// If the server refuses.
    pub fn delete(self, permanent: bool) -> Result<Status, Error> {
        wait(self.0.delete(permanent))
    }
}

/// How a server took the data of [`Call::submit`].
///
/// ```no_run
/// use uri_fetch::{scorpion::Submitted, scorpion_doc::FileType};
///
/// let client = uri_fetch::Client::new();
/// match client.scorpion("scorpion://example.org/tides").submit(FileType::UNKNOWN, 4, &b"June"[..])? {
///     Submitted::Answered(download) => println!("{} bytes came back", download.into_bytes()?.len()),
///     _ => println!("accepted"),
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
#[non_exhaustive]
pub enum Submitted {
    /// With this 8x status.
    Accepted(Status),
    /// With 20 and a file. That does not show whether the data was stored.
    Answered(Box<Download>),
}

/// A file on its way. Reading it fails, and keeps failing, if it is cut short, passes the size
/// limit or the deadline, or does not have its hash. Trust nothing that was read until the end.
///
/// ```no_run
/// let mut download = uri_fetch::Client::new().scorpion("scorpion://example.org/map.png").receive()?;
/// println!("{:?} bytes of {}", download.size(), download.file().file_type());
/// std::io::copy(&mut download, &mut std::fs::File::create("map.part")?)?;
/// std::fs::rename("map.part", "map.png")?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Download(AsyncDownload);

impl Download {
    /// The URL that answered, after any redirects and without any hash. Links resolve against it.
    pub fn url(&self) -> &Uri {
        self.0.url()
    }

    /// The 2x status line.
    pub fn status(&self) -> &Status {
        self.0.status()
    }

    /// The type, version and size of the whole file.
    pub fn file(&self) -> FileInfo<'_> {
        self.0.file()
    }

    /// How many bytes this download has in all, if that is known.
    pub fn size(&self) -> Option<u64> {
        self.0.size()
    }

    /// Whether the content is checked against a hash, from the URL or from a redirect.
    pub fn is_hashed(&self) -> bool {
        self.0.is_hashed()
    }

    /// Reads the rest.
    ///
    /// # Errors
    ///
    /// If the file is cut short, passes the size limit or the deadline, or does not have its hash.
    pub fn into_bytes(self) -> Result<Vec<u8>, Error> {
        wait(self.0.into_bytes())
    }
}

impl Read for Download {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        wait(self.0.read(buffer))
    }
}

/// Two-way communication. It is under the deadline and size limit of its call until
/// [`renew`](Self::renew) grants more. Flush it after writing.
///
/// ```no_run
/// use std::io::{Read, Write};
///
/// let mut session = uri_fetch::Client::new().scorpion("scorpion://example.org/desk").interactive(Default::default())?;
/// session.write_all(b"tides\r\n")?;
/// session.finish_writing()?;
/// let mut answer = Vec::new();
/// session.read_to_end(&mut answer)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Session(AsyncSession);

impl Session {
    /// The URL that answered, after any redirects.
    pub fn url(&self) -> &Uri {
        self.0.url()
    }

    /// What the server has agreed to.
    pub fn capabilities(&self) -> Capabilities<'_> {
        self.0.capabilities()
    }

    /// Sets the deadline to `timeout` from now, and starts the count of bytes again. A session
    /// survives a timeout, so short ones let one thread take turns at reading and writing.
    pub fn renew(&mut self, timeout: Duration) {
        self.0.renew(timeout);
    }

    /// Tells the server that nothing more will be written. Reading goes on.
    ///
    /// # Errors
    ///
    /// If the connection has broken, or the deadline has passed.
    pub fn finish_writing(&mut self) -> Result<(), Error> {
        wait(self.0.finish_writing())
    }
}

impl Read for Session {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        wait(self.0.read(buffer))
    }
}

impl Write for Session {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        wait(self.0.write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        wait(self.0.flush())
    }
}

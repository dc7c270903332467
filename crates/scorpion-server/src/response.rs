//! What a handler answers.

use crate::session::Session;
use crate::upload::Upload;
use crate::wire::Boxed;
use scorpion_doc::protocol::{Capabilities, Code, FileInfo, Reply, Status};
use scorpion_doc::{Document, FileType};
use std::pin::Pin;
use std::{fmt, io};
use tokio::io::{AsyncRead, AsyncSeek};

/// A message is cut to so many characters, since it may quote a request that fills a line itself.
const MAX_MESSAGE_LEN: usize = 1024;

/// The answer to a [`Request`](crate::Request).
///
/// Making one never fails. If it turns out to break the protocol, as a redirect to something that is
/// no URL does, the client gets status 42 and the cause is an [`Event::Failed`](crate::Event::Failed).
/// If it is for another subprotocol, as a page is for a client that wants to upload, the client gets
/// 59. A message or prompt is cut to 1,024 characters, and its control characters become spaces.
///
/// ```
/// use scorpion_server::Response;
/// use scorpion_server::scorpion_doc::Document;
///
/// let page = Document::builder().heading(1, "", "Ferry").link("/fares", "Fares").build()?;
/// let response = Response::document(&page).with_version("7");
/// # Ok::<(), scorpion_server::scorpion_doc::Error>(())
/// ```
#[must_use]
pub struct Response(pub(crate) Result<Answer, scorpion_doc::Error>);

pub(crate) enum Answer {
    Status(Status),
    File(File),
    Upload(Status, Box<dyn FnOnce(Upload) -> Boxed<Response> + Send>),
    Session(Status, Box<dyn FnOnce(Session) -> Boxed<io::Result<()>> + Send>),
}

pub(crate) struct File {
    pub(crate) file_type: String,
    pub(crate) version: Option<String>,
    pub(crate) is_metadata: bool,
    pub(crate) size: Option<u64>,
    pub(crate) content: Content,
}

pub(crate) enum Content {
    Bytes(Vec<u8>),
    Seekable(Pin<Box<dyn Seekable>>),
    Stream(Pin<Box<dyn AsyncRead + Send>>),
}

pub(crate) trait Seekable: AsyncRead + AsyncSeek + Send {}

impl<S: AsyncRead + AsyncSeek + Send> Seekable for S {}

impl Response {
    /// A Scorpion document.
    pub fn document<B: AsRef<[u8]>>(document: &Document<B>) -> Self {
        Self::bytes(FileType::DOCUMENT, document.to_bytes())
    }

    /// Plain text, which is marked as UTF-8 unless it is ASCII.
    pub fn text(text: impl Into<String>) -> Self {
        let text = text.into();
        let file_type = if text.is_ascii() { "text/plain" } else { "text/plain;charset=utf-8" };
        Self::of(file_type, Some(text.len() as u64), Content::Bytes(text.into()))
    }

    /// A file in memory. The server cuts out any range that the client asks for.
    pub fn bytes(file_type: FileType<'_>, bytes: impl Into<Vec<u8>>) -> Self {
        let bytes = bytes.into();
        Self::of(file_type.as_str(), Some(bytes.len() as u64), Content::Bytes(bytes))
    }

    /// The first `size` bytes of something like a `tokio::fs::File`, which is read a piece at a time.
    /// The server seeks to any range that the client asks for.
    pub fn file(
        file_type: FileType<'_>,
        size: u64,
        file: impl AsyncRead + AsyncSeek + Send + 'static,
    ) -> Self {
        Self::of(file_type.as_str(), Some(size), Content::Seekable(Box::pin(file)))
    }

    /// Data that is sent as it comes. A request for a range of it gets 59. If `data` fails, the connection
    /// ends in a way that the client can tell from the end of the file.
    pub fn stream(
        file_type: FileType<'_>,
        size: Option<u64>,
        data: impl AsyncRead + Send + 'static,
    ) -> Self {
        Self::of(file_type.as_str(), size, Content::Stream(Box::pin(data)))
    }

    fn of(file_type: &str, size: Option<u64>, content: Content) -> Self {
        let file_type = file_type.into();
        Response(Ok(Answer::File(File {
            file_type,
            version: None,
            is_metadata: false,
            size,
            content,
        })))
    }

    /// Gives a file a version of letters, digits, `/` and `+`, which a client names when it replaces
    /// the file. It does nothing to an answer that is no file.
    pub fn with_version(mut self, version: impl Into<String>) -> Self {
        if let Ok(Answer::File(file)) = &mut self.0 {
            file.version = Some(version.into());
        }
        self
    }

    /// Marks a file as being about the target, so that it answers `M` and no longer `R`. It does
    /// nothing to an answer that is no file.
    pub fn into_metadata(mut self) -> Self {
        if let Ok(Answer::File(file)) = &mut self.0 {
            file.is_metadata = true;
        }
        self
    }

    /// Asks the user for text (10), which comes back as [`Request::input`](crate::Request::input). The
    /// protocol forbids this if the URL already has a query: redirect to one without.
    pub fn input(prompt: &str) -> Self {
        Self::status(Code::INPUT, Reply::Input { prompt: &one_line(prompt) })
    }

    /// Sends the client to another URL for now (30). It may be relative.
    pub fn redirect(target: &str) -> Self {
        Self::status(Code::TEMPORARY_REDIRECT, Reply::Redirect { target })
    }

    /// Sends the client to another URL for good (31).
    pub fn permanent_redirect(target: &str) -> Self {
        Self::status(Code::PERMANENT_REDIRECT, Reply::Redirect { target })
    }

    /// There is no such file (51).
    pub fn not_found() -> Self {
        Self::error(Code::NOT_FOUND, "File not found")
    }

    /// Asks for a client certificate (60), for this URL with any query.
    pub fn certificate_required(message: &str) -> Self {
        Self::error(Code::CERTIFICATE_REQUIRED, message)
    }

    /// A refusal with a code from 40 to 69. A code in the 40s names no time to wait. One in the 60s asks
    /// for a client certificate for this URL with any query. To choose either yourself, use
    /// [`status`](Self::status).
    pub fn error(code: Code, message: &str) -> Self {
        let message = &one_line(message);
        let reply = match code.major() {
            4 => Reply::TemporaryError { retry_after: None, message },
            6 => Reply::CertificateRequired { scope: "+", message },
            _ => Reply::PermanentError { message },
        };
        Self::status(code, reply)
    }

    /// Says that an [`Upload`] is done. `code` is [`Code::CREATED`], [`Code::MODIFIED`] or
    /// [`Code::ACCEPTED`], and `file` describes the file as it now is, if there is one.
    pub fn accepted(code: Code, file: Option<FileInfo<'_>>) -> Self {
        Self::status(code, Reply::Accepted(file))
    }

    /// A status line of your own, with no data after it.
    pub fn status(code: Code, reply: Reply<'_>) -> Self {
        Response(Status::new(code, reply).map(Answer::Status))
    }

    /// Lets the client upload. Nobody can upload unless a handler answers so. `receive` takes what comes
    /// and gives the verdict: [`accepted`](Self::accepted), an error, or a file. What comes may also be
    /// a deletion or a redirect, which has no data, so check [`Upload::kind`].
    ///
    /// `ready` is [`Code::READY_NEW`] if there is no such file yet, [`Code::READY_REPLACE`] if there is
    /// one, and [`Code::READY_OTHER`] for data that is not kept as a file. A client that must not
    /// overwrite a file relies on this.
    ///
    /// The server does not compare versions for you. If
    /// [`Request::subprotocol`](crate::Request::subprotocol) names a version that is not the file's,
    /// answer with the error [`Code::EDIT_CONFLICT`].
    ///
    /// ```
    /// use scorpion_server::scorpion_doc::protocol::Code;
    /// use scorpion_server::{Request, Response};
    ///
    /// async fn count(_: Request) -> Response {
    ///     Response::upload(Code::READY_OTHER, async |upload| match upload.into_bytes().await {
    ///         Ok(bytes) => Response::text(format!("{} bytes", bytes.len())),
    ///         Err(_) => Response::error(Code::BAD_REQUEST, "The file was cut short"),
    ///     })
    /// }
    /// ```
    pub fn upload<F>(ready: Code, receive: impl FnOnce(Upload) -> F + Send + 'static) -> Self
    where
        F: Future<Output = Response> + Send + 'static,
    {
        let status = Status::new(ready, Reply::Ready { message: "Ready" });
        Response(status.map(|it| Answer::Upload(it, Box::new(|data| Box::pin(receive(data))))))
    }

    /// Starts two-way communication (00) with these capabilities. The connection ends when `talk` does.
    ///
    /// ```
    /// use scorpion_server::{Request, Response};
    ///
    /// async fn echo(_: Request) -> Response {
    ///     Response::interactive(Default::default(), async |session| {
    ///         let (mut from, mut to) = tokio::io::split(session);
    ///         tokio::io::copy(&mut from, &mut to).await.map(drop)
    ///     })
    /// }
    /// ```
    pub fn interactive<F>(
        capabilities: Capabilities<'_>,
        talk: impl FnOnce(Session) -> F + Send + 'static,
    ) -> Self
    where
        F: Future<Output = io::Result<()>> + Send + 'static,
    {
        let status = Status::new(Code::INTERACTIVE, Reply::Interactive(capabilities));
        Response(status.map(|it| Answer::Session(it, Box::new(|stream| Box::pin(talk(stream))))))
    }
}

fn one_line(text: &str) -> String {
    text.chars().take(MAX_MESSAGE_LEN).map(|c| if c.is_control() { ' ' } else { c }).collect()
}

impl fmt::Debug for Response {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut tuple = f.debug_tuple("Response");
        match &self.0 {
            Ok(Answer::File(file)) => tuple.field(&file.size).field(&file.file_type),
            Ok(Answer::Status(status) | Answer::Upload(status, _) | Answer::Session(status, _)) => {
                tuple.field(status)
            }
            Err(error) => tuple.field(error),
        }
        .finish()
    }
}

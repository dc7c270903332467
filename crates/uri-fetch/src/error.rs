//! Why a call gave no answer.

use smallweb_text::invisible::printable;
use std::fmt::Display;
use std::io;
use std::sync::Arc;
use std::time::Duration;

type Source = dyn std::error::Error + Send + Sync;

/// A call failed. The message names the server and the cause, masks secrets, and has no control
/// characters. Readers give it inside an `io::Error`, and `Error::from` takes it out again.
/// `source` gives the error of the parser, socket, resolver, TLS or HTTP library behind it, if any.
///
/// ```
/// let error = uri_fetch::Client::builder().roots(["not a certificate"]).build().unwrap_err();
/// assert_eq!(error.kind(), uri_fetch::ErrorKind::InvalidInput);
/// ```
#[derive(Clone)]
pub struct Error {
    kind: ErrorKind,
    message: String,
    pub(crate) details: Box<Details>,
}

/// What only some errors have.
#[derive(Clone, Default)]
pub(crate) struct Details {
    retry_after: Option<Duration>,
    source: Option<Arc<Source>>,
    #[cfg(feature = "scorpion")]
    pub(crate) status: Option<scorpion_doc::protocol::Status>,
    #[cfg(feature = "scorpion")]
    pub(crate) url: Option<String>,
    #[cfg(feature = "scorpion")]
    pub(crate) fingerprint: Option<smallweb_tls::Fingerprint>,
    #[cfg(feature = "scorpion")]
    pub(crate) needs_identity: bool,
}

/// The cause of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// An argument or a setting is wrong. Nothing was sent.
    InvalidInput,
    /// The question was asked, and the answer is that there is no such record, account or file.
    NotFound,
    /// DNS says that the host has no address.
    UnknownHost,
    /// DNS, the proxy or the server could not be asked, or the connection broke.
    Unreachable,
    /// The deadline has passed.
    Timeout,
    /// The host has only addresses that are not [public](rfc3986_core::is_public). None was dialled.
    LocalAddress,
    /// The server's certificate is not trusted.
    Certificate,
    /// TLS failed in another way.
    Tls,
    /// The reply breaks the protocol, or is not the record that was asked for.
    InvalidReply,
    /// The reply is larger than the limit.
    TooLarge,
    /// The reply ended early.
    Truncated,
    /// The server answered with a status that is not success, and that no other kind describes.
    Status,
    /// The file on the server is not the one that an upload was meant to replace.
    EditConflict,
    /// A redirect leaves TLS or the protocol.
    RedirectRefused,
    /// There are more redirects than the limit.
    TooManyRedirects,
    /// The file does not have the hash in its URL.
    HashMismatch,
    /// The caller's own reader, certificate store or request hook failed.
    Io,
    /// [`refuse_hosts`](crate::ClientBuilder::refuse_hosts) refused the host. DNS was not asked about it.
    HostRefused,
}

impl Error {
    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// How long the server asks to be left alone, by HTTP's `Retry-After` or in a Scorpion status.
    /// The message says so too.
    pub fn retry_after(&self) -> Option<Duration> {
        self.details.retry_after
    }

    pub(crate) fn new(kind: ErrorKind, message: impl Display) -> Self {
        Error { kind, message: shown(message), details: Box::default() }
    }

    /// In the words of `source`.
    pub(crate) fn caused(
        kind: ErrorKind,
        source: impl std::error::Error + Send + Sync + 'static,
    ) -> Self {
        Self::new(kind, &source).with_source(source)
    }

    /// An argument that a parser has refused.
    pub(crate) fn invalid(source: impl std::error::Error + Send + Sync + 'static) -> Self {
        Self::caused(ErrorKind::InvalidInput, source)
    }

    pub(crate) fn unreadable(fault: smallweb_tls::Unreadable) -> Self {
        match fault {
            smallweb_tls::Unreadable::Damaged(cause) => Self::invalid(cause),
            other => Self::input(other),
        }
    }

    /// Keeps a source that it already has, which is nearer to the cause.
    pub(crate) fn with_source(mut self, source: impl Into<Box<Source>>) -> Self {
        self.details.source.get_or_insert_with(|| source.into().into());
        self
    }

    #[cfg(feature = "cabal")]
    pub(crate) fn reworded(self, message: impl Display) -> Self {
        Error { details: self.details, ..Self::new(self.kind, message) }
    }

    pub(crate) fn with_kind(self, kind: ErrorKind) -> Self {
        Error { kind, ..self }
    }

    pub(crate) fn with_retry_after(mut self, wait: Option<Duration>) -> Self {
        self.details.retry_after = wait;
        self
    }

    pub(crate) fn input(cause: impl Display) -> Self {
        Self::new(ErrorKind::InvalidInput, cause)
    }

    /// Puts what was being asked in front of the message.
    pub(crate) fn about(self, subject: impl Display) -> Self {
        Error { message: format!("{}: {}", shown(subject), self.message), ..self }
    }

    pub(crate) fn untrusted(cause: impl Display) -> Self {
        Self::new(
            ErrorKind::Certificate,
            format_args!("the server's certificate is not trusted: {cause}"),
        )
    }

    pub(crate) fn timeout() -> Self {
        Self::new(ErrorKind::Timeout, "timed out before the reply was complete")
    }

    pub(crate) fn too_large(limit: u64) -> Self {
        Self::new(
            ErrorKind::TooLarge,
            format_args!("the reply is larger than the limit of {limit} bytes"),
        )
    }
}

/// A server's words may quote an address too.
fn shown(text: impl Display) -> String {
    printable(&rfc3986_core::mask_secrets(&text.to_string()))
}

/// The words that a message has for [`Error::retry_after`].
pub(crate) fn try_again(wait: Option<Duration>) -> String {
    wait.map(|wait| format!("; try again in {} s", wait.as_secs())).unwrap_or_default()
}

impl Display for Error {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        Some(self.details.source.as_deref()?)
    }
}

impl std::fmt::Debug for Error {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Error").field("kind", &self.kind).field("message", &self.message).finish()
    }
}

impl From<Error> for io::Error {
    fn from(error: Error) -> Self {
        let kind = match error.kind {
            ErrorKind::InvalidInput => io::ErrorKind::InvalidInput,
            ErrorKind::NotFound => io::ErrorKind::NotFound,
            ErrorKind::Timeout => io::ErrorKind::TimedOut,
            ErrorKind::Truncated => io::ErrorKind::UnexpectedEof,
            ErrorKind::InvalidReply | ErrorKind::HashMismatch => io::ErrorKind::InvalidData,
            _ => io::ErrorKind::Other,
        };
        io::Error::new(kind, error)
    }
}

/// Takes out the [`Error`] that a reader of this crate gave. Any other is [`ErrorKind::Io`].
impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        error.downcast().unwrap_or_else(|other| Error::caused(ErrorKind::Io, other))
    }
}

#[cfg(feature = "scorpion")]
impl From<smallweb_tls::InvalidFingerprint> for Error {
    fn from(error: smallweb_tls::InvalidFingerprint) -> Self {
        Error::invalid(error)
    }
}

//! Why a call gave no answer.

use std::fmt::Display;
use std::io;

/// A call failed. The message names the server and the cause, masks passwords, and has no control
/// characters. Readers give it inside an `io::Error`, and `Error::from` takes it out again.
///
/// ```
/// let error = uri_fetch::Client::builder().roots(["not a certificate"]).build().unwrap_err();
/// assert_eq!(error.kind(), uri_fetch::ErrorKind::InvalidInput);
/// ```
#[derive(Clone, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    message: String,
    #[cfg(feature = "scorpion")]
    pub(crate) scorpion: Box<crate::scorpion::Stopped>,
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
    /// DNS or the server could not be asked, or the connection broke.
    Unreachable,
    /// The deadline has passed.
    Timeout,
    /// The host has only addresses that are not [public](crate::is_public). None was dialled.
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
    /// The caller's own reader or certificate store failed.
    Io,
}

impl Error {
    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    pub(crate) fn new(kind: ErrorKind, message: impl Display) -> Self {
        Error {
            kind,
            message: printable(&message.to_string()),
            #[cfg(feature = "scorpion")]
            scorpion: Box::default(),
        }
    }

    pub(crate) fn input(cause: impl Display) -> Self {
        Self::new(ErrorKind::InvalidInput, cause)
    }

    /// Puts what was being asked in front of the message.
    pub(crate) fn about(self, subject: impl Display) -> Self {
        Error { message: format!("{}: {}", printable(&subject.to_string()), self.message), ..self }
    }

    /// A failure of a connection.
    pub(crate) fn network(error: io::Error) -> Self {
        use rustls::Error::InvalidCertificate;
        match error.get_ref().and_then(|inner| inner.downcast_ref()) {
            Some(InvalidCertificate(rustls::CertificateError::Other(cause))) => {
                let cause = cause.0.downcast_ref::<Error>().cloned().ok_or(cause);
                cause.unwrap_or_else(Self::untrusted)
            }
            Some(InvalidCertificate(cause)) => Self::untrusted(cause),
            Some(cause) => Self::new(ErrorKind::Tls, format_args!("TLS failed: {cause}")),
            None => match error.kind() {
                io::ErrorKind::TimedOut | io::ErrorKind::WouldBlock => Self::timeout(),
                io::ErrorKind::UnexpectedEof => {
                    Self::new(ErrorKind::Truncated, "the connection closed before the reply ended")
                }
                _ => Self::new(ErrorKind::Unreachable, error),
            },
        }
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

fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        let is_obeyed =
            c.is_control() || matches!(c, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
        if is_obeyed { shown.extend(c.escape_default()) } else { shown.push(c) }
    }
    shown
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
        error.downcast().unwrap_or_else(|other| Error::new(ErrorKind::Io, other))
    }
}

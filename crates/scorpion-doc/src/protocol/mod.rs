//! Requests, status lines and the decisions around them, for clients and servers, without I/O.
//!
//! ```
//! use scorpion_doc::Uri;
//! use scorpion_doc::protocol::{BodyLength, LineReader, Reply, Request, Status};
//!
//! let request = Request::receive(&Uri::parse("scorpion://example.org#top")?)?;
//! assert_eq!(request.to_bytes(), b"R scorpion://example.org/\r\n");
//!
//! // Feed the reader whatever the socket gives. It leaves the body in `received`.
//! let mut received: &[u8] = b"20 5 text:plain\r\nhello";
//! let line = LineReader::new().feed(&mut received)?.expect("the line is whole");
//! let status = Status::parse(line)?;
//! assert!(matches!(status.reply(), Reply::Success(file) if file.file_type() == "text:plain"));
//! assert_eq!(request.body_length(&status)?, BodyLength::Exactly(5));
//! assert_eq!(received, b"hello");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod answer;
mod code;
mod line;
mod navigate;
mod request;
mod scope;
mod status;
mod upload;

pub use crate::values::capability::{Capabilities, Capability, CapabilityKind};
pub use crate::values::url::DEFAULT_PORT;
pub use code::Code;
pub use line::{LineReader, MAX_LINE_LEN};
pub use navigate::{MAX_REDIRECTS, Redirect, RedirectWarning, Redirects, with_input};
pub use request::{BodyLength, ByteRange, Request, Subprotocol};
pub use scope::{CertificateScope, ScopeKind};
pub use status::{FileInfo, Reply, Status};
pub use upload::{Upload, UploadSequence, UploadStage};

/// Whether a connection that starts with this byte is TLS rather than a plain request.
///
/// ```
/// use scorpion_doc::protocol::is_tls;
///
/// assert!(is_tls(0x16) && !is_tls(b'R'));
/// ```
pub const fn is_tls(first_byte: u8) -> bool {
    first_byte == 0x16
}

//! What a server tells its app, for a log.

use rfc3986_core::mask_secrets;
use scorpion_doc::protocol::{Request, Status};
use smallweb_text::invisible::printable;
use std::net::SocketAddr;
use std::{fmt, io};

/// Something that has happened on a connection. It displays as a line for a log, with the secrets in any address
/// masked and no control character. See [`Server::on_event`](crate::Server::on_event).
#[derive(Clone, Copy)]
#[non_exhaustive]
pub enum Event<'a> {
    /// A status line is about to be sent. An upload has two.
    #[non_exhaustive]
    Answered {
        /// Where the client connects from.
        client: Option<SocketAddr>,
        /// The request, unless it was malformed.
        request: Option<&'a Request>,
        /// The answer.
        status: &'a Status,
    },
    /// The connection broke or timed out, or the handler panicked or broke the protocol. A client that
    /// never sends a byte causes no event.
    #[non_exhaustive]
    Failed {
        /// Where the client connects from.
        client: Option<SocketAddr>,
        /// The cause.
        error: &'a io::Error,
    },
}

impl fmt::Display for Event<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&printable(&match self {
            Event::Answered { request: None, status, .. } => format!("{} -", status.code()),
            Event::Answered { request: Some(request), status, .. } => {
                format!("{} {}", status.code(), request.url().masked())
            }
            Event::Failed { error, .. } => {
                format!("connection failed: {}", mask_secrets(&error.to_string()))
            }
        }))
    }
}

impl fmt::Debug for Event<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (Event::Answered { client, .. } | Event::Failed { client, .. }) = self;
        f.debug_tuple("Event").field(client).field(&self.to_string()).finish()
    }
}

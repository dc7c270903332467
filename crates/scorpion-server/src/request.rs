//! What a handler is asked.

use crate::certificate::ClientCertificate;
use crate::room::Room;
use scorpion_doc::Uri;
use scorpion_doc::protocol::{self, Subprotocol};
use std::fmt;
use std::net::SocketAddr;
use std::sync::Arc;
use tokio::sync::Notify;

/// A well-formed request for this server, and who sent it.
///
/// ```
/// use scorpion_server::{Request, Response};
///
/// async fn pages(request: Request) -> Response {
///     match (request.path(), request.input()) {
///         ("/greet", None) => Response::input("What is your name?"),
///         ("/greet", Some(name)) => Response::text(format!("Hello, {name}")),
///         _ => Response::not_found(),
///     }
/// }
/// ```
#[derive(Clone)]
pub struct Request {
    pub(crate) line: protocol::Request,
    url: Uri,
    input: Option<String>,
    pub(crate) client: Client,
    pub(crate) room: Arc<Room>,
    /// Notified when the client has closed its side.
    pub(crate) hang_up: Arc<Notify>,
}

/// The other end of a connection.
#[derive(Clone, Debug, Default)]
pub(crate) struct Client {
    pub(crate) address: Option<SocketAddr>,
    pub(crate) is_tls: bool,
    pub(crate) certificate: Option<ClientCertificate>,
}

impl Request {
    pub(crate) fn new(line: protocol::Request, url: &Uri, client: Client, room: Arc<Room>) -> Self {
        let url = url.normalize();
        let input = url.query().map(|query| query.as_encoded().decode_utf8_lossy().into());
        Request { line, url, input, client, room, hang_up: Arc::default() }
    }

    /// The URL in its normal form, so without dot segments or needless escapes. It has no fragment.
    /// Its scheme does not tell whether the connection is encrypted: [`is_tls`](Self::is_tls) does.
    pub fn url(&self) -> &Uri {
        &self.url
    }

    /// The path of [`url`](Self::url), which starts with `/` and is still percent-encoded.
    pub fn path(&self) -> &str {
        self.url.path().as_str()
    }

    /// The decoded query, which is what the user typed after [`Response::input`]. Bytes that are not
    /// UTF-8 are U+FFFD here, and whole in [`url`](Self::url).
    ///
    /// [`Response::input`]: crate::Response::input
    pub fn input(&self) -> Option<&str> {
        self.input.as_deref()
    }

    /// Whether the client wants to receive, send, interact, or have [`Subprotocol::METADATA`].
    pub fn subprotocol(&self) -> Subprotocol<'_> {
        self.line.subprotocol()
    }

    /// The certificate that the client has shown, which takes TLS.
    pub fn client_certificate(&self) -> Option<&ClientCertificate> {
        self.client.certificate.as_ref()
    }

    /// Where the client connects from. There is none in [`Server::serve_stream`].
    ///
    /// [`Server::serve_stream`]: crate::Server::serve_stream
    pub fn client_address(&self) -> Option<SocketAddr> {
        self.client.address
    }

    /// Whether the connection is encrypted.
    pub fn is_tls(&self) -> bool {
        self.client.is_tls
    }
}

/// Masks the secrets in the URL.
impl fmt::Debug for Request {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Request").field("line", &self.line).field("client", &self.client).finish()
    }
}

//! Setting a server up.

use crate::accept;
use crate::certificate::Certificate;
use crate::connection::{Ends, Service};
use crate::event::Event;
use crate::handler::Handler;
use crate::limits::Limits;
use std::{fmt, io};
use tokio::io::{AsyncRead, AsyncWrite};
use tokio::net::TcpListener;

/// A [`Handler`] with its settings, ready to serve. It needs a tokio runtime with I/O and timers.
///
/// ```
/// use scorpion_server::{Certificate, Response, Server};
///
/// # #[tokio::main(flavor = "current_thread")]
/// # async fn main() -> std::io::Result<()> {
/// # let told_to_stop = async {};
/// let server = Server::new(async |_| Response::text("Hello"))
///     .certificate(&Certificate::self_signed(["localhost"])?)
///     .hosts(["localhost"])
///     .on_event(|event| eprintln!("{event}"));
/// server.serve_until(tokio::net::TcpListener::bind("127.0.0.1:0").await?, told_to_stop).await
/// # }
/// ```
#[must_use = "it does nothing until it is told to serve"]
pub struct Server<H>(Service<H>);

impl<H: Handler> Server<H> {
    /// A server without TLS that answers for any host, within the default [`Limits`].
    pub fn new(handler: H) -> Self {
        let (limits, room) = Default::default();
        Server(Service { handler, tls: None, hosts: None, limits, log: Box::new(|_| {}), room })
    }

    /// Takes TLS 1.2 and 1.3 connections too, on the same port. It shows this certificate whatever
    /// name a client asks for.
    pub fn certificate(mut self, certificate: &Certificate) -> Self {
        self.0.tls = Some(certificate.config(self.0.handler.wants_client_certificates()).into());
        self
    }

    /// Answers only for these names or addresses, and for the address that a client has connected
    /// to. A request for any other host is for a proxy, and gets status 53, as one for another scheme
    /// always does. Write a name in ASCII, as in `xn--caf-dma.example`.
    pub fn hosts(mut self, hosts: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.0.hosts = Some(hosts.into_iter().map(Into::into).collect());
        self
    }

    /// Replaces the default limits.
    pub fn limits(mut self, limits: Limits) -> Self {
        self.0.limits = limits;
        self
    }

    /// Tells `log` of each answer and each failure. It runs in the connection's task, so it should be
    /// quick. Without it the server prints nothing.
    pub fn on_event(mut self, log: impl Fn(Event<'_>) + Send + Sync + 'static) -> Self {
        self.0.log = Box::new(log);
        self
    }

    /// Serves for ever. Dropping the future closes every connection at once.
    ///
    /// # Errors
    ///
    /// Only at the start, if the listener cannot be used.
    pub async fn serve(self, listener: TcpListener) -> io::Result<()> {
        self.serve_until(listener, std::future::pending::<()>()).await
    }

    /// Serves until `stop` is ready. It then closes the listener and the idle connections, gives the
    /// others [`Limits::shutdown_time`] to end, and closes those that have not.
    ///
    /// # Errors
    ///
    /// Only at the start, if the listener cannot be used.
    pub async fn serve_until(self, listener: TcpListener, stop: impl Future) -> io::Result<()> {
        accept::serve_until(self.0, listener, stop).await
    }

    /// Serves one connection on any stream, such as a Unix socket or, in a test, `tokio::io::duplex`.
    /// It ends once the client has closed its side. Counting connections is left to the caller.
    pub async fn serve_stream(&self, stream: impl AsyncRead + AsyncWrite + Send + Unpin + 'static) {
        self.0.serve(stream, Ends::default()).await;
    }
}

impl<H> fmt::Debug for Server<H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Server")
            .field("hosts", &self.0.hosts)
            .field("limits", &self.0.limits)
            .finish_non_exhaustive()
    }
}

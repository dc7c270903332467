//! One connection, from its first byte to its close.

use crate::certificate::ClientCertificate;
use crate::event::Event;
use crate::exchange::{Exchange, Log, malformed, unless_it_panics, wrong_subprotocol};
use crate::handler::Handler;
use crate::limits::Limits;
use crate::request::{Client, Request};
use crate::response::Response;
use crate::room::Room;
use crate::wire::{Progress, Stream, Wire, read_line};
use scorpion_doc::protocol::{self, Code, Subprotocol, is_tls};
use std::convert::Infallible;
use std::io;
use std::net::{IpAddr, SocketAddr};
use std::sync::Arc;
use std::time::Duration;
use tokio::io::{AsyncBufReadExt, AsyncRead, AsyncWrite, AsyncWriteExt, BufReader};
use tokio::sync::Notify;
use tokio::time::{Instant, timeout};
use tokio_rustls::TlsAcceptor;

/// Every idle connection holds one such buffer, and most requests fit in it.
const BUFFER_LEN: usize = 1024;
/// The most that is read and dropped after an answer, and for how long.
const MAX_TRAILING_LEN: usize = 1 << 20;
const MAX_TRAILING_TIME: Duration = Duration::from_secs(600);

/// What all connections of a server share.
pub(crate) struct Service<H> {
    pub(crate) handler: H,
    pub(crate) tls: Option<TlsAcceptor>,
    /// `None` for any.
    pub(crate) hosts: Option<Vec<String>>,
    pub(crate) limits: Limits,
    pub(crate) log: Box<Log>,
    pub(crate) room: Arc<Room>,
}

/// The addresses of a connection, if it has any.
#[derive(Clone, Copy, Default)]
pub(crate) struct Ends {
    pub(crate) client: Option<SocketAddr>,
    pub(crate) own: Option<IpAddr>,
}

/// A stream on which a line has come.
struct Opened {
    stream: Box<dyn Stream>,
    client: Client,
    line: Result<protocol::Request, scorpion_doc::Error>,
}

impl<H: Handler> Service<H> {
    pub(crate) async fn serve<S>(&self, stream: S, ends: Ends)
    where
        S: AsyncRead + AsyncWrite + Send + Unpin + 'static,
    {
        let mut has_spoken = false;
        let opened = tokio::select! {
            biased;
            opened = self.open(stream, ends, &mut has_spoken) => opened,
            () = self.room.time_is_up(Instant::now(), self.limits.request_time, false) => {
                Err(io::Error::new(io::ErrorKind::TimedOut, "the request did not come in time"))
            }
        };
        let answering = match opened {
            // Boxed, so that an idle connection does not hold room for the handler's future.
            Ok(opened) => Box::pin(self.answer(opened, ends)),
            Err(error) if has_spoken => return self.report(ends, &error),
            Err(_) => return,
        };
        if let Err(error) = answering.await {
            self.report(ends, &error);
        }
    }

    fn report(&self, ends: Ends, error: &io::Error) {
        (self.log)(Event::Failed { client: ends.client, error });
    }

    async fn open<S>(&self, stream: S, ends: Ends, has_spoken: &mut bool) -> io::Result<Opened>
    where
        S: AsyncRead + AsyncWrite + Send + Unpin + 'static,
    {
        let mut plain = BufReader::with_capacity(BUFFER_LEN, stream);
        let first = *plain.fill_buf().await?.first().ok_or(io::ErrorKind::UnexpectedEof)?;
        *has_spoken = true;
        let mut client = Client { address: ends.client, is_tls: is_tls(first), certificate: None };
        let mut stream: Box<dyn Stream> = match &self.tls {
            _ if !client.is_tls => Box::new(plain),
            None => {
                return Err(io::Error::other("the client wants TLS, and there is no certificate"));
            }
            Some(tls) => {
                let secure = Box::pin(tls.accept(plain)).await?;
                let shown = secure.get_ref().1.peer_certificates().and_then(<[_]>::first);
                client.certificate = shown.map(|der| ClientCertificate(der.to_vec()));
                Box::new(secure)
            }
        };
        let line = read_line(&mut *stream).await?.and_then(protocol::Request::parse);
        Ok(Opened { stream, client, line })
    }

    async fn answer(
        &self,
        Opened { mut stream, client, line }: Opened,
        ends: Ends,
    ) -> io::Result<()> {
        let (request, limits) = (line.as_ref().ok(), &self.limits);
        let exchange = Exchange { request, client: ends.client, limits, log: &*self.log };
        let response = match line
            .as_ref()
            .map_err(malformed)
            .and_then(|it| self.admit(it, client, ends))
        {
            Err(refusal) => refusal,
            Ok(request) => {
                let hang_up = request.hang_up.clone();
                let handling = async {
                    tokio::select! {
                        biased;
                        response = unless_it_panics(async { self.handler.handle(request).await }) => response,
                        never = watch(&mut *stream, &hang_up) => match never {},
                    }
                };
                match timeout(limits.stall_time, handling).await {
                    Ok(Some(response)) => response,
                    Ok(None) => exchange.fault("panicked"),
                    Err(_) => exchange.fault("did not answer in time"),
                }
            }
        };
        let wire = Wire { stream, patience: Progress::new(self.room.clone(), limits.stall_time) };
        let mut wire = exchange.run(response, wire).await?;
        // A client that has all it asked for may be gone already.
        if wire.shutdown().await.is_ok() {
            self.linger(&mut *wire.stream).await;
        }
        Ok(())
    }

    /// What to ask the handler, or else why not to.
    fn admit(
        &self,
        line: &protocol::Request,
        client: Client,
        ends: Ends,
    ) -> Result<Request, Response> {
        let url = line.url();
        let is_proxy = match &self.hosts {
            Some(hosts) => {
                line.is_proxy(hosts)
                    && line.is_proxy(ends.own.map(|own| own.to_canonical().to_string()))
            }
            None => line.is_proxy(url.authority().map(|server| server.host_str())),
        };
        match line.subprotocol() {
            _ if is_proxy => Err(Response::error(
                Code::PROXY_REFUSED,
                "This server does not answer for that host",
            )),
            unknown @ Subprotocol::Unknown { .. } if unknown != Subprotocol::METADATA => {
                Err(wrong_subprotocol())
            }
            _ => Ok(Request::new(line.clone(), &url, client, self.room.clone())),
        }
    }

    /// The client could lose the end of the answer if the socket were closed before it has left:
    /// unread bytes would reset the connection, and the system soon gives up on a slow reader.
    async fn linger(&self, stream: &mut dyn Stream) {
        let drain = async {
            let mut total = 0;
            while let Ok(len @ 1..) = stream.fill_buf().await.map(<[u8]>::len) {
                stream.consume(len);
                total += len;
                if total > MAX_TRAILING_LEN {
                    break;
                }
            }
        };
        tokio::select! {
            biased;
            () = drain => {}
            _ = timeout(self.limits.stall_time.min(MAX_TRAILING_TIME), self.room.wanted(false)) => {}
        }
    }
}

/// Tells `hang_up` if the client closes its side. It may still be reading, so the answer goes on.
async fn watch(stream: &mut dyn Stream, hang_up: &Notify) -> Infallible {
    if !matches!(stream.fill_buf().await, Ok([_, ..])) {
        hang_up.notify_one();
    }
    std::future::pending().await
}

//! Tunnels by HTTP CONNECT and SOCKS5.

use super::server::Server;
use crate::error::{Error, ErrorKind};
use base64::prelude::{BASE64_STANDARD, Engine};
use hyper_util::client::legacy::connect::proxy::{SocksV5, Tunnel};
use hyper_util::rt::TokioIo;
use rfc3986_core::Uri;
use std::future::{Ready, ready};
use std::task::{Context, Poll};
use std::{fmt, io};
use tokio::net::TcpStream;
use tower_service::Service;

/// hyper-util has one buffer for all that it says to a SOCKS5 proxy, with this much room for names.
const MAX_SOCKS_LEN: usize = 249;

#[derive(Clone)]
pub(crate) struct Proxy {
    pub(super) server: Server,
    is_socks: bool,
    /// A user and a password.
    login: Option<(String, String)>,
}

/// Leaves out the login.
impl fmt::Debug for Proxy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} at {}", if self.is_socks { "SOCKS5" } else { "HTTP" }, self.server)
    }
}

impl Proxy {
    pub(crate) fn parse(text: &str) -> Result<Self, Error> {
        let expected = || Error::input("expected http://host:port or socks5h://host:port");
        let url = Uri::parse(text.trim().to_owned()).map_err(|_| expected())?;
        let is_socks = url.scheme().is("socks5") || url.scheme().is("socks5h");
        if !(is_socks || url.scheme().is("http")) || url.request_target() != "/" {
            return Err(expected());
        }
        let login: Option<(String, String)> = match url
            .authority()
            .and_then(|authority| authority.userinfo())
        {
            Some(login) => {
                let password = login.password().map(|it| it.decode_utf8()).transpose();
                let password = password.map_err(Error::invalid)?.unwrap_or_default();
                Some((login.user().decode_utf8().map_err(Error::invalid)?.into(), password.into()))
            }
            None => None,
        };
        let proxy =
            Proxy { server: Server::of(&url, if is_socks { 1080 } else { 80 })?, is_socks, login };
        proxy.check_room("").map(|()| proxy)
    }

    fn check_room(&self, host: &str) -> Result<(), Error> {
        let login_len =
            self.login.as_ref().map_or(0, |(user, password)| user.len() + password.len());
        if self.is_socks && login_len + host.len() > MAX_SOCKS_LEN {
            let why = format_args!(
                "SOCKS5 takes at most {MAX_SOCKS_LEN} bytes of user, password and host"
            );
            return Err(Error::input(why));
        }
        Ok(())
    }

    /// Asks the proxy at the other end of `stream` to connect it to `target`.
    pub(super) async fn tunnel(
        &self,
        stream: TcpStream,
        target: &Server,
    ) -> Result<TcpStream, Error> {
        self.check_room(&target.host)?;
        let to = hyper::Uri::try_from(format!("tcp://{target}")).map_err(Error::invalid)?;
        let (dialled, unused) = (Dialled(Some(stream)), hyper::Uri::default());
        let opened = if self.is_socks {
            let mut socks = SocksV5::new(unused, dialled);
            if let Some((user, password)) = self.login.clone() {
                socks = socks.with_auth(user, password);
            }
            socks.call(to).await.map_err(|cause| Error::caused(ErrorKind::Unreachable, cause))
        } else {
            let mut tunnel = Tunnel::new(unused, dialled);
            if let Some((user, password)) = &self.login {
                let token = BASE64_STANDARD.encode(format!("{user}:{password}"));
                tunnel =
                    tunnel.with_auth(format!("Basic {token}").parse().map_err(Error::invalid)?);
            }
            tunnel.call(to).await.map_err(|cause| Error::caused(ErrorKind::Unreachable, cause))
        };
        opened
            .map(TokioIo::into_inner)
            .map_err(|error| error.about(format_args!("no tunnel to {target}")))
    }
}

/// Hands hyper-util the connection to the proxy, which has been made already.
struct Dialled(Option<TcpStream>);

impl Service<hyper::Uri> for Dialled {
    type Response = TokioIo<TcpStream>;
    type Error = io::Error;
    type Future = Ready<io::Result<Self::Response>>;

    fn poll_ready(&mut self, _: &mut Context<'_>) -> Poll<io::Result<()>> {
        Poll::Ready(Ok(()))
    }

    fn call(&mut self, _: hyper::Uri) -> Self::Future {
        ready(self.0.take().map(TokioIo::new).ok_or(io::ErrorKind::NotConnected.into()))
    }
}

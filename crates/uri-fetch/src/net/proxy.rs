//! Tunnels by HTTP CONNECT and SOCKS5.

use super::server::Server;
use super::socks;
use crate::error::{Error, ErrorKind};
use base64::prelude::{BASE64_STANDARD, Engine};
use rfc3986_core::Uri;
use std::{fmt, io};
use tokio::io::{AsyncRead, AsyncReadExt, AsyncWrite, AsyncWriteExt};

const MAX_HEAD_LEN: usize = 16 << 10;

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
        let is_long = |(user, password): &(String, String)| user.len().max(password.len()) > 255;
        if is_socks && login.as_ref().is_some_and(is_long) {
            return Err(Error::input(
                "SOCKS5 takes a user and a password of at most 255 bytes each",
            ));
        }
        Ok(Proxy { server: Server::of(&url, if is_socks { 1080 } else { 80 })?, is_socks, login })
    }

    /// Asks the proxy at the other end of `stream` to connect it to `target`.
    pub(super) async fn tunnel(
        &self,
        stream: &mut (impl AsyncRead + AsyncWrite + Unpin),
        target: &Server,
    ) -> Result<(), Error> {
        let result = match self.is_socks {
            true => socks::connect(stream, self.login.as_ref(), target).await,
            false => self.connect(stream, target).await,
        };
        result.map_err(|cause| {
            Error::new(ErrorKind::Unreachable, format_args!("no tunnel to {target}: {cause}"))
                .with_source(cause)
        })
    }

    async fn connect(
        &self,
        stream: &mut (impl AsyncRead + AsyncWrite + Unpin),
        target: &Server,
    ) -> io::Result<()> {
        let login = self.login.as_ref().map_or(String::new(), |(user, password)| {
            let token = BASE64_STANDARD.encode(format!("{user}:{password}"));
            format!("Proxy-Authorization: Basic {token}\r\n")
        });
        let request = format!("CONNECT {target} HTTP/1.1\r\nHost: {target}\r\n{login}\r\n");
        stream.write_all(request.as_bytes()).await?;
        // A byte at a time, since what follows the head belongs to the tunnel.
        let mut head = Vec::new();
        while !head.ends_with(b"\n\r\n") && !head.ends_with(b"\n\n") {
            if head.len() == MAX_HEAD_LEN {
                return Err(io::Error::other(format!(
                    "the answer is longer than {MAX_HEAD_LEN} bytes"
                )));
            }
            head.push(stream.read_u8().await?);
        }
        let mut headers = [httparse::EMPTY_HEADER; 100];
        let mut response = httparse::Response::new(&mut headers);
        let mut parser = httparse::ParserConfig::default();
        parser.allow_obsolete_multiline_headers_in_responses(true);
        parser.parse_response(&mut response, &head).map_err(io::Error::other)?;
        Err(io::Error::other(match response.code {
            Some(200..=299) => return Ok(()),
            Some(407) => "status 407: it wants a user and password that it knows".into(),
            Some(status) => format!("status {status}"),
            None => "the answer is not HTTP".into(),
        }))
    }
}

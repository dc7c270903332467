//! TCP and TLS connections that cannot outlast a deadline.

use super::{Deadline, dns, is_public};
use crate::client::Settings;
use crate::{Error, ErrorKind};
use rfc3986_core::Uri;
use rustls::client::WebPkiServerVerifier;
use rustls::client::danger::ServerCertVerifier;
use rustls::crypto::CryptoProvider;
use rustls::pki_types::ServerName;
use rustls::sign::{CertifiedKey, SingleCertAndKey};
use rustls::{ClientConfig, ClientConnection, RootCertStore};
use std::io::{self, Read, Write};
use std::net::{SocketAddr, TcpStream};
use std::sync::{Arc, LazyLock};

/// The most addresses of one host that are tried.
const MAX_ATTEMPTS: usize = 4;

/// The host of a URL, in lower case and without brackets or a final dot, and its port.
#[derive(Debug)]
pub(crate) struct Server {
    pub(crate) host: String,
    pub(crate) port: u16,
}

impl Server {
    pub(crate) fn of(url: &Uri, default_port: u16) -> Result<Self, Error> {
        let authority = url.authority().filter(|authority| !authority.host_str().is_empty());
        let authority = authority.ok_or_else(|| Error::input("the URL has no host"))?;
        let port = authority.port().map_err(Error::input)?.unwrap_or(default_port);
        Ok(Server { host: Self::host_key(authority.host_str()), port })
    }

    /// One spelling for each host.
    pub(crate) fn host_key(host: &str) -> String {
        let host = rfc3986_core::percent::decode_utf8_lossy(host);
        let host = host.trim_matches(['[', ']']).trim_end_matches('.');
        host.parse()
            .map_or_else(|_| host.to_ascii_lowercase(), |ip: std::net::IpAddr| ip.to_string())
    }
}

/// Sets the time left on every system call. TLS and HTTP loop over reads, so a timeout that was set
/// only outside them would start afresh with each byte.
#[derive(Debug)]
struct Socket {
    stream: TcpStream,
    deadline: Deadline,
}

/// Unix reports an expired socket timeout as `WouldBlock`, which rustls would retry.
fn timed<T>(mut call: impl FnMut() -> io::Result<T>) -> io::Result<T> {
    loop {
        match call() {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) if error.kind() == io::ErrorKind::WouldBlock => {
                return Err(io::ErrorKind::TimedOut.into());
            }
            result => return result,
        }
    }
}

impl Read for Socket {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        timed(|| {
            self.stream.set_read_timeout(Some(self.deadline.left()?))?;
            self.stream.read(buffer)
        })
    }
}

impl Write for Socket {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        timed(|| {
            self.stream.set_write_timeout(Some(self.deadline.left()?))?;
            self.stream.write(bytes)
        })
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[derive(Debug)]
pub(crate) struct Connection {
    socket: Socket,
    pub(crate) tls: Option<Box<ClientConnection>>,
}

impl Settings {
    fn is_public(&self, address: SocketAddr) -> bool {
        is_public(address.ip()) || self.counted_as_public.contains(&address)
    }
}

impl Connection {
    /// Resolves the host once and dials those very addresses, so that DNS cannot change its answer
    /// after the check. Also tells whether the address that answered is public.
    pub(crate) fn open(
        settings: &Settings,
        server: &Server,
        only_public: bool,
        deadline: Deadline,
    ) -> Result<(Self, bool), Error> {
        let mapped = settings.ports.iter().rfind(|(from, _)| *from == server.port);
        let port = mapped.map_or(server.port, |&(_, to)| to);
        let found = dns::addresses(settings, &server.host, deadline)?;
        let addresses = found.iter().map(|&ip| SocketAddr::new(ip, port));
        let (v4, v6): (Vec<_>, Vec<_>) = addresses
            .filter(|&address| !only_public || settings.is_public(address))
            .partition(SocketAddr::is_ipv4);
        // Both families get a turn, since a machine may reach only one.
        let in_turn = (0..MAX_ATTEMPTS).flat_map(|index| [v4.get(index), v6.get(index)]).flatten();
        let allowed: Vec<_> = in_turn.take(MAX_ATTEMPTS).collect();

        let mut first_failure = None;
        for (index, &address) in allowed.iter().enumerate() {
            let share = deadline.share((allowed.len() - index) as u32);
            match share.left().and_then(|left| TcpStream::connect_timeout(address, left)) {
                Ok(stream) => {
                    stream.set_nodelay(true).map_err(Error::network)?;
                    let connection = Connection { socket: Socket { stream, deadline }, tls: None };
                    return Ok((connection, settings.is_public(*address)));
                }
                Err(error) => {
                    let error =
                        Error::network(error).about(format_args!("cannot connect to {address}"));
                    first_failure.get_or_insert(error);
                }
            }
        }
        Err(first_failure.unwrap_or_else(|| {
            Error::new(
                ErrorKind::LocalAddress,
                format_args!("refused to dial {}, which is not a public address", found[0]),
            )
        }))
    }

    /// Completes a TLS handshake.
    pub(crate) fn secure(
        &mut self,
        server: &Server,
        verifier: Arc<dyn ServerCertVerifier>,
        identity: Option<Arc<CertifiedKey>>,
    ) -> Result<(), Error> {
        let failed = |error| Error::new(ErrorKind::Tls, error);
        let builder = ClientConfig::builder_with_provider(provider())
            .with_safe_default_protocol_versions()
            .map_err(failed)?
            .dangerous()
            .with_custom_certificate_verifier(verifier);
        let config = match identity {
            Some(key) => builder.with_client_cert_resolver(Arc::new(SingleCertAndKey::from(key))),
            None => builder.with_no_client_auth(),
        };
        let name = ServerName::try_from(server.host.clone()).map_err(Error::input)?;
        let mut tls = ClientConnection::new(Arc::new(config), name).map_err(failed)?;
        while tls.is_handshaking() {
            tls.complete_io(&mut self.socket).map_err(|error| match error.kind() {
                io::ErrorKind::UnexpectedEof => {
                    Error::new(ErrorKind::Tls, "the server hung up on the TLS handshake")
                }
                _ => Error::network(error),
            })?;
        }
        self.tls = Some(Box::new(tls));
        Ok(())
    }

    #[cfg(feature = "scorpion")]
    pub(crate) fn set_deadline(&mut self, deadline: Deadline) {
        self.socket.deadline = deadline;
    }

    /// Tells the server that nothing more will be sent.
    #[cfg(feature = "scorpion")]
    pub(crate) fn finish_writing(&mut self) -> io::Result<()> {
        if let Some(tls) = &mut self.tls {
            tls.send_close_notify();
        }
        self.flush()?;
        self.socket.stream.shutdown(std::net::Shutdown::Write)
    }
}

impl Read for Connection {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let Some(tls) = &mut self.tls else { return self.socket.read(buffer) };
        // Unlike `rustls::Stream` this never writes, so a refusal can be read after a broken upload.
        loop {
            match tls.reader().read(buffer) {
                Err(error) if error.kind() == io::ErrorKind::WouldBlock => {}
                result => return result,
            }
            tls.read_tls(&mut self.socket)?;
            tls.process_new_packets().map_err(io::Error::other)?;
        }
    }
}

impl Write for Connection {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.flush()?;
        match &mut self.tls {
            Some(tls) => tls.writer().write(bytes),
            None => self.socket.write(bytes),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        while let Some(tls) = self.tls.as_mut().filter(|tls| tls.wants_write()) {
            tls.write_tls(&mut self.socket)?;
        }
        Ok(())
    }
}

/// The application's choice, or else ring. That has no post-quantum key exchange, for which rustls
/// deprecates it, but it builds in a fraction of the time of the alternative.
#[allow(deprecated)]
pub(crate) fn provider() -> Arc<CryptoProvider> {
    let installed = CryptoProvider::get_default().cloned();
    installed.unwrap_or_else(|| Arc::new(rustls::crypto::ring::default_provider()))
}

pub(crate) fn root_verifier(settings: &Settings) -> Result<Arc<dyn ServerCertVerifier>, Error> {
    static MOZILLA: LazyLock<Arc<RootCertStore>> =
        LazyLock::new(|| Arc::new(RootCertStore { roots: webpki_roots::TLS_SERVER_ROOTS.into() }));
    let roots = settings.roots.clone().unwrap_or_else(|| MOZILLA.clone());
    Ok(WebPkiServerVerifier::builder_with_provider(roots, provider())
        .build()
        .map_err(Error::untrusted)?)
}

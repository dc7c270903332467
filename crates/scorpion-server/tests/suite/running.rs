//! A server on loopback or in memory, and users to visit it.

use scorpion_server::scorpion_doc::Uri;
use scorpion_server::scorpion_doc::protocol::{CertificateScope, ScopeKind};
use scorpion_server::{Certificate, Fingerprint, Handler, Server};
use std::net::SocketAddr;
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::TcpListener;
use uri_fetch::scorpion::Identity;
use uri_fetch::{AsyncClient, Client, ClientBuilder};

pub(crate) struct Running {
    pub(crate) address: SocketAddr,
    pub(crate) pin: Fingerprint,
}

impl Running {
    pub(crate) async fn start(server: Server<impl Handler>) -> Self {
        let certificate = Certificate::self_signed(["localhost"]).unwrap();
        let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
        let address = listener.local_addr().unwrap();
        tokio::spawn(server.certificate(&certificate).serve(listener));
        Running::at(address, &certificate)
    }

    pub(crate) fn at(address: SocketAddr, certificate: &Certificate) -> Self {
        Running { address, pin: certificate.fingerprint() }
    }

    pub(crate) fn url(&self, path: &str) -> String {
        format!("scorpions://{}/{path}", self.address)
    }

    fn builder(&self) -> ClientBuilder {
        Client::builder().pin("127.0.0.1", self.pin)
    }

    pub(crate) fn client(&self) -> AsyncClient {
        self.builder().build_async().unwrap()
    }

    pub(crate) fn client_as(&self, user: &User) -> AsyncClient {
        let scope = CertificateScope::new(ScopeKind::Prefix, &Uri::parse(self.url("")).unwrap());
        self.builder().identity(scope, user.0.clone()).build_async().unwrap()
    }
}

pub(crate) struct User(Identity);

impl User {
    pub(crate) fn new() -> Self {
        let made = rcgen::generate_simple_self_signed(["user".into()]).unwrap();
        User(Identity::new(made.cert.der(), made.signing_key.serialize_der()).unwrap())
    }

    pub(crate) fn fingerprint(&self) -> Fingerprint {
        self.0.fingerprint()
    }
}

/// All that the server says to a client that sends `bytes` and then closes its side.
pub(crate) async fn answer(server: &Server<impl Handler>, bytes: impl AsRef<[u8]>) -> Vec<u8> {
    let (mut client, stream) = tokio::io::duplex(1 << 20);
    client.write_all(bytes.as_ref()).await.unwrap();
    client.shutdown().await.unwrap();
    let mut answer = Vec::new();
    tokio::join!(server.serve_stream(stream), client.read_to_end(&mut answer)).1.unwrap();
    answer
}

pub(crate) async fn said(server: &Server<impl Handler>, text: &str) -> String {
    String::from_utf8_lossy(&answer(server, text).await).into()
}

#[track_caller]
pub(crate) fn code<T: std::fmt::Debug>(refused: Result<T, uri_fetch::Error>) -> u8 {
    let error = refused.unwrap_err();
    error.status().unwrap_or_else(|| panic!("{error}")).code().number()
}

//! The TLS that every protocol starts from.

use super::network::Options;
use super::server::Server;
use crate::error::{Error, ErrorKind};
use rustls::client::danger::ServerCertVerifier;
use rustls::client::{WantsClientCert, WebPkiServerVerifier};
use rustls::crypto::CryptoProvider;
use rustls::pki_types::ServerName;
use rustls::{ClientConfig, ConfigBuilder, RootCertStore};
use smallweb_tls::provider;
use std::io;
use std::sync::{Arc, LazyLock};
use tokio::net::TcpStream;
use tokio_rustls::TlsConnector;
use tokio_rustls::client::TlsStream;

pub(crate) fn root_verifier(options: &Options) -> Result<Arc<dyn ServerCertVerifier>, Error> {
    static MOZILLA: LazyLock<Arc<RootCertStore>> =
        LazyLock::new(|| Arc::new(RootCertStore { roots: webpki_roots::TLS_SERVER_ROOTS.into() }));
    let roots = options.roots.clone().unwrap_or_else(|| MOZILLA.clone());
    Ok(WebPkiServerVerifier::builder_with_provider(roots, provider())
        .build()
        .map_err(Error::untrusted)?)
}

pub(crate) fn config(
    provider: Arc<CryptoProvider>,
    verifier: Arc<dyn ServerCertVerifier>,
) -> Result<ConfigBuilder<ClientConfig, WantsClientCert>, Error> {
    Ok(ClientConfig::builder_with_provider(provider)
        .with_safe_default_protocol_versions()
        .map_err(|error| Error::caused(ErrorKind::Tls, error))?
        .dangerous()
        .with_custom_certificate_verifier(verifier))
}

pub(crate) async fn handshake(
    stream: TcpStream,
    server: &Server,
    config: Arc<ClientConfig>,
) -> Result<TlsStream<TcpStream>, Error> {
    let name = ServerName::try_from(server.host.clone()).map_err(Error::invalid)?;
    TlsConnector::from(config).connect(name, stream).await.map_err(|error| match error.kind() {
        io::ErrorKind::UnexpectedEof => {
            Error::new(ErrorKind::Tls, "the server hung up on the TLS handshake").with_source(error)
        }
        _ => Error::network(&error),
    })
}

//! What the programs that use the network share.

use rustls::ServerConfig;
use rustls::pki_types::{CertificateDer, PrivateKeyDer};
use rustls::sign::SingleCertAndKey;
use std::error::Error;
use std::net::{IpAddr, SocketAddr};
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;
use uri_fetch::{Client, ClientBuilder};

/// Whom to ask and whom to trust.
#[derive(clap::Args, Debug)]
pub struct Network {
    /// Give up after this long in all
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
    /// Ask this DNS server, not the system's
    #[arg(long, value_name = "ADDRESS[:PORT]", value_parser = dns_server)]
    dns: Option<SocketAddr>,
    /// Trust these root certificates, in PEM or DER, not Mozilla's
    #[arg(long, value_name = "FILE")]
    roots: Option<PathBuf>,
    /// Connect through this proxy: http://HOST:PORT or socks5h://HOST:PORT
    #[arg(long, value_name = "URL")]
    #[allow(rustdoc::bare_urls, reason = "this is the help text")]
    proxy: Option<String>,
}

impl Network {
    /// Whether connections go through a proxy.
    pub fn has_proxy(&self) -> bool {
        self.proxy.is_some()
    }

    /// Whether the user has chosen the root certificates.
    pub fn has_roots(&self) -> bool {
        self.roots.is_some()
    }

    /// A builder with these options, and `timeout` unless they give one.
    ///
    /// # Errors
    ///
    /// If the file of roots cannot be read.
    pub fn builder(&self, timeout: Duration) -> Result<ClientBuilder, Box<dyn Error>> {
        let mut builder = Client::builder().timeout(self.timeout.unwrap_or(timeout));
        if let Some(server) = self.dns {
            builder = builder.dns_server(server);
        }
        if let Some(path) = &self.roots {
            builder = builder.roots([examples::read_file(path)?]);
        }
        if let Some(url) = &self.proxy {
            builder = builder.proxy(url);
        }
        Ok(builder)
    }
}

/// The TLS settings of a server with this certificate chain and key. As with an `Identity`, only
/// the certificate's key is read.
///
/// # Errors
///
/// `Other`, if the key cannot be used or does not belong to the first certificate.
#[allow(deprecated, reason = "ring is what uri-fetch builds; it has no post-quantum key exchange")]
pub fn server_config(
    chain: Vec<CertificateDer<'static>>,
    key: PrivateKeyDer<'static>,
) -> Result<Arc<ServerConfig>, rustls::Error> {
    let certified = smallweb_tls::certified_key(chain, key)
        .map_err(|error| rustls::OtherError(Arc::new(error)))?;
    let config =
        ServerConfig::builder_with_provider(rustls::crypto::ring::default_provider().into())
            .with_safe_default_protocol_versions()?
            .with_no_client_auth()
            .with_cert_resolver(Arc::new(SingleCertAndKey::from(certified)));
    Ok(Arc::new(config))
}

fn seconds(text: &str) -> Result<Duration, Box<dyn Error + Send + Sync>> {
    Ok(Duration::try_from_secs_f64(text.parse()?)?)
}

fn dns_server(text: &str) -> Result<SocketAddr, std::net::AddrParseError> {
    text.parse().or_else(|_| text.parse::<IpAddr>().map(|address| (address, 53).into()))
}

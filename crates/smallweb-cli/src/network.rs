//! The options of the subcommands that use the network.

use std::error::Error;
use std::net::{IpAddr, SocketAddr};
use std::path::PathBuf;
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

    /// The time that the user allows, or else `usual`.
    pub fn timeout(&self, usual: Duration) -> Duration {
        self.timeout.unwrap_or(usual)
    }

    /// A builder with these options, and `timeout` unless they give one.
    ///
    /// # Errors
    ///
    /// If the file of roots cannot be read.
    pub fn builder(&self, timeout: Duration) -> Result<ClientBuilder, Box<dyn Error>> {
        let mut builder = Client::builder().timeout(self.timeout(timeout));
        if let Some(server) = self.dns {
            builder = builder.dns_server(server);
        }
        if let Some(path) = &self.roots {
            builder = builder.roots([crate::read_file(path)?]);
        }
        if let Some(url) = &self.proxy {
            builder = builder.proxy(url);
        }
        Ok(builder)
    }
}

fn seconds(text: &str) -> Result<Duration, Box<dyn Error + Send + Sync>> {
    Ok(Duration::try_from_secs_f64(text.parse()?)?)
}

fn dns_server(text: &str) -> Result<SocketAddr, std::net::AddrParseError> {
    text.parse().or_else(|_| text.parse::<IpAddr>().map(|address| (address, 53).into()))
}

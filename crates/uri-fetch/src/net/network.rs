//! The way to a server: direct or by proxy, and past the guard.

use super::cache::Cache;
use super::deadline::Deadline;
use super::dial::{Dial, refusal};
use super::dns::{self, Dns};
use super::hook::Hook;
use super::proxy::Proxy;
use super::server::Server;
use crate::error::{Error, ErrorKind};
use futures_util::stream::FuturesUnordered;
use rfc3986_core::{is_public, may_be_public};
use rustls::RootCertStore;
use std::net::{Ipv4Addr, SocketAddr};
use std::sync::Arc;
use tokio::net::TcpStream;

type HostTest = dyn Fn(&str) -> bool + Send + Sync;

#[derive(Clone, Debug, Default)]
pub(crate) struct Options {
    pub(crate) dns_server: Option<SocketAddr>,
    /// `None` for Mozilla's.
    pub(crate) roots: Option<Arc<RootCertStore>>,
    pub(crate) ports: Vec<(u16, u16)>,
    pub(crate) counted_as_public: Vec<SocketAddr>,
    pub(crate) proxy: Option<Proxy>,
    pub(crate) cache_size: usize,
    pub(crate) refuses_host: Option<Hook<HostTest>>,
}

pub(crate) struct Network {
    pub(crate) options: Options,
    pub(crate) cache: Cache,
    dns: Dns,
}

impl Network {
    pub(crate) fn new(options: Options) -> Self {
        let (server, cache) = (options.dns_server, Cache::new(options.cache_size));
        Network { options, cache, dns: Dns::new(server) }
    }

    /// Asks the caller's blocklist. `host` is a [`Server::host_key`].
    pub(crate) fn check_host(&self, host: &str) -> Result<(), Error> {
        if self.options.refuses_host.as_ref().is_some_and(|hook| hook.function()(host)) {
            let why = format_args!("the host {host} is refused by this client");
            return Err(Error::new(ErrorKind::HostRefused, why));
        }
        Ok(())
    }

    /// Also tells whether the server's address is public. Behind a proxy, a name counts as that.
    pub(crate) async fn connect(
        &self,
        server: &Server,
        only_public: bool,
        deadline: Deadline,
    ) -> Result<(TcpStream, bool), Error> {
        self.check_host(&server.host)?;
        let mapped = self.options.ports.iter().rfind(|(from, _)| *from == server.port);
        let port = mapped.map_or(server.port, |&(_, to)| to);
        let server = Server { host: server.host.clone(), port };
        let Some(proxy) = &self.options.proxy else {
            let (stream, address) = self.dial(&server, only_public, deadline).await?;
            return Ok((stream, self.is_public(address)));
        };
        // A host that is no DNS name could add a line to the request.
        if dns::fixed(&server.host).is_none() && !server.host.bytes().all(is_name_byte) {
            return Err(Error::input("the host is not a DNS name"));
        }
        // A number in an odd spelling is refused as if local, yet trusted no more than a public one.
        let (passes, is_public) = match server.host.parse() {
            Ok(ip) => [self.is_public(SocketAddr::new(ip, port)); 2].into(),
            Err(_) if server.host.rsplit('.').next() == Some("localhost") => {
                [self.is_public((Ipv4Addr::LOCALHOST, port).into()); 2].into()
            }
            Err(_) => (may_be_public(&server.host), true),
        };
        if only_public && !passes {
            return Err(refusal(&server.host));
        }
        let about = |error: Error| error.about(format_args!("proxy {}", proxy.server));
        let dialled = self.dial(&proxy.server, false, deadline).await;
        let (mut stream, _) = dialled.map_err(|error| match error.kind() {
            // That kind would say that the server does not exist.
            ErrorKind::UnknownHost => about(error.with_kind(ErrorKind::Unreachable)),
            _ => about(error),
        })?;
        deadline.limit(proxy.tunnel(&mut stream, &server)).await.map_err(about)?;
        Ok((stream, is_public))
    }

    async fn dial(
        &self,
        Server { host, port }: &Server,
        only_public: bool,
        deadline: Deadline,
    ) -> Result<(TcpStream, SocketAddr), Error> {
        let mut dial = Dial::new(host, *port, |address| !only_public || self.is_public(address));
        let name;
        let answers = FuturesUnordered::new();
        if let Some(addresses) = dns::fixed(host) {
            dial.add(addresses);
        } else {
            name = dns::name(host)?;
            let listed = self.dns.listed(&name);
            if listed.is_empty() {
                if host.ends_with(".onion") {
                    let why = "an .onion name can be reached only through a proxy";
                    return Err(Error::new(ErrorKind::Unreachable, why));
                }
                for &family in self.dns.families() {
                    answers.push(self.dns.ask(&name, family, &self.cache));
                }
            }
            dial.add(listed);
        }
        let (stream, address) = dial.run(answers, deadline).await?;
        stream.set_nodelay(true).map_err(|error| Error::network(&error))?;
        Ok((stream, address))
    }

    fn is_public(&self, address: SocketAddr) -> bool {
        is_public(address.ip()) || self.options.counted_as_public.contains(&address)
    }

    #[cfg(feature = "cabal")]
    pub(crate) async fn txt(&self, domain: &str, deadline: Deadline) -> Result<dns::Answer, Error> {
        self.check_host(&Server::host_key(domain))?;
        let name = dns::name(domain)?;
        // These are not in DNS, and must not be shown to it (RFC 7686).
        if domain.trim_end_matches('.').ends_with(".onion") {
            return Ok(dns::Answer::default());
        }
        if self.options.proxy.is_some() && self.options.dns_server.is_none() {
            return Err(dns::cannot_ask("behind a proxy, TXT records need a DNS server named"));
        }
        let kind = hickory_net::proto::rr::RecordType::TXT;
        let answer = tokio::time::timeout(deadline.left(), self.dns.ask(&name, kind, &self.cache));
        answer.await.unwrap_or_else(|_| Err(dns::timed_out()))
    }
}

fn is_name_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || b"-._".contains(&byte)
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::time::Duration;

    #[tokio::test]
    async fn the_hosts_file_serves_a_machine_without_resolv_conf() {
        let hosts = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&hosts, "127.0.0.1 pier.test pier\n").unwrap();
        let dns = Dns::without_servers(hosts.path().into());
        let network = Network { dns, ..Network::new(Options::default()) };
        let listener = std::net::TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).unwrap();
        let address = listener.local_addr().unwrap();
        let connect = async |host: &str, only_public| {
            let server = Server { host: host.into(), port: address.port() };
            network.connect(&server, only_public, Deadline::after(Duration::from_secs(20))).await
        };
        for host in ["pier.test", "pier"] {
            assert_eq!(connect(host, false).await.unwrap().0.peer_addr().unwrap(), address);
        }
        assert_eq!(connect("pier", true).await.unwrap_err().kind(), ErrorKind::LocalAddress);
        let error = connect("other.test", false).await.unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Unreachable);
        assert!(error.to_string().contains("names no DNS server"), "{error}");
    }
}

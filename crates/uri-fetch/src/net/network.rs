//! The way to a server: direct or by proxy, and past the guard.

use super::cache::Cache;
use super::deadline::Deadline;
use super::dial::{Dial, refusal};
use super::dns::{self, SystemResolver};
use super::hook::Hook;
use super::proxy::Proxy;
use super::server::Server;
use crate::error::{Error, ErrorKind};
use futures_util::FutureExt;
use futures_util::stream::FuturesUnordered;
use hickory_resolver::proto::rr::RecordType;
use rfc3986_core::{is_public, may_be_public};
use rustls::RootCertStore;
use std::net::{IpAddr, Ipv4Addr, SocketAddr};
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
    system: SystemResolver,
}

impl Network {
    pub(crate) fn new(options: Options) -> Self {
        let system: SystemResolver = |host| dns_lookup::lookup_host(host).map(Iterator::collect);
        Network { cache: Cache::new(options.cache_size), options, system }
    }

    /// Asks the caller's blocklist. `host` is a [`Server::host_key`].
    pub(crate) fn check_host(&self, host: &str) -> Result<(), Error> {
        if self.options.refuses_host.as_ref().is_some_and(|hook| hook.0(host)) {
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
        if server.host.parse::<IpAddr>().is_err() && !server.host.bytes().all(is_name_byte) {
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
        let (stream, _) = dialled.map_err(|error| match error.kind() {
            // That kind would say that the server does not exist.
            ErrorKind::UnknownHost => about(error.with_kind(ErrorKind::Unreachable)),
            _ => about(error),
        })?;
        let stream = deadline.limit(proxy.tunnel(stream, &server)).await.map_err(about)?;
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
        let mut answers = FuturesUnordered::new();
        if let Some(addresses) = dns::fixed(host) {
            dial.add(addresses);
        } else if host.ends_with(".onion") {
            let why = "an .onion name can be reached only through a proxy";
            return Err(Error::new(ErrorKind::Unreachable, why));
        } else {
            name = dns::name(host)?;
            match self.options.dns_server {
                None => answers.push(dns::ask_system(self.system, host.clone()).boxed()),
                server => answers.extend(
                    [RecordType::A, RecordType::AAAA]
                        .map(|kind| dns::ask(server, &name, kind, &self.cache).boxed()),
                ),
            }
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
        let asking = dns::ask(self.options.dns_server, &name, RecordType::TXT, &self.cache).boxed();
        tokio::time::timeout(deadline.left(), asking)
            .await
            .unwrap_or_else(|_| Err(dns::timed_out()))
    }
}

fn is_name_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || b"-._".contains(&byte)
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::net::TcpListener;
    use std::time::{Duration, Instant};

    /// In a runtime of its own, which has ended when this returns.
    fn connect(system: SystemResolver, host: &str, only_public: bool) -> Result<(), ErrorKind> {
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).unwrap();
        let server = Server { host: host.into(), port: listener.local_addr().unwrap().port() };
        let network = Network { system, ..Network::new(Options::default()) };
        let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build().unwrap();
        let connecting =
            network.connect(&server, only_public, Deadline::after(Duration::from_secs(1)));
        runtime.block_on(connecting).map(drop).map_err(|error| error.kind())
    }

    #[test]
    fn the_guard_sees_what_the_system_finds() {
        // The real resolver, with a literal, so that no query leaves this machine.
        let loopback: SystemResolver = |_| (Network::new(Options::default()).system)("127.0.0.1");
        assert_eq!(connect(loopback, "pier.test", false), Ok(()));
        assert_eq!(connect(loopback, "pier.test", true), Err(ErrorKind::LocalAddress));
        for never_asked in ["2130706433", "0x7f.1", "127.0x1", "a.invalid"] {
            assert_eq!(connect(loopback, never_asked, false), Err(ErrorKind::UnknownHost));
        }
    }

    #[cfg(target_os = "linux")]
    #[test]
    fn no_such_name_is_told_from_try_again() {
        const EAI_NONAME: i32 = -2;
        const EAI_AGAIN: i32 = -3;
        let failure = |system| connect(system, "pier.test", false).unwrap_err();
        assert_eq!(
            failure(|_| Err(dns_lookup::LookupError::new(EAI_NONAME))),
            ErrorKind::UnknownHost
        );
        assert_eq!(
            failure(|_| Err(dns_lookup::LookupError::new(EAI_AGAIN))),
            ErrorKind::Unreachable
        );
    }

    #[test]
    fn a_resolver_that_hangs_holds_up_neither_the_call_nor_its_runtime() {
        const HANG: Duration = Duration::from_secs(60);
        let hanging: SystemResolver = |_| {
            std::thread::sleep(HANG);
            Ok(Vec::new())
        };
        let start = Instant::now();
        assert_eq!(connect(hanging, "pier.test", false), Err(ErrorKind::Timeout));
        assert!(start.elapsed() < HANG);
    }
}

//! Questions to the hosts file and to DNS.

mod answer;
mod host_names;
mod hosts;
mod resolver;
mod servers;
mod settings;
mod verdict;

pub(super) use answer::{Answer, cannot_ask, timed_out};

use super::cache::Cache;
use super::lock;
use crate::error::Error;
use hickory_net::NetError;
use hickory_net::proto::rr::{Name, RecordType};
use hosts::HostsFile;
use resolver::Resolver;
use settings::Settings;
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};
use tokio::runtime::{self, Handle};

/// How soon a change of the system's servers or hosts file is noticed.
const REREAD_AFTER: Duration = Duration::from_secs(5);

/// A machine with no DNS servers may still have a hosts file.
type Setup = Arc<Result<Resolver, NetError>>;

pub(super) struct Dns {
    hosts: Option<HostsFile>,
    read: Box<dyn Fn() -> Result<Settings, NetError> + Send + Sync>,
    /// That of each runtime that has asked lately: a query that calls share stands still with its runtime.
    setups: Mutex<Vec<(runtime::Id, Instant, Setup)>>,
    /// Addresses come from `getaddrinfo`.
    is_delegated: bool,
}

impl Dns {
    /// The system's, unless a `server` is named.
    pub(super) fn new(server: Option<SocketAddr>) -> Self {
        let hosts = HostsFile::system_path().filter(|_| server.is_none());
        Dns {
            hosts: hosts.map(|path| HostsFile::at(path, REREAD_AFTER)),
            read: Box::new(move || {
                server.map_or_else(Settings::of_system, |it| Ok(Settings::only(vec![it])))
            }),
            setups: Mutex::default(),
            is_delegated: cfg!(target_os = "android") && server.is_none(),
        }
    }

    /// A machine that has nothing but this hosts file.
    #[cfg(test)]
    pub(super) fn without_servers(hosts: std::path::PathBuf) -> Self {
        let read = Box::new(|| Err(std::io::Error::from(std::io::ErrorKind::NotFound).into()));
        Dns { hosts: Some(HostsFile::at(hosts, REREAD_AFTER)), read, ..Dns::new(None) }
    }

    pub(super) fn listed(&self, name: &Name) -> Vec<IpAddr> {
        self.hosts.as_ref().map(|hosts| hosts.listed(name)).unwrap_or_default()
    }

    /// What to [`ask`](Self::ask) for to learn all of a host's addresses.
    pub(super) fn families(&self) -> &'static [RecordType] {
        if self.is_delegated { &[RecordType::ANY] } else { &[RecordType::A, RecordType::AAAA] }
    }

    pub(super) async fn ask(
        &self,
        name: &Name,
        kind: RecordType,
        cache: &Cache,
    ) -> Result<Answer, Error> {
        if kind == RecordType::ANY {
            return ask_system(name).await;
        }
        let key = format!("{kind} {name}");
        if let Some((answer, left)) = cache.get(&key) {
            return Ok(Answer { ttl: Duration::from_secs(left.as_secs()), ..answer });
        }
        let answer = match &*self.setup() {
            Ok(resolver) => resolver.resolve(name, kind).await?,
            Err(error) => {
                let why = format!("the system names no DNS server ({error})");
                return Err(cannot_ask(why).with_source(error.clone()));
            }
        };
        cache.put(key, &answer, answer.size(), answer.ttl);
        Ok(answer)
    }

    fn setup(&self) -> Setup {
        let (runtime, mut setups) = (Handle::current().id(), lock(&self.setups));
        setups.retain(|(_, read_at, _)| read_at.elapsed() < REREAD_AFTER);
        if let Some((.., setup)) = setups.iter().find(|(owner, ..)| *owner == runtime) {
            return setup.clone();
        }
        let setup = Arc::new((self.read)().map(Resolver::new));
        setups.push((runtime, Instant::now(), setup.clone()));
        setup
    }
}

/// It tells no TTL, nor a name that does not exist from a phone that is offline.
async fn ask_system(name: &Name) -> Result<Answer, Error> {
    let found = tokio::net::lookup_host((name.to_ascii(), 0)).await;
    let found = found.map_err(|error| cannot_ask(&error).with_source(error))?;
    Ok(Answer { records: found.map(|address| address.ip().into()).collect(), ..Answer::default() })
}

/// The addresses that a host has on any machine: its own, or those of `localhost` (RFC 6761).
pub(super) fn fixed(host: &str) -> Option<Vec<IpAddr>> {
    match host {
        "localhost" => Some(vec![Ipv4Addr::LOCALHOST.into(), Ipv6Addr::LOCALHOST.into()]),
        _ => host.parse().ok().map(|address| vec![address]),
    }
}

/// A name with a dot is complete, so that no search domain can answer for it.
pub(super) fn name(host: &str) -> Result<Name, Error> {
    let mut name =
        Name::from_ascii(host).map_err(|error| Error::invalid(error).about("not a DNS name"))?;
    name.set_fqdn(host.contains('.'));
    Ok(name)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[tokio::test]
    async fn addresses_can_come_from_the_system_without_reading_its_settings() {
        let dns =
            Dns { is_delegated: true, read: Box::new(|| panic!("no context")), ..Dns::new(None) };
        let &[all] = dns.families() else { panic!("one call gives both families") };
        // A literal, so that no query leaves this machine.
        let literal = Name::from_ascii("127.0.0.1").unwrap();
        let answer = dns.ask(&literal, all, &Cache::new(0)).await.unwrap();
        assert_eq!(answer.records[0].ip_addr(), Some(Ipv4Addr::LOCALHOST.into()));
    }
}

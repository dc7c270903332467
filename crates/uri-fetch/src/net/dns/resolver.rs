//! From a name to its records, through search domains and aliases.

use super::answer::{Answer, cannot_ask};
use super::servers::Servers;
use crate::error::Error;
use hickory_resolver::config::{NameServerConfig, ResolverConfig, ResolverOpts};
use hickory_resolver::net::NetError;
use hickory_resolver::proto::op::Query;
use hickory_resolver::proto::rr::domain::usage::{INVALID, LOCALHOST, ONION};
use hickory_resolver::proto::rr::{Name, RData, RecordType};
use hickory_resolver::system_conf::read_system_conf;
use std::net::{Ipv4Addr, Ipv6Addr, SocketAddr};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Duration;

const MAX_ALIASES: usize = 16;

pub(super) struct Resolver {
    servers: Servers,
    search: Vec<Name>,
}

impl Resolver {
    /// The system's servers, unless one is named.
    pub(super) fn new(server: Option<SocketAddr>) -> Result<Self, NetError> {
        let (config, options) = match server {
            Some(server) => {
                (ResolverConfig::from_name_servers(vec![server_at(server)]), Default::default())
            }
            None => system_settings()?,
        };
        let search = config.search.into_iter().chain(config.domain).collect();
        Ok(Resolver { servers: Servers::new(&config.name_servers, options)?, search })
    }

    pub(super) async fn resolve(&self, name: &Name, kind: RecordType) -> Result<Answer, Error> {
        let domains = if name.is_fqdn() { &[][..] } else { &self.search };
        let completed = domains.iter().cloned().chain([Name::root()]);
        let mut nothing =
            Ok(Answer { ttl: Duration::MAX, is_unknown_name: true, records: Vec::new() });
        for name in completed.filter_map(|domain| name.clone().append_domain(&domain).ok()) {
            nothing = match (nothing, self.follow(name, kind).await) {
                (_, Ok(found)) if !found.records.is_empty() => return Ok(found),
                (Err(error), _) | (_, Err(error)) => Err(error),
                (Ok(earlier), Ok(later)) => Ok(Answer {
                    ttl: earlier.ttl.min(later.ttl),
                    is_unknown_name: earlier.is_unknown_name && later.is_unknown_name,
                    ..later
                }),
            };
        }
        nothing
    }

    async fn follow(&self, mut name: Name, kind: RecordType) -> Result<Answer, Error> {
        let (mut ttl, mut aliases) = (u32::MAX, 0);
        let seconds = |ttl: u32| Duration::from_secs(ttl.into());
        loop {
            if let Some(answer) = reserved(&name, kind) {
                return Ok(answer);
            }
            let verdict = self.servers.ask(&Query::query(name.clone(), kind)).await?;
            let aliases_before = aliases;
            loop {
                let of_name = || verdict.answers.iter().filter(|record| record.name == name);
                let found = || of_name().filter(|record| record.record_type() == kind);
                if let Some(own) = found().map(|record| record.ttl).min() {
                    let records = found().map(|record| record.data.clone()).collect();
                    return Ok(Answer {
                        records,
                        ttl: seconds(ttl.min(own)),
                        is_unknown_name: false,
                    });
                }
                let Some((target, own)) = of_name().find_map(|record| match &record.data {
                    RData::CNAME(target) => Some((target.0.clone(), record.ttl)),
                    _ => None,
                }) else {
                    break;
                };
                (name, ttl, aliases) = (target, ttl.min(own), aliases + 1);
                if aliases > MAX_ALIASES {
                    return Err(cannot_ask(format_args!(
                        "more than {MAX_ALIASES} aliases in a row"
                    )));
                }
            }
            // An alias may lead out of what the server has looked into.
            let is_covered = verdict.absence.as_ref().is_some_and(|(zone, _)| zone.zone_of(&name));
            if aliases == aliases_before || is_covered {
                return Ok(Answer {
                    records: Vec::new(),
                    ttl: seconds(verdict.absence.map_or(0, |(_, own)| ttl.min(own))),
                    // Some servers deny a name only because it has no AAAA record (RFC 4074).
                    is_unknown_name: verdict.is_denial && kind != RecordType::AAAA,
                });
            }
        }
    }
}

/// The answer for a name that no server is asked about (RFC 6761, RFC 7686).
fn reserved(name: &Name, kind: RecordType) -> Option<Answer> {
    if INVALID.zone_of(name) || ONION.zone_of(name) {
        return Some(Answer { is_unknown_name: true, ..Answer::default() });
    }
    let records = match kind {
        _ if !LOCALHOST.zone_of(name) => return None,
        RecordType::A => vec![Ipv4Addr::LOCALHOST.into()],
        RecordType::AAAA => vec![Ipv6Addr::LOCALHOST.into()],
        _ => Vec::new(),
    };
    Some(Answer { records, ..Answer::default() })
}

pub(super) fn server_at(address: SocketAddr) -> NameServerConfig {
    let mut server = NameServerConfig::udp_and_tcp(address.ip());
    server.connections.iter_mut().for_each(|connection| connection.port = address.port());
    server
}

fn system_settings() -> Result<(ResolverConfig, ResolverOpts), NetError> {
    #[allow(clippy::useless_conversion, reason = "the error's type depends on the system")]
    let read = || read_system_conf().map_err(NetError::from);
    if cfg!(target_os = "android") {
        static HAS_PANICKED: AtomicBool = AtomicBool::new(false);
        return unless_it_panics(read, &HAS_PANICKED);
    }
    read()
}

/// Android names its servers only through `ndk_context`, which panics unless the app has set it up,
/// and has no way to ask whether it has.
fn unless_it_panics<T>(
    read: fn() -> Result<T, NetError>,
    has_panicked: &AtomicBool,
) -> Result<T, NetError> {
    let may_try = cfg!(panic = "unwind") && !has_panicked.load(Relaxed);
    may_try.then(|| std::panic::catch_unwind(read).ok()).flatten().unwrap_or_else(|| {
        has_panicked.store(true, Relaxed);
        Err("on Android, TXT records need `ndk_context` or a `dns_server`".into())
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_missing_android_context_is_an_error_and_is_not_tried_again() {
        let has_panicked = AtomicBool::new(false);
        assert!(unless_it_panics(|| Ok(()), &has_panicked).is_ok());
        let error = unless_it_panics::<()>(|| panic!("no context"), &has_panicked).unwrap_err();
        assert!(error.to_string().contains("dns_server"), "{error}");
        assert!(unless_it_panics(|| Ok(()), &has_panicked).is_err());
    }

    #[tokio::test]
    async fn a_bare_name_is_tried_in_each_search_domain_and_a_dotted_one_in_none() {
        let search = ["invalid.", "localhost."].map(|name| Name::from_ascii(name).unwrap()).into();
        let resolver = Resolver { servers: Servers::new(&[], Default::default()).unwrap(), search };
        let resolve =
            async |host| resolver.resolve(&super::super::name(host).unwrap(), RecordType::A).await;
        assert_eq!(resolve("pier").await.unwrap().records, [RData::from(Ipv4Addr::LOCALHOST)]);
        assert!(resolve("pier.invalid").await.unwrap().is_unknown_name);
    }
}

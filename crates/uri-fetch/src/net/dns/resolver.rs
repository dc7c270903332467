//! From a name to its records, through search domains and aliases.

use super::answer::{Answer, cannot_ask};
use super::servers::Servers;
use super::settings::Settings;
use crate::error::Error;
use hickory_net::proto::op::Query;
use hickory_net::proto::rr::domain::usage::{INVALID, LOCALHOST, ONION};
use hickory_net::proto::rr::{Name, RData, RecordType};
use std::net::{Ipv4Addr, Ipv6Addr};
use std::time::Duration;

const MAX_ALIASES: usize = 16;

pub(super) struct Resolver {
    servers: Servers,
    search: Vec<Name>,
}

impl Resolver {
    pub(super) fn new(settings: Settings) -> Self {
        Resolver { search: settings.search.clone(), servers: Servers::new(settings) }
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

#[cfg(test)]
mod tests {
    use super::*;

    #[tokio::test]
    async fn a_bare_name_is_tried_in_each_search_domain_and_a_dotted_one_in_none() {
        let search = ["invalid.", "localhost."].map(|name| Name::from_ascii(name).unwrap()).into();
        let resolver = Resolver::new(Settings { search, ..Settings::only(Vec::new()) });
        let resolve =
            async |host| resolver.resolve(&super::super::name(host).unwrap(), RecordType::A).await;
        assert_eq!(resolve("pier").await.unwrap().records, [RData::from(Ipv4Addr::LOCALHOST)]);
        assert!(resolve("pier.invalid").await.unwrap().is_unknown_name);
    }
}

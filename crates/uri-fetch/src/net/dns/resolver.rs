//! From a name to its records, through search domains and aliases.

use super::answer::Answer;
use super::servers::Servers;
use super::settings::Settings;
use super::verdict::Trail;
use crate::error::Error;
use hickory_net::proto::rr::domain::usage::{INVALID, LOCALHOST, ONION};
use hickory_net::proto::rr::{Name, RecordType};
use std::net::{Ipv4Addr, Ipv6Addr};
use std::time::Duration;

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

    async fn follow(&self, name: Name, kind: RecordType) -> Result<Answer, Error> {
        let mut trail = Trail::new(name, kind);
        loop {
            let query = trail.query();
            if let Some(answer) = reserved(query.name(), kind) {
                return Ok(answer);
            }
            if let Some(answer) = trail.follow(&self.servers.ask(&query).await?)? {
                return Ok(answer);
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
    use hickory_net::proto::rr::RData;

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

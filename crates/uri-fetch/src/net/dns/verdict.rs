//! What a DNS server's message means, and where its aliases lead.

use super::answer::{Answer, cannot_ask};
use crate::error::Error;
use hickory_net::proto::op::{DnsResponse, Query, ResponseCode};
use hickory_net::proto::rr::{Name, RData, Record, RecordType};
use hickory_net::{DnsError, NetError};
use std::time::Duration;

const MAX_ALIASES: usize = 16;

/// The word of a server that knows.
#[derive(Clone)]
pub(super) struct Verdict {
    answers: Vec<Record>,
    pub(super) is_denial: bool,
    /// The zone of any SOA record, and how long an absence in it holds.
    absence: Option<(Name, u32)>,
}

pub(super) fn verdict(response: DnsResponse, query: &Query) -> Result<Verdict, Error> {
    let is_denial = match response.response_code {
        ResponseCode::NoError => false,
        ResponseCode::NXDomain => true,
        code => {
            let error = NetError::from(DnsError::ResponseCode(code));
            return Err(cannot_ask(&error).with_source(error));
        }
    };
    let absence = response.soa().map(|soa| soa.name().clone()).zip(response.negative_ttl());
    // Name servers without an SOA are a referral (RFC 2308, section 2.2).
    let has_servers = response.authorities.iter().any(|it| it.record_type() == RecordType::NS);
    if !is_denial && response.answers.is_empty() && absence.is_none() && has_servers {
        return Err(cannot_ask("the server only refers to other servers"));
    }
    let mut answers = response.into_message().answers;
    answers.retain(|record| record.dns_class == query.query_class);
    Ok(Verdict { answers, is_denial, absence })
}

/// The way from a name to its records.
pub(super) struct Trail {
    /// The last alias so far.
    name: Name,
    kind: RecordType,
    ttl: u32,
    aliases: usize,
}

impl Trail {
    pub(super) fn new(name: Name, kind: RecordType) -> Self {
        Trail { name, kind, ttl: u32::MAX, aliases: 0 }
    }

    /// What to ask next.
    pub(super) fn query(&self) -> Query {
        Query::query(self.name.clone(), self.kind)
    }

    /// Takes the verdict on [`query`](Self::query). It gives `None` if there is more to ask.
    pub(super) fn follow(&mut self, verdict: &Verdict) -> Result<Option<Answer>, Error> {
        let seconds = |ttl: u32| Duration::from_secs(ttl.into());
        let aliases_before = self.aliases;
        loop {
            let of_name = || verdict.answers.iter().filter(|record| record.name == self.name);
            let found = || of_name().filter(|record| record.record_type() == self.kind);
            if let Some(own) = found().map(|record| record.ttl).min() {
                let records = found().map(|record| record.data.clone()).collect();
                let ttl = seconds(self.ttl.min(own));
                return Ok(Some(Answer { records, ttl, is_unknown_name: false }));
            }
            let Some((target, own)) = of_name().find_map(|record| match &record.data {
                RData::CNAME(target) => Some((target.0.clone(), record.ttl)),
                _ => None,
            }) else {
                break;
            };
            (self.name, self.ttl, self.aliases) = (target, self.ttl.min(own), self.aliases + 1);
            if self.aliases > MAX_ALIASES {
                return Err(cannot_ask(format_args!("more than {MAX_ALIASES} aliases in a row")));
            }
        }
        // An alias may lead out of what the server has looked into.
        let absence = verdict.absence.as_ref();
        let is_covered = absence.is_some_and(|(zone, _)| zone.zone_of(&self.name));
        Ok((self.aliases == aliases_before || is_covered).then(|| Answer {
            records: Vec::new(),
            ttl: seconds(absence.map_or(0, |&(_, own)| self.ttl.min(own))),
            // Some servers deny a name only because it has no AAAA record (RFC 4074).
            is_unknown_name: verdict.is_denial && self.kind != RecordType::AAAA,
        }))
    }
}

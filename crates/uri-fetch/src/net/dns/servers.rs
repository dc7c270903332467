//! One question, to each DNS server in turn, as resolv.conf means.

use super::answer::{cannot_ask, timed_out};
use crate::error::Error;
use hickory_resolver::config::{NameServerConfig, ResolverOpts};
use hickory_resolver::net::runtime::TokioRuntimeProvider;
use hickory_resolver::net::xfer::{DnsHandle, FirstAnswer};
use hickory_resolver::net::{DnsError, NetError};
use hickory_resolver::proto::op::{DnsRequestOptions, Query, ResponseCode};
use hickory_resolver::proto::rr::{Name, Record};
use hickory_resolver::{NameServerPool, PoolContext, TlsConfig};
use std::sync::Arc;

pub(super) struct Servers {
    /// One each. Within a pool, a refusal or silence keeps the next server from being asked.
    pools: Vec<NameServerPool<TokioRuntimeProvider>>,
    retries: usize,
    request: DnsRequestOptions,
}

/// The word of a server that knows.
pub(super) struct Verdict {
    pub(super) answers: Vec<Record>,
    pub(super) is_denial: bool,
    /// The zone of any SOA record, and how long an absence in it holds.
    pub(super) absence: Option<(Name, u32)>,
}

impl Servers {
    pub(super) fn new(
        servers: &[NameServerConfig],
        options: ResolverOpts,
    ) -> Result<Self, NetError> {
        let (mut request, retries) = (DnsRequestOptions::default(), options.attempts);
        (request.use_edns, request.edns_payload_len) = (options.edns0, options.edns_payload_len);
        let context = Arc::new(PoolContext::new(options, TlsConfig::new()?));
        let pool = |server: &NameServerConfig| {
            NameServerPool::from_config([server.clone()], context.clone(), Default::default())
        };
        Ok(Servers { pools: servers.iter().map(pool).collect(), retries, request })
    }

    pub(super) async fn ask(&self, query: &Query) -> Result<Verdict, Error> {
        let (mut unheard, mut failure): (Vec<_>, _) = (self.pools.iter().collect(), None);
        for _ in 0..=self.retries {
            for pool in std::mem::take(&mut unheard) {
                match self.ask_one(pool, query).await {
                    Ok(verdict) => return Ok(verdict),
                    Err(NetError::Timeout) => unheard.push(pool),
                    Err(error) => {
                        let is_passing = matches!(
                            error,
                            NetError::Dns(DnsError::ResponseCode(ResponseCode::ServFail))
                        );
                        if is_passing || !matches!(error, NetError::Dns(_)) {
                            unheard.push(pool);
                        }
                        failure.get_or_insert(error);
                    }
                }
            }
        }
        Err(match failure {
            Some(NetError::Dns(DnsError::NoRecordsFound(_))) => {
                cannot_ask("the server only refers to other servers")
            }
            Some(error) => cannot_ask(&error).with_source(error),
            None if self.pools.is_empty() => cannot_ask("the system names no DNS server"),
            None => timed_out(),
        })
    }

    async fn ask_one(
        &self,
        pool: &NameServerPool<TokioRuntimeProvider>,
        query: &Query,
    ) -> Result<Verdict, NetError> {
        use ResponseCode::{NXDomain, NoError};
        match pool.lookup(query.clone(), self.request).first_answer().await {
            Ok(response) if matches!(response.response_code, NoError | NXDomain) => Ok(Verdict {
                is_denial: response.response_code == NXDomain,
                absence: response.soa().map(|soa| soa.name().clone()).zip(response.negative_ttl()),
                answers: response.into_message().answers,
            }),
            Ok(response) => Err(DnsError::ResponseCode(response.response_code).into()),
            // Name servers without an SOA are a referral (RFC 2308, section 2.2).
            Err(NetError::Dns(DnsError::NoRecordsFound(none)))
                if none.response_code == NXDomain || none.ns.is_none() || none.soa.is_some() =>
            {
                Ok(Verdict {
                    answers: Vec::new(),
                    is_denial: none.response_code == NXDomain,
                    absence: none.soa.map(|soa| soa.name).zip(none.negative_ttl),
                })
            }
            Err(error) => Err(error),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::net::dns::resolver::server_at;
    use hickory_resolver::proto::op::Message;
    use hickory_resolver::proto::rr::RecordType;
    use std::net::{Ipv4Addr, UdpSocket};
    use std::sync::Mutex;
    use std::time::Duration;

    /// Whether servers that give these codes, or none, deny the name; and which were asked.
    async fn ask(codes: &[Option<ResponseCode>]) -> (Result<bool, Error>, Vec<usize>) {
        let log = Arc::new(Mutex::new(Vec::new()));
        let start = |(number, &code): (usize, &Option<ResponseCode>)| {
            let (socket, log) = (UdpSocket::bind((Ipv4Addr::LOCALHOST, 0)).unwrap(), log.clone());
            let server = server_at(socket.local_addr().unwrap());
            std::thread::spawn(move || {
                let mut buffer = [0; 512];
                while let Ok((len, client)) = socket.recv_from(&mut buffer) {
                    log.lock().unwrap().push(number);
                    let Some(code) = code else { continue };
                    let mut reply = Message::from_vec(&buffer[..len]).unwrap().into_response();
                    reply.metadata.response_code = code;
                    socket.send_to(&reply.to_vec().unwrap(), client).unwrap();
                }
            });
            server
        };
        let servers: Vec<_> = codes.iter().enumerate().map(start).collect();
        let mut options = ResolverOpts::default();
        options.timeout = Duration::from_millis(if codes.contains(&None) { 300 } else { 20_000 });
        let query = Query::query(Name::from_ascii("a.test.").unwrap(), RecordType::A);
        let verdict = Servers::new(&servers, options).unwrap().ask(&query).await;
        let mut asked = log.lock().unwrap().clone();
        asked.dedup();
        (verdict.map(|verdict| verdict.is_denial), asked)
    }

    #[tokio::test]
    async fn the_next_server_is_asked_only_if_the_one_before_does_not_know() {
        use ResponseCode::*;
        for (first, second) in [(NoError, NXDomain), (NXDomain, NoError)] {
            let (is_denial, asked) = ask(&[Some(first), Some(second)]).await;
            assert_eq!((is_denial.unwrap(), asked), (first == NXDomain, vec![0]));
        }
        for first in [Some(Refused), Some(ServFail), Some(NotImp), Some(Unknown(12)), None] {
            let (is_denial, asked) = ask(&[first, Some(NoError), Some(NXDomain)]).await;
            assert_eq!((is_denial.unwrap(), &asked[..2]), (false, &[0, 1][..]), "{first:?}");
        }
        let (failure, asked) = ask(&[Some(Refused); 2]).await;
        assert_eq!(
            (failure.unwrap_err().kind(), asked),
            (crate::ErrorKind::Unreachable, vec![0, 1])
        );
    }
}

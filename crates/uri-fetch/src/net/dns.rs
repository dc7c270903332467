//! Addresses from the system's resolver, and records from a DNS server.

use super::cache::Cache;
use super::detached::detached;
use crate::error::{Error, ErrorKind};
use dns_lookup::{LookupError, LookupErrorKind};
use hickory_resolver::config::{
    NameServerConfig, ResolveHosts, ResolverConfig, ServerOrderingStrategy,
};
use hickory_resolver::net::{DnsError, NetError, runtime::TokioRuntimeProvider};
use hickory_resolver::proto::op::ResponseCode;
use hickory_resolver::proto::rr::{Name, RData, RecordType};
use hickory_resolver::{ResolverBuilder, TokioResolver};
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr};
use std::time::Duration;

pub(super) type SystemResolver = fn(&str) -> Result<Vec<IpAddr>, LookupError>;

/// What DNS says for certain. A passing failure is an error instead.
#[derive(Clone, Debug, Default)]
pub(crate) struct Answer {
    pub(crate) records: Vec<RData>,
    /// The shortest on the way, those of aliases included.
    pub(crate) ttl: Duration,
    /// The name has no record of any type.
    pub(crate) is_unknown_name: bool,
}

/// The addresses that a host has on any machine, so that nobody is asked about it (RFC 6761).
pub(super) fn fixed(host: &str) -> Option<Vec<IpAddr>> {
    let last = host.rsplit('.').next().unwrap_or(host);
    match (host.parse(), last) {
        (Ok(address), _) => Some(vec![address]),
        (_, "localhost") => Some(vec![Ipv4Addr::LOCALHOST.into(), Ipv6Addr::LOCALHOST.into()]),
        // The system reads `2130706433` as an address, which would slip past `refuse_hosts`.
        _ if last.starts_with("0x") || last.bytes().all(|byte| byte.is_ascii_digit()) => {
            Some(Vec::new())
        }
        _ => (last == "invalid").then(Vec::new),
    }
}

pub(super) fn name(host: &str) -> Result<Name, Error> {
    let name = Name::from_ascii(host).and_then(|name| name.append_domain(&Name::root()));
    name.map_err(|error| Error::invalid(error).about("not a DNS name"))
}

pub(super) async fn ask_system(resolve: SystemResolver, host: String) -> Result<Answer, Error> {
    match detached(move || resolve(&host)).await.map_err(cannot_ask)? {
        Ok(found) => Ok(Answer {
            records: found.into_iter().map(RData::from).collect(),
            ..Answer::default()
        }),
        Err(error) => match error.kind() {
            // Android says the same when it is offline.
            LookupErrorKind::NoName | LookupErrorKind::NoData if !cfg!(target_os = "android") => {
                Ok(Answer::default())
            }
            _ => Err(cannot_ask(&error).with_source(error)),
        },
    }
}

/// Asks `server`, or else the system's servers.
pub(super) async fn ask(
    server: Option<SocketAddr>,
    name: &Name,
    kind: RecordType,
    cache: &Cache,
) -> Result<Answer, Error> {
    let key = format!("{kind} {name}");
    if let Some((answer, left)) = cache.get(&key) {
        return Ok(Answer { ttl: Duration::from_secs(left.as_secs()), ..answer });
    }
    let seconds = |ttl: Option<u32>| Duration::from_secs(ttl.unwrap_or(0).into());
    let answer = match async { resolver(server)?.lookup(name.clone(), kind).await }.await {
        Ok(found) => {
            let all = found.answers().iter();
            let records =
                all.clone().filter(|it| it.record_type() == kind).map(|it| it.data.clone());
            Answer {
                records: records.collect(),
                ttl: seconds(all.map(|it| it.ttl).min()),
                is_unknown_name: false,
            }
        }
        // hickory also reports a referral, an unknown code and too many aliases in this way.
        Err(NetError::Dns(DnsError::NoRecordsFound(none))) => {
            let (is_aliased, is_vague) = (none.query.name() != name, none.soa.is_none());
            let is_denial = match none.response_code {
                ResponseCode::NXDomain => true,
                ResponseCode::NoError if is_vague && none.ns.is_some() => {
                    return Err(cannot_ask("the server only refers to other servers"));
                }
                ResponseCode::NoError if is_vague && is_aliased => {
                    return Err(cannot_ask("the aliases of the name lead to no answer"));
                }
                ResponseCode::NoError => false,
                code => return Err(cannot_ask(DnsError::ResponseCode(code))),
            };
            Answer {
                records: Vec::new(),
                // How long an alias holds is not told.
                ttl: seconds(none.negative_ttl.filter(|_| !is_aliased)),
                // Some servers deny a name only because it has no AAAA record (RFC 4074).
                is_unknown_name: is_denial && kind != RecordType::AAAA,
            }
        }
        Err(NetError::Timeout) => return Err(timed_out()),
        Err(error) => return Err(cannot_ask(&error).with_source(error)),
    };
    let size = answer.records.iter().map(|it| size_of::<RData>() + it.to_string().len()).sum();
    cache.put(key, &answer, size, answer.ttl);
    Ok(answer)
}

/// One for each question, so that it has today's settings, and depends on no other runtime.
fn resolver(server: Option<SocketAddr>) -> Result<TokioResolver, NetError> {
    let mut builder: ResolverBuilder<_> = match server {
        Some(server) => {
            let mut only = NameServerConfig::udp_and_tcp(server.ip());
            only.connections.iter_mut().for_each(|connection| connection.port = server.port());
            let config = ResolverConfig::from_name_servers(vec![only]);
            TokioResolver::builder_with_config(config, TokioRuntimeProvider::new())
        }
        // There hickory panics unless the app has set up `ndk_context`.
        None if cfg!(target_os = "android") => {
            return Err("on Android, TXT records need a `dns_server`".into());
        }
        None => TokioResolver::builder_tokio()?,
    };
    let options = builder.options_mut();
    (options.cache_size, options.use_hosts_file) = (0, ResolveHosts::Never);
    options.server_ordering_strategy = ServerOrderingStrategy::UserProvidedOrder;
    options.num_concurrent_reqs = 1;
    builder.build()
}

pub(super) fn cannot_ask(cause: impl std::fmt::Display) -> Error {
    Error::new(ErrorKind::Unreachable, cause).about("cannot ask DNS")
}

pub(super) fn timed_out() -> Error {
    Error::new(ErrorKind::Timeout, "timed out waiting for DNS")
}

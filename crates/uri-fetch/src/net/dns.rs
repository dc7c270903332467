//! DNS, blocking.

use super::Deadline;
use crate::client::Settings;
use crate::{Error, ErrorKind};
use hickory_resolver::config::{LookupIpStrategy, NameServerConfig, ResolveHosts, ResolverConfig};
use hickory_resolver::net::NetError;
use hickory_resolver::proto::rr::Name;
use hickory_resolver::{Resolver, TokioResolver};
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr};
use std::{panic, thread};

pub(crate) fn addresses(
    settings: &Settings,
    host: &str,
    deadline: Deadline,
) -> Result<Vec<IpAddr>, Error> {
    if let Ok(address) = host.parse() {
        return Ok(vec![address]);
    }
    // This holds even on a machine with no DNS set up (RFC 6761).
    if host == "localhost" {
        return Ok(vec![Ipv4Addr::LOCALHOST.into(), Ipv6Addr::LOCALHOST.into()]);
    }
    let name = name(host)?;
    let found = ask(settings, deadline, async |resolver| resolver.lookup_ip(name).await)?;
    let addresses: Vec<_> = found.iter().flat_map(|found| found.iter()).collect();
    if addresses.is_empty() {
        return Err(Error::new(
            ErrorKind::UnknownHost,
            format_args!("DNS has no address for {host}"),
        ));
    }
    Ok(addresses)
}

/// Every record in the answer to a TXT query, aliases included.
#[cfg(feature = "cabal")]
pub(crate) fn txt(
    settings: &Settings,
    domain: &str,
    deadline: Deadline,
) -> Result<Vec<hickory_resolver::proto::rr::Record>, Error> {
    let name = name(domain)?;
    let found = ask(settings, deadline, async |resolver| resolver.txt_lookup(name).await)?;
    Ok(found.map(|found| found.answers().to_vec()).unwrap_or_default())
}

/// A name with a dot is complete, so that no search domain can answer for it.
fn name(host: &str) -> Result<Name, Error> {
    let mut name =
        Name::from_ascii(host).map_err(|error| Error::input(error).about("not a DNS name"))?;
    name.set_fqdn(host.contains('.'));
    Ok(name)
}

/// `None` if DNS answers that there is no such record.
fn ask<T: Send>(
    settings: &Settings,
    deadline: Deadline,
    query: impl AsyncFnOnce(TokioResolver) -> Result<T, NetError> + Send,
) -> Result<Option<T>, Error> {
    let run = || {
        let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
        runtime.block_on(async {
            let answer = tokio::time::timeout(deadline.left()?, query(resolver(settings)?));
            answer.await.unwrap_or(Err(NetError::Timeout))
        })
    };
    // A runtime cannot start on a thread that is already in one, as the caller's may be.
    let answer = thread::scope(|scope| {
        let worker = thread::Builder::new().spawn_scoped(scope, run)?;
        worker.join().unwrap_or_else(|payload| panic::resume_unwind(payload))
    });
    match answer {
        Ok(found) => Ok(Some(found)),
        Err(error) if error.is_no_records_found() => Ok(None),
        Err(NetError::Timeout) => Err(Error::new(ErrorKind::Timeout, "timed out waiting for DNS")),
        Err(error) => Err(Error::new(ErrorKind::Unreachable, error).about("cannot ask DNS")),
    }
}

fn resolver(settings: &Settings) -> Result<TokioResolver, NetError> {
    let mut builder = match settings.dns_server {
        None => Resolver::builder_tokio()?,
        Some(address) => {
            let mut server = NameServerConfig::udp_and_tcp(address.ip());
            server.connections.iter_mut().for_each(|connection| connection.port = address.port());
            let config = ResolverConfig::from_name_servers(vec![server]);
            let mut builder = Resolver::builder_with_config(config, Default::default());
            builder.options_mut().use_hosts_file = ResolveHosts::Never;
            builder
        }
    };
    builder.options_mut().ip_strategy = LookupIpStrategy::Ipv4AndIpv6;
    builder.build()
}

//! From DNS answers to one connection, as RFC 8305 races them.

use super::deadline::Deadline;
use super::dns::{self, Answer};
use crate::error::{Error, ErrorKind};
use futures_util::stream::{FuturesUnordered, StreamExt};
use std::collections::VecDeque;
use std::net::{IpAddr, SocketAddr};
use std::pin::pin;
use std::time::Duration;
use tokio::net::TcpStream;
use tokio::time::{Instant, sleep};

/// The most addresses of each family that are tried.
const MAX_ATTEMPTS: usize = 4;
/// The head start of one attempt over the next (RFC 8305, section 5).
const HEAD_START: Duration = Duration::from_millis(250);
/// How long AAAA records are waited for, once the query for A has found no such name.
const PATIENCE: Duration = Duration::from_secs(2);

/// Dials the very addresses that it has checked, so that DNS cannot change its answer in between.
pub(super) struct Dial<'a, Guard> {
    host: &'a str,
    port: u16,
    allows: Guard,
    /// IPv4 and IPv6, which take turns, since a machine may reach only one.
    waiting: [VecDeque<SocketAddr>; 2],
    turn: usize,
    refused: Option<IpAddr>,
    is_unknown_name: bool,
    dial_failure: Option<Error>,
    dns_failure: Option<Error>,
}

impl<'a, Guard: Fn(SocketAddr) -> bool> Dial<'a, Guard> {
    pub(super) fn new(host: &'a str, port: u16, allows: Guard) -> Self {
        Dial {
            host,
            port,
            allows,
            waiting: Default::default(),
            turn: 0,
            refused: None,
            is_unknown_name: false,
            dial_failure: None,
            dns_failure: None,
        }
    }

    pub(super) fn add(&mut self, addresses: impl IntoIterator<Item = IpAddr>) {
        for ip in addresses {
            let (address, family) = ((ip, self.port).into(), usize::from(ip.is_ipv6()));
            if !(self.allows)(address) {
                self.refused.get_or_insert(ip);
            } else if self.waiting[family].len() < MAX_ATTEMPTS {
                self.waiting[family].push_back(address);
            }
        }
    }

    /// Starts on the first usable answer, and takes in later ones while it dials.
    pub(super) async fn run(
        mut self,
        mut answers: FuturesUnordered<impl Future<Output = Result<Answer, Error>>>,
        deadline: Deadline,
    ) -> Result<(TcpStream, SocketAddr), Error> {
        if deadline.left().is_zero() {
            return Err(Error::timeout());
        }
        let mut attempts = FuturesUnordered::new();
        let (mut time_up, mut head_start) = (pin!(sleep(deadline.left())), pin!(sleep(HEAD_START)));
        let mut may_start = true;
        loop {
            if may_start && let Some(address) = self.next() {
                attempts
                    .push(async move { (TcpStream::connect(unmapped(address)).await, address) });
                head_start.as_mut().reset(Instant::now() + HEAD_START);
                may_start = false;
            }
            if attempts.is_empty() && answers.is_empty() {
                return Err(self.failure());
            }
            tokio::select! {
                biased;
                Some((result, address)) = attempts.next() => match result {
                    Ok(stream) => return Ok((stream, address)),
                    Err(error) => {
                        let error = Error::network(&error);
                        self.dial_failure.get_or_insert(error.about(format_args!("cannot connect to {address}")));
                        may_start = true;
                    }
                },
                Some(answer) = answers.next() => self.take(answer),
                () = &mut head_start, if !may_start => may_start = true,
                () = sleep(PATIENCE), if attempts.is_empty() && self.is_unknown_name => answers.clear(),
                () = &mut time_up => {
                    if !attempts.is_empty() {
                        return Err(Error::timeout().about(format_args!("cannot connect to {}", self.host)));
                    }
                    self.dns_failure = Some(dns::timed_out());
                    return Err(self.failure());
                }
            }
        }
    }

    fn take(&mut self, answer: Result<Answer, Error>) {
        match answer {
            Ok(answer) => {
                self.is_unknown_name |= answer.is_unknown_name;
                self.add(answer.records.iter().filter_map(|record| record.ip_addr()));
            }
            Err(error) => _ = self.dns_failure.get_or_insert(error),
        }
    }

    fn next(&mut self) -> Option<SocketAddr> {
        let family = if self.waiting[self.turn].is_empty() { 1 - self.turn } else { self.turn };
        let address = self.waiting[family].pop_front()?;
        self.turn = 1 - family;
        Some(address)
    }

    fn failure(self) -> Error {
        let no_address = format!("DNS has no address for {}", self.host);
        (self.dial_failure.or(self.refused.map(refusal)))
            .or(self.dns_failure.filter(|_| !self.is_unknown_name))
            .unwrap_or_else(|| Error::new(ErrorKind::UnknownHost, no_address))
    }
}

pub(super) fn refusal(address: impl std::fmt::Display) -> Error {
    let why = format!("refused to dial {address}, which is not a public address");
    Error::new(ErrorKind::LocalAddress, why)
}

/// Windows does not dial an IPv4 address in its IPv6 form, as an AAAA record may hold it.
fn unmapped(mut address: SocketAddr) -> SocketAddr {
    address.set_ip(address.ip().to_canonical());
    address
}

//! One question, to each DNS server in turn, as resolv.conf means.

use super::answer::{cannot_ask, timed_out};
use super::settings::Settings;
use super::verdict::{Verdict, verdict};
use crate::error::Error;
use crate::net::lock;
use hickory_net::NetError;
use hickory_net::proto::op::{DnsRequest, DnsRequestOptions, DnsResponse, Query, ResponseCode};
use hickory_net::runtime::TokioRuntimeProvider;
use hickory_net::tcp::TcpClientStream;
use hickory_net::udp::UdpClientStream;
use hickory_net::xfer::{DnsHandle, DnsRequestSender, FirstAnswer};
use std::collections::HashMap;
use std::net::SocketAddr;
use std::sync::{Arc, Mutex, Weak};
use tokio::sync::OnceCell;

type Outcome = OnceCell<Result<Verdict, Error>>;

pub(super) struct Servers {
    settings: Settings,
    /// Calls that have the same question at the same time share one query. This is dropped with the
    /// settings, after a few seconds.
    open: Mutex<HashMap<Query, Weak<Outcome>>>,
}

impl Servers {
    pub(super) fn new(settings: Settings) -> Self {
        Servers { settings, open: Mutex::default() }
    }

    pub(super) async fn ask(&self, query: &Query) -> Result<Verdict, Error> {
        let outcome = {
            let mut open = lock(&self.open);
            let known = open.entry(query.clone()).or_default();
            let outcome = known.upgrade().filter(|it| !it.initialized()).unwrap_or_default();
            *known = Arc::downgrade(&outcome);
            outcome
        };
        // Boxed, since a call that is answered from the cache does not need this large future.
        outcome.get_or_init(|| Box::pin(self.ask_in_turn(query))).await.clone()
    }

    async fn ask_in_turn(&self, query: &Query) -> Result<Verdict, Error> {
        let (mut worth_asking, mut failure) = (self.settings.servers.clone(), None);
        for _ in 0..=self.settings.retries {
            for server in std::mem::take(&mut worth_asking) {
                let sent = tokio::time::timeout(self.settings.timeout, self.send(server, query));
                let (error, is_passing) = match sent.await {
                    Err(_) | Ok(Err(NetError::Timeout)) => (None, true),
                    Ok(Err(error)) => (Some(cannot_ask(&error).with_source(error)), true),
                    Ok(Ok(response)) => {
                        let is_passing = response.response_code == ResponseCode::ServFail;
                        match verdict(response, query) {
                            Ok(verdict) => return Ok(verdict),
                            Err(error) => (Some(error), is_passing),
                        }
                    }
                };
                failure = failure.or(error);
                worth_asking.extend(is_passing.then_some(server));
            }
        }
        Err(match failure {
            Some(error) => error,
            None if self.settings.servers.is_empty() => {
                cannot_ask("the system names no DNS server")
            }
            None => timed_out(),
        })
    }

    /// Over UDP, and over TCP if the answer does not fit.
    async fn send(&self, server: SocketAddr, query: &Query) -> Result<DnsResponse, NetError> {
        let (mut options, timeout) = (DnsRequestOptions::default(), self.settings.timeout);
        options.use_edns = self.settings.uses_edns;
        let (request, runtime) =
            (DnsRequest::from_query(query.clone(), options), TokioRuntimeProvider::new());
        let mut udp =
            UdpClientStream::builder(server, runtime.clone()).with_timeout(Some(timeout)).build();
        let response = udp.send_message(request.clone()).first_answer().await?;
        if !response.truncation {
            return Ok(response);
        }
        let tcp = TcpClientStream::exchange(server, None, timeout, None, runtime.clone()).await?;
        let response = tcp.send(request).first_answer().await?;
        if response.truncation { Err("the answer is cut short".into()) } else { Ok(response) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use hickory_net::proto::op::Message;
    use hickory_net::proto::rr::{Name, RecordType};
    use std::net::{Ipv4Addr, UdpSocket};
    use std::time::Duration;

    /// Whether servers that give these codes, or none, deny the name; and which were asked.
    async fn ask(codes: &[Option<ResponseCode>]) -> (Result<bool, Error>, Vec<usize>) {
        let log = Arc::new(Mutex::new(Vec::new()));
        let start = |(number, &code): (usize, &Option<ResponseCode>)| {
            let (socket, log) = (UdpSocket::bind((Ipv4Addr::LOCALHOST, 0)).unwrap(), log.clone());
            let server = socket.local_addr().unwrap();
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
        let timeout = Duration::from_millis(if codes.contains(&None) { 300 } else { 20_000 });
        let query = Query::query(Name::from_ascii("a.test.").unwrap(), RecordType::A);
        let verdict =
            Servers::new(Settings { timeout, ..Settings::only(servers) }).ask(&query).await;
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

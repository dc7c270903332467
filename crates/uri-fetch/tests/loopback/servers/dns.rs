use hickory_resolver::proto::op::{Message, ResponseCode};
use hickory_resolver::proto::rr::rdata::{A, AAAA, CNAME, NS, SOA, TXT};
use hickory_resolver::proto::rr::{Name, RData, Record, RecordType};
use std::io::{Read, Write};
use std::net::{Ipv4Addr, SocketAddr, TcpListener, UdpSocket};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::Duration;

/// How every TXT query is answered.
pub(crate) enum Txt {
    /// Records, each of some strings.
    Records(Vec<Vec<String>>),
    Failure,
    Silence,
}

/// How one query is answered.
#[derive(Clone)]
pub(crate) enum Zone {
    Records(Vec<RData>, u32),
    /// No such record, with an SOA and name servers.
    Empty,
    NoSuchName,
    Referral,
    Failure,
    Code(u16),
    /// A CNAME with its TTL, and what the same reply says of its target.
    Alias(String, u32, Box<Zone>),
    Late(Duration, Box<Zone>),
    OnlyOverTcp(Box<Zone>),
    Silence,
}

impl Zone {
    /// 127.0.0.1, as an A or as an AAAA record.
    pub(crate) fn loopback(family: RecordType, ttl: u32) -> Self {
        let record = match family {
            RecordType::A => RData::A(A(Ipv4Addr::LOCALHOST)),
            _ => RData::AAAA(AAAA(Ipv4Addr::LOCALHOST.to_ipv6_mapped())),
        };
        Zone::Records(vec![record], ttl)
    }
}

pub(crate) struct Dns {
    pub(crate) address: SocketAddr,
    asked: Arc<Mutex<Vec<String>>>,
}

impl Dns {
    pub(crate) const TTL: u32 = 300;

    /// `missing.test` does not exist.
    pub(crate) fn start(txt: Txt) -> Self {
        Self::answering(move |name, kind| match (kind, &txt) {
            _ if name == "missing.test." => Zone::NoSuchName,
            (RecordType::A, _) => Zone::loopback(kind, Self::TTL),
            (RecordType::TXT, Txt::Records(records)) => {
                let records = records.iter().map(|strings| {
                    RData::TXT(TXT::try_new(strings.iter().map(String::as_bytes)).unwrap())
                });
                Zone::Records(records.collect(), Self::TTL)
            }
            (RecordType::TXT, Txt::Failure) => Zone::Failure,
            (RecordType::TXT, Txt::Silence) => Zone::Silence,
            _ => Zone::Empty,
        })
    }

    pub(crate) fn answering(zone: impl Fn(&str, RecordType) -> Zone + Send + 'static) -> Self {
        let (socket, listener) = loop {
            let socket = UdpSocket::bind((Ipv4Addr::LOCALHOST, 0)).unwrap();
            if let Ok(listener) = TcpListener::bind(socket.local_addr().unwrap()) {
                break (socket, listener);
            }
        };
        let dns = Dns { address: socket.local_addr().unwrap(), asked: Arc::default() };
        let asked = dns.asked.clone();
        thread::spawn(move || {
            let mut buffer = [0; 4096];
            while let Ok((len, client)) = socket.recv_from(&mut buffer) {
                let query = Message::from_vec(&buffer[..len]).unwrap();
                let name = query.queries[0].name.to_ascii();
                let entry = zone(&name, query.queries[0].query_type);
                asked.lock().unwrap().push(name);
                if let Zone::OnlyOverTcp(whole) = &entry {
                    let (listener, whole) = (listener.try_clone().unwrap(), (**whole).clone());
                    thread::spawn(move || answer_over_tcp(&listener, whole));
                }
                let socket = socket.try_clone().unwrap();
                thread::spawn(move || {
                    let name = query.queries[0].name.clone();
                    if let Some(reply) = answer(query.into_response(), name, entry) {
                        socket.send_to(&reply.to_vec().unwrap(), client).unwrap();
                    }
                });
            }
        });
        dns
    }

    pub(crate) fn asked(&self) -> Vec<String> {
        self.asked.lock().unwrap().clone()
    }
}

fn answer(mut reply: Message, name: Name, entry: Zone) -> Option<Message> {
    let apex = Name::from_ascii("test.").unwrap();
    let of_apex = |data| Record::from_rdata(apex.clone(), Dns::TTL, data);
    let soa = of_apex(RData::SOA(SOA::new(apex.clone(), apex.clone(), 1, 1, 1, 1, Dns::TTL)));
    let ns = of_apex(RData::NS(NS(apex.clone())));
    reply.metadata.recursion_available = true;
    match entry {
        Zone::Records(records, ttl) => {
            let record = |data| Record::from_rdata(name.clone(), ttl, data);
            reply.add_answers(records.into_iter().map(record));
        }
        Zone::Empty => reply.authorities = vec![soa, ns],
        Zone::NoSuchName => reply.metadata.response_code = ResponseCode::NXDomain,
        Zone::Referral => reply.authorities = vec![ns],
        Zone::Failure => reply.metadata.response_code = ResponseCode::ServFail,
        Zone::Code(code) => reply.metadata.response_code = code.into(),
        Zone::Alias(target, ttl, rest) => {
            let target = Name::from_ascii(target).unwrap();
            reply.add_answer(Record::from_rdata(name, ttl, RData::CNAME(CNAME(target.clone()))));
            return answer(reply, target, *rest);
        }
        Zone::Late(delay, rest) => {
            thread::sleep(delay);
            return answer(reply, name, *rest);
        }
        Zone::OnlyOverTcp(_) => reply.metadata.truncation = true,
        Zone::Silence => return None,
    }
    Some(reply)
}

fn answer_over_tcp(listener: &TcpListener, entry: Zone) -> std::io::Result<()> {
    let (mut stream, mut len) = (listener.accept()?.0, [0; 2]);
    stream.read_exact(&mut len)?;
    let mut query = vec![0; u16::from_be_bytes(len).into()];
    stream.read_exact(&mut query)?;
    let query = Message::from_vec(&query).unwrap();
    let name = query.queries[0].name.clone();
    let reply = answer(query.into_response(), name, entry).unwrap().to_vec().unwrap();
    stream.write_all(&[&(reply.len() as u16).to_be_bytes()[..], &reply].concat())
}

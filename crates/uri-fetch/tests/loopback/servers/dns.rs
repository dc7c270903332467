use hickory_resolver::proto::op::{Message, ResponseCode};
use hickory_resolver::proto::rr::rdata::{A, TXT};
use hickory_resolver::proto::rr::{RData, Record, RecordType};
use std::net::{Ipv4Addr, SocketAddr, UdpSocket};
use std::sync::{Arc, Mutex};
use std::thread;

/// How every TXT query is answered.
pub(crate) enum Txt {
    /// Records, each of some strings.
    Records(Vec<Vec<String>>),
    Failure,
    Silence,
}

pub(crate) struct Dns {
    pub(crate) address: SocketAddr,
    asked: Arc<Mutex<Vec<String>>>,
}

impl Dns {
    pub(crate) const TTL: u32 = 300;

    /// `missing.test` does not exist.
    pub(crate) fn start(txt: Txt) -> Self {
        let socket = UdpSocket::bind((Ipv4Addr::LOCALHOST, 0)).unwrap();
        let dns = Dns { address: socket.local_addr().unwrap(), asked: Arc::default() };
        let asked = dns.asked.clone();
        thread::spawn(move || {
            let mut buffer = [0; 4096];
            while let Ok((len, client)) = socket.recv_from(&mut buffer) {
                let query = Message::from_vec(&buffer[..len]).unwrap();
                asked.lock().unwrap().push(query.queries[0].name.to_ascii());
                if let Some(reply) = answer(query, &txt) {
                    socket.send_to(&reply.to_vec().unwrap(), client).unwrap();
                }
            }
        });
        dns
    }

    pub(crate) fn asked(&self) -> Vec<String> {
        self.asked.lock().unwrap().clone()
    }
}

fn answer(query: Message, txt: &Txt) -> Option<Message> {
    let question = query.queries[0].clone();
    let (code, answers) = match (question.query_type, txt) {
        _ if question.name.to_ascii() == "missing.test." => (ResponseCode::NXDomain, vec![]),
        (RecordType::A, _) => (ResponseCode::NoError, vec![RData::A(A(Ipv4Addr::LOCALHOST))]),
        (RecordType::TXT, Txt::Records(records)) => {
            let records = records.iter().map(|strings| {
                RData::TXT(TXT::try_new(strings.iter().map(String::as_bytes)).unwrap())
            });
            (ResponseCode::NoError, records.collect())
        }
        (RecordType::TXT, Txt::Failure) => (ResponseCode::ServFail, vec![]),
        (RecordType::TXT, Txt::Silence) => return None,
        _ => (ResponseCode::NoError, vec![]),
    };
    let mut reply = query.into_response();
    reply.metadata.response_code = code;
    reply.metadata.recursion_available = true;
    let record = |data| Record::from_rdata(question.name.clone(), Dns::TTL, data);
    reply.add_answers(answers.into_iter().map(record));
    Some(reply)
}

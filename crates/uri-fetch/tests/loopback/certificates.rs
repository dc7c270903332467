use crate::fails;
use crate::servers::{Certificate, Server, builder_for, client_for};
use std::collections::HashMap;
use std::io::{self, Read, Write};
use std::net::{Ipv4Addr, Shutdown, TcpListener};
use std::sync::{Arc, Mutex};
use uri_fetch::rfc3986_core::Uri;
use uri_fetch::scorpion::{CertificateStore, Fingerprint, Identity};
use uri_fetch::scorpion_doc::protocol::{CertificateScope, ScopeKind};
use uri_fetch::{Client, ClientBuilder, Error, ErrorKind};

fn showing(certificate: &Certificate) -> Server {
    Server::showing(certificate, |peer| peer.send("20 2 :\r\nhi"))
}

fn get(builder: ClientBuilder) -> Result<Vec<u8>, Error> {
    builder.build()?.scorpion("scorpions://A.test/").receive()?.into_bytes()
}

#[test]
fn roots_refuse_another_name_or_issuer_before_anything_is_sent() {
    for (certificate, words) in [
        (Certificate::signed(&["b.test"]), "not valid for name"),
        (Certificate::self_signed("a.test"), "not trusted"),
    ] {
        let server = showing(&certificate);
        fails(get(builder_for(&server)), ErrorKind::Certificate, words);
        fails(client_for(&server).fediverse("@wren@a.test"), ErrorKind::Certificate, words);
        fails(client_for(&server).cabal("a.test"), ErrorKind::Certificate, words);
        assert_eq!(server.requests(), [""; 0]);
    }
}

#[test]
fn a_pin_stands_in_for_the_roots_on_its_own_host() {
    let (own, signed) = (Certificate::self_signed("elsewhere"), Certificate::signed(&["a.test"]));
    let pinned = |server, host| get(builder_for(&showing(server)).pin(host, own.fingerprint()));
    assert_eq!(pinned(&own, "a.TEST.").unwrap(), b"hi");
    fails(pinned(&own, "b.test"), ErrorKind::Certificate, "not trusted");
    fails(pinned(&signed, "a.test"), ErrorKind::Certificate, &signed.fingerprint().to_string());
    // A pin with a port holds on that port alone.
    assert_eq!(pinned(&own, "A.test:1517").unwrap(), b"hi");
    fails(pinned(&own, "a.test:1518"), ErrorKind::Certificate, "not trusted");
    let roots_are_not_asked = pinned(&signed, "a.test:1517");
    fails(roots_are_not_asked, ErrorKind::Certificate, &signed.fingerprint().to_string());
}

#[test]
fn the_first_certificate_is_remembered_and_another_is_refused() {
    let (first, second) = (Certificate::self_signed("a.test"), Certificate::self_signed("a.test"));
    let store = Arc::new(Mutex::new(HashMap::new()));
    let visit = |server| get(builder_for(&showing(server)).trust_on_first_use(store.clone()));
    assert!(visit(&first).is_ok() && visit(&first).is_ok());
    fails(visit(&second), ErrorKind::Certificate, &first.fingerprint().to_string());
    assert_eq!(
        *store.lock().unwrap(),
        HashMap::from([("a.test:1517".into(), first.fingerprint())])
    );
}

struct ReadOnly;

impl CertificateStore for ReadOnly {
    fn get(&self, _: &str) -> io::Result<Option<Fingerprint>> {
        Ok(None)
    }

    fn get_or_insert(&self, _: &str, _: Fingerprint) -> io::Result<Fingerprint> {
        Err(io::Error::other("read-only"))
    }
}

#[test]
fn a_store_that_fails_stops_the_request() {
    let server = showing(&Certificate::self_signed("a.test"));
    fails(
        get(builder_for(&server).trust_on_first_use(Arc::new(ReadOnly))),
        ErrorKind::Io,
        "read-only",
    );
    assert_eq!(server.requests(), [""; 0]);
}

#[test]
fn a_client_certificate_is_shown_only_within_its_scope() {
    let server = Server::start(|peer| match peer.certificate() {
        Some(_) if peer.request.ends_with("/leave") => peer.send("30 /public\r\n"),
        Some(shown) => peer.send(format!("20 64 :\r\n{shown}")),
        None => peer.send("60 */crew Who are you?\r\n"),
    });
    let me = Certificate::signed(&["me"]);
    let scope =
        CertificateScope::new(ScopeKind::Prefix, &Uri::parse("scorpions://a.test/crew").unwrap());
    let client = builder_for(&server).identity(scope, me.identity()).build().unwrap();
    let fetch = |url| client.scorpion(url).receive()?.into_bytes();
    for url in ["scorpions://a.test/crew/rota", "scorpion://a.test/crew"] {
        assert_eq!(fetch(url).unwrap(), me.fingerprint().to_string().as_bytes());
    }
    for url in
        ["scorpions://a.test/crewmates", "scorpions://b.test/crew", "scorpions://a.test/crew/leave"]
    {
        fails(fetch(url), ErrorKind::Status, "Who are you?");
    }
}

#[test]
fn pem_is_read_as_editors_save_it_and_a_wrong_file_is_named() {
    let me = Certificate::signed(&["me"]);
    let (certificate, key) = me.pem();
    let saved = |pem: &str| format!("\u{FEFF}{}", pem.replace('\n', "\r\n"));
    assert_eq!(
        Identity::new(saved(&certificate), saved(&key)).unwrap().fingerprint(),
        me.fingerprint()
    );
    let wide = |pem| saved(pem).encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>();
    assert_eq!(
        Identity::new(wide(&certificate), wide(&key)).unwrap().fingerprint(),
        me.fingerprint()
    );
    let other_key = Certificate::signed(&["you"]).pem().1;
    fails(Identity::new(&certificate, other_key), ErrorKind::InvalidInput, "client certificate");
    fails(Identity::new(&certificate, &certificate), ErrorKind::InvalidInput, "private key");
    fails(Client::builder().roots([key]).build(), ErrorKind::InvalidInput, "root certificate");
}

#[test]
fn a_fingerprint_is_read_as_tools_print_it() {
    let (fingerprint, hex) = (Fingerprint::from_bytes([0xAB; 32]), "ab".repeat(32));
    assert_eq!(format!(" {}\n", ["AB"; 32].join(":")).parse::<Fingerprint>().unwrap(), fingerprint);
    assert!(hex[1..].parse::<Fingerprint>().unwrap_err().to_string().contains("64 hex digits"));
    assert_eq!(format!("{fingerprint:?}"), format!("Fingerprint({hex})"));

    let store = Mutex::new(HashMap::from([("a.test:1517".to_owned(), fingerprint)]));
    assert_eq!(store.get("a.test:1517").unwrap(), Some(fingerprint));
}

#[test]
fn debug_names_certificates_by_their_fingerprints() {
    let (me, server) = (Certificate::signed(&["me"]), Certificate::self_signed("a.test"));
    assert_eq!(format!("{:?}", me.identity()), format!("Identity({})", me.fingerprint()));
    let client = Client::builder().pin("a.test", server.fingerprint()).build_async().unwrap();
    assert!(format!("{client:?}").contains(&server.fingerprint().to_string()));
}

#[test]
fn only_a_server_that_wants_a_certificate_needs_an_identity() {
    let server = showing(&Certificate::self_signed("a.test"));
    let untrusted = fails(get(builder_for(&server)), ErrorKind::Certificate, "it is self-signed");
    assert!(!untrusted.needs_identity());
    // This one asks for a certificate, and does without.
    let absent = Server::answering(|_| "51 No\r\n".into());
    assert!(!fails(get(builder_for(&absent)), ErrorKind::NotFound, "No").needs_identity());
}

#[test]
fn a_failed_handshake_is_put_in_words() {
    // The number of an alert is from RFC 8446, section 6.
    let alert = |number| vec![0x15, 3, 3, 0, 2, 2, number];
    for (answer, words) in [
        (alert(42), "does not accept the client certificate"),
        (alert(40), "of a kind that this client lacks"),
        (alert(70), "neither TLS 1.2 nor 1.3"),
        (b"59 Bad request\r\n".into(), "is not TLS"),
        (Vec::new(), "hung up"),
    ] {
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).unwrap();
        let address = listener.local_addr().unwrap();
        std::thread::spawn(move || {
            for mut socket in listener.incoming().flatten() {
                socket.write_all(&answer).and_then(|()| socket.shutdown(Shutdown::Write)).unwrap();
                let _ = socket.read_to_end(&mut Vec::new());
            }
        });
        let client = Client::builder().count_as_public(address).build().unwrap();
        let result = client.scorpion(format!("scorpions://{address}/")).receive();
        assert!(!fails(result, ErrorKind::Tls, words).needs_identity());
    }
}

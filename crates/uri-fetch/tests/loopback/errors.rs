//! What stands behind an error.

use crate::servers::{Dns, Server, Txt, builder, client_for, ok, status};
use std::error::Error as _;
use uri_fetch::{Error, cabal_uri, fediverse_id, scorpion_doc};

#[track_caller]
fn source<T: std::error::Error + 'static>(error: &Error) -> &T {
    std::iter::successors(error.source(), |&it| it.source())
        .find_map(|it| it.downcast_ref())
        .unwrap()
}

#[test]
fn the_source_is_the_error_of_the_layer_that_failed() {
    let server = Server::answering(|request| match request {
        "https://a.test/.well-known/cabal" => ok("cabal://123"),
        "https://b.test/.well-known/cabal" | "R scorpion://a.test/" => "nonsense\r\n\r\n".into(),
        "R scorpion://b.test/" => "51 No\r\n".into(),
        _ => status(404),
    });
    let client = client_for(&server);
    source::<cabal_uri::Error>(&client.cabal("not a domain").unwrap_err());
    source::<cabal_uri::Error>(&client.cabal("a.test").unwrap_err());
    source::<hyper::Error>(&client.cabal("b.test").unwrap_err());
    source::<rustls::Error>(&client.cabal("c.test").unwrap_err());
    source::<fediverse_id::webfinger::LookupError>(&client.fediverse("@a@a.test").unwrap_err());
    source::<scorpion_doc::Error>(&client.scorpion("scorpion://a.test/").receive().unwrap_err());
    assert!(client.scorpion("scorpion://b.test/").receive().unwrap_err().source().is_none());
    let failing = builder(&Dns::start(Txt::Failure), &server).build().unwrap();
    source::<hickory_resolver::net::NetError>(&failing.cabal_txt("a.test").unwrap_err());

    // Bound, so that nothing else can listen there, but not listening.
    let closed = tokio::net::TcpSocket::new_v4().unwrap();
    closed.bind(([127, 0, 0, 1], 0).into()).unwrap();
    let url = format!("scorpion://{}/", closed.local_addr().unwrap());
    let error = client.scorpion(url).receive().unwrap_err().clone();
    assert_eq!(source::<std::io::Error>(&error).kind(), std::io::ErrorKind::ConnectionRefused);
}

#[test]
fn no_error_or_debug_shows_a_secret() {
    use smallweb_text::planted::{MARK, addresses};
    let secret = format!("a{MARK}b{MARK}");
    let own = format!("scorpion://ann:{secret}@a.test/?token={secret}");
    for (address, _) in addresses(&["a", "b"]).chain([(own.clone(), true)]) {
        let mut shown = Vec::new();
        for answer in ["30 ", "51 Not at ", "20 0 :\r\n"] {
            let address = address.clone();
            let client =
                client_for(&Server::answering(move |request| match request.starts_with('R') {
                    true => format!("{answer}{address}\r\n"),
                    false => crate::servers::redirect(&address),
                }));
            let call = client.scorpion(&own);
            shown.push(format!(
                "{call:?} {:?}",
                call.clone().receive().map_err(|it| format!("{it:?} {:?}", it.status()))
            ));
        }
        let client = client_for(&Server::answering({
            let address = address.clone();
            move |_| crate::servers::redirect(&address)
        }));
        let builder = client.to_builder().proxy(&address);
        let errors = [
            client.cabal("a.test").err(),
            client.fediverse("@a@a.test").err(),
            builder.clone().build().err(),
        ];
        shown.extend(
            errors.iter().flatten().map(|error| format!("{error} {error:?} {:?}", error.source())),
        );
        shown.push(format!(
            "{builder:?} {:?}",
            builder.clone().proxy(&format!("http://{secret}:{secret}@p.test"))
        ));
        shown.iter().for_each(|text| assert!(!text.contains(MARK), "{text}"));
    }
}

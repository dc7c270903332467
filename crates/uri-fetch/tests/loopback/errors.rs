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

//! `uri lookup`, on loopback.

use crate::uri;
use smallweb_cli::testing::{run, server_config};
use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;

#[test]
fn lookup_finds_an_account_only_if_local_addresses_are_allowed() {
    let made = rcgen::generate_simple_self_signed(["127.0.0.1".into()]).unwrap();
    let roots = tempfile::NamedTempFile::new().unwrap();
    fs::write(&roots, made.cert.pem()).unwrap();
    let key = made.signing_key.serialize_der().try_into().unwrap();
    let config = server_config(vec![made.cert.der().clone()], key).unwrap();
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let handle = format!("@wren@{}", listener.local_addr().unwrap());
    let actor = format!("https://{}/1", listener.local_addr().unwrap());
    let link =
        format!(r#"{{"rel": "self", "type": "application/activity+json", "href": "{actor}"}}"#);
    std::thread::spawn(move || {
        let tls = rustls::ServerConnection::new(config).unwrap();
        let mut stream = rustls::StreamOwned::new(tls, listener.accept().unwrap().0);
        BufReader::new(&mut stream).lines().map_while(Result::ok).find(String::is_empty);
        let body = format!(r#"{{"links": [{link}]}}"#);
        write!(stream, "HTTP/1.1 200 OK\r\nContent-Length: {}\r\n\r\n{body}", body.len()).unwrap();
    });
    let lookup = |arguments: &[&str]| {
        run(uri("lookup").arg("--roots").arg(roots.path()).args(arguments), "")
    };
    assert!(lookup(&[&handle]).err.contains("not a public address"));
    assert_eq!(
        lookup(&[&handle, "--allow-local"]).out,
        format!("handle      {handle}\nactor       {actor}\n")
    );
    assert!(lookup(&[&"1".repeat(64)]).out.ends_with("from        the address itself\n"));
}

#[test]
fn lookup_takes_any_target_and_plain_http_when_asked() {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let host = listener.local_addr().unwrap();
    std::thread::spawn(move || {
        for mut stream in listener.incoming().flatten() {
            BufReader::new(&stream).lines().map_while(Result::ok).find(String::is_empty);
            let link = format!(
                r#"{{"rel": "self", "type": "application/activity+json", "href": "http://{host}/ap/7"}}"#
            );
            let body = format!(r#"{{"subject": "acct:tides@{host}", "links": [{link}]}}"#);
            write!(stream, "HTTP/1.1 200 OK\r\n\r\n{body}").unwrap();
        }
    });
    for target in [format!("!tides@{host}"), format!("http://{host}/ap/7")] {
        let ran = run(uri("lookup").args([&target, "--allow-local", "--plain-http"]), "");
        assert!(ran.out.starts_with(&format!("handle      @tides@{host}\n")), "{ran:?}");
    }
}

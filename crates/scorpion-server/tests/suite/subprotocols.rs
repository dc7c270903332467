//! A handler's answers to each kind of request.

use crate::running::{Running, User, code, said};
use scorpion_server::scorpion_doc::FileType;
use scorpion_server::scorpion_doc::protocol::{self, Capabilities, Code, Reply, Subprotocol};
use scorpion_server::{Certificate, Request, Response, Server};
use std::io::Cursor;
use std::sync::{Arc, Mutex};
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use uri_fetch::ErrorKind;
use uri_fetch::scorpion::AsyncSubmitted;

fn long() -> Vec<u8> {
    (0..200_000).map(|at| (at % 251) as u8).collect()
}

pub(crate) async fn site(request: Request) -> Response {
    let unknown = FileType::UNKNOWN;
    match (request.subprotocol(), request.path()) {
        (Subprotocol::METADATA, "/bytes") => Response::text("about it").into_metadata(),
        (_, "/bytes") => Response::bytes(unknown, long()).with_version("v1"),
        (_, "/file") => Response::file(unknown, 200_000, Cursor::new(long())),
        (_, "/stream") => Response::stream(unknown, None, Cursor::new(long())),
        (_, "/short") => Response::stream(unknown, Some(5), &b"abc"[..]),
        (_, "/who") => {
            let who = request.client_certificate().map(|it| it.fingerprint().to_string());
            Response::text(format!("{} {}", request.is_tls(), who.unwrap_or_default()))
        }
        (_, "/ask") => Response::input("Which\r\n20 pier?"),
        (_, "/say") => Response::text(request.input().unwrap_or_default()),
        (_, "/astray") => Response::redirect("a\r\n20 0 :"),
        (_, "/bare") => Response::status(Code::READY_NEW, Reply::Ready { message: "" }),
        (_, "/panic") => panic!("as the test wants"),
        (Subprotocol::Interactive(asked), "/echo") => {
            Response::interactive(asked, async |session| {
                let (mut from, mut to) = tokio::io::split(session);
                tokio::io::copy(&mut from, &mut to).await.map(drop)
            })
        }
        (_, "/mirror") => Response::upload(Code::READY_OTHER, async |upload| match upload.kind() {
            protocol::Upload::File(_) => match upload.into_bytes().await {
                Ok(bytes) => Response::bytes(FileType::UNKNOWN, bytes),
                Err(error) => Response::error(Code::BAD_REQUEST, &error.to_string()),
            },
            protocol::Upload::Redirect { .. } => Response::accepted(Code::CREATED, None),
            _ => Response::accepted(Code::MODIFIED, None),
        }),
        (_, "/blind") => {
            Response::upload(Code::READY_OTHER, async |_| Response::accepted(Code::ACCEPTED, None))
        }
        _ => Response::not_found(),
    }
}

#[tokio::test]
async fn files_and_ranges_come_plain_and_in_tls_from_one_port() {
    let server = Running::start(Server::new(site)).await;
    let client = server.client();
    for path in ["bytes", "file", "stream"] {
        for url in [server.url(path), server.url(path).replace("scorpions", "scorpion")] {
            let whole = client.scorpion(&url).receive().await.unwrap();
            assert_eq!(whole.file().version(), (path == "bytes").then_some("v1"));
            assert!(whole.into_bytes().await.unwrap() == long(), "{url}");
            for (start, end) in [(3, 9), (70_000, 150_000), (199_990, 300_000), (300_000, 300_001)]
            {
                let part = client.scorpion(&url).receive_range(start..end).await.unwrap();
                assert_eq!(part.status().code() == Code::PARTIAL, path != "stream");
                let within = |at: u64| at.min(200_000) as usize;
                assert!(part.into_bytes().await.unwrap() == long()[within(start)..within(end)]);
            }
        }
    }
    let short = client.scorpion(server.url("short")).receive().await.unwrap();
    assert_eq!(short.into_bytes().await.unwrap_err().kind(), ErrorKind::Truncated);
}

#[tokio::test]
async fn a_handler_sees_the_clients_certificate() {
    let (server, user) = (Running::start(Server::new(site)).await, User::new());
    for (client, url, seen) in [
        (server.client_as(&user), server.url("who"), format!("true {}", user.fingerprint())),
        (server.client(), server.url("who"), "true ".into()),
        (server.client(), format!("scorpion://{}/who", server.address), "false ".into()),
    ] {
        let page = client.scorpion(url).receive().await.unwrap();
        assert_eq!(page.into_bytes().await.unwrap(), seen.as_bytes());
    }
}

#[tokio::test]
#[allow(deprecated, reason = "ring is the provider that this crate builds")]
async fn a_certificate_without_its_key_never_reaches_the_handler() {
    use rustls::sign::{CertifiedKey, SingleCertAndKey};
    let made = || rcgen::generate_simple_self_signed(["localhost".into()]).unwrap();
    let (own, user, other) = (made(), made(), made());
    let certificate = Certificate::new(own.cert.pem(), own.signing_key.serialize_pem()).unwrap();
    let server = Server::new(site).certificate(&certificate);
    for version in rustls::ALL_VERSIONS {
        for (holder, is_let_in) in [(&user, true), (&other, false)] {
            let (provider, mut roots) = (smallweb_tls::provider(), rustls::RootCertStore::empty());
            roots.add(own.cert.der().clone()).unwrap();
            let key = holder.signing_key.serialize_der().try_into().unwrap();
            let key = provider.key_provider.load_private_key(key).unwrap();
            let shown =
                SingleCertAndKey::from(CertifiedKey::new(vec![user.cert.der().clone()], key));
            let config = (rustls::ClientConfig::builder_with_provider(provider))
                .with_protocol_versions(&[version])
                .unwrap()
                .with_root_certificates(roots)
                .with_client_cert_resolver(Arc::new(shown));
            let (near, far) = tokio::io::duplex(1 << 16);
            let visit = async {
                let connector = tokio_rustls::TlsConnector::from(Arc::new(config));
                let mut tls = connector.connect("localhost".try_into().unwrap(), near).await?;
                tls.write_all(b"R scorpions://localhost/who\r\n").await?;
                tls.read_u8().await
            };
            let ((), first) = tokio::join!(server.serve_stream(far), visit);
            assert_eq!(first.ok(), is_let_in.then_some(b'2'), "{version:?}");
        }
    }
}

#[tokio::test]
async fn our_client_uploads_talks_and_asks_for_metadata() {
    let server = Running::start(Server::new(site)).await;
    let client = server.client();
    let call = |path| client.scorpion(server.url(path));
    for len in [0, 9, 65_536, 200_000] {
        let data = &long()[..len];
        let submitted = call("mirror").submit(FileType::UNKNOWN, len as u64, data).await.unwrap();
        let AsyncSubmitted::Answered(mirrored) = submitted else { panic!("{submitted:?}") };
        assert!(mirrored.into_bytes().await.unwrap() == data);
        let status = call("blind").upload(FileType::UNKNOWN, len as u64, data).await.unwrap();
        assert_eq!(status.code(), Code::ACCEPTED);
    }
    assert_eq!(call("mirror").set_redirect("/new", true).await.unwrap().code(), Code::CREATED);
    assert_eq!(call("mirror").delete(false).await.unwrap().code(), Code::MODIFIED);

    let asked = Capabilities::parse("80;24x1L").unwrap();
    let mut session = call("echo").interactive(asked).await.unwrap();
    assert_eq!(session.capabilities(), asked);
    for byte in *b"tide" {
        session.write_u8(byte).await.unwrap();
        session.flush().await.unwrap();
        assert_eq!(session.read_u8().await.unwrap(), byte);
    }
    session.finish_writing().await.unwrap();
    assert_eq!(session.read(&mut [0]).await.unwrap(), 0);

    assert_eq!(call("bytes").metadata().await.unwrap().into_bytes().await.unwrap(), b"about it");
    // The handler has answered these with a page, without looking at the subprotocol.
    assert_eq!(code(call("file").metadata().await), 59);
    assert_eq!(code(call("file").delete(false).await), 59);
    assert_eq!(code(call("file").interactive(asked).await), 59);
    assert_eq!(code(call("mirror").receive().await), 59);
}

#[tokio::test]
async fn nothing_that_breaks_the_protocol_is_sent() {
    let server = Server::new(site);
    for (request, start) in [
        ("R scorpion://a/ask\r\n", "10 Which  20 pier?\r\n"),
        ("R scorpion://a/ask?again\r\n", "42 ? "),
        ("R scorpion://a/x/../%73ay?1+1%20%C3%A9\r\n", "20 6 text/plain;charset=utf-8\r\n1+1 é"),
        ("R scorpion://a/astray\r\n", "42 ? "),
        ("S scorpion://a/bare\r\n", "42 ? "),
        ("R gemini://a/say\r\n", "53 "),
        ("R scorpion:say\r\n", "53 "),
        ("X scorpion://a/say\r\n", "59 "),
        ("M0-1 scorpion://a/bytes\r\n", "59 "),
        ("S scorpion://a/mirror\r\n20 ? :\r\n", "72 Ready\r\n59 "),
        ("S scorpion://a/mirror\r\n20 5 :\r\nabc", "72 Ready\r\n59 the data ends 2 bytes early"),
        ("S scorpion://a/mirror\r\n20 2 :\r\nabc", "72 Ready\r\n20 2 :\r\nab"),
        ("I scorpion://a/echo\r\nat once", "00 \r\nat once"),
    ] {
        let answer = said(&server, request).await;
        assert!(answer.starts_with(start), "{request:?} gave {answer:?}");
    }
    assert_eq!(said(&server, "S scorpion://a/blind\r\n20 5 :\r\nabc").await, "72 Ready\r\n");
    assert_eq!(said(&server, "R scorpion://a/say").await, "");
}

#[tokio::test]
async fn a_panic_costs_one_connection_and_the_log_shows_no_password() {
    let log = Arc::new(Mutex::new(Vec::new()));
    let lines = log.clone();
    let server =
        Server::new(site).on_event(move |event| lines.lock().unwrap().push(event.to_string()));
    let server = Running::start(server).await;
    let client = server.client();
    let mut session =
        client.scorpion(server.url("echo")).interactive(Default::default()).await.unwrap();
    let url = |login| format!("scorpion://{login}@{}/panic", server.address);
    assert_eq!(code(client.scorpion(url("ann:secret")).receive().await), 42);
    session.write_u8(7).await.unwrap();
    session.flush().await.unwrap();
    assert_eq!(session.read_u8().await.unwrap(), 7);
    client.scorpion(server.url("say")).receive().await.unwrap();
    let failure = "connection failed: the handler panicked".to_owned();
    assert_eq!(log.lock().unwrap()[1..3], [failure, format!("42 {}", url("ann:***"))]);
}

//! OpenSSL's and scorpion-protocol's clients against a handler in scorpion-server, on loopback.

use scorpion_server::scorpion_doc::protocol::{Code, Subprotocol};
use scorpion_server::{Certificate, Request, Response, Server};
use std::net::SocketAddr;
use std::process::Command;

fn path(name: &str) -> String {
    format!("{}/../crates/uri-fetch/tests/certificates/{name}.pem", env!("CARGO_MANIFEST_DIR"))
}

fn certificate(name: &str) -> Certificate {
    let pem = std::fs::read(path(name)).unwrap();
    Certificate::new(&pem, &pem).unwrap()
}

async fn site(request: Request) -> Response {
    let shown = request.client_certificate().map(|it| it.fingerprint().to_string());
    let shown = shown.unwrap_or_else(|| "nobody".into());
    match request.subprotocol() {
        Subprotocol::METADATA => Response::text("about it").into_metadata(),
        Subprotocol::Interactive(asked) => Response::interactive(asked, async |_| Ok(())),
        _ => Response::upload(Code::READY_OTHER, async move |upload| {
            let data = String::from_utf8(upload.into_bytes().await.unwrap()).unwrap();
            Response::text(format!("{data} from {shown}"))
        }),
    }
}

fn start(name: &str) -> SocketAddr {
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build().unwrap();
    let listener = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
    listener.set_nonblocking(true).unwrap();
    let (address, server) =
        (listener.local_addr().unwrap(), Server::new(site).certificate(&certificate(name)));
    std::thread::spawn(move || {
        runtime.block_on(async { server.serve(listener.try_into()?).await })
    });
    address
}

#[test]
fn openssl_uploads_with_each_kind_of_certificate() {
    for name in ["v1", "critical", "authority", "ed25519", "p384", "p521"] {
        let address = start(name).to_string();
        let sha512 = "-tls1_2 -client_sigalgs ECDSA+SHA512:RSA+SHA512:ed25519";
        for version in ["-tls1_2", "-tls1_3", sha512] {
            let mut openssl = Command::new("openssl");
            openssl.args(["s_client", "-quiet", "-connect", &address, "-cert", &path(name)]);
            openssl.args(version.split(' '));
            let ran = smallweb_cli::testing::run(
                &mut openssl,
                "S scorpions://localhost/\r\n20 3 :\r\ntea",
            );
            let end = format!("\r\ntea from {}", certificate(name).fingerprint());
            assert!(ran.out.ends_with(&end), "{name} {version}: {ran:?}");
        }
    }
}

#[tokio::test]
async fn the_peer_asks_for_metadata_and_a_session() {
    use scorpion_protocol::client::{Limits, fetch};
    use scorpion_protocol::{Request, Status};
    let url = format!("scorpion://{}/", start("v1"));
    let about = fetch(&Request::meta(&url), Limits::default()).await.unwrap();
    assert_eq!((about.header.status, about.text()), (Status::OK, Some("about it")));
    let session = fetch(&Request::interactive(&url, None), Limits::default()).await.unwrap();
    assert_eq!(session.header.status, Status::INTERACTIVE);
}

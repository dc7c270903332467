//! uri-fetch against scorpion-protocol's server, on loopback.

use scorpion_protocol::Range;
use scorpion_protocol::document::{Block, BlockType, Encoding};
use scorpion_protocol::server::{Reply, Source, serve_connection};
use std::net::{SocketAddr, TcpListener};
use tokio::io::AsyncWriteExt;
use tokio_rustls::TlsAcceptor;
use uri_fetch::scorpion::Fingerprint;
use uri_fetch::scorpion_doc::protocol::{Code, is_tls};
use uri_fetch::scorpion_doc::{Document, FileType};
use uri_fetch::{Client, ErrorKind};

const ALPHABET: &str = "abcdefghijklmnopqrstuvwxyz";

struct Site;

impl Source for Site {
    async fn receive(&self, url: &str, range: Option<Range>) -> Reply {
        match (url.rsplit('/').next(), range) {
            (Some("az"), None) => Reply::text(ALPHABET),
            (Some("az"), Some(Range { start, end })) => Reply::Partial {
                body: ALPHABET[start as usize..end.unwrap_or(26) as usize].into(),
                total: 26,
                media_type: "text/plain".into(),
            },
            (Some(""), _) => {
                Reply::document(&[Block::new(BlockType::Paragraph, Encoding::Pc, *b"Caf\x82")])
                    .unwrap()
            }
            (Some("old"), _) => Reply::Redirect { url: "az".into(), permanent: true },
            (Some("find"), _) => Reply::Input("Which pier?".into()),
            _ => Reply::not_found(),
        }
    }
}

fn start() -> (SocketAddr, Fingerprint) {
    let made = rcgen::generate_simple_self_signed(["localhost".into()]).unwrap();
    let key = made.signing_key.serialize_der().try_into().unwrap();
    let config = smallweb_cli::testing::server_config(vec![made.cert.der().clone()], key).unwrap();
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = listener.local_addr().unwrap();
    std::thread::spawn(move || serve(listener, config.into()));
    (address, Fingerprint::of(made.cert.der()))
}

#[tokio::main(flavor = "current_thread")]
async fn serve(listener: TcpListener, acceptor: TlsAcceptor) -> std::io::Result<()> {
    listener.set_nonblocking(true)?;
    let listener = tokio::net::TcpListener::from_std(listener)?;
    loop {
        let (mut stream, mut first) = (listener.accept().await?.0, [0]);
        stream.peek(&mut first).await?;
        if is_tls(first[0]) {
            let mut secure = acceptor.accept(stream).await?;
            serve_connection(&mut secure, &Site).await?;
            let _ = secure.shutdown().await;
        } else {
            serve_connection(&mut stream, &Site).await?;
        }
    }
}

#[test]
fn every_kind_of_reply_is_understood_with_and_without_tls() {
    let (address, fingerprint) = start();
    let client = Client::builder().pin("127.0.0.1", fingerprint).build().unwrap();
    for scheme in ["scorpion", "scorpions"] {
        let call = |path| client.scorpion(format!("{scheme}://{address}{path}"));
        assert_eq!(call("/old").receive().unwrap().into_bytes().unwrap(), ALPHABET.as_bytes());
        assert_eq!(call("/az").receive_range(3..9).unwrap().into_bytes().unwrap(), b"defghi");
        assert_eq!(call("/az").receive_range(24..).unwrap().into_bytes().unwrap(), b"yz");

        let page = call("").receive().unwrap();
        assert!(page.file().file_type().is_document());
        assert_eq!(Document::parse(&page.into_bytes().unwrap()).unwrap().to_text(), "Café\n");

        assert_eq!(call("/none").receive().unwrap_err().kind(), ErrorKind::NotFound);
        assert_eq!(call("/find").receive().unwrap_err().status().unwrap().code(), Code::INPUT);
        // The peer parses an upload request, and drives no upload.
        let refusal = call("/az").replacing("v1").upload(FileType::UNKNOWN, 1, &b"x"[..]);
        assert_eq!(refusal.unwrap_err().status().unwrap().as_str(), "59 send is not implemented");
    }
}

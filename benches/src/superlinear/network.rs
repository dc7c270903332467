//! What the client and the server read.

#[path = "../../../crates/uri-fetch/src/http/freshness.rs"]
mod freshness;

use crate::readers::{LINE, PEM, Reader, keep, reader};
use hyper::header::{HeaderMap, HeaderValue};
use scorpion_server::{Folder, Server};
use std::time::{Duration, SystemTime};
use tokio::io::AsyncWriteExt;
use uri_fetch::scorpion::{CertificateStore, KnownHosts};

const ENTRY: &str = "a:1 sha256:0101010101010101010101010101010101010101010101010101010101010101\n";

pub const READERS: &[Reader] = &[
    reader("known hosts", ("fetch", &["", "#", ENTRY]), |text| {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, text).unwrap();
        keep(KnownHosts::new(file.path()).get("a:1"))
    }),
    reader("PEM", PEM, |text| {
        keep((
            smallweb_tls::read_certificates(text.as_bytes()),
            smallweb_tls::read_key(text.as_bytes()),
        ))
    }),
    reader("freshness headers", ("fetch", &["", "max-age=", "Sun, "]), |text| {
        let Ok(value) = HeaderValue::from_str(&text.replace(char::is_control, ",")) else { return };
        let names = ["age", "cache-control", "date", "expires", "retry-after", "vary"];
        let headers: HeaderMap =
            names.map(|name| (name.parse().unwrap(), value.clone())).into_iter().collect();
        let now = SystemTime::now();
        keep((
            freshness::lifetime(200, &headers, now, Duration::ZERO),
            freshness::retry_after(&headers, now),
        ))
    }),
    reader(
        "a folder's requests",
        (LINE.0, &["", "R scorpion://h/", "R scorpion://h/?", "S scorpion://h/\r\n20 "]),
        |text| {
            thread_local! {
                static RUNTIME: tokio::runtime::Runtime = tokio::runtime::Builder::new_current_thread().enable_time().build().unwrap();
            }
            let server = Server::new(Folder::open(env!("CARGO_MANIFEST_DIR")).unwrap())
                .on_event(|event| keep(event.to_string()));
            let (mut client, stream) = tokio::io::duplex(1 << 20);
            RUNTIME.with(|runtime| {
                runtime.block_on(async {
                    client.write_all(&[text, "\r\n"].concat().into_bytes()).await.unwrap();
                    client.shutdown().await.unwrap();
                    server.serve_stream(stream).await
                })
            })
        },
    ),
];

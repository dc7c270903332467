//! The servers. All but `folder` give every request the same bytes, on one thread.

use crate::Result;
use scorpion_protocol::Range;
use scorpion_protocol::server::{Reply, Source, serve_connection};
use scorpion_server::{Certificate, Folder, Limits, Response, Server};
use std::path::Path;
use std::time::Duration;
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::TcpSocket;

pub const PAGE: &str = "Boats leave on the hour.\n";
pub const ANSWER: &str = "20 25 text/plain\r\nBoats leave on the hour.\n";

struct Peer;

impl Source for Peer {
    async fn receive(&self, _: &str, _: Option<Range>) -> Reply {
        Reply::Content { body: PAGE.into(), media_type: "text/plain".into(), version: None }
    }
}

/// Prints its address, and serves until it is killed.
pub fn run(kind: &str, folder: &Path) -> Result<()> {
    let mut runtime = match kind {
        "folder" => tokio::runtime::Builder::new_multi_thread(),
        _ => tokio::runtime::Builder::new_current_thread(),
    };
    runtime.enable_all().build()?.block_on(serve(kind, folder))
}

async fn serve(kind: &str, folder: &Path) -> Result<()> {
    let socket = TcpSocket::new_v4()?;
    socket.bind(([127, 0, 0, 1], 0).into())?;
    let listener = socket.listen(4096)?;
    let certificate = Certificate::self_signed(["localhost"])?;
    println!("{}", listener.local_addr()?);
    match kind {
        "A bare tokio loop" => loop {
            let mut stream = listener.accept().await?.0;
            tokio::spawn(async move {
                let _request = stream.read(&mut [0; 1024]).await?;
                stream.write_all(ANSWER.as_bytes()).await
            });
        },
        "scorpion-protocol" => loop {
            let mut stream = listener.accept().await?.0;
            tokio::spawn(async move { serve_connection(&mut stream, &Peer).await });
        },
        "scorpion-server" => {
            let server = Server::new(async |_| Response::text(PAGE));
            Ok(server.certificate(&certificate).serve(listener).await?)
        }
        _ => {
            let mut limits = Limits::default();
            // So that the idle connections stay for as long as it takes to measure them.
            limits.request_time = Duration::from_secs(600);
            let server = Server::new(Folder::open(folder)?).limits(limits);
            Ok(server.certificate(&certificate).serve(listener).await?)
        }
    }
}

//! One request through a stream in memory: a server's own work, without the kernel's.

use criterion::{Criterion, criterion_group, criterion_main};
use scorpion_protocol::Range;
use scorpion_protocol::server::{Reply, Source, serve_connection};
use scorpion_server::{Response, Server};
use tokio::io::{AsyncReadExt, AsyncWriteExt, DuplexStream};

const PAGE: &str = "Boats leave on the hour.\n";

struct Peer;

impl Source for Peer {
    async fn receive(&self, _: &str, _: Option<Range>) -> Reply {
        Reply::Content { body: PAGE.into(), media_type: "text/plain".into(), version: None }
    }
}

async fn ask(serve: impl AsyncFnOnce(DuplexStream)) {
    let ((mut client, stream), mut answer) = (tokio::io::duplex(1024), String::new());
    client.write_all(b"R scorpion://localhost/ferries\r\n").await.unwrap();
    client.shutdown().await.unwrap();
    serve(stream).await;
    client.read_to_string(&mut answer).await.unwrap();
    assert!(answer.ends_with(PAGE));
}

fn answering(criterion: &mut Criterion) {
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build().unwrap();
    let server = Server::new(async |_| Response::text(PAGE));
    let mut group = criterion.benchmark_group("answer in memory");
    group.bench_function("ours", |bencher| {
        bencher.iter(|| runtime.block_on(ask(async |stream| server.serve_stream(stream).await)));
    });
    group.bench_function("scorpion-protocol", |bencher| {
        let serve = async |mut stream| drop(serve_connection(&mut stream, &Peer).await);
        bencher.iter(|| runtime.block_on(ask(serve)));
    });
}

criterion_group!(all, answering);
criterion_main!(all);

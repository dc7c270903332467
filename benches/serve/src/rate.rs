//! Requests a second. The servers take turns in short rounds, so that noise falls on all alike.

use crate::Result;
use crate::process::Process;
use crate::servers::ANSWER;
use std::net::SocketAddr;
use std::time::Instant;
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::TcpStream;
use tokio::task::JoinSet;

/// The first is the one that the others are compared with.
const SERVERS: [&str; 3] = ["A bare tokio loop", "scorpion-server", "scorpion-protocol"];
const ROUNDS: usize = 41;
const AT_ONCE: usize = 32;
const EACH: usize = 100;

struct Round {
    seconds: f64,
    processor_seconds: f64,
}

pub fn report() -> Result<()> {
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
    let turn = |kind: &&str| -> Result<Round> {
        // A new port each time, since a closed connection keeps its pair of ports for a minute.
        let server = Process::start(kind, ".".as_ref())?;
        let (before, start) = (server.processor_seconds()?, Instant::now());
        runtime.block_on(load(server.address))?;
        let seconds = start.elapsed().as_secs_f64();
        Ok(Round { seconds, processor_seconds: server.processor_seconds()? - before })
    };
    let rounds: Vec<Vec<Round>> =
        (0..ROUNDS).map(|_| SERVERS.iter().map(turn).collect()).collect::<Result<_>>()?;
    let median = |value: &dyn Fn(&[Round]) -> f64| {
        let mut values: Vec<_> = rounds.iter().map(|round| value(round)).collect();
        values.sort_by(f64::total_cmp);
        values[ROUNDS / 2]
    };
    let requests = (AT_ONCE * EACH) as f64;
    println!("{AT_ONCE} at a time; median of {ROUNDS} rounds of {requests} requests\n");
    println!("| Server | Requests/s | Against the bare loop | Processor µs a request |");
    println!("|---|--:|--:|--:|");
    for (at, name) in SERVERS.iter().enumerate() {
        println!(
            "| {name} | {:.0} | {:.2}× | {:.1} |",
            median(&|round| requests / round[at].seconds),
            median(&|round| round[0].seconds / round[at].seconds),
            median(&|round| round[at].processor_seconds * 1e6 / requests),
        );
    }
    Ok(())
}

async fn load(address: SocketAddr) -> Result<()> {
    let client = move |_| async move {
        let mut answer = Vec::with_capacity(256);
        for _ in 0..EACH {
            let mut stream = TcpStream::connect(address).await?;
            stream.write_all(b"R scorpion://localhost/page.txt\r\n").await?;
            answer.clear();
            stream.read_to_end(&mut answer).await?;
            if answer != ANSWER.as_bytes() {
                return Err(format!("wrong answer: {}", answer.escape_ascii()).into());
            }
        }
        Ok(())
    };
    (0..AT_ONCE).map(client).collect::<JoinSet<_>>().join_all().await.into_iter().collect()
}

//! The peak memory of a server of a folder.

use crate::Result;
use crate::process::Process;
use crate::servers::{ANSWER, PAGE};
use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, Write};
use std::net::TcpStream;
use std::time::Instant;

const IDLE: usize = 10_000;
const REQUESTS: usize = 1000;

pub fn report() -> Result<()> {
    let folder = tempfile::tempdir()?;
    fs::write(folder.path().join("page.txt"), PAGE)?;
    println!("\n| A folder is served, with | Peak MB | Meanwhile |\n|---|--:|---|");
    for count in [0, IDLE] {
        let server = Process::start("folder", folder.path())?;
        let idle = (0..count).map(|_| TcpStream::connect(server.address));
        let _idle = idle.collect::<io::Result<Vec<_>>>()?;
        let mut times = Vec::new();
        for _ in 0..REQUESTS {
            let start = Instant::now();
            assert_eq!(io::read_to_string(ask(&server, "page.txt")?)?, ANSWER);
            times.push(start.elapsed());
        }
        assert!(server.open_files()? > count, "the server has closed idle connections");
        times.sort();
        let (peak, median) = (server.peak_megabytes()?, times[REQUESTS / 2].as_micros());
        println!("| {count} idle connections | {peak:.1} | A request takes {median} µs |");
    }
    for megabytes in [10, 1000] {
        File::create(folder.path().join("large"))?.set_len(megabytes * 1_000_000)?;
        let (server, start) = (Process::start("folder", folder.path())?, Instant::now());
        let mut stream = BufReader::with_capacity(1 << 18, ask(&server, "large")?);
        stream.read_line(&mut String::new())?;
        assert_eq!(io::copy(&mut stream, &mut io::sink())?, megabytes * 1_000_000);
        let rate = megabytes as f64 / start.elapsed().as_secs_f64();
        let peak = server.peak_megabytes()?;
        println!("| A download of {megabytes} MB | {peak:.1} | {rate:.0} MB/s |");
    }
    Ok(())
}

fn ask(server: &Process, path: &str) -> io::Result<TcpStream> {
    let mut stream = TcpStream::connect(server.address)?;
    stream.write_all(format!("R scorpion://localhost/{path}\r\n").as_bytes())?;
    Ok(stream)
}

//! A folder under more load than it has room for. Each server is a process with its own `ulimit -n`.
#![cfg(unix)]

use crate::running::{Running, User};
use rustix::process::{Resource, Rlimit, getrlimit, setrlimit};
use scorpion_server::scorpion_doc::FileType;
use scorpion_server::{Certificate, Folder, Server};
use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};
use std::{env, fs};

/// Ten times what a server that has the machine to itself may take. A starved one takes far longer.
const PATIENCE: Duration = Duration::from_secs(10);

/// The other tests run this one as their server. It ends with its standard input.
#[tokio::test(flavor = "multi_thread")]
#[ignore = "it is no test by itself"]
async fn server() {
    let Ok(folder) = env::var("FOLDER") else { return };
    let folder = Folder::open(folder)
        .unwrap()
        .allow_uploads_from(env::var("USER").unwrap().parse().unwrap());
    let limit = Some(env::var("DESCRIPTORS").unwrap().parse().unwrap());
    setrlimit(Resource::Nofile, Rlimit { current: limit, maximum: limit }).unwrap();
    let certificate = Certificate::self_signed(["localhost"]).unwrap();
    let listener = tokio::net::TcpListener::bind("127.0.0.1:0").await.unwrap();
    eprintln!("{} {}", listener.local_addr().unwrap(), certificate.fingerprint());
    let closed = tokio::task::spawn_blocking(|| std::io::stdin().read(&mut [0]));
    Server::new(folder).certificate(&certificate).serve_until(listener, closed).await.unwrap();
}

struct Loaded {
    folder: tempfile::TempDir,
    process: Child,
    running: Running,
    user: User,
}

impl Loaded {
    fn start(descriptors: u32) -> Self {
        let own = getrlimit(Resource::Nofile);
        let _ = setrlimit(
            Resource::Nofile,
            Rlimit { current: own.maximum.min(Some(8192)).or(Some(8192)), ..own },
        );
        let (folder, user) = (tempfile::tempdir().unwrap(), User::new());
        fs::write(folder.path().join("small"), "hi").unwrap();
        let mut command = Command::new(env::current_exe().unwrap());
        command
            .args(["--exact", "load::server", "--ignored", "--nocapture"])
            .env("FOLDER", folder.path());
        command
            .env("USER", user.fingerprint().to_string())
            .env("DESCRIPTORS", descriptors.to_string());
        let mut process = command
            .stdin(Stdio::piped())
            .stdout(Stdio::null())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        let line =
            BufReader::new(process.stderr.as_mut().unwrap()).lines().next().unwrap().unwrap();
        let (address, pin) = line.split_once(' ').unwrap();
        Loaded {
            folder,
            process,
            running: Running { address: address.parse().unwrap(), pin: pin.parse().unwrap() },
            user,
        }
    }

    fn send(&self, line: &str) -> TcpStream {
        let mut stream = TcpStream::connect(self.running.address).unwrap();
        stream
            .set_read_timeout(Some(PATIENCE))
            .and_then(|()| stream.write_all(line.as_bytes()))
            .unwrap();
        stream
    }

    fn answers_a_small_file(&self) {
        let start = Instant::now();
        assert!(read(self.send("R scorpion://a/small\r\n")).ends_with(b"\r\nhi"));
        println!("a small file took {:?}", start.elapsed());
    }
}

impl Drop for Loaded {
    fn drop(&mut self) {
        let _ = self.process.kill().and_then(|()| self.process.wait());
    }
}

fn read(mut stream: TcpStream) -> Vec<u8> {
    let mut answer = Vec::new();
    stream.read_to_end(&mut answer).map(|_| answer).unwrap()
}

#[test]
fn listings_that_nobody_waits_for_starve_nobody() {
    let server = Loaded::start(1024);
    (0..3000).for_each(|number| {
        fs::write(server.folder.path().join(format!("{number}.txt")), "").unwrap()
    });
    (0..700).for_each(|_| drop(server.send("R scorpion://a/\r\n")));
    server.answers_a_small_file();
    assert!(read(server.send("R scorpion://a/\r\n")).starts_with(b"20 "));
    if let Ok(threads) = fs::read_dir(format!("/proc/{}/task", server.process.id())) {
        // A thread for each request would make tokio's limit of 512. On a busy machine there are more threads than
        // turns, since tokio starts another if one that has finished is not yet idle.
        assert!(threads.count() < 256 + std::thread::available_parallelism().unwrap().get());
    }
}

#[test]
fn clients_that_stop_reading_make_room() {
    let server = Loaded::start(1024);
    fs::File::create(server.folder.path().join("large")).unwrap().set_len(1 << 30).unwrap();
    let stalled: Vec<_> = (0..600).map(|_| server.send("R scorpion://a/large\r\n")).collect();
    for mut stream in &stalled {
        let mut code = [0; 2];
        assert_eq!(stream.read_exact(&mut code).map(|()| code).unwrap(), *b"20");
    }
    server.answers_a_small_file();
}

#[test]
fn a_burst_of_more_clients_than_descriptors_is_answered() {
    let server = Loaded::start(64);
    let burst: Vec<_> = (0..300).map(|_| server.send("R scorpion://a/small\r\n")).collect();
    burst.into_iter().for_each(|stream| assert!(read(stream).ends_with(b"\r\nhi")));
}

#[tokio::test]
async fn uploads_make_room_beside_idle_clients() {
    let server = Loaded::start(128);
    let (client, mut idle) = (server.running.client_as(&server.user), Vec::new());
    for number in 0..60 {
        idle.extend((0..10).map(|_| server.send("")));
        let call = client.scorpion(server.running.url(&format!("new/{number}/a")));
        call.upload(FileType::UNKNOWN, 1, &b"x"[..]).await.unwrap();
    }
    server.answers_a_small_file();
}

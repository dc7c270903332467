//! Runs `scorpion serve` on loopback.

use crate::scorpion;
use smallweb_cli::testing::Served;
use std::fs;
use std::io::{self, Read, Write};
use std::net::TcpStream;
use std::thread::sleep;
use std::time::Duration;
use tempfile::TempDir;

/// More than the buffers between the two ends hold.
const LARGE_LEN: u64 = 64 << 20;

fn folder() -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a.txt"), "hello").unwrap();
    fs::File::create(folder.path().join("large")).unwrap().set_len(LARGE_LEN).unwrap();
    folder
}

/// Reading gives up well before the server would drop an idle connection.
fn ask(served: &Served, path: &str) -> TcpStream {
    let mut stream = TcpStream::connect(served.address).unwrap();
    stream.set_read_timeout(Some(Duration::from_secs(6))).unwrap();
    stream.write_all(format!("R scorpion://localhost/{path}\r\n").as_bytes()).unwrap();
    stream
}

fn status(stream: &mut TcpStream) -> String {
    let (mut line, mut byte) = (String::new(), [0]);
    while !line.ends_with("\r\n") {
        stream.read_exact(&mut byte).unwrap();
        line.push(byte[0].into());
    }
    line.trim_end().into()
}

fn idle(served: &Served, count: usize) -> Vec<TcpStream> {
    (0..count).map(|_| TcpStream::connect(served.address).unwrap()).collect()
}

#[cfg(unix)]
fn with_descriptors(limit: usize, folder: &TempDir) -> Served {
    Served::start(
        smallweb_cli::testing::under(&format!("-n {limit}"), &scorpion("serve")),
        folder.path(),
    )
}

#[test]
fn many_idle_connections_keep_nobody_waiting() {
    let folder = folder();
    let served = Served::start(scorpion("serve"), folder.path());
    // Under the common limit of 1,024 descriptors, this process has room for few more.
    let _idle = idle(&served, if cfg!(target_os = "macos") { 150 } else { 850 });
    assert_eq!(status(&mut ask(&served, "a.txt")), "20 5 text/plain");
}

#[cfg(unix)]
#[test]
fn idle_connections_make_room_when_descriptors_run_out() {
    let folder = folder();
    let served = with_descriptors(32, &folder);
    let _idle = idle(&served, 40);
    assert_eq!(status(&mut ask(&served, "a.txt")), "20 5 text/plain");
}

#[cfg(unix)]
#[test]
fn readers_that_have_stopped_make_room_and_the_newest_stays() {
    let folder = folder();
    for limit in [24, 25] {
        let served = with_descriptors(limit, &folder);
        let mut readers = Vec::new();
        for _ in 0..8 {
            readers.push(ask(&served, "large"));
            assert!(status(readers.last_mut().unwrap()).starts_with("20 "));
        }
        let mut read = |at: usize| io::copy(&mut readers[at], &mut io::sink()).ok();
        assert!(read(7) == Some(LARGE_LEN) && read(0) != Some(LARGE_LEN));
    }
}

#[cfg(unix)]
#[test]
fn the_soft_limit_on_descriptors_is_raised() {
    let folder = folder();
    let served =
        Served::start(smallweb_cli::testing::under("-S -n 32", &scorpion("serve")), folder.path());
    let mut idle = idle(&served, 100);
    assert_eq!(status(&mut ask(&served, "a.txt")), "20 5 text/plain");
    idle[0].write_all(b"R scorpion://localhost/a.txt\r\n").unwrap();
    assert_eq!(status(&mut idle[0]), "20 5 text/plain");
}

#[cfg(unix)]
#[test]
fn a_log_that_nobody_reads_holds_up_neither_answers_nor_a_signal() {
    use rustix::process::{Pid, Signal, kill_process};
    use std::io::{BufRead, BufReader};
    use std::os::unix::process::ExitStatusExt;
    use std::process::Stdio;
    const REQUESTS: usize = 5000;
    let folder = folder();
    for is_read_at_last in [false, true] {
        let mut command = scorpion("serve");
        command
            .args(["--port", "0"])
            .arg(folder.path())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        let mut child = command.spawn().unwrap();
        let url = BufReader::new(child.stdout.as_mut().unwrap()).lines().nth(1).unwrap().unwrap();
        let request = format!("R scorpion://localhost/a.txt?{}\r\n", "x".repeat(200));
        let answer = |_: &usize| {
            let mut stream = TcpStream::connect(url.split('/').nth(2).unwrap()).unwrap();
            stream.set_read_timeout(Some(Duration::from_secs(6))).unwrap();
            stream
                .write_all(request.as_bytes())
                .and_then(|()| stream.read_to_end(&mut Vec::new()))
                .is_ok()
        };
        let answered = (0..REQUESTS).take_while(answer).count();
        kill_process(
            Pid::from_child(&child),
            if answered == REQUESTS { Signal::TERM } else { Signal::KILL },
        )
        .unwrap();
        let log =
            is_read_at_last.then(|| io::read_to_string(child.stderr.as_mut().unwrap()).unwrap());
        assert_eq!(
            (answered, child.wait().unwrap().signal()),
            (REQUESTS, Some(Signal::TERM.as_raw()))
        );
        if let Some(log) = log {
            let dropped = |line: &str| {
                Some(line.split_once(" lines of this log")?.0.parse::<usize>().unwrap())
            };
            assert!(log.contains("were dropped"));
            assert_eq!(log.lines().map(|line| dropped(line).unwrap_or(1)).sum::<usize>(), REQUESTS);
        }
    }
}

#[test]
fn a_slow_reader_gets_the_whole_file() {
    let folder = folder();
    let served = Served::start(scorpion("serve"), folder.path());
    let mut stream = ask(&served, "large");
    status(&mut stream);
    // The server sees no progress in this time.
    for _ in 0..22 {
        stream.read_exact(&mut [0; 1000]).unwrap();
        sleep(Duration::from_millis(20));
    }
    assert_eq!(io::copy(&mut stream, &mut io::sink()).unwrap(), LARGE_LEN - 22_000);
}

#[test]
fn only_utf8_text_is_named_so() {
    let folder = folder();
    let served = Served::start(scorpion("serve"), folder.path());
    let long = format!("a{}", "é".repeat(1 << 20));
    for (name, content, file_type) in [
        ("b.gmi", "café".as_bytes(), "text/gemini;charset=utf-8"),
        ("long.txt", long.as_bytes(), "text/plain;charset=utf-8"),
        ("latin.txt", b"caf\xE9", "text/plain"),
        ("b.png", "é".as_bytes(), "image/png"),
    ] {
        fs::write(folder.path().join(name), content).unwrap();
        let mut stream = ask(&served, name);
        assert_eq!(status(&mut stream), format!("20 {} {file_type}", content.len()));
        let mut body = Vec::new();
        stream.read_to_end(&mut body).unwrap();
        assert!(body == content, "{name}");
    }
}

#[test]
fn a_kept_certificate_keeps_its_pin_and_is_not_served() {
    let (folder, private) = (folder(), tempfile::tempdir().unwrap());
    let keeping = |path: &std::path::Path| {
        let mut command = scorpion("serve");
        command.current_dir(private.path()).arg("--keep-cert").arg(path);
        command
    };
    let pin = Served::start(keeping("site.pem".as_ref()), folder.path()).fingerprint.clone();
    let served = Served::start(keeping("site.pem".as_ref()), folder.path());
    assert_eq!(served.fingerprint, pin);
    assert_ne!(Served::start(scorpion("serve"), folder.path()).fingerprint, pin);
    #[cfg(unix)]
    {
        use std::os::unix::fs::MetadataExt;
        assert_eq!(fs::metadata(private.path().join("site.pem")).unwrap().mode() & 0o077, 0);
    }

    let served = Served::start(keeping(&folder.path().join("site.pem")), folder.path());
    assert!(folder.path().join("site.pem").exists());
    assert_eq!(status(&mut ask(&served, "site.pem")), "51 File not found");
}

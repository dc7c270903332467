//! Runs the `scorpion serve` on loopback.

use crate::scorpion;
use smallweb_cli::testing::{Served, run};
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
fn a_full_server_gives_a_temporary_error_and_keeps_its_readers() {
    let folder = folder();
    // One descriptor is left for the last socket under one limit, and none under the other.
    for limit in [20, 21] {
        let served = with_descriptors(limit, &folder);
        let mut readers = Vec::new();
        let refusal = loop {
            let mut stream = ask(&served, "large");
            match status(&mut stream) {
                line if line.starts_with("20 ") && readers.len() < limit => readers.push(stream),
                line => break line,
            }
        };
        assert!(refusal.starts_with("40 5 "), "{refusal}");
        for mut reader in readers {
            assert_eq!(io::copy(&mut reader, &mut io::sink()).unwrap(), LARGE_LEN);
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

    let exposed = folder.path().join("site.pem");
    let ran = run(keeping(&exposed).arg(folder.path()), "");
    assert!(ran.code == Some(1) && ran.err.contains("private key") && !exposed.exists(), "{ran:?}");
}

//! Runs `scorpion get` against `scorpion serve`, on loopback.

use crate::scorpion;
use hashed_uri::{Algorithm, HashedUri, Uri};
use smallweb_cli::testing::{Ran, Served, run};
use std::fs;
use std::io::{self, BufRead, BufReader, Write};
use std::net::{TcpListener, TcpStream};
use tempfile::TempDir;

/// Windows has no colon in a name.
const MARK: char = if cfg!(windows) { ';' } else { ':' };

/// A served folder, beside a file that must stay out of reach.
fn site() -> (TempDir, Served) {
    let outer = tempfile::tempdir().unwrap();
    let root = outer.path().join("site");
    fs::create_dir_all(root.join("dir/sub")).unwrap();
    fs::create_dir(root.join("home")).unwrap();
    for (name, content) in [
        ("../secret", "secret"),
        (".hidden", "secret"),
        ("az.txt", "abcdefghijklmnopqrstuvwxyz"),
        (&format!("dir/a{MARK} b#.txt"), "odd\x1B[2J"),
        ("dir/🚢", "ship"),
        ("home/default.scorp", "\x10\0\0\0\0\x05Hello"),
    ] {
        fs::write(root.join(name), content).unwrap();
    }
    #[cfg(unix)]
    for (target, link) in [
        ("../secret", "out"),
        ("..", "up"),
        (".hidden", "shown"),
        ("az.txt", "in"),
        ("../../secret", "dir/default.scorp"),
    ] {
        std::os::unix::fs::symlink(target, root.join(link)).unwrap();
    }
    let served = Served::start(scorpion("serve"), &root);
    (outer, served)
}

fn get(arguments: &[&str]) -> Ran {
    run(scorpion("get").args(arguments), "")
}

fn raw(served: &Served, request: &str) -> String {
    let mut stream = TcpStream::connect(served.address).unwrap();
    stream.write_all(request.as_bytes()).unwrap();
    io::read_to_string(stream).unwrap()
}

#[test]
fn serves_files_ranges_and_listings_with_and_without_tls() {
    let (_folder, served) = site();
    let url = |path: &str| format!("scorpion://{}/{path}", served.address);
    assert!(served.address.ip().is_loopback());
    assert_eq!(get(&[&url("az.txt"), "--range", "3-9"]).out, "defghi");
    assert_eq!(get(&[&url("az.txt"), "--range", "20-99"]).out, "uvwxyz");
    assert_eq!(get(&[&url("home"), "--text"]).out, "Hello\n");
    assert_eq!(get(&[&url(&format!("dir/a{MARK} b%23.txt")), "--text"]).out, "odd\\u{1b}[2J\n");
    let listing = get(&[&url("dir"), "--text"]).out;
    let odd = format!("a{MARK} b#.txt <a%{:X}%20b%23.txt>", MARK as u8);
    for link in ["../", &odd, "sub/", "%F0%9F%9A%A2"] {
        assert!(listing.contains(link), "{listing}");
    }

    let secure = format!("scorpions://{}/az.txt", served.address);
    assert_eq!(get(&[&secure, "--pin", &served.fingerprint]).out.len(), 26);
    for (ran, words) in
        [(get(&[&secure]), &*served.fingerprint), (get(&[&url("none")]), "status 51")]
    {
        assert!(ran.code == Some(1) && ran.out.is_empty() && ran.err.contains(words), "{ran:?}");
    }
}

#[test]
fn no_path_or_link_leads_out_of_the_folder() {
    let (folder, served) = site();
    let absolute = folder.path().join("secret").display().to_string().replace('\\', "%5C");
    let encoded = absolute.replace('/', "%2F");
    for path in [
        "../secret",
        "%2e%2e/secret",
        "..%2Fsecret",
        "dir%2F..%2F..%2Fsecret",
        "..%5Csecret",
        "az.txt%00",
        &absolute,
        &encoded,
        "out",
        "up/secret",
        "up/",
        ".hidden",
        "shown",
        "az.txt/",
        "dir/default.scorp",
    ] {
        assert_eq!(
            raw(&served, &format!("R scorpion://localhost/{path}\r\n")),
            "51 File not found\r\n",
            "{path}"
        );
    }
    let listing = raw(&served, "R scorpion://localhost\n");
    assert!(
        !["out", "up", "hidden", "shown"].iter().any(|name| listing.contains(name)),
        "{listing}"
    );
    #[cfg(unix)]
    assert!(raw(&served, "R0-2 scorpion://localhost/in\r\n").ends_with("\r\nab"));
}

#[test]
fn the_server_refuses_what_it_does_not_do() {
    let (_folder, served) = site();
    for (request, status) in [
        ("R scorpion://other.example/\r\n", "53 "),
        ("S scorpion://localhost/az.txt\r\n", "59 "),
        ("R9-3 scorpion://localhost/az.txt\r\n", "59 "),
        ("R scorpion://localhost/é\r\n", "59 "),
        (&"R".repeat(70_000), "59 "),
        ("R scorpion://localhost/dir?x\r\n", "31 scorpion://localhost/dir/?x\r\n"),
    ] {
        assert!(raw(&served, request).starts_with(status), "{request:.50}");
    }
}

#[test]
fn a_failed_download_leaves_no_file_and_no_unchecked_output() {
    let (_folder, served) = site();
    let downloads = tempfile::tempdir().unwrap();
    let path = downloads.path().join("file");
    let save = |url: &str| get(&[url, "-o", path.to_str().unwrap()]);
    let url = Uri::parse(format!("scorpion://{}/az.txt", served.address)).unwrap();
    let hashed =
        |content| HashedUri::from_content(Algorithm::Sha256, content, &url).unwrap().to_string();

    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let cut = format!("scorpion://{}/", listener.local_addr().unwrap());
    std::thread::spawn(move || {
        let mut stream = listener.accept().unwrap().0;
        BufReader::new(&stream).read_line(&mut String::new()).unwrap();
        stream.write_all(b"20 10 :\r\nabc").unwrap();
    });
    for (ran, words) in [
        (save(&cut), "3 of 10"),
        (save(&hashed("other")), "does not match"),
        (get(&[&hashed("other")]), "does not match"),
    ] {
        assert!(ran.code == Some(1) && ran.out.is_empty() && ran.err.contains(words), "{ran:?}");
        assert_eq!(fs::read_dir(&downloads).unwrap().count(), 0);
    }
    assert_eq!(save(&hashed("abcdefghijklmnopqrstuvwxyz")).code, Some(0));
    assert_eq!(fs::read(&path).unwrap().len(), 26);
}

#[cfg(unix)]
#[test]
fn a_failed_or_interrupted_download_keeps_the_old_file() {
    let ((_site, served), folder) = (site(), tempfile::tempdir().unwrap());
    let path = folder.path().join("kept");
    fs::write(&path, "old").unwrap();
    let mut full = smallweb_cli::testing::under("-f 0", &scorpion("get"));
    full.arg(format!("scorpion://{}/az.txt", served.address)).arg("--output").arg(&path);
    assert_eq!(run(&mut full, "").code, Some(1));

    let stalling = TcpListener::bind("127.0.0.1:0").unwrap();
    let mut waiting = scorpion("get");
    waiting
        .arg(format!("scorpion://{}/", stalling.local_addr().unwrap()))
        .arg("--output")
        .arg(&path);
    std::thread::spawn(move || {
        let mut stream = stalling.accept()?.0;
        stream.write_all(b"20 9 :\r\nnew")?;
        io::copy(&mut stream, &mut io::sink())
    });
    assert_eq!(smallweb_cli::testing::interrupt_draft(&mut waiting, folder.path()), Some(2));
    assert_eq!(fs::read_to_string(&path).unwrap(), "old");
    assert_eq!(smallweb_cli::testing::names_in(folder.path()), ["kept"]);
}

#[test]
fn the_timeout_covers_the_lock_of_the_known_hosts() {
    let folder = tempfile::tempdir().unwrap();
    let served = smallweb_cli::testing::Served::start(scorpion("serve"), folder.path());
    let lock = std::fs::File::create(folder.path().join(".known.lock")).unwrap();
    lock.lock().unwrap();
    let url = format!("scorpions://{}/", served.address);
    for more in [None, Some(format!("--accept={}={}", served.address, served.fingerprint))] {
        let mut get = scorpion("get");
        get.args([&url, "--timeout=1", "--known-hosts"])
            .arg(folder.path().join(".known"))
            .args(more);
        let ran = run(&mut get, "");
        assert!(
            ran.code == Some(1) && ran.err.contains("timed out") && ran.err.contains("locked"),
            "{ran:?}"
        );
    }
}

//! Trust on first use, in a file.

use crate::fails;
use crate::servers::{Certificate, Server, builder_for};
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use uri_fetch::ErrorKind;
use uri_fetch::scorpion::{CertificateStore, Fingerprint, KnownHosts};

const STORED: &str = include_str!("../stored/known-hosts");
const SERVERS: [(&str, u8); 5] = [
    ("Example.org.:1517", 1),
    ("example.org:70", 2),
    ("café.example:1517", 3),
    ("192.0.2.7:1517", 4),
    ("[2001:DB8:0::7]:1517", 0xAB),
];

fn of(byte: u8) -> Fingerprint {
    Fingerprint::from_bytes([byte; 32])
}

fn place() -> (tempfile::TempDir, PathBuf, KnownHosts) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("known-hosts");
    (folder, path.clone(), KnownHosts::new(path))
}

fn showing(certificate: &Certificate) -> Server {
    let config = certificate.config_for(rustls::ALL_VERSIONS, false);
    Server::configured(config, |peer| peer.send("20 0 :\r\n"))
}

/// With a new client and store, as a new run of a program has.
fn visit(server: &Server, path: &Path) -> Result<(), uri_fetch::Error> {
    let client = builder_for(server).trust_on_first_use(Arc::new(KnownHosts::new(path))).build()?;
    client.scorpion("scorpions://a.test/").receive().map(drop)
}

#[test]
fn the_stored_form_is_read_and_written() {
    let (_folder, path, store) = place();
    for (server, byte) in SERVERS {
        store.accept(server, of(byte)).unwrap();
    }
    assert_eq!(fs::read_to_string(&path).unwrap(), STORED);
    let utf16 = format!("\u{FEFF}{STORED}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let edited =
        [STORED.replace('\n', " # mine\r\n\r\n"), STORED.replace('\n', "\r").replace(' ', "\t")];
    for saved in [STORED.into(), utf16].into_iter().chain(edited.map(String::into_bytes)) {
        fs::write(&path, saved).unwrap();
        assert!(SERVERS.iter().all(|&(server, byte)| store.get(server).unwrap() == Some(of(byte))));
        assert_eq!(store.get("example.org:71").unwrap(), None);
    }
}

#[test]
fn a_changed_certificate_is_refused_until_it_is_accepted() {
    let (folder, ..) = place();
    let path = folder.path().join("new/known-hosts");
    let [old, new] = ["a.test"; 2].map(Certificate::self_signed);
    let (before, after) = (showing(&old), showing(&new));
    visit(&before, &path).unwrap();
    visit(&before, &path).unwrap();
    let both = format!("{}, not {}", new.fingerprint(), old.fingerprint());
    let error = fails(visit(&after, &path), ErrorKind::Certificate, &both);
    assert!(error.to_string().ends_with(&format!("line for a.test:1517 in {}", path.display())));
    assert!(after.requests().is_empty());

    KnownHosts::new(&path).accept("a.test:1517", error.fingerprint().unwrap()).unwrap();
    visit(&after, &path).unwrap();
    fails(visit(&before, &path), ErrorKind::Certificate, "not trusted");
    KnownHosts::new(&path).forget("a.test:1517").unwrap();
    visit(&before, &path).unwrap();
}

#[test]
fn a_damaged_line_is_an_error_and_never_a_first_use() {
    let ((_folder, path, store), hex) = (place(), of(1));
    let server = showing(&Certificate::self_signed("a.test"));
    for line in [
        "a.test:1517".into(),
        format!("a.test:1517 sha256:{hex:.63}"),
        format!("a.test:1517 {hex}"),
        format!("a.test sha256:{hex}"),
        format!("a.test: sha256:{hex}"),
        format!("a.test:99999 sha256:{hex}"),
        format!("scorpions://a.test:1517 sha256:{hex}"),
        format!("2001:db8::7:1517 sha256:{hex}"),
        format!("a.test:1517 sha256:{hex} b.test:1517 sha256:{hex}"),
        format!("EXAMPLE.org:70 sha256:{hex}"),
        "# \0\0\0\0".into(),
    ] {
        let text = format!("{STORED}{line}\n");
        fs::write(&path, &text).unwrap();
        fails(visit(&server, &path), ErrorKind::Io, "known-hosts: line 7: ");
        assert!(store.accept("a.test:1517", hex).is_err());
        assert_eq!(fs::read_to_string(&path).unwrap(), text);
    }
    assert!(server.requests().is_empty());
    fs::remove_file(&path).unwrap();
    assert!(store.accept("a.test:1\nb.test:1517", hex).is_err() && !path.exists());
}

#[test]
fn writers_at_once_lose_nothing_and_agree_on_the_first() {
    let (_folder, path, store) = place();
    // Each opens the lock for itself, as a process would.
    let write = |writer: u8| {
        let own = KnownHosts::new(&path);
        (0..8).for_each(|port| own.accept(&format!("{writer}.test:{port}"), of(writer)).unwrap());
        own.get_or_insert("shared.test:1517", of(writer)).unwrap()
    };
    let kept = std::thread::scope(|scope| {
        [1, 2, 3, 4].map(|writer| scope.spawn(move || write(writer))).map(|it| it.join().unwrap())
    });
    assert_eq!(kept, [store.get("shared.test:1517").unwrap().unwrap(); 4]);
    assert_eq!(fs::read_to_string(&path).unwrap().lines().count(), 1 + 4 * 8 + 1);
}

#[cfg(unix)]
#[test]
fn a_change_keeps_comments_and_links() {
    let (folder, path, _) = place();
    let link = folder.path().join("link");
    std::os::unix::fs::symlink(&path, &link).unwrap();
    assert!(KnownHosts::new(&link).get("a.test:1").is_err());
    let text = |byte| format!("# mine\n\na.test:1 sha256:{} # by telephone\n", of(byte));
    fs::write(&path, text(1)).unwrap();
    KnownHosts::new(&link).accept("a.test:1", of(2)).unwrap();
    assert_eq!(fs::read_to_string(&path).unwrap(), text(2));
}

#[test]
fn the_deadline_covers_the_wait_for_the_lock() {
    let (_folder, path, store) = place();
    let lock = fs::File::create(path.with_extension("lock")).unwrap();
    lock.lock().unwrap();
    let builder = builder_for(&showing(&Certificate::self_signed("a.test")))
        .trust_on_first_use(Arc::new(store));
    let client = builder.timeout(std::time::Duration::from_millis(500)).build().unwrap();
    fails(
        client.scorpion("scorpions://a.test/").receive(),
        ErrorKind::Timeout,
        "certificate store",
    );
}

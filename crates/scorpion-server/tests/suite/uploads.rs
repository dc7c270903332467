//! Uploads to a folder, from our client.

use crate::running::{Running, User, code};
use proptest::collection::vec;
use proptest::prelude::any;
use rfc3986_core::percent::{self, Set};
use scorpion_server::scorpion_doc::FileType;
use scorpion_server::scorpion_doc::protocol::{Code, Reply, Status};
use scorpion_server::{Certificate, Folder, Server};
use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::TcpListener;
use uri_fetch::scorpion::AsyncCall;
use uri_fetch::{AsyncClient, Error};

struct Site {
    outer: tempfile::TempDir,
    root: PathBuf,
    server: Running,
    user: User,
    client: AsyncClient,
}

impl Site {
    async fn start() -> Self {
        let (outer, user) = (tempfile::tempdir().unwrap(), User::new());
        let root = outer.path().join("site");
        fs::create_dir(&root).unwrap();
        let server = serve(&root, &user).await;
        Site { outer, root, client: server.client_as(&user), server, user }
    }

    fn call(&self, path: &str) -> AsyncCall<'_> {
        self.client.scorpion(self.server.url(path))
    }

    async fn wait_for_drafts(&self, count: usize) {
        let drafts = || names(&self.root).iter().filter(|name| name.ends_with(".part")).count();
        let wait = async {
            while drafts() != count {
                tokio::time::sleep(Duration::from_millis(2)).await;
            }
        };
        tokio::time::timeout(Duration::from_secs(20), wait).await.unwrap();
    }
}

async fn serve(root: &Path, user: &User) -> Running {
    let folder = Folder::open(root).unwrap().allow_uploads_from(user.fingerprint());
    Running::start(Server::new(folder)).await
}

fn names(folder: &Path) -> Vec<String> {
    let entries = fs::read_dir(folder).unwrap().flatten();
    let names = entries.map(|entry| entry.file_name().into_string().unwrap());
    names.filter(|name| name != ".upload-lock").collect()
}

async fn put(call: AsyncCall<'_>, text: &str) -> Result<Status, Error> {
    call.upload(FileType::UNKNOWN, text.len() as u64, text.as_bytes()).await
}

fn version(status: &Status) -> String {
    let Reply::Accepted(Some(file)) = status.reply() else { panic!("{status}") };
    file.version().unwrap().into()
}

#[test]
fn any_file_comes_back_whole_and_in_any_range() {
    let runtime = tokio::runtime::Runtime::new().unwrap();
    let site = runtime.block_on(Site::start());
    // Repeated, a piece makes files on both sides of the size that is sent from memory.
    let files = (vec(any::<u8>(), 1..600), 1..400usize);
    proptest::proptest!(smallweb_text::properties::seeded(24), |(
        name in "[a-z][a-zé港 %#&+.]{0,12}[0-9]{3}",
        (piece, count) in files,
        ends in any::<[usize; 2]>(),
    )| {
        let (bytes, path) = (piece.repeat(count), percent::encode(&name, Set::Segment));
        let [one, other] = ends.map(|end| end % bytes.len());
        let (start, end) = (one.min(other), one.max(other) + 1);
        runtime.block_on(async {
            site.call(&path).upload(FileType::UNKNOWN, bytes.len() as u64, &bytes[..]).await.unwrap();
            assert_eq!(fs::read(site.root.join(&name)).unwrap(), bytes);
            let whole = site.call(&path).receive().await.unwrap();
            assert_eq!(whole.into_bytes().await.unwrap(), bytes);
            let part = site.call(&path).receive_range(start as u64..end as u64).await.unwrap();
            assert_eq!(part.into_bytes().await.unwrap(), bytes[start..end]);
        });
    });
}

#[tokio::test]
async fn only_an_allowed_certificate_may_upload() {
    let site = Site::start().await;
    let url = site.server.url("a");
    assert_eq!(code(put(site.server.client().scorpion(&url), "x").await), 60);
    assert_eq!(code(put(site.server.client_as(&User::new()).scorpion(&url), "x").await), 61);
    let closed = Running::start(Server::new(Folder::open(&site.root).unwrap())).await;
    assert_eq!(code(put(closed.client_as(&site.user).scorpion(closed.url("a")), "x").await), 59);
    assert!(names(&site.root).is_empty());
    // The client takes the 60 for a hint to use TLS.
    put(site.client.scorpion(url.replace("scorpions", "scorpion")), "x").await.unwrap();
}

#[tokio::test]
async fn declining_to_replace_a_file_is_no_failure() {
    let (root, user) = (tempfile::tempdir().unwrap(), User::new());
    fs::write(root.path().join("a"), "one").unwrap();
    let folder = Folder::open(root.path()).unwrap().allow_uploads_from(user.fingerprint());
    let (log, lines) = std::sync::mpsc::channel();
    let certificate = Certificate::self_signed(["localhost"]).unwrap();
    let server = Server::new(folder)
        .certificate(&certificate)
        .on_event(move |event| log.send(event.to_string()).unwrap());
    let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
    let running = Running::at(listener.local_addr().unwrap(), &certificate);
    let (client, url) = (running.client_as(&user), running.url("a"));
    let serving = async { server.serve_stream(listener.accept().await.unwrap().0).await };
    let (declined, ()) = tokio::join!(put(client.scorpion(&url).only_new(), "two"), serving);
    assert_eq!(code(declined), 71);
    assert_eq!(lines.try_iter().collect::<Vec<_>>(), [format!("71 {url}")]);
}

#[tokio::test]
async fn a_file_is_created_replaced_and_deleted_by_its_version() {
    let site = Site::start().await;
    let call = || site.call("new/deep/a.txt");
    assert_eq!(code(put(call().replacing("1"), "x").await), 55);
    let created = put(call().only_new(), "one").await.unwrap();
    assert!(created.as_str().starts_with("80 3 text/plain "), "{created}");
    assert_eq!(code(put(call().only_new(), "two").await), 71);

    let mut versions = vec![version(&created)];
    for text in ["two", "six", "one"] {
        let last = versions.last().unwrap().clone();
        assert_eq!(call().receive().await.unwrap().file().version(), Some(&*last));
        let replaced = put(call().replacing(&last), text).await.unwrap();
        assert!(replaced.code() == Code::MODIFIED && !versions.contains(&version(&replaced)));
        assert_eq!(code(put(call().replacing(&last), "old").await), 55);
        assert_eq!(fs::read_to_string(site.root.join("new/deep/a.txt")).unwrap(), text);
        versions.push(version(&replaced));
    }
    assert_eq!(code(call().set_redirect("/b", false).await), 59);
    assert_eq!(code(call().replacing(&versions[0]).delete(false).await), 55);
    assert_eq!(call().replacing(&versions[3]).delete(false).await.unwrap(), "81 ");
    assert_eq!(code(call().delete(false).await), 51);

    let long = "tide".repeat(50_000);
    put(site.call("new/"), &long).await.unwrap();
    assert!(fs::read_to_string(site.root.join("new/default.scorp")).unwrap() == long);
}

#[tokio::test]
async fn of_two_racing_writers_one_is_told_of_the_conflict() {
    const SIZE: u64 = 100_000;
    let site = Site::start().await;
    // The two servers share nothing but the folder, as two processes would.
    let other = serve(&site.root, &site.user).await;
    let other_client = other.client_as(&site.user);
    let mut known: Option<String> = None;
    for names_version in [false, true, false] {
        let ((mut gate_a, held_a), (mut gate_b, held_b)) =
            (tokio::io::duplex(1), tokio::io::duplex(1));
        let expected = known.clone().filter(|_| names_version);
        let [a, b] =
            [(site.call("a"), 1, held_a), (other_client.scorpion(other.url("a")), 2, held_b)].map(
                |(call, byte, held)| {
                    let call = expected.iter().fold(call, |call, version| call.replacing(version));
                    call.upload(
                        FileType::UNKNOWN,
                        SIZE,
                        tokio::io::repeat(byte).take(SIZE).chain(held),
                    )
                },
            );
        let open_gates = async {
            site.wait_for_drafts(2).await;
            tokio::try_join!(gate_a.shutdown(), gate_b.shutdown()).unwrap();
        };
        let (a, b, ()) = tokio::join!(a, b, open_gates);
        let (byte, won, lost) = if a.is_ok() { (1, a, b) } else { (2, b, a) };
        assert_eq!(code(lost), 55);
        assert!(fs::read(site.root.join("a")).unwrap() == [byte; SIZE as usize]);
        assert_eq!(names(&site.root), ["a"]);
        known = Some(version(&won.unwrap()));
    }
}

#[tokio::test]
async fn a_client_that_fails_midway_leaves_nothing() {
    let site = Site::start().await;
    put(site.call("a"), "old").await.unwrap();
    for path in ["a", "new/b"] {
        let (_gate, held) = tokio::io::duplex(1);
        let data = tokio::io::repeat(1).take(100_000).chain(held);
        tokio::select! {
            ended = site.call(path).upload(FileType::UNKNOWN, 200_000, data) => panic!("{ended:?}"),
            () = site.wait_for_drafts(1) => {}
        }
        site.wait_for_drafts(0).await;
        assert_eq!(names(&site.root), ["a"]);
        assert_eq!(fs::read(site.root.join("a")).unwrap(), b"old");
    }
}

#[tokio::test]
async fn no_upload_reaches_outside_the_folder() {
    let site = Site::start().await;
    let secret = site.outer.path().join("secret");
    fs::write(&secret, "secret").unwrap();
    fs::create_dir(site.root.join("dir")).unwrap();
    fs::write(site.root.join("file"), "x").unwrap();
    #[cfg_attr(not(unix), allow(unused_mut))]
    let mut paths =
        "..%2Fsecret ..%5Csecret .hidden .upload-lock a%00 a%1B a%FF NUL con.txt/a a. a%20 \
                     a::$DATA C:a dir file/ file/a"
            .to_owned();
    #[cfg(unix)]
    for (target, link) in [("../secret", "out"), ("..", "up"), ("../none", "dangling")] {
        std::os::unix::fs::symlink(target, site.root.join(link)).unwrap();
        paths += &format!(" {link} {link}/secret {link}/new/a");
    }
    let before = names(&site.root).len();
    for path in paths.split(' ') {
        assert_eq!(code(put(site.call(path), "x").await), 54, "{path}");
        assert_eq!(code(site.call(path).delete(false).await), 54, "{path}");
    }
    assert_eq!(names(&site.root).len(), before);
    put(site.call("%2E%2E/secret"), "inside").await.unwrap();
    assert_eq!((names(site.outer.path()).len(), fs::read(&secret).unwrap()), (2, b"secret".into()));
}

#[cfg(target_os = "linux")]
#[tokio::test]
async fn a_link_that_comes_and_goes_is_never_followed_out() {
    use rustix::fs::{CWD, RenameFlags, renameat_with};
    let site = Site::start().await;
    let (private, folder, link) =
        (site.outer.path().join("private"), site.root.join("a"), site.root.join(".link"));
    fs::create_dir(&private).and_then(|()| fs::create_dir(&folder)).unwrap();
    fs::write(private.join("secret"), "x").unwrap();
    std::os::unix::fs::symlink(&private, &link).unwrap();
    let changed = || private.metadata().unwrap().modified().unwrap();
    let (before, running) = (changed(), std::sync::Arc::new(()));
    let is_wanted = std::sync::Arc::downgrade(&running);
    std::thread::spawn(move || {
        while is_wanted.strong_count() > 0 {
            let _ = renameat_with(CWD, &folder, CWD, &link, RenameFlags::EXCHANGE);
        }
    });
    let open = Server::new(Folder::open(&site.root).unwrap());
    for _ in 0..150 {
        let _ = put(site.call("a/new"), "x").await;
        let _ = site.call("a/secret").delete(false).await;
        assert!(!crate::running::said(&open, "R scorpion://a/a/\r\n").await.contains("secret"));
    }
    assert_eq!((names(&private), changed()), (vec!["secret".into()], before));
}

#[cfg(unix)]
#[tokio::test]
async fn a_link_in_place_of_the_lock_is_not_followed() {
    let site = Site::start().await;
    std::os::unix::fs::symlink("../made", site.root.join(".upload-lock")).unwrap();
    assert_eq!(code(put(site.call("a"), "x").await), 54);
    assert_eq!(names(site.outer.path()), ["site"]);
}

#[tokio::test]
async fn a_refused_upload_leaves_no_folder() {
    let site = Site::start().await;
    let long = "x".repeat(300);
    for path in [format!("new/deep/{long}"), format!("new/{long}/a")] {
        assert_eq!(code(put(site.call(&path), "x").await), 54);
        assert_eq!(names(&site.root), [""; 0]);
    }
}

#[tokio::test]
async fn a_private_key_is_neither_taken_nor_replaced() {
    let site = Site::start().await;
    let path = site.root.join("site.pem");
    Certificate::kept(&path, ["localhost"]).unwrap();
    let key = fs::read_to_string(&path).unwrap();
    assert_eq!(code(put(site.call("copy"), &key).await), 54);
    assert_eq!(code(put(site.call("site.pem"), "x").await), 54);
    assert_eq!(code(site.call("site.pem").delete(true).await), 54);
    assert_eq!((names(&site.root).len(), fs::read_to_string(&path).unwrap()), (1, key));
}

#[cfg(unix)]
#[tokio::test]
async fn the_draft_of_a_private_file_is_private() {
    use std::os::unix::fs::PermissionsExt;
    let site = Site::start().await;
    fs::write(site.root.join("a"), "old").unwrap();
    fs::set_permissions(site.root.join("a"), fs::Permissions::from_mode(0o600)).unwrap();
    let modes = || -> Vec<_> {
        let mode = |name| site.root.join(name).metadata().unwrap().permissions().mode() & 0o777;
        names(&site.root).into_iter().map(mode).collect()
    };
    let (mut gate, held) = tokio::io::duplex(1);
    let data = tokio::io::repeat(1).take(100_000).chain(held);
    let (stored, ()) =
        tokio::join!(site.call("a").upload(FileType::UNKNOWN, 100_000, data), async {
            site.wait_for_drafts(1).await;
            assert_eq!(modes(), [0o600; 2]);
            gate.shutdown().await.unwrap();
        });
    assert_eq!((stored.unwrap().code(), modes()), (Code::MODIFIED, vec![0o600]));
}

//! Uploads to `scorpion serve` while its disk or its process fails.

use crate::scorpion;
use crate::visitor::{client, identity, url};
use scorpion_doc::FileType;
use smallweb_cli::testing::{Served, names_in, under};
use std::io::{self, Read};
use std::path::Path;
use std::process::Command;
use std::time::Duration;
use std::{fs, thread};
use uri_fetch::scorpion::Identity;

fn start(mut command: Command, uploader: &Identity, folder: &Path) -> Served {
    command.args(["--uploader", &uploader.fingerprint().to_string()]);
    Served::start(command, folder)
}

#[test]
fn a_full_disk_keeps_the_old_file() {
    let (folder, me) = (tempfile::tempdir().unwrap(), identity());
    fs::write(folder.path().join("a"), "old").unwrap();
    let served = start(under("-f 16", &scorpion("serve")), &me, folder.path());
    let client = client(&served, &me);
    let upload =
        client.scorpion(url(&served, "a")).upload(FileType::UNKNOWN, 99_000, &[1; 99_000][..]);
    let refusal = upload.unwrap_err();
    assert_eq!(*refusal.status().unwrap(), "40 5 The server has no room for the file");
    assert_eq!(fs::read(folder.path().join("a")).unwrap(), b"old");
    assert_eq!(names_in(folder.path()), [".upload-lock", "a"]);
}

#[test]
fn a_killed_server_keeps_the_old_file_and_the_next_one_tidies_up() {
    let (folder, me) = (tempfile::tempdir().unwrap(), identity());
    fs::write(folder.path().join("a"), "old").unwrap();
    let served = start(scorpion("serve"), &me, folder.path());
    let (first, target, (held, gate)) =
        (client(&served, &me), url(&served, "a"), io::pipe().unwrap());
    let data = io::repeat(1).take(100_000).chain(held);
    let upload =
        thread::spawn(move || first.scorpion(target).upload(FileType::UNKNOWN, 200_000, data));
    assert!((0..4000).any(|_| {
        thread::sleep(Duration::from_millis(5));
        names_in(folder.path()).len() == 3
    }));
    drop((served, gate));
    assert!(upload.join().unwrap().is_err());
    assert_eq!(fs::read(folder.path().join("a")).unwrap(), b"old");

    let served = start(scorpion("serve"), &me, folder.path());
    let client = client(&served, &me);
    let listing = client.scorpion(url(&served, "")).receive().unwrap().into_bytes().unwrap();
    assert_eq!(scorpion_doc::Document::parse(&listing).unwrap().to_text(), "a <a>\n");
    client.scorpion(url(&served, "b")).upload(FileType::UNKNOWN, 1, &b"x"[..]).unwrap();
    assert_eq!(names_in(folder.path()), [".upload-lock", "a", "b"]);
}

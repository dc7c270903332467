//! What a folder serves, and what it keeps to itself.

use crate::running::said;
use scorpion_server::{Certificate, Folder, Server};
use std::fs;

#[tokio::test]
async fn files_get_their_types() {
    let folder = tempfile::tempdir().unwrap();
    let server = Server::new(Folder::open(&folder).unwrap());
    for (extension, file_type) in [
        ("svg", "image/svg+xml"),
        ("CSS", "text/css"),
        ("xml", "application/xml"),
        (uri_catalogue::EXTENSION, uri_catalogue::MEDIA_TYPE),
        ("webp", "image/webp"),
        ("mp4", "video/mp4"),
        ("json", "application/json"),
        ("csv", "text/csv"),
        ("strange", ":"),
    ] {
        fs::write(folder.path().join(format!("a.{extension}")), "x").unwrap();
        let answer = said(&server, &format!("R scorpion://a/a.{extension}\r\n")).await;
        assert_eq!(answer, format!("20 1 {file_type}\r\nx"));
    }
}

#[tokio::test]
async fn no_request_reaches_outside_the_folder() {
    let outer = tempfile::tempdir().unwrap();
    let root = outer.path().join("site");
    fs::create_dir_all(root.join("dir")).unwrap();
    for name in ["../secret", ".hidden", "a.txt"] {
        fs::write(root.join(name), "x").unwrap();
    }
    #[cfg(unix)]
    for (target, link) in [("../secret", "out"), ("..", "up"), (".hidden", "shown")] {
        std::os::unix::fs::symlink(target, root.join(link)).unwrap();
    }
    let server = Server::new(Folder::open(&root).unwrap());
    assert!(said(&server, "R scorpion://a/dir/../a.txt\r\n").await.starts_with("20 1 "));
    let paths = "../secret %2e%2E/secret dir/../../secret ..%2Fsecret ..%5Csecret %252e%252e/secret \
                 %C0%AE%C0%AE/secret a.txt%00 out up/secret up/ shown .hidden %2Ehidden NUL con.txt \
                 a.txt. a.txt%20 a.txt::$DATA C:/secret C:secret HIDDEN~1";
    for path in paths.split(' ') {
        let answer = said(&server, &format!("R scorpion://a/{path}\r\n")).await;
        assert_eq!(answer, "51 File not found\r\n", "{path}");
    }
}

#[test]
fn a_kept_certificate_lasts_and_a_damaged_one_is_not_replaced() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("site.pem");
    let kept = || Certificate::kept(&path, ["localhost"]).map(|it| it.fingerprint());
    assert_eq!(kept().unwrap(), kept().unwrap());
    fs::write(&path, "damaged").unwrap();
    assert!(kept().unwrap_err().to_string().contains("site.pem: it is neither"));
    assert_eq!(fs::read(&path).unwrap(), b"damaged");
}

#[tokio::test]
async fn a_private_key_is_never_served() {
    let folder = tempfile::tempdir().unwrap();
    let server = Server::new(Folder::open(&folder).unwrap());
    let get = async |content: &[u8], range: &str| {
        fs::write(folder.path().join("a.txt"), content).unwrap();
        said(&server, &format!("R{range} scorpion://a/a.txt\r\n")).await
    };
    let made = rcgen::generate_simple_self_signed(["a".into()]).unwrap();
    let (certificate, key) = (made.cert.pem(), made.signing_key.serialize_pem());
    let (filler, line) = ("tide\n".repeat(300_000), key.lines().nth(2).unwrap());
    let wide = |unit: fn(u16) -> [u8; 2]| key.encode_utf16().flat_map(unit).collect();
    let encrypted = "RSA PRIVATE KEY-----\nProc-Type: 4,ENCRYPTED\nDEK-Info: AES-128-CBC,00\n";
    let texts = [
        format!("{certificate}{key}"),
        format!("{key:?}"),
        key.replace('\n', "\r\n  "),
        key.replacen("PRIVATE KEY-----", encrypted, 1),
        key.replace("PRIVATE KEY", "PGP PRIVATE KEY BLOCK"),
        format!("{key}{filler}"),
        format!("{filler}{key}"),
    ];
    let binary = [wide(u16::to_le_bytes), wide(u16::to_be_bytes), made.signing_key.serialize_der()];
    for content in texts.map(Vec::from).into_iter().chain(binary) {
        for range in ["", "40-"] {
            assert_eq!(get(&content, range).await, "51 File not found\r\n");
        }
    }
    // Across the end of a piece, and from the middle of the key.
    let before = 20 * (64 << 10) - 15;
    let buried = format!("{}{key}{filler}", &filler[..before]);
    for range in [String::new(), format!("{}-", before + 40), format!("{}-", before - (64 << 10))] {
        let answer = get(buried.as_bytes(), &range).await;
        assert!(answer.starts_with('2') && !answer.contains(line));
    }
    let manual =
        format!("-----BEGIN PRIVATE KEY-----\n...\n-----END PRIVATE KEY-----\n{certificate}");
    for harmless in [manual.as_bytes(), made.cert.der()] {
        assert!(get(harmless, "").await.starts_with("20 "));
    }
}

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
        ("odd", ":"),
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
    assert!(Folder::open(&folder).unwrap().would_serve(&path));
    fs::write(&path, "damaged").unwrap();
    assert!(kept().unwrap_err().to_string().contains("site.pem: it is neither"));
    assert_eq!(fs::read(&path).unwrap(), b"damaged");
}

//! RFC 8089.

use rfc3986_core::file::Style::{Unix, Windows};
use rfc3986_core::{ErrorKind, Uri, file};

fn to_path(text: &str, style: file::Style) -> Result<String, ErrorKind> {
    file::to_path(&Uri::parse(text).unwrap(), style).map_err(|error| {
        assert!(text.get(error.span()).is_some());
        error.kind()
    })
}

#[test]
fn only_a_letter_on_the_local_host_is_a_drive() {
    for text in ["file://h/C:/a", "file:///1:/a", "file://1%7C/a"] {
        assert_eq!(to_path(text, Windows), Err(ErrorKind::NoDriveOrShare), "{text}");
    }
}

#[test]
fn a_nul_in_a_path_is_pointed_at() {
    for (path, style) in [("/ab\0c", Unix), ("C:/\0c", Windows)] {
        let error = file::to_uri(path, style).unwrap_err();
        assert_eq!((error.kind(), error.span()), (ErrorKind::InvalidFileName, 3..4));
    }
}

#[test]
fn the_forms_of_appendices_b_and_e() {
    for (text, style, path) in [
        ("file:///path/to/file", Unix, "/path/to/file"),
        ("file:/path/to/file", Unix, "/path/to/file"),
        ("FILE://LocalHost/a%5Cb/#L1", Unix, "/a\\b/"),
        ("file:///a/%2e%2E/../b/.", Unix, "/b/"),
        ("file:/.//a", Unix, "/a"),
        ("file:///C:/a", Unix, "/C:/a"),
        ("file:c:/path/to/file", Windows, r"c:\path\to\file"),
        ("file:/c:/a", Windows, r"c:\a"),
        ("file://c:/a", Windows, r"c:\a"),
        ("file://localhost/c%7C/a", Windows, r"c:\a"),
        ("file:///C:", Windows, r"C:\"),
        ("file:///C:/a/../../b", Windows, r"C:\b"),
        ("file://host.example.com/Share/a", Windows, r"\\host.example.com\Share\a"),
        ("file:////host.example.com/path/to", Windows, r"\\host.example.com\path\to"),
        ("file://///host.example.com/path/../to", Windows, r"\\host.example.com\path\to"),
        ("file://[2001:db8::1]/s", Windows, r"\\2001-db8--1.ipv6-literal.net\s"),
    ] {
        assert_eq!(to_path(text, style).as_deref(), Ok(path), "{text}");
    }
}

#[test]
fn every_windows_prefix_has_its_uri() {
    for (path, uri) in [
        (r"c:/a\b/", "file:///c:/a/b/"),
        (r"\\?\UNC\nas\share\a", "file://nas/share/a"),
        (r"\\.\C:\a", "file:///C:/a"),
        ("//wsl$/Debian", "file://wsl$/Debian"),
        (r"\\dav@SSL\é", "file://dav%40SSL/%C3%A9"),
    ] {
        assert_eq!(file::to_uri(path, Windows).unwrap(), uri);
    }
    assert_eq!(file::to_uri("//a", Unix).unwrap(), "file:///a");
}

#[test]
fn what_would_name_another_file_is_refused() {
    use ErrorKind::*;
    for (text, style, kind) in [
        ("file:a", Unix, RelativeFilePath),
        ("file://", Unix, RelativeFilePath),
        ("file:////nas/a", Unix, RemoteFile),
        ("file:///a%00", Unix, InvalidFileName),
        ("file:///%FF", Unix, InvalidUtf8),
        ("file:///a?b", Unix, NotAFileUri),
        ("file://ann@localhost/a", Unix, NotAFileUri),
        ("file://nas:1/a/b", Windows, NotAFileUri),
        ("file:///C:/..%5Ca", Windows, InvalidFileName),
        ("file://a%5Cb/c", Windows, InvalidFileName),
        ("file:///a/b", Windows, NoDriveOrShare),
        ("file:///C:a", Windows, NoDriveOrShare),
        ("file://nas/", Windows, NoDriveOrShare),
        ("file://nas/../a", Windows, NoDriveOrShare),
        ("file://./pipe/a", Windows, NoDriveOrShare),
        ("file://%3F/GLOBALROOT/a", Windows, NoDriveOrShare),
    ] {
        assert_eq!(to_path(text, style), Err(kind), "{text}");
    }
    for (path, style, kind) in [
        ("", Unix, RelativeFilePath),
        ("/a\0", Unix, InvalidFileName),
        ("C:\\a\0", Windows, InvalidFileName),
        ("C:a", Windows, RelativeFilePath),
        ("C:", Windows, RelativeFilePath),
        (r"\a", Windows, RelativeFilePath),
        (r"\\nas", Windows, NoDriveOrShare),
        (r"\\.\pipe\a", Windows, NoDriveOrShare),
        (r"\\?\C:\a/b", Windows, InvalidFileName),
        (r"\\?\C:\..\b", Windows, InvalidFileName),
    ] {
        assert_eq!(file::to_uri(path, style).unwrap_err().kind(), kind, "{path}");
    }
}

#[cfg(all(unix, feature = "std"))]
#[test]
fn a_name_that_is_not_utf8_survives() {
    use std::os::unix::ffi::OsStrExt;
    let path = std::path::Path::new(std::ffi::OsStr::from_bytes(b"/caf\xE9"));
    let uri = Uri::from_file_path(path).unwrap();
    assert_eq!((uri.as_str(), &*uri.to_file_path().unwrap()), ("file:///caf%E9", path));
}

#[test]
fn a_name_that_windows_opens_as_something_else_is_refused_both_ways() {
    for (name, words) in [
        ("NUL", "device"),
        ("con.txt", "device"),
        ("LPT1.tar.gz", "device"),
        ("Com¹", "device"),
        ("CONIN$", "device"),
        ("conout$ .a", "device"),
        ("aux:", "device"),
        ("x.txt::$DATA", "stream"),
        ("a:b", "stream"),
        ("a.", "final dot"),
        ("a ", "final dot"),
        ("...", "final dot"),
        (".. ", "final dot"),
    ] {
        let encoded = rfc3986_core::percent::encode(name, rfc3986_core::percent::Set::Segment);
        for (root, uri_root) in [
            (r"C:\", "file:///C:/"),
            (r"\\?\C:\a\", "file://c:/a/"),
            (r"\\nas\s\", "file://nas/s/"),
        ] {
            for end in ["", "/b"] {
                let (path, uri) = (
                    [root, name, &end.replace('/', r"\")].concat(),
                    [uri_root, &encoded, end].concat(),
                );
                let there = file::to_uri(&path, Windows).unwrap_err();
                let back = file::to_path(&Uri::parse(&uri).unwrap(), Windows).unwrap_err();
                assert_eq!((&path[there.span()], &uri[back.span()]), (name, &*encoded));
                for error in [there, back] {
                    assert_eq!(error.kind(), ErrorKind::InvalidFileName);
                    assert!(error.to_string().contains(words), "{path}: {error}");
                }
            }
        }
        assert_eq!(to_path(&format!("file:///{encoded}"), Unix), Ok(format!("/{name}")));
    }
    for name in ["console.txt", "COM10", "a.nul", ".gitignore", " a", "lpt"] {
        let path = format!(r"C:\{name}");
        assert_eq!(to_path(file::to_uri(&path, Windows).unwrap().as_str(), Windows), Ok(path));
    }
    assert_eq!(to_path("file://localhost/PIPE/a", Windows), Err(ErrorKind::InvalidFileName));
    assert!(file::to_uri(r"\\nas\pipe\a", Windows).is_err());
}

#[test]
fn every_spelling_of_a_file_has_one_normal_form() {
    for (style, normal, others) in [
        (
            Windows,
            "file:///C:/a%20b/X+",
            &["file:///c%3a/a%20b/%58%2B", "file://c:/a%20b//X+", "file:c%7C/d/../a%20b/X+"][..],
        ),
        (
            Windows,
            "file://nas/s/a/#L1",
            &["file:////NAS/s//a/#%4C1", "file://localhost//nas/s/a/.#L1"],
        ),
        (Unix, "file:///c:/caf%E9", &["FILE://LOCALHOST/c%3A//caf%e9", "file:/./c:/caf%E9"]),
    ] {
        for text in others.iter().chain([&normal]) {
            assert_eq!(
                file::normalize(&Uri::parse(*text).unwrap(), style).unwrap(),
                normal,
                "{text}"
            );
        }
    }
    for text in ["https://h/a", "file:///a?b", "file:///a%2Fb", "file://nas/a"] {
        assert!(file::normalize(&Uri::parse(text).unwrap(), Unix).is_err(), "{text}");
    }
}

#[test]
fn the_caller_says_which_hosts_are_local() {
    let local = |text, style| {
        to_path(
            file::localize(&Uri::parse(text).unwrap(), ["pier.lan.", "möwe", ""]).as_str(),
            style,
        )
    };
    assert_eq!(local("file://PIER.lan/a", Unix).unwrap(), "/a");
    assert_eq!(local("file://m%C3%B6we./C:/a", Windows).unwrap(), r"C:\a");
    assert_eq!(local("file://pier/a", Unix), Err(ErrorKind::RemoteFile));
    assert_eq!(local("file://ann@pier.lan/a", Unix), Err(ErrorKind::NotAFileUri));
    for text in ["https://pier/a", "file:a", "file:///a"] {
        assert_eq!(file::localize(&Uri::parse(text).unwrap(), ["pier", ""]), text);
    }
}

//! The calls that an app which comes from `url` or `fluent-uri` makes first.

use rfc3986_core::{ErrorKind, Iri, IriRef, Query, Uri, UriRef};
use std::borrow::Cow;

const PAGE: Uri<&str> = Uri::from_static("https://example.org/a/b?c#d");

#[test]
fn join_reads_a_link_as_a_page_gives_it() {
    for (link, target) in [
        (" \n../x y\t", "https://example.org/x%20y"),
        ("", "https://example.org/a/b?c"),
        ("(x)", "https://example.org/a/(x)"),
        ("<x>", "https://example.org/a/%3Cx%3E"),
        ("1:2.html", "https://example.org/a/1:2.html"),
        ("x\\y?50%", "https://example.org/a/x%5Cy?50%25"),
        ("/\t/example.net/x\r\ny", "https://example.net/xy"),
        ("//h", "https://h"),
        ("mailto:a b@h", "mailto:a%20b@h"),
        ("data:,a/../b c", "data:,a/../b%20c"),
        ("file:///C:\\a\\..\\b", "file:///C:/b"),
    ] {
        assert_eq!(PAGE.join(link).unwrap(), target, "{link:?}");
    }
    assert_eq!(Iri::from(PAGE).join("é ü").unwrap(), "https://example.org/a/é%20ü");
    assert_eq!(Uri::from_static("file:/a/b").join("c").unwrap(), "file:/a/c");
}

#[test]
fn join_refuses_by_name_and_place() {
    use ErrorKind::*;
    for (base, link, kind, span) in [
        ("localhost:8080", "/api?a", NoHierarchy, 0..4),
        ("mailto:a@h", "//h", NoHierarchy, 0..3),
        ("https://h", " /\n\\h", Backslashes, 1..4),
        ("https://h", "\\/h", Backslashes, 0..2),
        ("https://h", "http:\\h", Backslashes, 5..6),
        ("https://h", "///h", WrongSlashes, 0..3),
        ("https://h", "http:/h", WrongSlashes, 5..6),
        ("https://h", "http:h", WrongSlashes, 5..5),
        ("https://h", "//ann@/", NoHost, 0..2),
        ("https://h", "https://:80", NoHost, 6..8),
        ("https://h", "C:/a", WindowsPath, 0..3),
    ] {
        let error = Uri::parse(base).unwrap().join(link).unwrap_err();
        assert_eq!((error.kind(), error.span()), (kind, span), "{link:?}");
    }
    assert!(PAGE.join("//example.net\\@example.org").is_err());
}

#[test]
fn pasted_text_that_means_something_else_is_refused_by_name() {
    use ErrorKind::*;
    for (text, kind) in [
        ("HTTP:/\\example.org", Backslashes),
        ("\\\\server\\share", Backslashes),
        ("<d:\\a b>", WindowsPath),
        ("C:/Users", WindowsPath),
        ("https:", NoHost),
        ("ftp://ann@", NoHost),
        ("https:/example.org", WrongSlashes),
        ("https://example.org https://example.net", SecondAddress),
        ("https://example.org/a,\u{A0}or (mailto:a@h)", SecondAddress),
        ("https://example.org/a www.example.net", SecondAddress),
    ] {
        assert_eq!(Uri::parse_lenient(text).unwrap_err().kind(), kind, "{text}");
        assert_eq!(IriRef::parse_lenient(text).unwrap_err().kind(), kind, "{text}");
    }
    for (text, read) in [
        ("file://C:\\a b", "file:///C:/a%20b"),
        ("file:///c%3A\\a", "file:///c%3A/a"),
        ("file:\\\\server\\share", "file://server/share"),
        ("file:///home/a\\b", "file:///home/a%5Cb"),
        ("{slug}", "%7Bslug%7D"),
        ("[label](../a)", "../a"),
        ("[https://example.org]", "https://example.org"),
    ] {
        assert_eq!(UriRef::parse_lenient(text).unwrap(), read);
    }
}

#[test]
fn an_opaque_path_keeps_its_dots_everywhere() {
    let uri = Uri::from_static("JAR:file:/a/%2e./b");
    assert_eq!(uri.normalize(), "jar:file:/a/../b");
    assert!(
        uri.is_equivalent(&uri.normalize()) && !uri.is_equivalent(Uri::from_static("jar:file:/b"))
    );
    assert_eq!(PAGE.resolve(&PAGE.relativize(&uri.normalize())), uri.normalize());
    assert_eq!(Uri::from_static("data:/a/../b").normalize(), "data:/b");
}

#[test]
fn a_server_has_one_spelling() {
    for (text, normal) in [
        ("https://ann@[2001:DB8:0:0::1]:0443", "https://ann@[2001:db8::1]/"),
        ("demo://[::0]:000", "demo://[::]:0"),
        ("http://h1:0099999?a", "http://h1:99999/?a"),
        ("demo://h", "demo://h"),
    ] {
        assert_eq!(Uri::parse(text).unwrap().normalize_for_scheme(), normal);
    }
}

#[test]
fn a_key_is_found_under_either_reading_of_a_plus() {
    assert_eq!(Query::parse("a+b=1&a%20b=2&a%2Bb=3").unwrap().values("a b").count(), 2);
    let mut uri: Uri = "s:?c++=1&a+b=2&a%2Bb=3".parse().unwrap();
    uri.set_query_pair("c++", "4");
    uri.remove_query_key("a b");
    assert_eq!(uri, "s:?c++=4&a%2Bb=3");
}

#[test]
fn the_server_and_pairs_are_on_the_uri_itself() {
    assert_eq!(Uri::from_static("file:///a").host_str(), None);
    assert_eq!(Uri::from_static("s://h:65536").port().unwrap_err().span(), 6..11);
    let pairs: Vec<_> = UriRef::from_static("?a+b=%FF&c").query_pairs().collect();
    assert_eq!(pairs, [("a b".into(), "\u{FFFD}".into()), ("c".into(), "".into())]);
}

#[test]
fn any_storage_holds_a_uri() {
    let text = PAGE.as_str();
    assert_eq!(Uri::parse(Box::<str>::from(text)).unwrap().path(), "/a/b");
    assert_eq!(Uri::parse(std::sync::Arc::<str>::from(text)).unwrap().into_owned(), PAGE);
    #[cfg(feature = "serde")]
    for (json, is_borrowed) in [(r#""s:/a""#, true), (r#""s:\/a""#, false)] {
        let uri: Uri<Cow<'_, str>> = serde_json::from_str(json).unwrap();
        assert_eq!(
            (uri.as_str(), json.as_bytes().as_ptr_range().contains(&uri.as_str().as_ptr())),
            ("s:/a", is_borrowed)
        );
    }
    assert_eq!(String::from(PAGE.into_storage::<Cow<'_, str>>()), text);
}

#[cfg(feature = "schemars")]
#[test]
fn a_schema_names_the_format() {
    let schemas = [schemars::schema_for!(Uri), schemars::schema_for!(IriRef<Cow<'_, str>>)];
    let described = schemas
        .each_ref()
        .map(|it| ["type", "format"].map(|key| it.get(key).unwrap().as_str().unwrap()));
    assert_eq!(described, [["string", "uri"], ["string", "iri-reference"]]);
}

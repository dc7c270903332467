//! Building and editing.

use rfc3986_core::{Authority, Encoded, Error, ErrorKind, Host, Query, Uri, UriRef};
use std::net::Ipv6Addr;

type Edit = fn(&mut UriRef) -> Result<(), Error>;

fn edited(text: &str, edit: impl FnOnce(&mut UriRef)) -> UriRef {
    let mut reference = text.parse().unwrap();
    edit(&mut reference);
    reference
}

#[test]
fn each_part_can_be_set_and_removed() {
    let full = "s://u:p@h:1/a?q#f";
    assert_eq!(edited(full, |it| it.set_scheme("t").unwrap()), "t://u:p@h:1/a?q#f");
    assert_eq!(edited(full, |it| it.set_user("a:@").unwrap()), "s://a%3A%40:p@h:1/a?q#f");
    assert_eq!(edited(full, |it| it.set_password(":/").unwrap()), "s://u::%2F@h:1/a?q#f");
    assert_eq!(
        edited(full, |it| it.set_host(Ipv6Addr::LOCALHOST).unwrap()),
        "s://u:p@[::1]:1/a?q#f"
    );
    assert_eq!(
        edited(full, |it| it.set_host(Host::parse("[v1.a]").unwrap()).unwrap()),
        "s://u:p@[v1.a]:1/a?q#f"
    );
    assert_eq!(edited(full, |it| it.set_port(2).unwrap()), "s://u:p@h:2/a?q#f");
    assert_eq!(
        edited(full, |it| it.set_authority(Authority::parse("i").unwrap()).unwrap()),
        "s://i/a?q#f"
    );
    assert_eq!(edited(full, |it| it.set_path("/b/?#%").unwrap()), "s://u:p@h:1/b/%3F%23%25?q#f");
    assert_eq!(edited(full, |it| it.set_query("a=b&#")), "s://u:p@h:1/a?a=b&%23#f");
    assert_eq!(edited(full, |it| it.append_query_pair("=", "&+")), "s://u:p@h:1/a?q&%3D=%26%2B#f");
    assert_eq!(edited("?", |it| it.append_query_key("k")), "?k");
    assert_eq!(edited(full, |it| it.set_fragment(&b"#\xFF"[..])), "s://u:p@h:1/a?q#%23%FF");
    assert_eq!(edited(full, UriRef::remove_scheme), "//u:p@h:1/a?q#f");
    assert_eq!(edited(full, UriRef::remove_authority), "s:/a?q#f");
    assert_eq!(edited(full, UriRef::remove_userinfo), "s://h:1/a?q#f");
    assert_eq!(edited(full, UriRef::remove_password), "s://u@h:1/a?q#f");
    assert_eq!(edited(full, UriRef::remove_port), "s://u:p@h/a?q#f");
    assert_eq!(edited(full, UriRef::remove_query), "s://u:p@h:1/a#f");
    assert_eq!(edited(full, UriRef::remove_fragment), "s://u:p@h:1/a?q");
}

#[test]
fn a_path_never_becomes_an_authority_or_scheme() {
    assert_eq!(edited("s://h//evil/a", UriRef::remove_authority), "s:/.//evil/a");
    assert_eq!(edited("", |it| it.set_path("//evil").unwrap()), "/.//evil");
    assert_eq!(edited("", |it| it.set_path("javascript:a").unwrap()), "./javascript:a");
    assert_eq!(edited("?q", |it| it.push_segment("javascript:a").unwrap()), "javascript%3Aa?q");
}

#[test]
fn segments_are_pushed_and_popped() {
    for (before, pushed, popped) in [
        ("s://h", "s://h/x", "s://h/"),
        ("s://h/a?q", "s://h/a/x?q", "s://h/a?q"),
        ("s://h/a/", "s://h/a/x", "s://h/a"),
        ("s:", "s:x", "s:"),
        ("a", "a/x", "a"),
    ] {
        assert_eq!(edited(before, |it| it.push_segment("x").unwrap()), pushed);
        assert_eq!(edited(pushed, |it| assert!(it.pop_segment())), popped);
    }
    assert_eq!(edited("s://h/", |it| assert!(!it.pop_segment())), "s://h/");
    assert_eq!(edited("/", |it| it.push_segment("../%2e").unwrap()), "/..%2F%252e");
}

#[test]
fn a_failed_edit_changes_nothing() {
    let edits: [(Edit, ErrorKind); 7] = [
        (|it| it.push_segment(".."), ErrorKind::DotSegment),
        (|it| it.push_segment(Encoded::parse("%2e.")?), ErrorKind::DotSegment),
        (|it| it.push_segment("."), ErrorKind::DotSegment),
        (|it| it.set_port(1), ErrorKind::MissingHost),
        (|it| it.set_user("u"), ErrorKind::MissingHost),
        (|it| it.set_host("h"), ErrorKind::RootlessPathAfterAuthority),
        (|it| it.set_scheme(""), ErrorKind::MissingScheme),
    ];
    for (edit, kind) in edits {
        assert_eq!(
            edited("mailto:a?b#c", |it| assert_eq!(edit(it).unwrap_err().kind(), kind)),
            "mailto:a?b#c"
        );
    }
    for host in ["evil/", "a@evil", "h:80", "h#", "a b", "ü/"] {
        assert_eq!(edited("s://h/", |it| assert!(it.set_host(host).is_err(), "{host}")), "s://h/");
    }
}

#[test]
fn encoded_text_keeps_its_meaning() {
    let query = Query::parse("a+b=%41&c").unwrap();
    assert_eq!(edited("", |it| it.set_query(query)), "?a+b=%41&c");
    assert_eq!(edited("", |it| it.push_segment(query.as_encoded()).unwrap()), "a+b=%41&c");
    let (key, value) = query.form_pairs().next().unwrap();
    assert_eq!(edited("", |it| it.append_query_pair(key, value.unwrap())), "?a%20b=A");
}

#[test]
fn the_builder_takes_parts_in_any_order_and_reports_the_first_error() {
    let builder = Uri::builder()
        .fragment("f")
        .query("a")
        .query_pair("b", "c")
        .segment("y")
        .path("/x")
        .port(1)
        .password("p")
        .user("u");
    assert_eq!(builder.clone().scheme("s").build().unwrap_err().kind(), ErrorKind::MissingHost);
    assert_eq!(builder.clone().host("h").build().unwrap_err().kind(), ErrorKind::MissingScheme);
    assert_eq!(
        builder.clone().segment("..").scheme("").build().unwrap_err().kind(),
        ErrorKind::DotSegment
    );
    assert_eq!(builder.host("h").scheme("s").build().unwrap(), "s://u:p@h:1/x/y?a&b=c#f");
}

#[test]
fn query_edits_leave_the_rest_byte_for_byte() {
    let edited = |text: &str, edit: &dyn Fn(&mut UriRef)| {
        let mut reference: UriRef = text.parse().unwrap();
        edit(&mut reference);
        assert_eq!(reference.fragment(), UriRef::parse(reference.as_str()).unwrap().fragment());
        reference.to_string()
    };
    for (text, removed, set) in [
        ("?%6b=1&&b=%7e&k#f", "?&b=%7e#f", "?%6b=%2B&&b=%7e#f"),
        ("?k&#f", "#f", "?k=%2B&#f"),
        ("?", "?", "?k=%2B"),
        ("?K=1&kk=k", "?K=1&kk=k", "?K=1&kk=k&k=%2B"),
    ] {
        assert_eq!(edited(text, &|it| it.remove_query_key("k")), removed);
        assert_eq!(edited(text, &|it| it.set_query_pair("k", "+")), set);
    }
    assert_eq!(
        edited("?a&b=&c=1", &|it| it.retain_query_pairs(|_, value| value.is_some())),
        "?b=&c=1"
    );
}

#[test]
fn an_appended_path_stays_under_its_base() {
    for (base, path, joined) in [
        ("s://h/a", "", "s://h/a"),
        ("s://h/a", "/", "s://h/a/"),
        ("s://h/a/#f", "//b//%2e%2e/..\\", "s://h/a/b//%252e%252e/..%5C#f"),
        ("s:", "//h", "s:h"),
        ("", "a:b/c:d", "a%3Ab/c:d"),
    ] {
        let mut reference: UriRef = base.parse().unwrap();
        reference.append_path(path).unwrap();
        assert_eq!(reference, joined);
    }
    let mut uri: Uri = "s://h/a".parse().unwrap();
    assert_eq!(uri.append_path("b/../c").unwrap_err().span(), 2..4);
    assert!(uri.append_path(rfc3986_core::Path::parse("b/%2E").unwrap()).is_err());
    assert_eq!(uri, "s://h/a");
}

#[test]
fn one_segment_is_replaced() {
    for (text, index, new, edited) in [
        ("/%7e/b/?q", 1, "c/d", "/%7e/c%2Fd/?q"),
        ("a/b", 0, "c:", "./c:/b"),
        ("a/b", 0, "", ".//b"),
        ("/a/b", 0, "", "/.//b"),
    ] {
        let mut reference: UriRef = text.parse().unwrap();
        reference.set_segment(index, new).unwrap();
        assert_eq!(reference, edited);
    }
    let mut uri: Uri = "s:/a".parse().unwrap();
    assert_eq!(uri.set_segment(1, "b").unwrap_err().kind(), ErrorKind::NoSuchSegment);
    assert_eq!(uri.set_segment(0, "..").unwrap_err().kind(), ErrorKind::DotSegment);
}

#[test]
fn a_dot_segment_in_an_appended_path_is_pointed_at() {
    let error = "s://h".parse::<Uri>().unwrap().append_path("abc/../d").unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::DotSegment, 4..6));
}

#[test]
fn a_form_value_is_the_first_and_has_plus_for_space() {
    let query = Query::parse("a=0&b+c=1+2&b%20c=3").unwrap();
    assert_eq!(query.form_value("b c").unwrap().decode_utf8().unwrap(), "1 2");
    assert_eq!(query.form_value("b+c"), query.form_value("b c"));
    assert_eq!(query.form_value("bc"), None);
}

#[test]
fn sorting_is_stable_by_decoded_key_and_keeps_each_pair() {
    for (query, sorted) in [
        ("", ""),
        ("b&&a=1&", "a=1&b&&"),
        ("a-b=1&a=2&%61=1&A", "A&a=2&%61=1&a-b=1"),
        ("z=%7e&=1", "=1&z=%7e"),
    ] {
        let mut uri: Uri = format!("s:p?{query}#b&a").parse().unwrap();
        uri.sort_query_pairs();
        assert_eq!(
            (uri.query().unwrap().as_str(), uri.fragment().unwrap().as_str()),
            (sorted, "b&a")
        );
    }
}

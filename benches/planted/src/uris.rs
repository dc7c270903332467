//! The bugs of an app that takes URIs. Each function says whether a value would show its bug.

use crate::Bug;
use rfc3986_core::{Host, Uri, may_be_public};
use std::collections::HashSet;

fn path(uri: &Uri) -> String {
    uri.path().as_encoded().decode_utf8_lossy().into()
}

fn host(uri: &Uri) -> &str {
    uri.host_str().unwrap_or_default()
}

fn has_value(uri: &Uri, test: impl Fn(&str) -> bool) -> bool {
    uri.query_pairs().any(|(_, value)| test(&value))
}

fn is_web(uri: &Uri) -> bool {
    uri.scheme().is("http") || uri.scheme().is("https")
}

pub const BUGS: &[Bug<Uri>] = &[
    ("Writes a decoded value into a header", |uri| has_value(uri, |it| it.contains("\r\n"))),
    ("Gives a decoded path to C", |uri| path(uri).contains('\0')),
    ("Looks for `..` before it decodes", |uri| {
        !uri.path().as_str().contains("..") && path(uri).split('/').any(|it| it == "..")
    }),
    ("Splits a path after it decodes", |uri| {
        uri.path().segments().any(|it| it.decode().contains(&b'/'))
    }),
    ("Lets `..\\` through on Windows", |uri| path(uri).contains("..\\")),
    ("Decodes twice", |uri| rfc3986_core::percent::decode_utf8_lossy(&path(uri)) != path(uri)),
    ("Unwraps a decoded path", |uri| uri.path().as_encoded().decode_utf8().is_err()),
    ("Writes a value into HTML", |uri| has_value(uri, |it| it.contains("<script"))),
    ("Shows a file's name with its direction marks", |uri| path(uri).contains('\u{202E}')),
    ("Prints a fragment to a terminal", |uri| {
        uri.fragment().is_some_and(|it| it.decode().contains(&0x1B))
    }),
    ("Cuts a decoded path at byte 8", |uri| path(uri).len() > 8 && !path(uri).is_char_boundary(8)),
    ("Refuses `localhost` in lower case alone", |uri| {
        is_web(uri) && host(uri) != "localhost" && host(uri).eq_ignore_ascii_case("localhost")
    }),
    ("Takes a number for a name", |uri| {
        let is_name = matches!(uri.host(), Some(Host::Name(_)));
        is_web(uri) && is_name && host(uri).starts_with("0x") && !may_be_public(host(uri))
    }),
    ("Misses loopback inside IPv6", |uri| {
        uri.host()
            .and_then(|it| it.ip())
            .is_some_and(|ip| !ip.is_loopback() && ip.to_canonical().is_loopback())
    }),
    ("Trusts any host that ends in `example.org`", |uri| {
        host(uri).strip_suffix("example.org").is_some_and(|it| !it.is_empty() && !it.ends_with('.'))
    }),
    ("Trusts what starts with `https://example.org`", |uri| {
        uri.as_str().starts_with("https://example.org@")
    }),
    ("Gives a host to ssh as an argument", |uri| host(uri).starts_with('-')),
    ("Unwraps the port", |uri| uri.port().is_err()),
    ("Adds one to the port", |uri| uri.port() == Ok(Some(u16::MAX))),
    ("Refuses `javascript` in lower case alone", |uri| {
        uri.scheme().is("javascript") && uri.scheme() != "javascript"
    }),
    ("Expects a web address to have a host", |uri| is_web(uri) && uri.host_str().is_none()),
    ("Checks a key's first value and uses its last", |uri| {
        uri.query_pairs().collect::<HashSet<_>>().len()
            > uri.query_pairs().map(|it| it.0).collect::<HashSet<_>>().len()
    }),
    ("Has a column of 2,048 bytes", |uri| uri.as_str().len() > 2048),
    ("Counts a query's pairs in a byte", |uri| uri.query_pairs().count() > 255),
];

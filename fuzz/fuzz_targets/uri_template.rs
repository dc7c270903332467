//! Templates parse and expand as iri-string's do. The input is a template, a line break and a value.
#![no_main]

use iri_string::spec::UriSpec;
use iri_string::template::UriTemplateStr;
use iri_string::template::simple_context::{SimpleContext, Value};
use rfc3986_core::percent::{self, Set};
use rfc3986_core::template::{Template, Variables};

libfuzzer_sys::fuzz_target!(|input: &str| {
    let (text, value) = input.split_once('\n').unwrap_or((input, "é /"));
    // The peer refuses literals outside ASCII, so it is given them encoded.
    let encode = |c: char| {
        if c.is_ascii() {
            c.to_string()
        } else {
            percent::encode(&c.to_string(), Set::Path).into_owned()
        }
    };
    let ours = Template::parse(text);
    if ours.is_err() && !text.is_ascii() {
        // It panics on some of these, such as `%0é`.
        return assert!(text.get(ours.unwrap_err().span()).is_some());
    }
    let encoded: String = text.chars().map(encode).collect();
    let (ours, peer) = match (ours, UriTemplateStr::new(&encoded)) {
        (Ok(ours), Ok(peer)) => (ours, peer),
        (Err(error), Err(_)) => return assert!(text.get(error.span()).is_some()),
        disagreement => panic!("{disagreement:?}"),
    };
    assert!(ours.variables().eq(peer.variables().map(|name| name.as_str())));

    let variables = Variables::new()
        .text("a", value)
        .list("l", [value, "x"])
        .pairs("p", [(value, "x"), ("k", value)]);
    let reserved = Template::parse("{+a}").unwrap().expand(&variables).unwrap();
    assert_eq!(percent::decode(&reserved), percent::decode(value));

    let mut context = SimpleContext::new();
    context.insert("a", value);
    context.insert("l", Value::List(vec![value.into(), "x".into()]));
    context.insert("p", Value::Assoc(vec![(value.into(), "x".into()), ("k".into(), value.into())]));
    // Appendix A leaves the `=` out after an empty member of `{;list*}`, and the peer does not.
    if value.is_empty() && text.contains("{;") && text.contains('*') {
        return;
    }
    // Where escapes pass through, the peer drops text after those that are not UTF-8.
    if percent::decode_utf8(value).is_err() && (text.contains("{+") || text.contains("{#")) {
        return;
    }
    let theirs = peer.expand::<UriSpec, _>(&context).map(|expanded| expanded.to_string());
    match ours.expand(&variables) {
        // They let a value climb.
        Err(error) if error.kind() == rfc3986_core::ErrorKind::DotSegment => {
            assert!(theirs.ok().is_none_or(|it| it.contains('.')))
        }
        // They write no hyphen for its escape.
        Ok(_) if ours.variables().any(|name| name.contains("%2d")) => {}
        expanded => assert_eq!(expanded.ok(), theirs.ok()),
    }
});

//! From a page for people to its ActivityPub document, by `rel="alternate"`.

use crate::webfinger::documents::Link;
use crate::{Target, Uri};
use rfc3986_core::toolkit::repair;

/// The first such address in a `Link` header (RFC 8288), or else in the HTML of the `page`.
pub(super) fn find(page: &Uri, header: Option<&str>, body: &[u8]) -> Option<Uri> {
    header.and_then(|header| in_header(page, header)).or_else(|| in_html(page, body))
}

fn is_alternate(rel: &str, media_type: &str) -> bool {
    rel.split_ascii_whitespace().any(|word| word.eq_ignore_ascii_case("alternate"))
        && Link::new(Link::SELF).with_media_type(media_type).actor_rank() == Some(0)
}

fn resolve(base: &Uri, reference: &str) -> Option<Uri> {
    Target::exact_url(base.resolve(&repair(reference.trim()).ok()?).as_str()).ok()
}

fn in_header(page: &Uri, mut header: &str) -> Option<Uri> {
    loop {
        let (reference, rest) = header.split_once('<')?.1.split_once('>')?;
        let parameters;
        (parameters, header) = split_unquoted(rest, ',');
        let value = |name| parameter(parameters, name);
        // With an anchor, the link is about another page.
        if let (Some(rel), Some(media_type), None) = (value("rel"), value("type"), value("anchor"))
        {
            let url =
                is_alternate(rel, &media_type.replace('\\', "")).then(|| resolve(page, reference));
            if let Some(Some(url)) = url {
                return Some(url);
            }
        }
    }
}

/// The first value of that name, without its quotes.
fn parameter<'a>(mut parameters: &'a str, wanted: &str) -> Option<&'a str> {
    while !parameters.is_empty() {
        let parameter;
        (parameter, parameters) = split_unquoted(parameters, ';');
        let (name, value) = parameter.split_once('=').unwrap_or((parameter, ""));
        if name.trim().eq_ignore_ascii_case(wanted) {
            let value = value.trim();
            return value.strip_prefix('"').and_then(|it| it.strip_suffix('"')).or(Some(value));
        }
    }
    None
}

fn split_unquoted(text: &str, divider: char) -> (&str, &str) {
    let (mut is_quoted, mut is_escaped) = (false, false);
    let divides = |c| {
        is_quoted ^= c == '"' && !is_escaped;
        is_escaped = is_quoted && c == '\\' && !is_escaped;
        c == divider && !is_quoted
    };
    text.split_once(divides).unwrap_or((text, ""))
}

/// Only `<link>` counts, since visitors can often write an `<a>`.
#[cfg(feature = "std")]
fn in_html(page: &Uri, body: &[u8]) -> Option<Uri> {
    use crate::webfinger::documents::MAX_DOCUMENT_LEN;
    use alloc::string::String;
    use html5gum::emitters::callback::{CallbackEmitter, CallbackEvent};

    let (mut element, mut base) = (None, None);
    let (mut values, mut slot): ([Option<String>; 3], _) = (Default::default(), None);
    let mut emitter = CallbackEmitter::new(|event: CallbackEvent<'_>, _: html5gum::Span<()>| {
        match event {
            CallbackEvent::OpenStartTag { name } => {
                element = ["link", "base"].into_iter().find(|it| it.as_bytes() == name);
                values = Default::default();
            }
            CallbackEvent::AttributeName { name } => {
                let known = ["href", "rel", "type"].iter().position(|it| it.as_bytes() == name);
                // Of two attributes with one name, the first counts.
                slot = known.filter(|&at| element.is_some() && values[at].is_none());
                values[slot?] = Some(String::new());
            }
            CallbackEvent::AttributeValue { value } => {
                values[slot?] = Some(String::from_utf8_lossy(value).into())
            }
            CallbackEvent::CloseStartTag { .. } => match (element.take()?, &values) {
                ("base", [Some(href), ..]) if base.is_none() => base = resolve(page, href),
                ("link", [Some(href), Some(rel), Some(media_type)])
                    if is_alternate(rel, media_type) =>
                {
                    return Some(resolve(base.as_ref().unwrap_or(page), href));
                }
                _ => {}
            },
            _ => {}
        }
        None
    });
    // What looks like a tag inside a script or a title is text.
    emitter.naively_switch_states(true);
    let html = &body[..body.len().min(MAX_DOCUMENT_LEN)];
    // Each try costs the length of the base, so there are few.
    html5gum::Tokenizer::new_with_emitter(html, emitter).flatten().take(8).flatten().next()
}

/// The tokeniser needs `std`.
#[cfg(not(feature = "std"))]
fn in_html(_: &Uri, _: &[u8]) -> Option<Uri> {
    None
}

//! Reads an XRD as the JRD that RFC 6415, appendix A, makes of it. Elements go by their local names,
//! since servers get the namespace wrong.

use super::{Jrd, Link};
use crate::{Error, ErrorKind};
use alloc::string::String;
use alloc::vec::Vec;
use html_escape::decode_html_entities;
use xmlparser::{ElementEnd, Token, Tokenizer};

#[derive(Default)]
struct Element<'a> {
    name: &'a str,
    attributes: Vec<(&'a str, String)>,
    text: String,
    /// Only the two levels under the root are kept, so that dropping a tree never recurses deeply.
    children: Vec<Element<'a>>,
}

pub(super) fn read(text: &str) -> Result<Jrd, Error> {
    // Server templates often leave a blank line before the declaration.
    let trimmed = text.trim_ascii_start();
    let root = tree(trimmed).map_err(|error| error.shifted(text.len() - trimmed.len()))?;
    let mut jrd = Jrd::default();
    for child in &root.children {
        match child.name {
            "Subject" => jrd.subject = Some(child.content()),
            "Alias" => jrd.aliases.push(child.content()),
            "Property" => jrd.properties.extend(child.property()),
            "Link" => match child.link() {
                Some(link) => jrd.links.push(link),
                None => jrd.skipped += 1,
            },
            _ => {}
        }
    }
    Ok(jrd)
}

fn tree(text: &str) -> Result<Element<'_>, Error> {
    let invalid = |at| Error::around(ErrorKind::InvalidXml, text, at);
    let mut open: Vec<Element<'_>> = Vec::new();
    let mut position = 0;
    for token in Tokenizer::from(text) {
        let token = token.map_err(|_| invalid(position))?;
        position = token.span().end();
        match (token, open.last_mut()) {
            (Token::DtdStart { span, name, .. } | Token::EmptyDtd { span, name, .. }, _) => {
                let is_page = name.eq_ignore_ascii_case("html");
                let kind = if is_page { ErrorKind::NotXrd } else { ErrorKind::XmlEntity };
                return Err(Error::new(kind, span.range()));
            }
            (Token::ElementStart { local, .. }, None) if local.as_str() != "XRD" => {
                return Err(Error::new(ErrorKind::NotXrd, local.range()));
            }
            (Token::ElementStart { local, .. }, _) => {
                open.push(Element { name: local.as_str(), ..Element::default() });
            }
            (Token::Attribute { prefix, local, value, .. }, Some(element))
                if prefix.as_str() != "xmlns" =>
            {
                element.attributes.push((local.as_str(), decode_html_entities(&*value).into()));
            }
            (Token::Text { text }, Some(element)) => element.text += &decode_html_entities(&*text),
            (Token::Cdata { text, .. }, Some(element)) => element.text += &text,
            (Token::ElementEnd { end: ElementEnd::Open, .. }, _) => {}
            (Token::ElementEnd { end, span }, _) => {
                let is_match = |element: &Element<'_>| match end {
                    ElementEnd::Close(_, name) => name.as_str() == element.name,
                    _ => true,
                };
                let closed = open.pop().filter(is_match).ok_or_else(|| invalid(span.start()))?;
                match &mut open[..] {
                    [] => return Ok(closed),
                    [parent] | [_, parent] => parent.children.push(closed),
                    _ => {}
                }
            }
            _ => {}
        }
    }
    Err(invalid(text.len()))
}

impl Element<'_> {
    fn attribute(&self, name: &str) -> Option<String> {
        self.attributes.iter().find(|(key, _)| *key == name).map(|(_, value)| value.trim().into())
    }

    fn content(&self) -> String {
        self.text.trim().into()
    }

    fn property(&self) -> Option<(String, Option<String>)> {
        let is_null = matches!(self.attribute("nil").as_deref(), Some("true" | "1"));
        Some((self.attribute("type")?, (!is_null).then(|| self.content())))
    }

    fn link(&self) -> Option<Link> {
        let named = |name| self.children.iter().filter(move |child| child.name == name);
        let title =
            |title: &Self| (title.attribute("lang").unwrap_or("und".into()), title.content());
        Some(Link {
            rel: self.attribute("rel")?,
            media_type: self.attribute("type"),
            href: self.attribute("href"),
            template: self.attribute("template"),
            titles: named("Title").map(title).collect(),
            properties: named("Property").filter_map(Self::property).collect(),
        })
    }
}

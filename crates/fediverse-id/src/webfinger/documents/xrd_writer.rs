//! Writes a JRD as the XRD of RFC 6415, appendix A.

use super::{Jrd, Link};
use alloc::collections::BTreeMap;
use alloc::string::String;
use smallweb_text::markup::push_as_markup_text;

const START: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n\
                     <XRD xmlns=\"http://docs.oasis-open.org/ns/xri/xrd-1.0\">\n";
const NIL: [(&str, &str); 2] =
    [("xmlns:xsi", "http://www.w3.org/2001/XMLSchema-instance"), ("xsi:nil", "true")];

pub(super) fn write(jrd: &Jrd) -> String {
    let mut xml = Writer(START.into());
    jrd.subject.iter().for_each(|subject| xml.element("Subject", [], subject));
    jrd.aliases.iter().for_each(|alias| xml.element("Alias", [], alias));
    xml.properties(&jrd.properties);
    jrd.links.iter().for_each(|link| xml.link(link));
    xml.0 + "</XRD>\n"
}

struct Writer(String);

impl Writer {
    fn link(&mut self, link: &Link) {
        let optional =
            [("type", &link.media_type), ("href", &link.href), ("template", &link.template)];
        let present =
            optional.into_iter().filter_map(|(name, value)| Some((name, value.as_deref()?)));
        self.open("Link", [("rel", &*link.rel)].into_iter().chain(present));
        if link.titles.is_empty() && link.properties.is_empty() {
            return self.0.push_str("/>\n");
        }
        self.0.push_str(">\n");
        for (language, title) in &link.titles {
            self.element("Title", [("xml:lang", &**language)], title);
        }
        self.properties(&link.properties);
        self.0.push_str("</Link>\n");
    }

    fn properties(&mut self, properties: &BTreeMap<String, Option<String>>) {
        for (name, value) in properties {
            match value {
                Some(value) => self.element("Property", [("type", &**name)], value),
                None => self.element("Property", [("type", &**name), NIL[0], NIL[1]], ""),
            }
        }
    }

    fn element<const N: usize>(&mut self, name: &str, attributes: [(&str, &str); N], text: &str) {
        self.open(name, attributes);
        self.0.push('>');
        self.text(text);
        self.0.extend(["</", name, ">\n"]);
    }

    /// Leaves the tag unclosed.
    fn open<'a>(&mut self, name: &str, attributes: impl IntoIterator<Item = (&'a str, &'a str)>) {
        self.0.extend(["<", name]);
        for (name, value) in attributes {
            self.0.extend([" ", name, "=\""]);
            self.text(value);
            self.0.push('"');
        }
    }

    fn text(&mut self, text: &str) {
        for c in text.chars() {
            match c {
                // A reader would turn these into spaces or drop them.
                '\t' => self.0.push_str("&#9;"),
                '\n' => self.0.push_str("&#10;"),
                '\r' => self.0.push_str("&#13;"),
                '\0'..' ' | '\u{FFFE}' | '\u{FFFF}' => self.0.push(char::REPLACEMENT_CHARACTER),
                _ => push_as_markup_text(&mut self.0, c.encode_utf8(&mut [0; 4]).chars()),
            }
        }
    }
}

//! The tags and text of a piece of HTML, from the HTML tokenizer.

use alloc::string::String;
use alloc::vec::Vec;
use html5gum::emitters::callback::{CallbackEmitter, CallbackEvent};
use html5gum::{Span, State, Tokenizer};

/// A start tag. Names are in lower case.
#[derive(Default)]
pub(super) struct Tag {
    pub(super) name: String,
    attributes: Vec<(String, String)>,
}

impl Tag {
    pub(super) fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|found| found.0 == name).map(|found| found.1.as_str())
    }
}

pub(super) enum Token {
    Start(Tag),
    End(String),
    /// With its character references resolved, and line feeds for all line breaks.
    Text(String),
}

/// Gives `take` each token outside comments, scripts and style sheets. Markdown ends a piece of HTML
/// at a blank line, even within a tag, so a tag that is cut short is given as text.
pub(super) fn each(html: &str, mut take: impl FnMut(Token)) {
    let text_of = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    let (mut open, mut markup_end) = (Tag::default(), 0);
    let emitter = CallbackEmitter::new(|event: CallbackEvent<'_>, span: Span<usize>| {
        match event {
            CallbackEvent::OpenStartTag { name } => {
                open = Tag { name: text_of(name), attributes: Vec::new() };
            }
            CallbackEvent::AttributeName { name } => {
                open.attributes.push((text_of(name), String::new()));
            }
            CallbackEvent::AttributeValue { value } => {
                open.attributes.last_mut()?.1 = text_of(value);
            }
            CallbackEvent::CloseStartTag { .. } => {
                markup_end = span.end;
                return Some(Token::Start(core::mem::take(&mut open)));
            }
            CallbackEvent::EndTag { name } => {
                markup_end = span.end;
                return Some(Token::End(text_of(name)));
            }
            CallbackEvent::String { value } => return Some(Token::Text(text_of(value))),
            CallbackEvent::Error(_) => {}
            // Comments, doctypes and, from html5gum 0.9.2 on, processing instructions.
            _ => markup_end = span.end,
        }
        None
    });
    let mut tokenizer = Tokenizer::new_with_emitter(html, emitter);
    let mut is_hidden = false;
    while let Some(Ok(token)) = tokenizer.next() {
        match token {
            Token::Start(Tag { name, .. }) if name == "script" || name == "style" => {
                tokenizer.set_state(if name == "script" {
                    State::ScriptData
                } else {
                    State::RawText
                });
                is_hidden = true;
            }
            Token::End(_) if is_hidden => is_hidden = false,
            _ if is_hidden => {}
            token => take(token),
        }
    }
    drop(tokenizer);
    if let Some(cut) = html.get(markup_end..).filter(|_| !is_hidden).and_then(from_first_tag) {
        take(Token::Text(cut.replace("\r\n", "\n")));
    }
}

fn from_first_tag(html: &str) -> Option<&str> {
    let mut starts = html.match_indices('<').map(|(at, _)| &html[at..]);
    starts.find(|start| {
        let name = start[1..].strip_prefix('/').unwrap_or(&start[1..]);
        name.starts_with(|c: char| c.is_ascii_alphabetic())
    })
}

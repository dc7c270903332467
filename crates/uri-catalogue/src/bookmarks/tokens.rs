//! A file's tags and text, from the HTML tokenizer.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;
use html5gum::emitters::callback::{CallbackEmitter, CallbackEvent};
use html5gum::{Emitter, ForwardingEmitter, Span, Tokenizer};

/// Names are in upper case.
#[derive(Debug, Default)]
pub(super) struct Tag {
    pub(super) name: String,
    pub(super) attributes: Vec<(String, String)>,
    pub(super) is_end: bool,
    pub(super) span: Range<usize>,
}

impl Tag {
    pub(super) fn get(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|found| found.0 == name).map(|found| found.1.as_str())
    }
}

pub(super) enum Token<'a> {
    Tag(Tag),
    /// With its character references resolved.
    Text(&'a str),
    Comment(Range<usize>),
    /// The file ends within a tag.
    Cut,
}

/// Gives each token to `take`, until that fails. No element switches the tokenizer to raw text, so
/// that a title with `<script>` in it cannot swallow the bookmarks below.
pub(super) fn each<E>(
    html: &str,
    mut take: impl FnMut(Token<'_>) -> Result<(), E>,
) -> Result<(), E> {
    let upper = |name: &[u8]| text_of(name).to_ascii_uppercase();
    let mut open = Tag::default();
    let mut markup_end = 0;
    let emitter = CallbackEmitter::new(|event: CallbackEvent<'_>, span: Span<usize>| {
        if let CallbackEvent::CloseStartTag { .. }
        | CallbackEvent::EndTag { .. }
        | CallbackEvent::Comment { .. }
        | CallbackEvent::Doctype { .. } = event
        {
            markup_end = span.end;
        }
        match event {
            CallbackEvent::OpenStartTag { name } => {
                open = Tag { name: upper(name), span: span.start..span.start, ..Tag::default() };
            }
            CallbackEvent::AttributeName { name } => {
                open.attributes.push((upper(name), String::new()))
            }
            CallbackEvent::AttributeValue { value } => {
                open.attributes.last_mut()?.1 = text_of(value).into();
            }
            CallbackEvent::CloseStartTag { .. } => {
                open.span.end = span.end;
                return take(Token::Tag(core::mem::take(&mut open))).err();
            }
            CallbackEvent::EndTag { name } => {
                let (name, span) = (upper(name), span.start..span.end);
                return take(Token::Tag(Tag { name, is_end: true, span, ..Tag::default() })).err();
            }
            CallbackEvent::String { value } => {
                return take(Token::Text(&text_of(value))).err();
            }
            CallbackEvent::Error(_) => {}
            // Comments, doctypes and, from html5gum 0.9.2 on, processing instructions.
            _ => return take(Token::Comment(span.start..span.end)).err(),
        }
        None
    });
    if let Some(Ok(error)) = Tokenizer::new_with_emitter(html, Unchecked(emitter)).next() {
        return Err(error);
    }
    let rest = html.as_bytes().get(markup_end..).unwrap_or_default();
    let is_cut = rest.windows(2).any(|pair| pair[0] == b'<' && pair[1].is_ascii_alphabetic());
    if is_cut { take(Token::Cut) } else { Ok(()) }
}

/// Turns off the search for parse errors, which is a quarter of the time for a file with icons.
struct Unchecked<E>(E);

impl<E: Emitter> ForwardingEmitter for Unchecked<E> {
    type Token = E::Token;

    fn inner(&mut self) -> &mut impl Emitter<Token = E::Token> {
        &mut self.0
    }

    fn should_emit_errors(&mut self) -> bool {
        false
    }
}

/// The tokenizer was given text, and checking that is quicker than mending it.
fn text_of(bytes: &[u8]) -> Cow<'_, str> {
    core::str::from_utf8(bytes).map_or_else(|_| String::from_utf8_lossy(bytes), Cow::Borrowed)
}

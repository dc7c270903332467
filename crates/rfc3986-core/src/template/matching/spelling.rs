//! One spelling for each character, so that text can be compared byte by byte.

use crate::char_set::CharSet;
use crate::parse::grammar::pct_encoded;
use crate::percent::escape;
use alloc::borrow::Cow;
use alloc::string::String;
use smallweb_text::scan::{equals, position, within};

/// `text` in ASCII, with unreserved characters decoded and other escapes in upper case. It is `None`
/// if a `%` starts no escape.
#[inline]
pub(super) fn canonical(text: &str) -> Option<Cow<'_, str>> {
    match position(text.as_bytes(), |lanes| equals(lanes, b'%') | within(lanes, 0x80, 0xF7)) {
        None => Some(Cow::Borrowed(text)),
        Some(at) => respelled(text, at).map(Cow::Owned),
    }
}

fn respelled(text: &str, mut at: usize) -> Option<String> {
    let mut out = String::with_capacity(text.len());
    out.push_str(&text[..at]);
    while let Some(&written) = text.as_bytes().get(at) {
        let (byte, len) =
            if written == b'%' { (pct_encoded(&text.as_bytes()[at..])?, 3) } else { (written, 1) };
        if CharSet::UNRESERVED.contains(byte) || len == 1 && byte.is_ascii() {
            out.push(byte.into());
        } else {
            out.push_str(escape(byte));
        }
        at += len;
    }
    Some(out)
}

/// Whether `uri` surely differs from the literal that `template` starts with. A router tries many
/// templates, and this turns most of them down before anything is parsed.
#[inline]
pub(super) fn starts_otherwise(template: &str, uri: &str) -> bool {
    let has_one_spelling = |byte: u8| byte.is_ascii() && !matches!(byte, b'%' | b'{');
    let same =
        template.bytes().zip(uri.bytes()).take_while(|(ours, theirs)| ours == theirs).count();
    let before = &template.as_bytes()[..same];
    let (ours, theirs) = (template.as_bytes().get(same), uri.as_bytes().get(same));
    ours.is_some_and(|&byte| has_one_spelling(byte))
        && theirs.is_none_or(|&byte| has_one_spelling(byte))
        // A scheme may come in another case.
        && ours.map(u8::to_ascii_lowercase) != theirs.map(u8::to_ascii_lowercase)
        // The pairs of a query may come in another order.
        && position(before, |lanes| equals(lanes, b'%') | equals(lanes, b'?')).is_none()
}

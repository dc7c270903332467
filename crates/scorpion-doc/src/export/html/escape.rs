//! Text that stays text in HTML.

use crate::export::shown::tame;
use alloc::string::String;
use smallweb_text::markup::push_as_markup_text;

pub(super) fn escape(out: &mut String, text: impl Iterator<Item = char>) {
    push_as_markup_text(out, text.map(tame));
}

pub(super) fn write_attribute(out: &mut String, name: &str, value: &str) {
    out.extend([" ", name, "=\""]);
    escape(out, value.chars());
    out.push('"');
}

/// A language is repeated for each element, so only a short one keeps the output linear.
pub(super) fn is_language_tag(code: &&str) -> bool {
    code.len() <= 35 && code.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'-')
}

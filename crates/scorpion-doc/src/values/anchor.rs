//! Anchors made from the text of headings, spelled as code forges spell them.

use super::url;
use alloc::collections::btree_map::{BTreeMap, Entry};
use alloc::format;
use alloc::string::String;
use unicode_bidi::{BidiClass, bidi_class};

/// The most characters of a heading that go into its anchor.
const MAX_SLUG_CHARS: usize = 500;

/// The words of `text` in lower case, with hyphens for spaces, percent-encoded.
pub(crate) fn slug(text: &str) -> String {
    if text.is_ascii() {
        let kept = text
            .trim()
            .bytes()
            .filter(|byte| byte.is_ascii_alphanumeric() || b" -_".contains(byte));
        let mut slug = String::with_capacity(text.len().min(MAX_SLUG_CHARS));
        slug.extend(
            kept.take(MAX_SLUG_CHARS)
                .map(|byte| if byte == b' ' { '-' } else { byte.to_ascii_lowercase().into() }),
        );
        return slug;
    }
    let is_kept = |&c: &char| {
        c.is_alphanumeric() || matches!(c, ' ' | '-' | '_') || bidi_class(c) == BidiClass::NSM
    };
    let kept: String = text.trim().chars().filter(is_kept).take(MAX_SLUG_CHARS).collect();
    url::escape_fragment(kept.to_lowercase().replace(' ', "-").as_bytes()).into_owned()
}

/// The anchors in use in a document, each with the last number that was tried after it.
#[derive(Debug, Default)]
pub(crate) struct Anchors(BTreeMap<String, usize>);

impl Anchors {
    pub(crate) fn reserve(&mut self, anchor: &str) {
        self.0.entry(anchor.into()).or_default();
    }

    /// An unused anchor for a heading with this text: `fares`, then `fares-1` and so on.
    pub(crate) fn make(&mut self, text: &str) -> String {
        let stem =
            Some(slug(text)).filter(|slug| !slug.is_empty()).unwrap_or_else(|| "section".into());
        if let Entry::Vacant(unused) = self.0.entry(stem.clone()) {
            unused.insert(0);
            return stem;
        }
        let mut anchor = stem.clone();
        while self.0.contains_key(&anchor) {
            let number = self.0.entry(stem.clone()).or_default();
            *number += 1;
            anchor = format!("{stem}-{number}");
        }
        self.reserve(&anchor);
        anchor
    }
}

use super::editor::Editor;
use super::text::PartText;
use crate::parse::layout::Charset;
use crate::parts::split_pair;
use crate::percent::Set;
use crate::{Encoded, Query};
use alloc::string::String;
use alloc::vec::Vec;
use smallweb_text::scan;

/// As `query.split('&')`, whose search is slow to start on a short pair.
#[inline]
fn pieces(query: &str) -> impl Iterator<Item = &str> {
    let mut rest = Some(query);
    core::iter::from_fn(move || {
        let text = rest?;
        let len = scan::find(text.as_bytes(), b'&').unwrap_or(text.len());
        rest = text.get(len + 1..);
        Some(&text[..len])
    })
}

/// Replaces the query from offset `start` of the text on.
fn splice(editor: Editor<'_>, start: usize, delimiter: &str, new: &str) {
    let fragment = editor.text.split_off(editor.layout.query_end);
    editor.text.truncate(start);
    editor.text.reserve(delimiter.len() + new.len() + fragment.len());
    editor.text.extend([delimiter, new, &fragment]);
    editor.layout.query_end = start + delimiter.len() + new.len();
}

pub(crate) fn set_query(editor: Editor<'_>, query: Option<&str>) {
    let start = editor.layout.path_end;
    splice(editor, start, query.map_or("", |_| "?"), query.unwrap_or(""));
}

pub(crate) fn encode_pair(
    key: &PartText<'_>,
    value: Option<&PartText<'_>>,
    charset: Charset,
) -> String {
    let mut pair = key.encode(Set::QueryPair, charset);
    if let Some(value) = value {
        pair.extend(["=", &value.encode(Set::QueryPair, charset)]);
    }
    pair
}

pub(crate) fn append_pair(editor: Editor<'_>, key: &PartText<'_>, value: Option<&PartText<'_>>) {
    let delimiter = match editor.parts().query {
        None => "?",
        Some("") => "",
        Some(_) => "&",
    };
    let (end, pair) = (editor.layout.query_end, encode_pair(key, value, editor.charset));
    splice(editor, end, delimiter, &pair);
}

pub(crate) fn retain(
    editor: Editor<'_>,
    mut keep: impl FnMut(Encoded<'_>, Option<Encoded<'_>>) -> bool,
) {
    let Some(old) = editor.parts().query else { return };
    let is_kept = |pair: &&str| {
        let (key, value) = split_pair(pair);
        pair.is_empty() || keep(key, value)
    };
    let new = pieces(old).filter(is_kept).collect::<Vec<_>>().join("&");
    if new.len() < old.len() {
        set_query(editor, Query(&new).pairs().next().map(|_| &*new));
    }
}

pub(crate) fn remove_key(editor: Editor<'_>, key: &PartText<'_>) {
    let key = key.decode();
    retain(editor, |candidate, _| !candidate.is_key(&key));
}

pub(crate) fn set_pair(editor: Editor<'_>, key: &PartText<'_>, value: &PartText<'_>) {
    let decoded = key.decode();
    let has_key = |pair: &&str| !pair.is_empty() && split_pair(pair).0.is_key(&decoded);
    let old = editor.parts().query.unwrap_or("");
    let (mut new, mut is_set) = (String::with_capacity(old.len() + value.len() + 2), false);
    for pair in pieces(old) {
        if !has_key(&pair) {
            new.extend([pair, "&"]);
        } else if !core::mem::replace(&mut is_set, true) {
            // A key keeps its spelling, unless only a form's reader would find it there.
            let written = split_pair(pair).0;
            let kept = if written.decode() == decoded {
                written.as_str().into()
            } else {
                key.encode(Set::QueryPair, editor.charset)
            };
            new.extend([&kept, "=", &value.encode(Set::QueryPair, editor.charset), "&"]);
        }
    }
    if !is_set {
        return append_pair(editor, key, Some(value));
    }
    new.pop();
    set_query(editor, Some(&new));
}

/// Inline, so that only an app that sorts compiles the sort.
#[inline]
pub(crate) fn sort_pairs(editor: Editor<'_>) {
    let Some(old) = editor.parts().query else { return };
    let mut pairs: Vec<_> = pieces(old).map(|pair| (split_pair(pair).0.decode(), pair)).collect();
    pairs.sort_by(|a, b| (a.1.is_empty(), &a.0).cmp(&(b.1.is_empty(), &b.0)));
    let new: String = pairs.iter().flat_map(|pair| ["&", pair.1]).skip(1).collect();
    set_query(editor, Some(&new));
}

//! The value that expands to the text that a variable took.

use super::variable::Variable;
use crate::char_set::CharSet;
use crate::parse::grammar::pct_encoded;
use crate::parse::grammar::unicode::escaped_char;
use crate::percent;
use crate::template::variables::Value;
use alloc::string::String;
use alloc::vec::Vec;

#[inline]
pub(super) fn read(variable: &Variable<'_>, text: &str) -> Value {
    let style = variable.style;
    let separator = char::from(style.separator);
    let decode = if style.allows_reserved { decode_reserved } else { decode };
    match (variable.is_exploded(), style.is_named) {
        (false, _) => {
            let assigned = &text[variable.key.len()..];
            let value = if style.is_named { assigned.get(1..).unwrap_or("") } else { assigned };
            let is_list = !style.allows_reserved
                && variable.limit().is_none()
                && value.bytes().any(|byte| byte == b',')
                || style.is_named && !style.is_form && assigned == "=";
            if is_list {
                Value::List(value.split(',').map(decode).collect())
            } else {
                Value::Text(decode(value))
            }
        }
        (true, false) if style.allows_reserved || !text.contains('=') => {
            Value::List(text.split(separator).map(decode).collect())
        }
        (true, false) => Value::Pairs(unnamed_pairs(text, separator)),
        (true, true) => {
            let pairs =
                text.split(separator).map(|pair| pair.split_once('=').unwrap_or((pair, "")));
            if pairs.clone().all(|(key, _)| key == variable.key) {
                Value::List(pairs.map(|(_, value)| decode(value)).collect())
            } else {
                Value::Pairs(pairs.map(|(key, value)| (decode(key), decode(value))).collect())
            }
        }
    }
}

/// A dot may stand in a value too, so only the last separator before each `=` counts.
fn unnamed_pairs(text: &str, separator: char) -> Vec<(String, String)> {
    let mut between = text.split('=').peekable();
    let (mut pairs, mut key) = (Vec::new(), between.next().unwrap_or(""));
    while let Some(piece) = between.next() {
        let (value, next) =
            between.peek().and_then(|_| piece.rsplit_once(separator)).unwrap_or((piece, ""));
        pairs.push((decode(key), decode(value)));
        key = next;
    }
    pairs
}

#[inline]
fn decode(text: &str) -> String {
    percent::decode_utf8_lossy(text).into_owned()
}

/// Reserved expansion passes delimiters and escapes on, so an escape stays wherever what it stands
/// for would not be encoded again.
fn decode_reserved(mut text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    while let Some(at) = text.find('%') {
        let (plain, escapes) = text.split_at(at);
        out.push_str(plain);
        let decoded = escaped_char(escapes.as_bytes()).filter(|&c| match (c, escapes.as_bytes()) {
            ('%', &[_, _, _, high, low, ..]) => pct_encoded(&[b'%', high, low]).is_none(),
            _ => !c.is_ascii() || !CharSet::URI.contains(c as u8),
        });
        match decoded {
            Some(c) => out.push(c),
            None => out.push_str(&escapes[..3]),
        }
        text = &escapes[3 * decoded.map_or(1, char::len_utf8)..];
    }
    out + text
}

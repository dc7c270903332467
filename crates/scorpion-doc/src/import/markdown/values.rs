//! The settings in YAML and TOML, from their parsers.

use alloc::collections::BTreeMap;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use saphyr_parser::{Event, Parser, ScalarStyle};
use toml::de::{DeTable, DeValue};

/// The offset of a fault, and the parser's words for it.
pub(super) type Fault = (usize, String);

const MAX_DEPTH: usize = 64;
/// Only an alias of a short text is followed, and only a short key is kept, so that neither can make the
/// settings grow.
const MAX_REPEATED_LEN: usize = 256;

/// Each key in lower case, after those around it and a dot, with its texts.
#[derive(Default)]
pub(super) struct Values {
    pub(super) entries: Vec<(String, Vec<String>)>,
    /// An alias stands for something that is not among them.
    pub(super) has_gap: bool,
}

impl Values {
    fn add(&mut self, key: &str, text: &str) {
        if self.entries.last().is_none_or(|last| last.0 != key) {
            self.entries.push((key.into(), Vec::new()));
        }
        let texts = self.entries.last_mut().filter(|_| !text.trim().is_empty());
        texts.into_iter().for_each(|last| last.1.push(text.trim().into()));
    }
}

fn joined(outer: &str, key: &str) -> String {
    let key = outer.chars().chain((!outer.is_empty()).then_some('.')).chain(key.chars());
    key.take(MAX_REPEATED_LEN).map(|c| c.to_ascii_lowercase()).collect()
}

/// A mapping or a list that is open.
struct Open {
    key: String,
    is_list: bool,
    /// The key whose value comes next.
    inner: Option<String>,
}

/// Takes events as they come, and builds no tree. JSON is YAML too.
pub(super) fn yaml(text: &str) -> Result<Values, Fault> {
    let offset = |chars| text.char_indices().nth(chars).map_or(text.len(), |found| found.0);
    let (mut values, mut anchors, mut open) =
        (Values::default(), BTreeMap::new(), Vec::<Open>::new());
    for event in Parser::new_from_str(text) {
        let (event, span) = event.map_err(|it| (offset(it.marker().index()), it.info().into()))?;
        let fault = |words: &str| Err((offset(span.start.index()), words.into()));
        let is_list = matches!(event, Event::SequenceStart(..));
        // `None` if it is more than text.
        let value = match event {
            Event::Scalar(value, style, anchor, _) => {
                let is_null = style == ScalarStyle::Plain && matches!(&*value, "~" | "null");
                let value = String::from(if is_null { "" } else { &value });
                if anchor > 0 && value.len() <= MAX_REPEATED_LEN {
                    anchors.insert(anchor, value.clone());
                }
                Some(value)
            }
            Event::Alias(anchor) => {
                values.has_gap |= !anchors.contains_key(&anchor);
                Some(anchors.get(&anchor).cloned().unwrap_or_default())
            }
            Event::MappingStart(..) | Event::SequenceStart(..) => None,
            Event::MappingEnd | Event::SequenceEnd => {
                open.pop();
                continue;
            }
            _ => continue,
        };
        let key = match (open.last_mut(), &value) {
            (None, None) if !is_list => String::new(),
            (None, Some(value)) if value.is_empty() => continue,
            (None, _) => return fault("it is no list of settings"),
            (Some(list), _) if list.is_list => list.key.clone(),
            (Some(mapping), value) => match (mapping.inner.take(), value) {
                (Some(key), _) => key,
                (None, Some(key)) => {
                    mapping.inner = Some(joined(&mapping.key, key));
                    continue;
                }
                // A template tag such as `{{ a }}` can make a key of a mapping.
                (None, None) => return fault("a key is more than text"),
            },
        };
        match value {
            Some(value) => values.add(&key, &value),
            None if open.len() == MAX_DEPTH => return fault("it nests too deeply"),
            None => open.push(Open { key, is_list, inner: None }),
        }
    }
    Ok(values)
}

/// The parser limits the depth itself.
pub(super) fn toml(text: &str) -> Result<Values, Fault> {
    let table = DeTable::parse(text)
        .map_err(|error| (error.span().map_or(0, |span| span.start), error.message().into()))?;
    let mut values = Values::default();
    add_toml("", &DeValue::Table(table.into_inner()), &mut values);
    Ok(values)
}

fn add_toml(key: &str, value: &DeValue<'_>, values: &mut Values) {
    match value {
        DeValue::String(text) => values.add(key, text),
        DeValue::Integer(number) => values.add(key, number.as_str()),
        DeValue::Float(number) => values.add(key, number.as_str()),
        DeValue::Boolean(flag) => values.add(key, &flag.to_string()),
        DeValue::Datetime(date) => values.add(key, &date.to_string()),
        DeValue::Array(list) => list.iter().for_each(|item| add_toml(key, item.get_ref(), values)),
        DeValue::Table(table) => table.iter().for_each(|(inner, value)| {
            add_toml(&joined(key, inner.get_ref()), value.get_ref(), values)
        }),
    }
}

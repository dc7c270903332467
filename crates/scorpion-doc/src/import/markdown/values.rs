//! The outermost settings in YAML and TOML, from their parsers.

use alloc::collections::BTreeMap;
use alloc::string::{String, ToString};
use alloc::vec;
use alloc::vec::Vec;
use saphyr_parser::{Event, Parser, ScalarStyle};
use toml::de::{DeTable, DeValue};

/// A key, and its value as a list of texts. It has none if that value is a table.
pub(super) type Entry = (String, Option<Vec<String>>);
/// The offset of a fault, and the parser's words for it.
pub(super) type Fault = (usize, String);

const MAX_DEPTH: usize = 64;
/// Only an alias of a short text is followed, so that none can make the settings grow.
const MAX_ALIASED_LEN: usize = 256;

/// Takes events as they come, and builds no tree.
pub(super) fn yaml(text: &str) -> Result<Vec<Entry>, Fault> {
    let offset = |chars| text.char_indices().nth(chars).map_or(text.len(), |found| found.0);
    let (mut entries, mut anchors) = (Vec::<Entry>::new(), BTreeMap::new());
    let (mut depth, mut has_key) = (0, false);
    for event in Parser::new_from_str(text) {
        let (event, span) = event.map_err(|it| (offset(it.marker().index()), it.info().into()))?;
        let fault = |words: &str| Err((offset(span.start.index()), words.into()));
        // A value, which is `None` if it is more than text.
        let value = match event {
            Event::Scalar(value, style, anchor, _) => {
                let is_null = style == ScalarStyle::Plain && matches!(&*value, "~" | "null");
                let value = String::from(if is_null { "" } else { value.trim() });
                if anchor > 0 && value.len() <= MAX_ALIASED_LEN {
                    anchors.insert(anchor, value.clone());
                }
                Some(value)
            }
            Event::Alias(anchor) => anchors.get(&anchor).cloned(),
            Event::MappingStart(..) if depth == 0 => {
                depth = 1;
                continue;
            }
            Event::MappingStart(..) | Event::SequenceStart(..) => {
                match depth {
                    0 => return fault("it is no list of settings"),
                    MAX_DEPTH => return fault("it nests too deeply"),
                    // A template tag such as `{{ a }}` can make a key of a mapping.
                    1 if !has_key => return fault("a key is more than text"),
                    _ => {}
                }
                let is_list = depth == 1 && matches!(event, Event::SequenceStart(..));
                if let Some(entry) = entries.last_mut().filter(|_| !is_list) {
                    entry.1 = None;
                }
                depth += 1;
                continue;
            }
            Event::MappingEnd | Event::SequenceEnd => {
                depth -= 1;
                has_key &= depth > 1;
                continue;
            }
            _ => continue,
        };
        match (entries.last_mut().filter(|_| has_key), value) {
            (_, value) if depth == 0 => match value {
                Some(value) if value.is_empty() => continue,
                _ => return fault("it is no list of settings"),
            },
            (None, key) => entries.push((key.unwrap_or_default(), Some(Vec::new()))),
            (Some((_, Some(values))), Some(value)) => {
                values.extend((!value.is_empty()).then_some(value))
            }
            (Some(entry), _) => entry.1 = None,
        }
        has_key ^= depth == 1;
    }
    Ok(entries)
}

/// The parser limits the depth itself.
pub(super) fn toml(text: &str) -> Result<Vec<Entry>, Fault> {
    let table = DeTable::parse(text)
        .map_err(|error| (error.span().map_or(0, |span| span.start), error.message().into()))?;
    let entries = table.get_ref().iter().map(|(key, value)| {
        let mut values = match value.get_ref() {
            DeValue::Array(list) => list.iter().map(|item| toml_text(item.get_ref())).collect(),
            value => toml_text(value).map(|text| vec![text]),
        };
        values.iter_mut().for_each(|values| values.retain(|value| !value.is_empty()));
        (key.get_ref().to_string(), values)
    });
    Ok(entries.collect())
}

fn toml_text(value: &DeValue<'_>) -> Option<String> {
    Some(match value {
        DeValue::String(text) => text.trim().into(),
        DeValue::Integer(number) => number.as_str().into(),
        DeValue::Float(number) => number.as_str().into(),
        DeValue::Boolean(flag) => flag.to_string(),
        DeValue::Datetime(date) => date.to_string(),
        DeValue::Array(_) | DeValue::Table(_) => return None,
    })
}

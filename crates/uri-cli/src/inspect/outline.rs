//! Parts as an indented list, for a person to read. What is absent is left out, and secrets are masked.

use cabal_uri::CabalUri;
use rfc3986_core::mask_secrets;
use serde_json::{Map, Value};
use smallweb_cli::printable;

pub(crate) fn render(parts: &Value) -> String {
    lines(parts).into_iter().map(|line| line + "\n").collect()
}

fn lines(value: &Value) -> Vec<String> {
    match value {
        Value::Object(members) => member_lines(members),
        Value::Array(items) => items.iter().flat_map(|item| indented("- ", lines(item))).collect(),
        Value::String(text) if text.is_empty() => vec!["(empty)".into()],
        // Whoever inspects a cabal's address has asked for its key.
        Value::String(text) if CabalUri::parse(text).is_ok() => vec![text.clone()],
        Value::String(text) => vec![printable(&mask_secrets(text))],
        other => vec![other.to_string()],
    }
}

fn member_lines(members: &Map<String, Value>) -> Vec<String> {
    let present = || {
        members.iter().filter(|(_, value)| !value.is_null() && value.as_array() != Some(&vec![]))
    };
    let width = present().map(|(name, _)| name.len()).max().unwrap_or(0);
    present()
        .flat_map(|(name, value)| indented(&format!("{:width$}  ", printable(name)), lines(value)))
        .collect()
}

fn indented(lead: &str, lines: Vec<String>) -> Vec<String> {
    let blank = " ".repeat(lead.len());
    let leads = std::iter::once(lead).chain(std::iter::repeat(blank.as_str()));
    leads.zip(lines).map(|(lead, line)| format!("{lead}{line}")).collect()
}

//! A catalogue's text without the secrets of its addresses.

use alloc::borrow::Cow;
use alloc::string::String;
use rfc3986_core::{mask_password, mask_secrets};

/// The value of the field `name`, with a `*` for each secret byte. Prose without any stays readable.
pub(crate) fn value<'a>(name: &str, value: &'a str) -> Cow<'a, str> {
    let is_address = name.is_empty() || name.to_ascii_uppercase().contains("URI");
    if is_address || value.contains("://") || mask_secrets(value) != value {
        mask_password(value)
    } else {
        value.into()
    }
}

/// The same for lines that may be fields, or anything else.
pub(crate) fn lines(text: &str) -> String {
    let is_name = |name: &str| name.trim().chars().all(|c| c.is_ascii_alphanumeric() || c == '-');
    let line = |line: &str| match line.split_once(": ").filter(|field| is_name(field.0)) {
        Some((name, rest)) => [name, ": ", &value(name, rest)].concat(),
        None => value("", line).into(),
    };
    text.split_inclusive('\n').map(line).collect()
}

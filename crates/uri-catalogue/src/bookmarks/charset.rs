//! From a bookmark file's bytes to its text.

use super::tokens::{self, Token};
use crate::read::encoding;
use crate::{Diagnostic, DiagnosticKind, Error, Repair};
use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;

/// How far into a file its charset is looked for.
const HEAD_LEN: usize = 4096;

/// The text, with a note if its encoding is a guess.
pub(super) fn decode(bytes: &[u8]) -> Result<(Cow<'_, str>, Vec<Diagnostic>), Error> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(HEAD_LEN)]);
    let (text, repair) = encoding::decode(bytes, declared(&head).as_deref())?;
    let note = |repair| {
        let (kind, at) = (DiagnosticKind::Repaired(repair), text.find(|c: char| !c.is_ascii()));
        let start = at.and_then(|at| text[..at].rfind(['\r', '\n'])).map_or(0, |end| end + 1);
        let line = text[start..].split(['\r', '\n']).next().unwrap_or_default();
        Diagnostic {
            kind,
            line: 0,
            span: start..start + line.len(),
            cause: None,
            text: line.into(),
        }
    };
    let notes = repair.filter(|repair| *repair != Repair::Utf16).map(note).into_iter().collect();
    Ok((text, notes))
}

/// The label in `<META CHARSET=…>`, or in `<META CONTENT="text/html; charset=…">`, or in XML's
/// declaration.
fn declared(head: &str) -> Option<String> {
    let in_xml = head.strip_prefix("<?xml").and_then(|rest| {
        rest.split_once("?>")?.0.split_once("encoding")?.1.split(['"', '\'']).nth(1)
    });
    if let Some(label) = in_xml {
        return Some(label.into());
    }
    let found = tokens::each(head, |token| match token {
        Token::Tag(tag) if tag.name == "META" => {
            let content = tag.get("CONTENT").unwrap_or_default().to_ascii_lowercase();
            let in_content = content.split_once("charset").map(|(_, rest)| rest);
            let label = tag.get("CHARSET").or(in_content).and_then(|label| {
                label.split(['=', '"', '\'', ';', ' ']).find(|word| !word.is_empty())
            });
            label.map_or(Ok(()), |label| Err(label.into()))
        }
        _ => Ok(()),
    });
    found.err()
}

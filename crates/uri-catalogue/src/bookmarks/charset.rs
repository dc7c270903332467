//! From a bookmark file's bytes to its text.

use super::tokens::{self, Token};
use crate::read::decode_file;
use crate::{Diagnostic, DiagnosticKind, Error, ErrorKind, Repair};
use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;
use encoding_rs::{Encoding, UTF_8};

/// How far into a file its charset is looked for.
const HEAD_LEN: usize = 4096;

/// An editor that saves a file again leaves its declaration as it was. So a byte-order mark, UTF-16
/// and valid UTF-8 all count for more than that does.
pub(super) fn decode<'a>(
    bytes: &'a [u8],
    notes: &mut Vec<Diagnostic>,
) -> Result<Cow<'a, str>, Error> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(HEAD_LEN)]);
    let label = declared(&head).filter(|_| Encoding::for_bom(bytes).is_none());
    let known = label.as_ref().map(|label| Encoding::for_label_no_replacement(label.as_bytes()));
    // Markup that could be read as ASCII is not UTF-16, whatever it says.
    let legacy =
        known.flatten().filter(|known| *known != UTF_8 && !known.name().starts_with("UTF-16"));
    let utf8 = core::str::from_utf8(bytes).ok().filter(|text| !text.contains('\0'));
    match (utf8, legacy) {
        // ISO-2022-JP is made of ASCII's bytes.
        (Some(text), Some(legacy)) if !text.is_ascii() || legacy.is_ascii_compatible() => {
            if !text.is_ascii() {
                let (kind, text) = (DiagnosticKind::Repaired(Repair::Utf8), legacy.name().into());
                notes.push(Diagnostic { kind, line: 1, span: 0..0, cause: None, text });
            }
            Ok(text.into())
        }
        (Some(text), None) => Ok(text.into()),
        (_, Some(legacy)) => {
            let (mut text, is_damaged) = legacy.decode_without_bom_handling(bytes);
            if is_damaged || text.contains('\0') {
                text = text.replace('\0', "\u{FFFD}").into();
                note_damage(&text, notes);
            }
            Ok(text)
        }
        (None, None) if known == Some(None) => Err(Error::new(ErrorKind::UnknownCharset, 0..0)),
        (None, None) => Ok(decode_file(bytes, notes)?.into()),
    }
}

fn note_damage(text: &str, notes: &mut Vec<Diagnostic>) {
    let mut start = 0;
    for (line, text) in (1..).zip(text.split('\n')) {
        if let Some(at) = text.find(char::REPLACEMENT_CHARACTER) {
            let cause = Some(Error::at(ErrorKind::InvalidEncoding, text, at));
            let (kind, span) = (DiagnosticKind::DroppedText, start..start + text.len());
            notes.push(Diagnostic { kind, line, span, cause, text: text.into() });
        }
        start += text.len() + 1;
    }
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

//! A file in another format as text, decoded line by line as a catalogue is.

use super::encoding::Decoder;
use super::lines::Splitter;
use crate::{Diagnostic, DiagnosticKind, Error, ErrorKind, Repair};
use alloc::string::String;
use alloc::vec::Vec;

/// Lines end with LF. Each that is guessed at or damaged is noted, with its span in the result.
pub(crate) fn decode_file(mut bytes: &[u8], notes: &mut Vec<Diagnostic>) -> Result<String, Error> {
    let (mut text, mut decoder) = (String::with_capacity(bytes.len()), Decoder::default());
    let Some(mut splitter) = Splitter::for_file(bytes, true, true)? else { return Ok(text) };
    for line in (1..).take(bytes.len()) {
        splitter.follow_encoding(bytes, true);
        let Some(split) = splitter.next_line(bytes, true).filter(|_| !bytes.is_empty()) else {
            break;
        };
        let decoded = decoder.decode(&bytes[..split.len], splitter.encoding);
        bytes = &bytes[split.len + split.ending_len..];
        let start = text.len();
        text.push_str(&decoded.text.replace('\0', "\u{FFFD}"));
        let fault = decoded.text.find(|c| c == '\0' || decoded.is_damaged && c == '\u{FFFD}');
        let cause = fault.map(|at| Error::at(ErrorKind::InvalidEncoding, &decoded.text, at));
        if cause.is_some() || decoded.repair == Some(Repair::Windows1252) {
            let repaired = DiagnosticKind::Repaired(Repair::Windows1252);
            let kind = if cause.is_some() { DiagnosticKind::DroppedText } else { repaired };
            let span = start..text.len();
            notes.push(Diagnostic { kind, line, span, cause, text: decoded.text.as_ref().into() });
        }
        text.push('\n');
    }
    Ok(text)
}

//! Reads gemtext.

use super::line::Line;
use super::report::Mode;
use super::sink::Sink;
use crate::values::saved_text::lines;
use alloc::string::String;
use core::ops::Range;

const BLANKS: [char; 2] = [' ', '\t'];
const FENCE: &str = "```";

pub(super) fn read(text: &str, sink: &mut Sink) {
    let mut lines = lines(text).map(|(_, offset, line)| Part { text: line, offset });
    while let Some(line) = lines.next() {
        sink.place = line.span();
        let line = Part { text: line.text.trim_end_matches(BLANKS), ..line };
        if line.text.starts_with(FENCE) {
            let body = lines.by_ref().take_while(|line| !line.text.starts_with(FENCE));
            read_fence(line.after(FENCE.len()), body, sink);
        } else {
            read_line(line, sink);
        }
    }
}

/// Some of a line, and where in the text it is.
#[derive(Clone, Copy)]
struct Part<'a> {
    text: &'a str,
    offset: usize,
}

impl Part<'_> {
    fn span(self) -> Range<usize> {
        self.offset..self.offset + self.text.len()
    }

    /// What follows `len` bytes and any blanks.
    fn after(self, len: usize) -> Self {
        let text = self.text[len..].trim_start_matches(BLANKS);
        Part { text, offset: self.span().end - text.len() }
    }

    fn added_to(self, mut line: Line, sink: &mut Sink) -> Line {
        line.push(self.text, self.span(), &mut sink.report);
        line.truncate(line.body().len());
        line
    }
}

fn read_fence<'a>(caption: Part<'_>, body: impl Iterator<Item = Part<'a>>, sink: &mut Sink) {
    let syntax = sink.caption(caption.text, caption.span());
    let (mut text, mut count) = (Line::preformatted(), 0);
    for line in body {
        text.push_own(if count == 0 { "" } else { "\n" });
        text.push(line.text, line.span(), &mut sink.report);
        count += 1;
    }
    // Otherwise one empty line could not be told from none.
    if count > 0 && text.body().bytes().all(|byte| byte == b'\n') {
        text.push_own("\n");
    }
    sink.preformatted(syntax, text);
}

fn read_line(line: Part<'_>, sink: &mut Sink) {
    match line.text.as_bytes() {
        [b'#', ..] => {
            let level = line.text.bytes().take(3).take_while(|&byte| byte == b'#').count();
            let title = line.after(level);
            let is_exact = sink.report.mode == Mode::Refuse;
            let anchor = if is_exact { String::new() } else { sink.anchors.make(title.text) };
            let title = title.added_to(sink.empty_line(), sink);
            sink.heading(level as u8, &anchor, title);
        }
        [b'>', ..] => {
            let quote = line.after(1).added_to(sink.empty_line(), sink);
            sink.quote(quote);
        }
        [b'*', b' ', ..] => {
            let item = line.after(2).added_to(sink.empty_line().item("•"), sink);
            sink.paragraph(item);
        }
        [b'=', b'>', _, ..] => {
            let rest = line.after(2);
            let written = Part { text: rest.text.split(BLANKS).next().unwrap_or(""), ..rest };
            let url = sink.url(written.text, written.span());
            let label = rest.after(written.text.len()).added_to(sink.empty_line(), sink);
            sink.link(url, label);
        }
        _ => {
            let paragraph = line.added_to(sink.empty_line(), sink);
            sink.paragraph(paragraph);
        }
    }
}

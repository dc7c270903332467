//! Showing untrusted text, and faults in it.

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use smallweb_text::invisible::{is_unprintable, printable};
use std::io::IsTerminal;
use std::ops::Range;
use uri_catalogue::{Diagnostic, DiagnosticKind, MAX_RECORD_LEN};

/// Escapes the invisible characters that JSON leaves as they are, and a terminal would obey.
pub(crate) fn printable_json(json: &str) -> String {
    let mut shown = String::with_capacity(json.len());
    for c in json.chars() {
        if is_unprintable(c) {
            shown.extend(c.encode_utf16(&mut [0; 2]).iter().map(|unit| format!("\\u{unit:04x}")))
        } else {
            shown.push(c)
        }
    }
    shown
}

/// One line of input and what is wrong in it.
#[derive(Debug)]
pub(crate) struct Caret<'a> {
    /// The heading.
    pub(crate) message: &'a str,
    /// The line, without its line break.
    pub(crate) line: &'a str,
    /// The bytes of `line` to point at.
    pub(crate) span: Range<usize>,
    /// The file and line number, if the line came from one.
    pub(crate) origin: Option<(&'a str, usize)>,
    /// Whether to say "warning" rather than "error".
    pub(crate) is_warning: bool,
}

impl Caret<'_> {
    /// The message, then the line with carets under the fault.
    pub(crate) fn render(&self) -> String {
        let shown_at = |at| printable(&self.line[..self.line.floor_char_boundary(at)]).len();
        let span = shown_at(self.span.start)..shown_at(self.span.end);
        let mut snippet =
            Snippet::source(printable(self.line)).annotation(AnnotationKind::Primary.span(span));
        if let Some((path, line_number)) = self.origin {
            snippet = snippet.path(printable(path)).line_start(line_number);
        }
        let level = if self.is_warning { Level::WARNING } else { Level::ERROR };
        renderer().render(&[level.primary_title(printable(self.message)).element(snippet)])
    }
}

/// Faults go to standard error. A terminal that has not named itself may not know colours.
fn renderer() -> Renderer {
    let has_colour = std::io::stderr().is_terminal()
        && std::env::var_os("TERM").is_some_and(|name| name != "dumb")
        && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
    if has_colour { Renderer::styled() } else { Renderer::plain() }
}

/// A catalogue's diagnostic under its source line, from the file called `name`.
pub(crate) fn render_diagnostic(diagnostic: &Diagnostic, name: &str) -> String {
    let text = diagnostic.masked_text();
    let mut lines = text.split("\r\n");
    let line = lines.next().unwrap_or_default();
    let span = match diagnostic.cause() {
        Some(cause) if diagnostic.kind() != DiagnosticKind::DroppedRecord => cause.span(),
        _ => 0..line.len(),
    };
    let mut shown = Caret {
        message: &for_command_line(diagnostic),
        line,
        span,
        origin: Some((name, diagnostic.line())),
        is_warning: !diagnostic.is_drop(),
    }
    .render();
    shown.extend(lines.map(|line| format!("\n  = also dropped: {}", printable(line))));
    shown
}

/// A library's message, with what a user can do in place of the function that it recommends.
pub(crate) fn for_command_line(message: &impl ToString) -> String {
    let message = message.to_string().replace("`parse_lenient`", "--lenient");
    let message = message.replace("`parse_month_first`", "`uri catalogue repair --month-first`");
    match message.split_once("put a blank line between records, or raise") {
        Some((fault, _)) => format!(
            "{fault}this program reads records of up to {} MiB; shorten or remove the longest field \
             of the record that starts there",
            MAX_RECORD_LEN >> 20
        ),
        None => message,
    }
}

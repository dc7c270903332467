//! What the example programs share: how they end, and how they show untrusted text.

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use std::error::Error;
use std::io::{self, Write};
use std::ops::Range;
use std::process::{Command, ExitCode};

/// How a program's work went: the exit code, or the error to print.
pub type Outcome = Result<ExitCode, Box<dyn Error>>;

/// Prints an error and fails, except that a closed pipe ends the program quietly.
pub fn finish(outcome: Outcome) -> ExitCode {
    match outcome {
        Ok(code) => code,
        Err(error) if is_closed_pipe(&*error) => ExitCode::SUCCESS,
        Err(error) => {
            // If standard error is closed too, there is nobody left to tell.
            let _ = writeln!(io::stderr(), "error: {}", printable(&error.to_string()));
            ExitCode::FAILURE
        }
    }
}

fn is_closed_pipe(error: &(dyn Error + 'static)) -> bool {
    error.downcast_ref::<io::Error>().is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe)
}

/// Whether a terminal would obey `c` rather than show it.
pub fn is_unprintable(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{61C}' | '\u{200E}' | '\u{200F}' | '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}' | '\u{FEFF}')
}

/// Writes control and direction characters as escapes, so that text stays text in a terminal.
pub fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        if is_unprintable(c) { shown.extend(c.escape_default()) } else { shown.push(c) }
    }
    shown
}

/// One line of input and what is wrong in it.
#[derive(Debug)]
pub struct Caret<'a> {
    /// The heading.
    pub message: &'a str,
    /// The line, without its line break.
    pub line: &'a str,
    /// The bytes of `line` to point at.
    pub span: Range<usize>,
    /// The file and line number, if the line came from one.
    pub origin: Option<(&'a str, usize)>,
    /// Whether to say "warning" rather than "error".
    pub is_warning: bool,
}

impl Caret<'_> {
    /// The message, then the line with carets under the fault.
    pub fn render(&self) -> String {
        let shown_at = |at| printable(&self.line[..self.line.floor_char_boundary(at)]).len();
        let span = shown_at(self.span.start)..shown_at(self.span.end);
        let mut snippet =
            Snippet::source(printable(self.line)).annotation(AnnotationKind::Primary.span(span));
        if let Some((path, line_number)) = self.origin {
            snippet = snippet.path(printable(path)).line_start(line_number);
        }
        let level = if self.is_warning { Level::WARNING } else { Level::ERROR };
        Renderer::plain().render(&[level.primary_title(printable(self.message)).element(snippet)])
    }
}

/// For tests: the command for an example, which `cargo test` builds beside the test itself.
pub fn example(name: &str) -> Command {
    let test = std::env::current_exe().expect("a test knows its own path");
    let profile_dir = test.ancestors().nth(2).expect("a test lies in the target folder");
    Command::new(profile_dir.join("examples").join(name))
}

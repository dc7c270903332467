//! Works out the format of identifiers and files, and prints their parts.

mod files;
mod identifiers;
mod outline;
mod secrets;

use clap::Parser;
use examples::{Caret, Outcome, finish, printable, printable_json, report};
use serde_json::{Value, json};
use std::ffi::OsString;
use std::io::{self, BufRead, Write};
use std::ops::Range;
use std::path::Path;
use std::process::ExitCode;

/// Prints the parts of URIs, Cabal addresses, Radicle URIs, Fediverse handles, hashed URIs, URI
/// catalogues (.uric) and Scorpion documents (.scorp, .sco).
///
/// Faults are shown on standard error and the exit code is 1, but every input is still read.
#[derive(Parser)]
#[command(name = "inspect")]
struct Options {
    /// An identifier, a file, or - for one identifier per line of standard input
    #[arg(required = true)]
    inputs: Vec<OsString>,
    /// Print one JSON object per input and line: `format` and the parts, or else `error`
    #[arg(long)]
    json: bool,
    /// Take input as people type, paste and save it, not by the specification
    #[arg(long)]
    lenient: bool,
}

/// Why an input has no parts to show.
struct Fault {
    message: String,
    span: Option<Range<usize>>,
}

impl From<String> for Fault {
    fn from(message: String) -> Self {
        Fault { message, span: None }
    }
}

struct Inspector<'a> {
    options: &'a Options,
    out: io::StdoutLock<'static>,
    has_printed: bool,
    has_failed: bool,
}

fn main() -> ExitCode {
    finish(run(&Options::parse()))
}

fn run(options: &Options) -> Outcome {
    let out = io::stdout().lock();
    let mut inspector = Inspector { options, out, has_printed: false, has_failed: false };
    for input in &options.inputs {
        let path = Path::new(input);
        if input == "-" {
            inspector.lines(io::stdin().lock())?;
        } else if files::is_meant(path) {
            inspector.file(path)?;
        } else {
            inspector.identifier(input.as_encoded_bytes(), None)?;
        }
    }
    Ok(if inspector.has_failed { ExitCode::FAILURE } else { ExitCode::SUCCESS })
}

impl Inspector<'_> {
    fn lines(&mut self, input: impl BufRead) -> io::Result<()> {
        for (index, line) in input.split(b'\n').enumerate() {
            let line = line?;
            if index == 0
                && matches!(line[..], [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [_, 0, ..] | [0, ..])
            {
                return Err(io::Error::other(
                    "standard input is UTF-16 or binary; convert it to UTF-8",
                ));
            }
            let line = line.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(&line);
            if !line.trim_ascii().is_empty() {
                self.identifier(line.strip_suffix(b"\r").unwrap_or(line), Some(index + 1))?;
            }
        }
        Ok(())
    }

    fn identifier(&mut self, bytes: &[u8], line_number: Option<usize>) -> io::Result<()> {
        let parts = match str::from_utf8(bytes) {
            Ok(text) => identifiers::parts(text, self.options),
            Err(error) => {
                let at = error.valid_up_to();
                Err(Fault { message: format!("byte {at} is not UTF-8"), span: Some(at..at) })
            }
        };
        parts.map(|parts| self.print(&parts)).unwrap_or_else(|fault| {
            let line = secrets::masked(&String::from_utf8_lossy(bytes));
            let caret = Caret {
                message: &fault.message,
                line: &line,
                span: fault.span.clone().unwrap_or(0..line.len()),
                origin: line_number.map(|number| ("<stdin>", number)),
                is_warning: false,
            };
            let lenient = Options { inputs: Vec::new(), lenient: true, ..*self.options };
            let would_help =
                str::from_utf8(bytes).is_ok_and(|text| identifiers::parts(text, &lenient).is_ok());
            report(
                &(caret.render()
                    + if would_help { "\n  = help: --lenient reads this" } else { "" }),
            );
            self.fail(&line, fault)
        })
    }

    fn file(&mut self, path: &Path) -> io::Result<()> {
        match files::parts(path, self.options) {
            Ok(read) => {
                self.has_failed |= !read.is_whole;
                self.print(&read.parts)
            }
            Err(fault) => {
                let name = path.display().to_string();
                report(&printable(&format!("error: {name}: {}", fault.message)));
                self.fail(&name, fault)
            }
        }
    }

    fn fail(&mut self, input: &str, fault: Fault) -> io::Result<()> {
        self.has_failed = true;
        if !self.options.json {
            return Ok(());
        }
        let span = fault.span.map(|span| [span.start, span.end]);
        self.print(&json!({ "input": input, "error": fault.message, "span": span }))
    }

    fn print(&mut self, parts: &Value) -> io::Result<()> {
        let text = if self.options.json {
            printable_json(&parts.to_string()) + "\n"
        } else {
            String::from(if self.has_printed { "\n" } else { "" }) + &outline::render(parts)
        };
        self.has_printed = true;
        self.out.write_all(text.as_bytes())
    }
}

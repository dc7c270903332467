//! Works out the format of identifiers and files, and prints their parts.

mod files;
mod generic;
mod identifiers;
mod options;
mod outline;
mod radicle;

use crate::shown::{Caret, printable_json};
use clap::CommandFactory;
use options::Fault;
pub(crate) use options::Options;
use serde_json::{Value, json};
use smallweb_cli::{Outcome, printable, report};
use std::io::{self, BufRead, IsTerminal, Read, Write};
use std::path::Path;
use std::process::ExitCode;
use uri_catalogue::Catalogue;

const STDIN: &str = "<stdin>";

struct Inspector<'a> {
    options: &'a Options,
    out: io::StdoutLock<'static>,
    has_printed: bool,
    has_failed: bool,
}

pub(crate) fn run(mut options: Options) -> Outcome {
    if options.inputs.is_empty() && io::stdin().is_terminal() {
        let missing = clap::error::ErrorKind::MissingRequiredArgument;
        let mut command = Options::command().bin_name("uri inspect");
        command.error(missing, "give an identifier or a file, or pipe them in").exit();
    } else if options.inputs.is_empty() {
        options.inputs.push("-".into());
    }
    let options = &options;
    let out = io::stdout().lock();
    let mut inspector = Inspector { options, out, has_printed: false, has_failed: false };
    for input in &options.inputs {
        let path = Path::new(input);
        if input == "-" {
            inspector.pipe(io::stdin().lock())?;
        } else if files::is_meant(path) {
            inspector.file(&path.display().to_string(), files::parts(path, options))?;
        } else {
            inspector.identifier(input.as_encoded_bytes(), None)?;
        }
    }
    Ok(if inspector.has_failed { ExitCode::FAILURE } else { ExitCode::SUCCESS })
}

impl Inspector<'_> {
    fn pipe(&mut self, mut input: impl BufRead) -> io::Result<()> {
        let mut bytes = Vec::new();
        // No more is read than tells which it is, so that a list need not end first.
        while Catalogue::resembles(&bytes).is_none() && input.read_until(b'\n', &mut bytes)? > 0 {}
        if Catalogue::resembles(&bytes) != Some(true) {
            return self.lines(bytes.chain(input));
        }
        input.read_to_end(&mut bytes)?;
        self.file(STDIN, files::catalogue(&bytes, STDIN, self.options))
    }

    fn lines(&mut self, input: impl BufRead) -> io::Result<()> {
        let mut number = 0;
        for line in input.split(b'\n') {
            let line = line?;
            if number == 0
                && matches!(line[..], [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [_, 0, ..] | [0, ..])
            {
                return Err(io::Error::other(
                    "standard input is UTF-16 or binary; convert it to UTF-8",
                ));
            }
            let line = line.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(&line);
            // A carriage return alone ends a line too.
            for line in line.strip_suffix(b"\r").unwrap_or(line).split(|&byte| byte == b'\r') {
                number += 1;
                if !line.trim_ascii().is_empty() {
                    self.identifier(line, Some(number))?;
                }
            }
        }
        Ok(())
    }

    fn identifier(&mut self, bytes: &[u8], line_number: Option<usize>) -> io::Result<()> {
        let text = str::from_utf8(bytes).map_err(|error| {
            let at = error.valid_up_to();
            Fault::at(&format!("byte {at} is not UTF-8"), at..at)
        });
        let line = masked(&String::from_utf8_lossy(bytes));
        let caret = |fault: &Fault| {
            Caret {
                message: &fault.message,
                line: &line,
                span: fault.span.clone().unwrap_or(0..line.len()),
                origin: line_number.map(|number| (STDIN, number)),
                is_warning: false,
            }
            .render()
        };
        let readable = text.as_ref().ok().copied();
        match text.and_then(|text| identifiers::read(text, self.options)) {
            Ok(read) => {
                read.faults.iter().for_each(|fault| report(&caret(fault)));
                self.has_failed |= !read.faults.is_empty();
                self.print(&read.parts)
            }
            Err(fault) => {
                report(&(caret(&fault) + &readable.and_then(lenient_help).unwrap_or_default()));
                self.fail(&line, fault)
            }
        }
    }

    fn file(&mut self, name: &str, read: Result<files::Read, Fault>) -> io::Result<()> {
        match read {
            Ok(read) => {
                self.has_failed |= !read.is_whole;
                self.print(&read.parts)
            }
            Err(fault) => {
                report(&printable(&format!("error: {name}: {}", fault.message)));
                self.fail(name, fault)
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

/// What `--lenient` would make of `text`, with its secrets masked.
fn lenient_help(text: &str) -> Option<String> {
    let read =
        |json| identifiers::read(text, &Options { inputs: Vec::new(), lenient: true, json }).ok();
    let (for_people, whole) = (read(false)?.parts, read(true)?.parts);
    let shown = match (whole["format"].as_str()?, for_people["text"].as_str()) {
        ("cabal", _) | (_, None) => masked(whole["text"].as_str()?),
        (_, Some(shown)) => shown.into(),
    };
    Some(format!("\n  = help: --lenient reads this as {}", printable(&shown)))
}

/// Error output often ends up in a log. Offsets still hold.
fn masked(text: &str) -> String {
    cabal_uri::mask_keys(&rfc3986_core::mask_password(text)).into()
}

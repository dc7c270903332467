//! Checks a URI catalogue, prints it as JSON, or writes a repaired copy. It holds one record at a time.

mod repair;
mod source;

use clap::Parser;
use examples::{Outcome, finish, printable_json};
use source::Source;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

/// Checks, prints and repairs URI catalogues (.uric).
///
/// Whatever is dropped or repaired is shown on standard error. The exit code is 1 if anything was
/// dropped. A FILE of `-` is standard input.
#[derive(Parser)]
enum Command {
    /// Show what is wrong with a file
    Check {
        file: PathBuf,
        /// Read the file as people save it, not by the specification
        #[arg(long)]
        lenient: bool,
    },
    /// Print the records as a JSON array
    Json {
        file: PathBuf,
        /// Read the file as people save it, not by the specification
        #[arg(long)]
        lenient: bool,
    },
    /// Read a file leniently and write a valid copy
    Repair {
        file: PathBuf,
        /// Where to write. It must not exist yet
        #[arg(short, long)]
        output: PathBuf,
        /// Percent-encode text outside ASCII, which a catalogue cannot hold: é becomes %C3%A9
        #[arg(long)]
        escape: bool,
    },
}

fn main() -> ExitCode {
    finish(match Command::parse() {
        Command::Check { file, lenient } => check(&file, lenient),
        Command::Json { file, lenient } => json(&file, lenient),
        Command::Repair { file, output, escape } => repair::run(&file, &output, escape),
    })
}

fn check(file: &Path, is_lenient: bool) -> Outcome {
    let mut source = Source::open(file, is_lenient)?;
    while source.next_record()?.is_some() {}
    writeln!(io::stdout(), "{}", source.summary())?;
    Ok(source.exit_code())
}

fn json(file: &Path, is_lenient: bool) -> Outcome {
    let mut source = Source::open(file, is_lenient)?;
    let mut out = BufWriter::new(io::stdout().lock());
    let mut lead = "[";
    while let Some(record) = source.next_record()? {
        write!(out, "{lead}\n  {}", printable_json(&serde_json::to_string(&record)?))?;
        lead = ",";
    }
    writeln!(out, "{}]", if lead == "[" { lead } else { "\n" })?;
    out.flush()?;
    Ok(source.exit_code())
}

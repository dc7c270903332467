//! Checks a URI catalogue, prints it as JSON, repairs it, keeps it, or converts it to and from bookmarks.

mod add;
mod bookmarks;
mod merge;
mod output;
mod repair;
mod search;
mod source;

use clap::Parser;
use smallweb_cli::Outcome;
use source::{Reading, Source};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// Checks, repairs, merges and searches URI catalogues (.uric), and converts them to and from bookmarks.
///
/// Whatever is dropped or repaired is shown on standard error. The exit code is 1 if anything was
/// dropped. A FILE of `-` is standard input.
#[derive(Parser)]
pub(crate) enum Command {
    /// Show what is wrong with a file
    Check {
        /// The catalogue
        file: PathBuf,
        /// Read the file as people save it, not by the specification
        #[arg(long)]
        lenient: bool,
        /// Read leniently, and 3/4/2024 as the 4th of March
        #[arg(long)]
        month_first: bool,
    },
    /// Print the records as a JSON array
    Json {
        /// The catalogue
        file: PathBuf,
        /// Read the file as people save it, not by the specification
        #[arg(long)]
        lenient: bool,
        /// Read leniently, and 3/4/2024 as the 4th of March
        #[arg(long)]
        month_first: bool,
    },
    /// Read a file leniently and write a valid copy, with text outside ASCII kept in X-Exact- fields
    Repair {
        /// The catalogue
        file: PathBuf,
        /// Where to write. It must not exist yet
        #[arg(short, long)]
        output: PathBuf,
        /// Percent-encode text outside ASCII in place, which cannot be undone: é becomes %C3%A9
        #[arg(long)]
        escape: bool,
        /// Read leniently, and 3/4/2024 as the 4th of March
        #[arg(long)]
        month_first: bool,
    },
    /// Make a catalogue of exported bookmarks in HTML, CSV, JSON or XML, or of a page or list of links
    Import {
        /// The exported file. Its content tells its format
        file: PathBuf,
        /// Where to write. It must not exist yet
        #[arg(short, long)]
        output: PathBuf,
    },
    /// Read a catalogue leniently and write HTML for browsers, CSV for spreadsheets, or a page to publish
    Export {
        /// The catalogue
        file: PathBuf,
        /// The output's format [default: by its name, such as .csv, .md or .gmi, or else html]
        #[arg(long, alias = "format")]
        to: Option<bookmarks::Format>,
        /// Where to write. It must not exist yet
        #[arg(short, long)]
        output: PathBuf,
        /// Read leniently, and 3/4/2024 as the 4th of March
        #[arg(long)]
        month_first: bool,
        /// Put private links on a page too, and those with a password or token
        #[arg(long)]
        private: bool,
    },
    Merge(merge::Options),
    Add(add::Options),
    Search(search::Options),
}

pub(crate) fn run(command: Command) -> Outcome {
    match command {
        Command::Check { file, lenient, month_first } => {
            check(&file, Reading::new(lenient, month_first))
        }
        Command::Json { file, lenient, month_first } => {
            search::json(&file, Reading::new(lenient, month_first), |_| true)
        }
        Command::Repair { file, output, escape, month_first } => {
            repair::run(&file, Reading::new(true, month_first), &output, escape)
        }
        Command::Import { file, output } => bookmarks::import(&file, &output),
        Command::Export { file, to, output, month_first, private } => {
            bookmarks::export(&file, Reading::new(true, month_first), &output, to, private)
        }
        Command::Merge(options) => merge::run(&options),
        Command::Add(options) => add::run(&options),
        Command::Search(options) => search::run(&options),
    }
}

fn check(file: &Path, reading: Reading) -> Outcome {
    let mut source = Source::open(file, reading)?;
    while source.next_record()?.is_some() {}
    writeln!(io::stdout(), "{}", source.summary())?;
    Ok(source.exit_code())
}

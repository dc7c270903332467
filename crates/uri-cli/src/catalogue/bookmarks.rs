//! Converting to and from the bookmark files of browsers and services.

use super::output::{Output, blame};
use super::source::{self, Reading, Source};
use smallweb_cli::{Outcome, printable};
use std::io::{self, BufWriter, Write};
use std::path::Path;
use std::process::ExitCode;
use uri_catalogue::bookmarks::{self, Exporter, Report};
use uri_catalogue::{Catalogue, Diagnostic};

/// How much of an address or line is quoted from a repair. A drop is quoted whole.
const QUOTED_CHARS: usize = 120;

#[derive(Clone, Copy, clap::ValueEnum)]
pub(crate) enum Format {
    Html,
    Csv,
    Markdown,
    Gemtext,
}

/// The bookmarks in `bytes`, which came from `file`. Their diagnostics are shown.
pub(super) fn read(bytes: &[u8], file: &Path) -> Result<(Catalogue, Report), String> {
    let (catalogue, report) =
        bookmarks::import(bytes).map_err(|error| match bookmarks::describe_foreign(bytes) {
            Some(kind) => blame(file, format_args!("this is {kind}: {error}")),
            None => blame(file, error),
        })?;
    // The exit code tells of a drop even if nobody reads this.
    let _ = show(report.diagnostics(), file);
    Ok((catalogue, report))
}

pub(crate) fn import(file: &Path, output: &Path) -> Outcome {
    let (mut input, mut bytes) = (source::open(file)?, Vec::new());
    let output = Output::create(output)?;
    input.read_to_end(&mut bytes).map_err(|error| blame(file, error))?;
    let (catalogue, report) = read(&bytes, file)?;
    output.keep_with(&catalogue)?;

    let drops = report.diagnostics().iter().filter(|diagnostic| diagnostic.is_drop()).count();
    let repairs = report.diagnostics().len() - drops;
    sum_up(&format!("records: {}, drops: {drops}, repairs: {repairs}", catalogue.len()), &report)?;
    Ok(if drops == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

pub(crate) fn export(
    file: &Path,
    reading: Reading,
    output: &Path,
    to: Option<Format>,
    has_private: bool,
) -> Outcome {
    let ending = output.extension().unwrap_or_default().to_ascii_lowercase();
    let exporter = Exporter::new(match (to, ending.to_str()) {
        (Some(Format::Csv), _) | (None, Some("csv")) => bookmarks::Format::Csv,
        (Some(Format::Markdown), _) | (None, Some("md" | "markdown")) => {
            bookmarks::Format::Markdown
        }
        (Some(Format::Gemtext), _) | (None, Some("gmi" | "gemini")) => bookmarks::Format::Gemtext,
        (Some(Format::Html) | None, _) => bookmarks::Format::Html,
    });
    let exporter = if has_private { exporter.private(true) } else { exporter };
    let mut source = Source::open(file, reading)?;
    let (output, mut failure) = (Output::create(output)?, Ok(()));
    let records =
        std::iter::from_fn(|| source.next_record().map_err(|it| failure = Err(it)).ok()?);
    let report = exporter.write(output.sink(), records).map_err(|error| output.blame(error))?;
    failure?;
    source.refuse_if_all_dropped()?;
    output.keep()?;
    sum_up(&source.summary(), &report)?;
    Ok(source.exit_code())
}

/// One line each, since every bookmark from Safari lacks its date.
fn show(diagnostics: &[Diagnostic], file: &Path) -> io::Result<()> {
    let mut errors = BufWriter::new(io::stderr().lock());
    for diagnostic in diagnostics {
        let (level, len) =
            if diagnostic.is_drop() { ("error", usize::MAX) } else { ("warning", QUOTED_CHARS) };
        let text: String = diagnostic.masked_text().chars().take(len).collect();
        let line = format!("{level}: {}: {diagnostic}: {text}", file.display());
        writeln!(errors, "{}", printable(line.trim_end_matches([':', ' '])))?;
    }
    errors.flush()
}

fn sum_up(summary: &str, report: &Report) -> io::Result<()> {
    writeln!(io::stdout(), "{summary}")?;
    left_out(report).map_or(Ok(()), |line| writeln!(io::stdout(), "{line}"))
}

pub(super) fn left_out(report: &Report) -> Option<String> {
    let counts: Vec<_> =
        report.left_out().map(|(name, count)| format!("{name} ({count})")).collect();
    (!counts.is_empty()).then(|| format!("left out: {}", printable(&counts.join(", "))))
}

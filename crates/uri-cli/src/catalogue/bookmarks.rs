//! Converting to and from the bookmark files of browsers and services.

use super::output::{Output, blame};
use super::source::{self, Reading, Source};
use smallweb_cli::{Outcome, printable};
use std::io::{self, BufWriter, Write};
use std::path::Path;
use std::process::ExitCode;
use uri_catalogue::bookmarks::{self, Report};
use uri_catalogue::{Diagnostic, Writer};

/// How much of an address or line is quoted from a repair. A drop is quoted whole.
const QUOTED_CHARS: usize = 120;

#[derive(Clone, Copy, clap::ValueEnum)]
pub(crate) enum Format {
    Html,
    Csv,
}

pub(crate) fn import(file: &Path, output: &Path) -> Outcome {
    let (mut input, mut bytes) = (source::open(file)?, Vec::new());
    let output = Output::create(output)?;
    input.read_to_end(&mut bytes).map_err(|error| blame(file, error))?;
    let (catalogue, report) =
        bookmarks::import(&bytes).map_err(|error| match bookmarks::describe_foreign(&bytes) {
            Some(kind) => blame(file, format_args!("this is {kind}: {error}")),
            None => blame(file, error),
        })?;
    // The exit code tells of a drop even if nobody reads this.
    let _ = show(report.diagnostics(), file);

    let mut writer = Writer::new(output.sink());
    for record in &catalogue {
        writer.write(record).map_err(|error| output.blame(error))?;
    }
    writer.finish().map_err(|error| output.blame(error))?;
    output.keep()?;

    let drops = report.diagnostics().iter().filter(|diagnostic| diagnostic.is_drop()).count();
    let repairs = report.diagnostics().len() - drops;
    sum_up(&format!("records: {}, drops: {drops}, repairs: {repairs}", catalogue.len()), &report)?;
    Ok(if drops == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

pub(crate) fn export(file: &Path, reading: Reading, output: &Path, to: Option<Format>) -> Outcome {
    let is_named_csv = output.extension().is_some_and(|it| it.eq_ignore_ascii_case("csv"));
    let format = to.unwrap_or(if is_named_csv { Format::Csv } else { Format::Html });
    let mut source = Source::open(file, reading)?;
    let output = Output::create(output)?;
    let mut records = Vec::new();
    while let Some(record) = source.next_record()? {
        records.push(record);
    }
    source.refuse_if_all_dropped()?;
    let (text, report) = match format {
        Format::Html => bookmarks::export(&records),
        Format::Csv => bookmarks::export_csv(&records),
    };
    let write =
        |mut sink: BufWriter<_>| sink.write_all(text.as_bytes()).and_then(|()| sink.flush());
    write(output.sink()).map_err(|error| output.blame(error))?;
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
    let counts: Vec<_> =
        report.left_out().map(|(name, count)| format!("{name} ({count})")).collect();
    if !counts.is_empty() {
        writeln!(io::stdout(), "left out: {}", printable(&counts.join(", ")))?;
    }
    Ok(())
}

//! One catalogue from many files.

use super::bookmarks;
use super::output::{Output, blame};
use super::source::{self, Reading, Source};
use rfc3986_core::mask_secrets;
use smallweb_cli::{Outcome, printable, report};
use std::error::Error;
use std::io::{self, BufWriter, Cursor, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use uri_catalogue::{Catalogue, Difference, Record};

/// Make one catalogue of catalogues and exported bookmarks, with each link once
///
/// The first record of a link stays, in the order of the files, and gains the fields and tags that it
/// lacks. Each value that gives way is listed on standard error, and so is each ID that had to change.
#[derive(clap::Args)]
pub(crate) struct Options {
    /// Catalogues, and any file that `import` reads
    #[arg(required = true)]
    files: Vec<PathBuf>,
    /// Where to write. It must not exist yet
    #[arg(short, long)]
    output: PathBuf,
    /// Read 3/4/2024 in a catalogue as the 4th of March
    #[arg(long)]
    month_first: bool,
}

pub(super) fn run(options: &Options) -> Outcome {
    let (output, mut catalogue) = (Output::create(&options.output)?, Catalogue::new());
    let (mut duplicates, mut differences, mut drops) = (0, 0, 0);
    for file in &options.files {
        let (records, dropped) = read(file, Reading::new(true, options.month_first))?;
        let merged = catalogue.merge(records);
        // Nothing is written unless the user has been told what gave way.
        show(&merged.differences, &catalogue, file).map_err(|error| error.to_string())?;
        duplicates += merged.duplicates;
        differences += merged.differences.len();
        drops += dropped;
    }
    output.keep_with(&catalogue)?;
    let records = catalogue.len();
    writeln!(
        io::stdout(),
        "records: {records}, duplicates: {duplicates}, differences: {differences}, drops: {drops}"
    )?;
    Ok(if drops == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

/// The records, which can all be written, and the number of drops.
fn read(file: &Path, reading: Reading) -> Result<(Vec<Record>, usize), Box<dyn Error>> {
    let mut bytes = Vec::new();
    source::open(file)?.read_to_end(&mut bytes).map_err(|error| blame(file, error))?;
    let is_named_so =
        file.extension().is_some_and(|it| it.eq_ignore_ascii_case(uri_catalogue::EXTENSION));
    if !is_named_so && Catalogue::resembles(&bytes) != Some(true) {
        let (catalogue, imported) = bookmarks::read(&bytes, file)?;
        bookmarks::left_out(&imported).inspect(|line| report(&printable(&blame(file, line))));
        let drops = imported.diagnostics().iter().filter(|it| it.is_drop()).count();
        return Ok((catalogue.into_iter().collect(), drops));
    }
    let is_ascii = bytes.is_ascii();
    let (mut source, mut records) =
        (Source::new(file, Box::new(Cursor::new(bytes)), reading), Vec::new());
    while let Some(record) = source.next_record()? {
        records.push(if is_ascii { record } else { record.to_ascii()? });
    }
    source.refuse_if_all_dropped().map_err(|error| blame(file, error))?;
    Ok((records, source.drops))
}

fn show(differences: &[Difference], catalogue: &Catalogue, file: &Path) -> io::Result<()> {
    let (mut errors, file) =
        (BufWriter::new(io::stderr().lock()), printable(&file.to_string_lossy()));
    for Difference { position, field, value, .. } in differences {
        let (uri, value) = (catalogue[*position].uri(), printable(&mask_secrets(value)));
        writeln!(errors, "warning: {file}: {}: not kept: {field}: {value}", uri.masked())?;
    }
    errors.flush()
}

//! Adding a record to a file. All its bytes stay, comments and faults included.

use super::output::blame;
use smallweb_cli::{Draft, Outcome};
use std::error::Error;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use uri_catalogue::{Catalogue, Date, DiagnosticKind, Rating, Record, RecordBuilder, Repair, Uri};

/// How often to start again after another program has changed the file.
const ATTEMPTS: usize = 10;

/// Add a link to a catalogue, which is made if it does not exist
///
/// The record gets the present time, and the next ID if the file has IDs. A link that is there already is an
/// error. The file is replaced whole or not at all, and several of these may run at once.
#[derive(clap::Args)]
pub(crate) struct Options {
    /// The catalogue
    file: PathBuf,
    /// The link, as typed or pasted
    uri: String,
    /// Its title [default: the URI]
    #[arg(long, value_name = "TEXT")]
    name: Option<String>,
    /// Its folder, such as 'Sea / Charts'
    #[arg(long, value_name = "TEXT")]
    category: Option<String>,
    /// A note on it
    #[arg(long, value_name = "TEXT")]
    description: Option<String>,
    /// How good it is
    #[arg(long, value_name = "1-5")]
    rating: Option<Rating>,
}

pub(super) fn run(options: &Options) -> Outcome {
    let uri = Uri::parse_lenient(&options.uri)?;
    let name = options.name.clone().unwrap_or_else(|| uri.masked().to_string());
    let record = Record::builder().uri(&uri).exact_name(&name).date(Date::now());
    let record = options.category.iter().fold(record, |it, text| it.exact_category(text));
    let record = options.description.iter().fold(record, |it, text| it.exact_description(text));
    let record = options.rating.into_iter().fold(record, RecordBuilder::rating);
    let records = add(&options.file, &record).map_err(|error| blame(&options.file, error))?;
    writeln!(io::stdout(), "records: {records}")?;
    Ok(ExitCode::SUCCESS)
}

/// Gives the number of records.
fn add(path: &Path, record: &RecordBuilder) -> Result<usize, Box<dyn Error>> {
    if path == Path::new("-") {
        return Err("standard input cannot be added to; name a file".into());
    }
    // A link stays a link.
    let path = if path.is_symlink() { path.canonicalize()? } else { std::path::absolute(path)? };
    let _lock = lock(&path)?;
    for _ in 0..ATTEMPTS {
        let (draft, old) = (Draft::new(&path)?, read(&path)?);
        let (addition, records) = addition(old.as_deref().unwrap_or_default(), record.clone())?;
        draft.file().write_all(old.as_deref().unwrap_or_default())?;
        draft.file().write_all(&addition)?;
        draft.file().sync_all()?;
        // An editor or a shell takes no lock.
        if read(&path)? == old {
            if old.is_some() { draft.replace() } else { draft.keep_new() }?;
            return Ok(records);
        }
    }
    Err("another program keeps changing it, so nothing was added".into())
}

/// The file itself is replaced, so a lock on it would not outlast one writer.
fn lock(path: &Path) -> io::Result<File> {
    let lock = match path.parent() {
        Some(folder) if cfg!(unix) => File::open(folder),
        _ => File::options()
            .append(true)
            .read(true)
            .create(true)
            .open(path.with_added_extension("lock")),
    }?;
    lock.lock().map(|()| lock)
}

/// The content of a file that may be written to, if it exists.
fn read(path: &Path) -> io::Result<Option<Vec<u8>>> {
    match File::options().write(true).open(path).and_then(|_| fs::read(path)) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
        content => content.map(Some),
    }
}

/// The bytes to put after `old`, and the number of records with them.
fn addition(old: &[u8], mut record: RecordBuilder) -> Result<(Vec<u8>, usize), Box<dyn Error>> {
    let (mut catalogue, notes) = Catalogue::parse_lenient(old)?;
    if notes.iter().any(|note| note.kind() == DiagnosticKind::Repaired(Repair::Utf16)) {
        return Err("it is UTF-16; make a copy with `uri catalogue repair`, and add to that".into());
    }
    if catalogue.is_empty() && notes.iter().any(|note| note.is_drop()) {
        return Err("nothing was added, since it has no valid record; is it a catalogue?".into());
    }
    if catalogue.records().any(|record| record.id().is_some()) {
        record = record.id(&catalogue.next_id());
    }
    let record = record.build()?;
    let text = String::from_utf8(Catalogue::from_records([record.clone()])?.to_bytes()?)?;
    if catalogue.merge([record]).added == 0 {
        return Err("it has this link already".into());
    }
    let has_bare_lf = old.contains(&b'\n') && !old.contains(&b'\r');
    let ending = if has_bare_lf { "\n" } else { "\r\n" };
    let breaks = match old {
        [] => 0,
        _ => {
            2 - old.rchunks(ending.len()).take(2).take_while(|it| *it == ending.as_bytes()).count()
        }
    };
    Ok(((ending.repeat(breaks) + &text.replace("\r\n", ending)).into(), catalogue.len()))
}

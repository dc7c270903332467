//! Writing a valid copy, whole or not at all, and never over another file.

use crate::source::Source;
use examples::{Outcome, draft_for, printable, report};
use rfc3986_core::percent::{self, Set};
use std::io::{self, BufWriter, Write};
use std::path::Path;
use uri_catalogue::{Record, StreamError, Writer};

pub(crate) fn run(file: &Path, output: &Path, escape: bool) -> Outcome {
    let mut source = Source::open(file, true)?;
    let at_output = |error: io::Error| format!("{}: {error}", output.display());
    if output.symlink_metadata().is_ok() {
        return Err(format!("{} exists already; name a new file", output.display()).into());
    }
    let draft = draft_for(output).map_err(at_output)?;

    let mut writer = Writer::new(BufWriter::new(draft.as_file()));
    let mut is_whole = true;
    while let Some(record) = source.next_record()? {
        match writer.write(&if escape { escaped(&record)? } else { record }) {
            Ok(()) => {}
            Err(StreamError::Io(error)) => return Err(at_output(error).into()),
            Err(StreamError::Format(error)) => {
                is_whole = false;
                report(&format!("error: {}", printable(&error.to_string())));
            }
        }
    }
    writer.finish().map_err(at_output)?;
    if source.is_all_dropped() {
        return Err("nothing was written, since no record is left; is it a catalogue?".into());
    }
    if !is_whole {
        return Err("nothing was written; retype those values in ASCII, or pass --escape".into());
    }
    draft.persist_noclobber(output).map_err(|failure| at_output(failure.error))?;
    writeln!(io::stdout(), "{}", source.summary())?;
    Ok(source.exit_code())
}

fn escaped(record: &Record) -> Result<Record, uri_catalogue::Error> {
    let escape = |c: char| match c.to_string() {
        ascii if c.is_ascii() => ascii,
        other => percent::encode(&other, Set::Unreserved).into_owned(),
    };
    let mut builder = record.to_builder();
    for (name, value) in record.fields().filter(|(_, value)| !value.is_ascii()) {
        builder = builder.field(name, &value.chars().map(escape).collect::<String>());
    }
    builder.build()
}

//! Writing a valid copy.

use super::output::Output;
use super::source::{Reading, Source};
use rfc3986_core::percent::{self, Set};
use smallweb_cli::Outcome;
use std::io::{self, Write};
use std::path::Path;
use uri_catalogue::{Record, Writer};

pub(crate) fn run(file: &Path, reading: Reading, output: &Path, escape: bool) -> Outcome {
    let mut source = Source::open(file, reading)?;
    let output = Output::create(output)?;
    let mut writer = Writer::new(output.sink());
    while let Some(record) = source.next_record()? {
        let record = if escape { escaped(&record)? } else { record.to_ascii()? };
        writer.write(&record).map_err(|error| output.blame(error))?;
    }
    writer.finish().map_err(|error| output.blame(error))?;
    source.refuse_if_all_dropped()?;
    output.keep()?;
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

//! The input's records, with its diagnostics shown on the way.

use crate::shown::{for_command_line, render_diagnostic};
use smallweb_cli::report;
use std::error::Error;
use std::fs::File;
use std::io::{self, BufRead, BufReader};
use std::path::Path;
use std::process::ExitCode;
use uri_catalogue::{Diagnostic, Event, Reader, Record};

#[derive(Clone, Copy)]
pub(crate) enum Reading {
    Strict,
    Lenient,
    MonthFirst,
}

impl Reading {
    pub(crate) fn new(is_lenient: bool, is_month_first: bool) -> Self {
        match (is_lenient, is_month_first) {
            (_, true) => Reading::MonthFirst,
            (true, false) => Reading::Lenient,
            (false, false) => Reading::Strict,
        }
    }
}

/// The file at `path`, or standard input for `-`.
pub(crate) fn open(path: &Path) -> Result<Box<dyn BufRead>, String> {
    if path == Path::new("-") {
        return Ok(Box::new(io::stdin().lock()));
    }
    let file = File::open(path).map_err(|error| format!("{}: {error}", path.display()))?;
    Ok(Box::new(BufReader::new(file)))
}

pub(crate) struct Source {
    name: String,
    reader: Reader<Box<dyn BufRead>>,
    records: usize,
    pub(crate) drops: usize,
    repairs: usize,
}

impl Source {
    pub(crate) fn open(path: &Path, reading: Reading) -> Result<Self, String> {
        Ok(Self::new(path, open(path)?, reading))
    }

    pub(crate) fn new(path: &Path, input: Box<dyn BufRead>, reading: Reading) -> Self {
        let reader = match reading {
            Reading::Strict => Reader::new(input),
            Reading::Lenient => Reader::lenient(input),
            Reading::MonthFirst => Reader::month_first(input),
        };
        Source { name: path.display().to_string(), reader, records: 0, drops: 0, repairs: 0 }
    }

    pub(crate) fn next_record(&mut self) -> Result<Option<Record>, Box<dyn Error>> {
        while let Some(event) = self.reader.next() {
            match event.map_err(|error| format!("{}: {}", self.name, for_command_line(&error)))? {
                Event::Record(record) => {
                    self.records += 1;
                    return Ok(Some(record));
                }
                Event::Diagnostic(diagnostic) => self.show(&diagnostic),
            }
        }
        Ok(None)
    }

    fn show(&mut self, diagnostic: &Diagnostic) {
        *if diagnostic.is_drop() { &mut self.drops } else { &mut self.repairs } += 1;
        report(&(render_diagnostic(diagnostic, &self.name) + "\n"));
    }

    pub(crate) fn refuse_if_all_dropped(&self) -> Result<(), &'static str> {
        if self.records == 0 && self.drops > 0 {
            return Err("nothing was written, since no record is left; is it a catalogue?");
        }
        Ok(())
    }

    pub(crate) fn summary(&self) -> String {
        format!("records: {}, drops: {}, repairs: {}", self.records, self.drops, self.repairs)
    }

    pub(crate) fn exit_code(&self) -> ExitCode {
        if self.drops == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE }
    }
}

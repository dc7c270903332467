//! The input's records, with its diagnostics shown on the way.

use examples::{for_command_line, render_diagnostic, report};
use std::error::Error;
use std::fs::File;
use std::io::{self, BufRead, BufReader};
use std::path::Path;
use std::process::ExitCode;
use uri_catalogue::{Diagnostic, Event, Reader, Record};

pub(crate) struct Source {
    name: String,
    reader: Reader<Box<dyn BufRead>>,
    records: usize,
    drops: usize,
    repairs: usize,
}

impl Source {
    pub(crate) fn open(path: &Path, is_lenient: bool) -> Result<Self, String> {
        let name = path.display().to_string();
        let input: Box<dyn BufRead> = if name == "-" {
            Box::new(io::stdin().lock())
        } else {
            Box::new(BufReader::new(File::open(path).map_err(|error| format!("{name}: {error}"))?))
        };
        let reader = if is_lenient { Reader::lenient(input) } else { Reader::new(input) };
        Ok(Source { name, reader, records: 0, drops: 0, repairs: 0 })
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

    pub(crate) fn is_all_dropped(&self) -> bool {
        self.records == 0 && self.drops > 0
    }

    pub(crate) fn summary(&self) -> String {
        format!("records: {}, drops: {}, repairs: {}", self.records, self.drops, self.repairs)
    }

    pub(crate) fn exit_code(&self) -> ExitCode {
        if self.drops == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE }
    }
}

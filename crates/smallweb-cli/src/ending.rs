//! How a command ends, and how it words a failure.

use crate::printable;
use std::error::Error;
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

/// How a program's work went: the exit code, or the error to print.
pub type Outcome = Result<ExitCode, Box<dyn Error>>;

/// Prints an error and fails, except that a closed pipe ends the program quietly.
pub fn finish(outcome: Outcome) -> ExitCode {
    match outcome {
        Ok(code) => code,
        Err(error) if is_closed_pipe(&*error) => ExitCode::SUCCESS,
        Err(error) => {
            report(&format!("error: {}", printable(&error.to_string())));
            ExitCode::FAILURE
        }
    }
}

fn is_closed_pipe(error: &(dyn Error + 'static)) -> bool {
    error.downcast_ref::<io::Error>().is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe)
}

/// Writes to standard error. The exit code must tell of a fault even if nobody reads this.
pub fn report(message: &str) {
    let _ = writeln!(io::stderr(), "{message}");
}

/// Reads a whole file.
///
/// # Errors
///
/// With the file's name and the cause.
pub fn read_file(path: &Path) -> Result<Vec<u8>, String> {
    std::fs::read(path).map_err(|error| format!("{}: {error}", path.display()))
}

//! How the example programs end, and show untrusted text.

mod text;

pub use smallweb_text::invisible::printable;
pub use text::{Caret, for_command_line, printable_json, render_diagnostic};

use std::error::Error;
use std::io::{self, Write};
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

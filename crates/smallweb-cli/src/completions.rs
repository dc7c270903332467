//! The `completions` subcommand.

use crate::Outcome;
use std::io::{self, Write};
use std::process::ExitCode;

/// Prints a script with which a shell completes this command
#[derive(clap::Parser, Debug)]
pub struct Completions {
    shell: clap_complete::Shell,
}

impl Completions {
    /// Prints the script for `command`.
    ///
    /// # Errors
    ///
    /// If standard output fails.
    pub fn print(&self, mut command: clap::Command) -> Outcome {
        // The generator would panic at a closed pipe.
        let (name, mut script) = (command.get_name().to_owned(), Vec::new());
        clap_complete::generate(self.shell, &mut command, name, &mut script);
        io::stdout().write_all(&script)?;
        Ok(ExitCode::SUCCESS)
    }
}

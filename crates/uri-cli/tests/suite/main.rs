//! Runs the `uri` command.

#[cfg(feature = "catalogue")]
mod catalogue;
mod inspect;
#[cfg(feature = "lookup")]
mod lookup;
mod mask;
mod small;

use std::process::Command;

fn uri(subcommand: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_uri"));
    command.arg(subcommand);
    command
}

//! The `uri` command. Each subcommand is a module, with its options and a `run`.

#[cfg(feature = "catalogue")]
mod catalogue;
mod expand;
mod hash;
mod inspect;
mod links;
#[cfg(feature = "lookup")]
mod lookup;
mod mask;
mod resolve;
mod shown;

use clap::{CommandFactory, Parser};
use smallweb_cli::{Completions, finish};
use std::process::ExitCode;

/// Works with URIs, and with the identifiers and catalogues of the small web.
#[derive(Parser)]
#[command(name = "uri", version, propagate_version = true)]
enum Command {
    Inspect(inspect::Options),
    Resolve(resolve::Options),
    Links(links::Options),
    Expand(expand::Options),
    Mask(mask::Options),
    #[command(subcommand)]
    Hash(hash::Command),
    #[cfg(feature = "catalogue")]
    #[command(subcommand)]
    Catalogue(catalogue::Command),
    #[cfg(feature = "lookup")]
    Lookup(lookup::Options),
    Completions(Completions),
}

fn main() -> ExitCode {
    finish(match Command::parse() {
        Command::Inspect(options) => inspect::run(options),
        Command::Resolve(options) => resolve::run(&options),
        Command::Links(options) => links::run(options),
        Command::Expand(options) => expand::run(&options),
        Command::Mask(options) => mask::run(&options),
        Command::Hash(command) => hash::run(command),
        #[cfg(feature = "catalogue")]
        Command::Catalogue(command) => catalogue::run(command),
        #[cfg(feature = "lookup")]
        Command::Lookup(options) => lookup::run(&options),
        Command::Completions(completions) => completions.print(Command::command()),
    })
}

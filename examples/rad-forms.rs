//! Writes one Radicle address in each of its forms.

use clap::Parser;
use examples::{Outcome, finish};
use rad_uri::RadUri;
use std::io::{self, Write};
use std::process::ExitCode;

/// Prints a Radicle URI or repository id in each of the forms that tools ask for.
#[derive(Parser)]
#[command(name = "rad-forms")]
struct Options {
    /// As typed or pasted
    address: String,
}

fn main() -> ExitCode {
    finish(run(&Options::parse()))
}

fn run(options: &Options) -> Outcome {
    let uri = RadUri::parse_lenient(&options.address)?;
    let remote = uri.to_git_remote().map_or_else(|error| format!("({error})"), String::from);
    let mut out = io::stdout().lock();
    writeln!(out, "canonical   {uri}")?;
    writeln!(out, "authority   {}", uri.to_authority_form())?;
    writeln!(out, "git remote  {remote}")?;
    writeln!(out, "repository  {}", uri.repository())?;
    writeln!(out, "object id   {}", uri.repo().object_id())?;
    Ok(ExitCode::SUCCESS)
}

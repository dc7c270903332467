//! Resolves links against a base, as a crawler would.

use clap::Parser;
use examples::{Outcome, finish};
use rfc3986_core::{Uri, UriRef};
use std::io::{self, Write};
use std::process::ExitCode;

/// Prints where each link leads from BASE, in normal form, and the shortest way to write it there.
#[derive(Parser)]
#[command(name = "resolve")]
struct Options {
    /// The URI of the page
    base: String,
    /// Links as they stand in it
    #[arg(required = true)]
    links: Vec<String>,
}

fn main() -> ExitCode {
    finish(run(&Options::parse()))
}

fn run(options: &Options) -> Outcome {
    let base = Uri::parse_lenient(&options.base).map_err(|error| format!("base: {error}"))?;
    let base = base.normalize_for_scheme();
    for (number, link) in (1..).zip(&options.links) {
        let link =
            UriRef::parse_lenient(link).map_err(|error| format!("link {number}: {error}"))?;
        let target = base.resolve(&link).normalize_for_scheme();
        writeln!(io::stdout(), "{target}\t{}", base.relativize(&target))?;
    }
    Ok(ExitCode::SUCCESS)
}

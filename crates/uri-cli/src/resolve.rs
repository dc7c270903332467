//! Resolves links against a base, as a crawler would.

use clap::Parser;
use rfc3986_core::{Uri, UriRef};
use smallweb_cli::Outcome;
use std::io::{self, Write};
use std::process::ExitCode;

/// Prints where each link leads from BASE, in normal form, and the shortest way to write it there.
#[derive(Parser)]
pub(crate) struct Options {
    /// The URI of the page
    base: String,
    /// Links as they stand in it
    #[arg(required = true)]
    links: Vec<String>,
}

pub(crate) fn run(options: &Options) -> Outcome {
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

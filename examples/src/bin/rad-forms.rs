//! Writes one Radicle address in each of its forms.

use clap::Parser;
use examples::{Outcome, finish};
use rad_uri::RadUri;
use std::io::{self, Write};
use std::process::ExitCode;

/// Prints a Radicle URI, repository id or web link in each of the forms that tools ask for.
#[derive(Parser)]
#[command(name = "rad-forms")]
struct Options {
    /// As typed or pasted
    address: String,
    /// Also print the URL to clone from this seed
    #[arg(long, value_name = "HOST[:PORT]")]
    seed: Option<String>,
    /// Also print the page on this explorer
    #[arg(long, value_name = "HOST[:PORT]", requires = "seed")]
    explorer: Option<String>,
}

fn main() -> ExitCode {
    finish(run(&Options::parse()))
}

fn run(options: &Options) -> Outcome {
    let uri = RadUri::parse_lenient(&options.address)?;
    let mut out = io::stdout().lock();
    writeln!(out, "canonical   {uri}")?;
    writeln!(out, "authority   {}", uri.to_authority_form())?;
    writeln!(out, "git remote  {}", or_why_not(uri.to_git_remote()))?;
    writeln!(out, "repository  {}", uri.repository())?;
    writeln!(out, "object id   {}", uri.repo().object_id())?;
    if let Some(seed) = &options.seed {
        writeln!(out, "clone URL   {}", or_why_not(uri.to_clone_url(seed)))?;
        if let Some(explorer) = &options.explorer {
            writeln!(out, "explorer    {}", or_why_not(uri.to_explorer_link(explorer, seed)))?;
        }
    }
    Ok(ExitCode::SUCCESS)
}

fn or_why_not(form: Result<impl Into<String>, rad_uri::Error>) -> String {
    form.map_or_else(|error| format!("({error})"), Into::into)
}

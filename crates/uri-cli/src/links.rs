//! Lists the URIs and IRIs in a text.

use clap::Parser;
use rfc3986_core::UriFinder;
use smallweb_cli::Outcome;
use std::io::{self, Write};
use std::process::ExitCode;

/// Lists the links in a text: each one's byte range and its URI, divided by a tab.
///
/// Passwords are masked. Nothing is fetched.
#[derive(Parser)]
pub(crate) struct Options {
    /// The text. Without it, UTF-8 is read from standard input
    text: Option<String>,
    /// Also find addresses such as www.example.org
    #[arg(long)]
    www: bool,
    /// Also find bare names with these endings, such as org,net
    #[arg(long, value_delimiter = ',')]
    endings: Vec<String>,
}

pub(crate) fn run(options: Options) -> Outcome {
    let text = options.text.map_or_else(|| io::read_to_string(io::stdin()), Ok)?;
    // UTF-16 without a byte-order mark can pass for UTF-8, and would show no links.
    if text.contains('\0') {
        return Err("the input is not UTF-8 text; convert it first".into());
    }
    let mut out = io::stdout().lock();
    let is_wanted = |ending: &str| options.endings.iter().any(|it| it.eq_ignore_ascii_case(ending));
    for found in UriFinder::new().www(options.www).endings(is_wanted).find(&text) {
        writeln!(out, "{:?}\t{}", found.span(), found.to_iri().to_uri().masked())?;
    }
    Ok(ExitCode::SUCCESS)
}

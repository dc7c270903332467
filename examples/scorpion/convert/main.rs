//! Converts a page or a whole site between Scorpion documents, gemtext, Markdown, HTML and text.

mod folder;
mod options;
mod page;
mod progress;
mod site;
mod summary;

use clap::Parser;
use examples::finish;
use options::Options;
use std::process::ExitCode;

fn main() -> ExitCode {
    let options = Options::parse();
    finish(if options.input.is_dir() { site::convert(&options) } else { page::convert(&options) })
}

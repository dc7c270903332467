//! Converts a page or a whole site between Scorpion documents, gemtext, Markdown, HTML and text.

mod options;
mod page;
mod site;
mod summary;

pub(crate) use options::Options;

pub(crate) fn run(options: &Options) -> smallweb_cli::Outcome {
    if options.input.is_dir() { site::convert(options) } else { page::convert(options) }
}

//! What the user asked for, and what can go wrong with one input.

use clap::Parser;
use std::ffi::OsString;
use std::ops::Range;

/// Prints the parts of an identifier or a file.
///
/// It knows URIs, IRIs, Cabal addresses, Radicle URIs, nodes and links, Fediverse handles, hashed URIs,
/// URI catalogues (.uric) and Scorpion documents (.scorp, .sco).
///
/// Faults are shown on standard error and the exit code is 1, but every input is still read.
#[derive(Parser)]
pub(crate) struct Options {
    /// Identifiers and files. With none, or for -, standard input: a catalogue, or one identifier a line
    pub(crate) inputs: Vec<OsString>,
    /// Print one JSON object per input and line: `format` and the parts, or else `error`
    #[arg(long)]
    pub(crate) json: bool,
    /// Take input as people type, paste and save it, not by the specification
    #[arg(long)]
    pub(crate) lenient: bool,
}

/// Why an input has no parts to show.
pub(crate) struct Fault {
    pub(crate) message: String,
    pub(crate) span: Option<Range<usize>>,
}

impl From<String> for Fault {
    fn from(message: String) -> Self {
        Fault { message, span: None }
    }
}

impl Fault {
    pub(crate) fn at(error: &impl ToString, span: Range<usize>) -> Self {
        Fault { message: error.to_string(), span: Some(span) }
    }
}

//! What the example programs share: how they end, write files and show untrusted text.

mod draft;
mod interrupt;
mod testing;

pub use draft::{Draft, write_file};
pub use terminal_for_examples::*;
pub use testing::{Ran, Served, example, names_in, run};
#[cfg(unix)]
pub use testing::{example_under, interrupt_draft};

use std::path::Path;

/// Reads a whole file.
///
/// # Errors
///
/// With the file's name and the cause.
pub fn read_file(path: &Path) -> Result<Vec<u8>, String> {
    std::fs::read(path).map_err(|error| format!("{}: {error}", path.display()))
}

#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
struct ReadmeCode;

#[cfg(all(doctest, feature = "generators"))]
#[doc = include_str!("../../docs/fuzzing.md")]
struct FuzzingCode;

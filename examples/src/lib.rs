//! How the programs in `bin/` end and show untrusted text, and the tests of the code in the manual.

pub use smallweb_cli::{Outcome, finish, printable, read_file, report};

#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
struct ReadmeCode;

#[cfg(all(doctest, feature = "generators"))]
#[doc = include_str!("../../docs/fuzzing.md")]
struct FuzzingCode;

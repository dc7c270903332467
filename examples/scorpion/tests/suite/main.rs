//! Runs the example programs.

mod convert;
mod guest_book;
mod serve;
#[cfg(unix)]
mod serve_changes;
mod visitor;

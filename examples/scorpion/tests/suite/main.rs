//! Runs the example programs.

mod convert;
mod serve;

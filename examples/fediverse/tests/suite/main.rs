//! Runs the example programs.

mod serve;

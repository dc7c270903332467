//! Runs the example programs.

mod network;
mod tls;

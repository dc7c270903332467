//! Runs the example programs.

mod browse;
mod network;
mod tls;

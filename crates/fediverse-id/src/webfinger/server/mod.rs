//! A server's side: reading the question and building the answer. It imports only `documents`.

mod answer;
mod params;

pub use params::Params;

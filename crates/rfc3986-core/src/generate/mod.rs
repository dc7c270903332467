//! Generators of valid values, for property tests and fuzzers.

mod parts;
#[cfg(feature = "proptest")]
mod shape;
mod types;

#[cfg(feature = "proptest")]
pub use types::strategy;

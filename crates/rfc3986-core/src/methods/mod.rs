//! The methods that `Uri`, `UriRef`, `Iri` and `IriRef` share, with their docs.
//!
//! Rust has no way but a macro to give several types the same inherent method. So each method here only
//! hands its work to a plain function in `ops`, which is written once.

mod absolute;
mod constants;
mod conversions;
mod editing;
mod reading;

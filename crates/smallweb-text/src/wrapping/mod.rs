//! What a message, a page or a terminal puts around text that is then copied.

mod command;
mod markdown;
mod samples;
mod unwrapped;

pub use samples::{sentence_ends, wrappings};
pub use unwrapped::Unwrapped;

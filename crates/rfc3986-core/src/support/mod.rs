//! The shape that every crate of the workspace shares.

mod dice;
mod fault;
mod identifier;
mod pasted;
mod saved;
mod stop;

pub use dice::Dice;
pub use fault::{Explain, Fault, Found, Wording};
pub use pasted::{strip_prefix_ignore_case, trim_pasted};
pub use saved::{BadText, SavedText, decode_saved};
pub use stop::{Step, Stop, parse_all, require};

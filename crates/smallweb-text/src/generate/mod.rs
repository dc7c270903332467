//! One generator for each type serves both `proptest` and `arbitrary`.

mod dice;
mod hazards;
mod macros;
mod mend;
#[cfg(feature = "proptest")]
mod near;
#[cfg(feature = "proptest")]
mod shrink;
mod value;

pub use dice::Dice;
pub use mend::from_seed;
#[cfg(feature = "proptest")]
pub use near::{one_slip_from, pasted};
#[cfg(feature = "proptest")]
pub use shrink::{Shrinking, Values};
pub use value::{Generate, Stored, read_text};

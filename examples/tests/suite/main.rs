//! Runs the example programs.

mod catalogue;
mod identifiers;
mod inspect;
mod mentions;

//! Runs the example programs.

macro_rules! example {
    ($name:literal) => {
        std::process::Command::new(env!(concat!("CARGO_BIN_EXE_", $name)))
    };
}

mod fediverse;
mod guest_book;
mod identifiers;
mod mentions;

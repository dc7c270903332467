//! The tests of the public API, linked as one program.

mod cases;
mod lookup;
mod properties;
mod records;
mod uri;

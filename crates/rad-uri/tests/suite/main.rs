//! The integration tests, which link as one program.

mod cases;
mod ids;
mod pasted;
mod properties;
mod resemble;
mod uri;

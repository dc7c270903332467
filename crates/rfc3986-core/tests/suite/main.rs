//! The integration tests, which link as one program.

mod addresses;
mod api;
mod cases;
mod connecting;
mod editing;
mod fast_path;
mod file;
mod grammar;
mod iri;
mod matching;
mod pasted;
mod porting;
mod properties;
mod prose;
mod resolution;
mod secrets;
mod shown;
mod template;
mod text;
mod toolkit;

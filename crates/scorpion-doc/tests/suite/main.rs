//! The crate's tests, linked as one program. Their files are in `../cases` and `../stored`.

mod documents;
#[cfg(feature = "markdown")]
mod front_matter;
mod guarantees;
mod import;
#[cfg(feature = "markdown")]
mod markdown;
#[cfg(feature = "proptest")]
mod properties;
mod protocol;
mod render;
mod secrets;
mod side_files;
mod terminal;
mod text;

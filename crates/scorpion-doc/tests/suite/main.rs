//! The crate's tests, linked as one program. Their files are in `../cases` and `../stored`.

#[cfg(feature = "markdown")]
mod blog;
mod documents;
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
mod site;
mod terminal;
mod text;

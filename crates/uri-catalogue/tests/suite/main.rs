//! The crate's tests, linked as one program. Their files are in `../cases` and `../stored`.

#[cfg(feature = "bookmarks")]
mod bookmark_formats;
#[cfg(feature = "bookmarks")]
mod bookmarks;
mod cases;
mod edit;
mod edited;
mod encodings;
mod exact;
#[cfg(feature = "std")]
mod fast_path;
mod held;
mod lenient;
#[cfg(feature = "bookmarks")]
mod limits;
#[cfg(feature = "std")]
mod merge;
#[cfg(feature = "bookmarks")]
mod pages;
#[cfg(feature = "proptest")]
mod properties;
mod resemble;
mod secrets;
#[cfg(feature = "std")]
mod shared;
#[cfg(feature = "std")]
mod stream;
mod strict;
mod values;

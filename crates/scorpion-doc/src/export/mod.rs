//! Documents in other formats, one file for each.

mod gemtext;
mod html;
mod layout;
mod shown;
#[cfg(feature = "terminal")]
pub(crate) mod terminal;
mod text;

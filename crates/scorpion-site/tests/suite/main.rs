//! Conversions of folders on the disk, linked as one program.

mod cases;
mod eleventy;
mod folders;
mod links;
mod markup;
mod output;
mod withholding;

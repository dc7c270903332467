#![doc = include_str!("../README.md")]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![no_std]

extern crate alloc;

mod error_type;
#[cfg(feature = "generate")]
pub mod generate;
mod identifier;
pub mod invisible;
pub mod lanes;
pub mod markup;
pub mod planted;
#[cfg(feature = "proptest")]
pub mod properties;
pub mod punctuation;
#[cfg(feature = "saved")]
pub mod saved;
pub mod scan;
pub mod slices;
pub mod storage;
pub mod wrapping;

//! The small values that documents, the protocol and the side files all use.

pub(crate) mod anchor;
pub(crate) mod ascii;
pub(crate) mod capability;
pub(crate) mod file_type;
pub(crate) mod masked;
pub(crate) mod saved_text;
pub(crate) mod ulfi;
pub(crate) mod url;

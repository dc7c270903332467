//! Character sets: codes to Unicode and back. Each set is one file, and knows nothing of markup.
//!
//! - The tables follow the national standards rather than the web's versions, so the wave dash is
//!   U+301C. The em dash is U+2014, and U+2015 is written as one.
//!   `tools/tables.py` makes them from Python's codecs.
//! - In planes 30 and 31, the order of the codes from index 8,836 on is inferred from notes that have
//!   evident slips. The builder uses these planes only for characters that no other set has.

pub(crate) mod code;
pub(crate) mod encoding;
pub(crate) mod iso2022;
pub(crate) mod pc;
pub(crate) mod run;
pub(crate) mod stand_in;
pub(crate) mod tron;

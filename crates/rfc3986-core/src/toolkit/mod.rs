//! What you need to write a parser for a URI scheme of your own, as `cabal-uri` and `rad-uri` are written.
//!
//! | To | Use |
//! |---|---|
//! | compose your grammar from the RFC's rules | `rules`, with the `winnow` feature |
//! | say what a part may hold, and percent-encode the rest | [`CharSet`] |
//! | give errors that name the cause and the place | [`Fault`], with [`Explain`] for your kinds |
//! | take what people paste | [`Pasted`] and [`check_one_address`], then [`repair`], [`repair_tail`] and [`ascii_host`] |
//! | show an international host | `unicode_host`, with the `idna` feature |
//! | pass over links while you search prose | [`len_in_prose`] |
//!
//! The `magnet` example in this package is a whole parser in about 100 lines.

#[cfg(feature = "winnow")]
pub mod rules;

pub use crate::char_set::CharSet;
pub use crate::fault::{Explain, Fault, Wording};
pub use crate::ops::ascii_host::ascii_host;
pub use crate::ops::repair::{repair, repair_tail};
#[cfg(feature = "idna")]
pub use crate::ops::shown_host::unicode_host;
pub use crate::paste::{Pasted, check_one_address};
pub use crate::prose::len_in_prose;

//! The shape that every crate of the workspace shares.

mod command;
mod dice;
mod fault;
mod identifier;
mod markdown;
mod markup;
mod pasted;
mod punctuation;
mod saved;
mod stop;
pub(crate) mod storage;
pub(crate) mod vector;

pub use dice::Dice;
pub use fault::{Cause, Explain, Fault, Found, Wording};
pub use markup::push_as_markup_text;
pub use pasted::{
    Pasted, is_line_break, offset_in, sentence_ends, strip_prefix_ignore_case, wrappings,
};
pub use punctuation::{is_blank, is_quote_or_bracket, is_sentence_punctuation};
pub use saved::{BadText, SavedText, decode_saved};
pub use stop::{Step, Stop, parse_all, require};

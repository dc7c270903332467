//! The typed values of fields, each with its grammar.

mod date;
mod date_forms;
mod id;
#[cfg(feature = "jiff")]
mod jiff;
mod language;
mod lenient_date;
mod media_type;
mod rating;
mod unix_time;
mod zone;

pub use date::Date;
pub use id::Id;
pub use language::Language;
pub(crate) use lenient_date::{DateOrder, TypedDate, has_two_orders, lenient_date};
pub use media_type::MediaType;
pub use rating::Rating;

type Stop = rfc3986_core::toolkit::rules::Stop<crate::ErrorKind>;
type Rule<T> = Result<T, Stop>;

/// Gives a value that has `parse(&str)` its `FromStr` and its serde form.
macro_rules! from_text {
    ($type:ty) => {
        impl core::str::FromStr for $type {
            type Err = crate::Error;

            fn from_str(text: &str) -> Result<Self, crate::Error> {
                Self::parse(text)
            }
        }

        smallweb_text::owned_text!($type);
    };
}
use from_text;

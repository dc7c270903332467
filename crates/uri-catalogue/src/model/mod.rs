//! What a catalogue is in memory: values, records, and the errors about them. It knows no file, and
//! imports nothing from the rest of the crate.

mod builder;
mod catalogue;
mod diagnostic;
pub(crate) mod draft;
mod error;
pub(crate) mod exact;
pub(crate) mod field;
mod field_name;
pub(crate) mod ids;
pub(crate) mod masked;
#[cfg(feature = "std")]
mod merge;
pub(crate) mod packed;
mod query;
pub(crate) mod record;
#[cfg(feature = "serde")]
mod serde;
pub(crate) mod stored;
pub(crate) mod values;

pub use builder::RecordBuilder;
pub use catalogue::Catalogue;
pub use diagnostic::{Diagnostic, DiagnosticKind, Repair};
#[cfg(feature = "std")]
pub use error::StreamError;
pub use error::{Error, ErrorKind};
pub use field::Field;
#[cfg(feature = "std")]
pub use merge::{Difference, Merged};
pub use query::{Group, Key, Order, Search};
pub use record::{MAX_RECORD_LEN, Record};
pub use values::{Date, Id, Language, MediaType, Rating};

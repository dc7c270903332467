//! The crate's tests, linked as one program. Their files are in `../cases` and `../stored`.

mod cases;
#[cfg(feature = "webfinger")]
mod documents;
mod finder;
mod identifiers;
#[cfg(feature = "webfinger")]
mod lookup;
mod mentions;
mod pasted;
#[cfg(feature = "proptest")]
mod properties;
mod resemble;
#[cfg(feature = "webfinger")]
mod script;
#[cfg(feature = "webfinger")]
mod targets;

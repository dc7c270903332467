//! The crate's tests, linked as one program. Their files are in `../cases` and `../stored`.

mod cases;
#[cfg(feature = "webfinger")]
mod documents;
mod finder;
mod identifiers;
#[cfg(feature = "serde")]
mod inbound;
#[cfg(feature = "webfinger")]
mod lookup;
mod mentions;
#[cfg(feature = "webfinger")]
mod owners;
#[cfg(feature = "webfinger")]
mod pages;
mod pasted;
mod posts;
#[cfg(feature = "proptest")]
mod properties;
mod queries;
mod resemble;
#[cfg(feature = "webfinger")]
mod script;
mod secrets;
#[cfg(feature = "webfinger")]
mod servers;
#[cfg(feature = "webfinger")]
mod targets;

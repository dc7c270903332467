//! The crate's tests, linked as one program. Their files are in `../cases` and `../stored`.

mod cases;
#[cfg(feature = "proptest")]
mod properties;
mod resemble;
mod uri;
#[cfg(all(feature = "verify", feature = "std"))]
mod verify;

//! Certificates of which only the hash and the key count.

mod certified;
mod fingerprint;
mod p521;
mod proof;
mod public_key;

pub use certified::{UnusableKey, certified_key};
pub use fingerprint::{Fingerprint, InvalidFingerprint};
pub use p521::provider_with_p521;
pub use proof::{KeyProof, Unproven};

//! Computing the ten hashes.

use crate::Algorithm;
use alloc::vec::Vec;
use core::fmt;
use sha2::Digest;

/// Computes one hash from content that arrives in pieces. With `std` it is an `io::Write`.
///
/// ```
/// use hashed_uri::{Algorithm, HashedUri, Hasher, UriRef};
///
/// let mut hasher = Hasher::new(Algorithm::Md5);
/// hasher.update("tide ");
/// hasher.update("table\n");
/// let uri = HashedUri::builder(UriRef::parse("a")?).layer(Algorithm::Md5, hasher.finish()).build()?;
/// assert_eq!(uri, "hashed:d5/e14a51790fc16d0312b5749429f18fc0,a");
/// # Ok::<(), hashed_uri::Error>(())
/// ```
#[derive(Clone)]
pub struct Hasher(State);

macro_rules! algorithms {
    ($($algorithm:ident: $state:ty,)+) => {
        #[derive(Clone)]
        enum State {
            $($algorithm($state),)+
        }

        impl Hasher {
            /// Starts with no content.
            pub fn new(algorithm: Algorithm) -> Self {
                Hasher(match algorithm {
                    $(Algorithm::$algorithm => State::$algorithm(<$state>::new()),)+
                })
            }

            /// The algorithm that it computes.
            pub fn algorithm(&self) -> Algorithm {
                match self.0 {
                    $(State::$algorithm(_) => Algorithm::$algorithm,)+
                }
            }

            /// Adds the next piece of content.
            pub fn update(&mut self, content: impl AsRef<[u8]>) {
                match &mut self.0 {
                    $(State::$algorithm(state) => state.update(content.as_ref()),)+
                }
            }

            /// The digest of all the content.
            pub fn finish(self) -> Vec<u8> {
                match self.0 {
                    $(State::$algorithm(state) => state.finalize().to_vec(),)+
                }
            }
        }
    };
}

algorithms! {
    Sha1: sha1::Sha1,
    Sha256: sha2::Sha256,
    Sha512: sha2::Sha512,
    Sha3_512: sha3::Sha3_512,
    Sha3_384: sha3::Sha3_384,
    Sha3_256: sha3::Sha3_256,
    Sha3_224: sha3::Sha3_224,
    Md5: md5::Md5,
    Blake2s128: blake2::Blake2s128,
    Blake2s256: blake2::Blake2s256,
}

impl fmt::Debug for Hasher {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Hasher").field(&self.algorithm()).finish()
    }
}

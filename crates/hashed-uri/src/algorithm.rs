use core::fmt;

/// A hash algorithm that the specification lists.
///
/// ```
/// use hashed_uri::Algorithm;
///
/// let algorithm = Algorithm::from_number(0x12).unwrap();
/// assert_eq!(algorithm, Algorithm::Sha256);
/// assert_eq!((algorithm.name(), algorithm.digest_len()), ("SHA2-256", 32));
/// assert!(Algorithm::Md5.is_weak());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// SHA-1, which is weak.
    Sha1,
    /// SHA2-256.
    Sha256,
    /// SHA2-512.
    Sha512,
    /// SHA3-512.
    Sha3_512,
    /// SHA3-384.
    Sha3_384,
    /// SHA3-256.
    Sha3_256,
    /// SHA3-224.
    Sha3_224,
    /// MD5, which is weak.
    Md5,
    /// BLAKE2s with 128 bits of output. It is not the first half of [`Blake2s256`](Self::Blake2s256).
    Blake2s128,
    /// BLAKE2s with 256 bits of output.
    Blake2s256,
}

impl Algorithm {
    /// Every algorithm, in the order of their numbers.
    pub const ALL: &'static [Algorithm] = {
        use Algorithm::*;
        &[Sha1, Sha256, Sha512, Sha3_512, Sha3_384, Sha3_256, Sha3_224, Md5, Blake2s128, Blake2s256]
    };

    const fn facts(self) -> (u64, &'static str, usize) {
        match self {
            Algorithm::Sha1 => (0x11, "SHA-1", 20),
            Algorithm::Sha256 => (0x12, "SHA2-256", 32),
            Algorithm::Sha512 => (0x13, "SHA2-512", 64),
            Algorithm::Sha3_512 => (0x14, "SHA3-512", 64),
            Algorithm::Sha3_384 => (0x15, "SHA3-384", 48),
            Algorithm::Sha3_256 => (0x16, "SHA3-256", 32),
            Algorithm::Sha3_224 => (0x17, "SHA3-224", 28),
            Algorithm::Md5 => (0xD5, "MD5", 16),
            Algorithm::Blake2s128 => (0xB250, "BLAKE2s-128", 16),
            Algorithm::Blake2s256 => (0xB260, "BLAKE2s-256", 32),
        }
    }

    /// The algorithm with this number, which is the `X` of `hashed:X/Y,Z`.
    pub fn from_number(number: u64) -> Option<Self> {
        Self::ALL.iter().copied().find(|algorithm| algorithm.number() == number)
    }

    /// Its number in the multicodec table, which a URI writes in hex.
    pub const fn number(self) -> u64 {
        self.facts().0
    }

    /// The name, which is also what `Display` writes.
    pub const fn name(self) -> &'static str {
        self.facts().1
    }

    /// The length of a digest in bytes.
    pub const fn digest_len(self) -> usize {
        self.facts().2
    }

    /// Whether two files with one hash have been made: true of MD5 and SHA-1.
    pub const fn is_weak(self) -> bool {
        matches!(self, Algorithm::Md5 | Algorithm::Sha1)
    }
}

impl fmt::Display for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

//! What can go wrong, and the words for it.

use crate::Algorithm;
use rfc3986_core::toolkit::{Explain, Fault, Wording};

smallweb_text::error_type! {
    /// Text is not a hashed URI, or content does not match one. Making this error allocates nothing.
    ///
    /// ```
    /// use hashed_uri::{Algorithm, ErrorKind, HashedUri};
    ///
    /// let error = HashedUri::parse("hashed:d5/abcd,a.txt").unwrap_err();
    /// assert_eq!(error.kind(), ErrorKind::DigestLength(Algorithm::Md5));
    /// assert_eq!(
    ///     error.to_string(),
    ///     "wrong length (4 characters) at byte 10 in digest: this algorithm's has 32 hex digits"
    /// );
    /// ```
    Error(Fault<ErrorKind>) wraps rfc3986_core
}

/// For a parser whose own errors hold this crate's.
impl From<Error> for Fault<ErrorKind> {
    fn from(error: Error) -> Self {
        error.0
    }
}

/// The cause of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The text does not start with `hashed:`.
    WrongScheme,
    /// The algorithm is not hex digits and a `/`.
    InvalidAlgorithm,
    /// The algorithm has a leading zero.
    LeadingZero,
    /// The digest has a character that is not a hex digit.
    InvalidDigest,
    /// The digest is empty or has an odd number of digits.
    IncompleteDigest,
    /// The digest has the wrong length for this algorithm.
    DigestLength(Algorithm),
    /// No `,` follows the digest.
    MissingTarget,
    /// There are more than [`MAX_LAYERS`](crate::MAX_LAYERS) hashes.
    TooManyLayers,
    /// A builder was given no hash.
    NoLayers,
    /// A builder was given a target that is itself `hashed:`.
    HashedTarget,
    /// The target is not a URI reference, or a base's target is relative.
    Syntax(rfc3986_core::ErrorKind),
    /// The content cannot be verified, because this crate does not know a layer's algorithm.
    UnknownAlgorithm,
    /// A layer uses MD5 or SHA-1, and the caller refuses those.
    WeakAlgorithm(Algorithm),
    /// The content has another hash than this layer says.
    Mismatch(Algorithm),
}

impl Explain for ErrorKind {
    fn wording(self) -> Wording {
        use ErrorKind::*;
        let (problem, part, hint) = match self {
            WrongScheme => ("wrong start", "hashed URI", "it starts with 'hashed:'"),
            InvalidAlgorithm => (
                "invalid or missing character",
                "algorithm",
                "write a hex number and '/', such as '12/' for SHA2-256",
            ),
            LeadingZero => ("leading zero", "algorithm", "write the number without it"),
            InvalidDigest => {
                ("invalid character", "digest", "write hex digits, then ',' and the URL")
            }
            IncompleteDigest => {
                ("wrong length", "digest", "it has two hex digits for each of one or more bytes")
            }
            DigestLength(algorithm) => (
                "wrong length",
                "digest",
                match algorithm.digest_len() {
                    16 => "this algorithm's has 32 hex digits",
                    20 => "this algorithm's has 40 hex digits",
                    28 => "this algorithm's has 56 hex digits",
                    32 => "this algorithm's has 64 hex digits",
                    48 => "this algorithm's has 96 hex digits",
                    _ => "this algorithm's has 128 hex digits",
                },
            ),
            MissingTarget => {
                ("missing URL", "hashed URI", "the digest is followed by ',' and a URL")
            }
            TooManyLayers => ("too many hashes", "hashed URI", "at most 32 are read"),
            NoLayers => ("missing hash", "hashed URI", "give the builder at least one layer"),
            HashedTarget => (
                "hashed target",
                "hashed URI",
                "add further hashes as layers, starting from to_builder()",
            ),
            Syntax(kind) => return kind.wording(),
            UnknownAlgorithm => ("unknown number", "algorithm", "the content cannot be verified"),
            WeakAlgorithm(_) => {
                ("weak hash", "algorithm", "MD5 and SHA-1 do not rule out a swapped file")
            }
            Mismatch(_) => (
                "content that does not match the digest",
                "hashed URI",
                "it is another file, or a damaged one",
            ),
        };
        Wording { problem, part, hint }
    }
}

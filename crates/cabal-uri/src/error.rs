//! What can go wrong, and the words for it.

use rfc3986_core::toolkit::{Explain, Fault, Wording};

smallweb_text::error_type! {
    /// Text is not a cabal URI or record. The message never quotes a key, so it is safe to log.
    /// Making this error allocates nothing.
    ///
    /// ```
    /// use cabal_uri::{CabalUri, ErrorKind};
    ///
    /// let error = CabalUri::parse(format!("cabal://{}", "a".repeat(63))).unwrap_err();
    /// assert_eq!(error.kind(), ErrorKind::KeyLength);
    /// assert_eq!(error.to_string(), "wrong length (63 characters) at byte 8 in key: a key has 64 hex digits");
    /// ```
    Error(Fault<ErrorKind>) wraps rfc3986_core
}

/// The cause of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The text does not start with `cabal://`.
    WrongScheme,
    /// There is neither a key nor a domain.
    MissingAddress,
    /// A key has too few or too many digits.
    KeyLength,
    /// A key has a character that is not a hex digit.
    InvalidKeyDigit,
    /// A port, path or fragment follows the key or domain.
    UnexpectedPart,
    /// A domain has a character that DNS names do not.
    InvalidDomainCharacter,
    /// A label is empty or too long, or starts or ends with a hyphen.
    InvalidLabel,
    /// A name has only one label.
    SingleLabel,
    /// A domain is longer than DNS allows.
    DomainTooLong,
    /// The last label is a number, as in an IP address.
    NumericDomain,
    /// A domain is followed by a query.
    DomainWithQuery,
    /// The query or a Unicode domain breaks a rule of generic URIs.
    Syntax(rfc3986_core::ErrorKind),
    /// A record holds a domain where it must hold a key.
    RecordWithoutKey,
    /// A record is not UTF-8.
    InvalidEncoding,
    /// A well-known file has no lines.
    EmptyRecord,
    /// A well-known file is HTML, as servers send for a missing file.
    WebPage,
    /// A line after the key is not `name=value`.
    InvalidEntry,
    /// The TTL is not a whole number of at most 64 bits.
    InvalidTtl,
    /// There are two different TTLs.
    ConflictingTtls,
    /// A TXT record's quotes or escapes are wrong.
    InvalidQuoting,
    /// Two records, or two lines of one, hold different keys.
    ConflictingKeys,
    /// Two records hold one key with different queries, and so perhaps different moderators.
    ConflictingQueries,
    /// The text is a `whisper://` link, which holds no key.
    WhisperLink,
}

impl Explain for ErrorKind {
    fn wording(self) -> Wording {
        use ErrorKind::*;
        let (problem, part, hint) = match self {
            WrongScheme => ("wrong start", "cabal URI", "it starts with 'cabal://'"),
            MissingAddress => {
                ("missing address", "cabal URI", "write a key of 64 hex digits, or a domain")
            }
            KeyLength => ("wrong length", "key", "a key has 64 hex digits"),
            InvalidKeyDigit => {
                ("invalid character", "key", "a key has 64 hex digits, each 0-9 or a-f")
            }
            UnexpectedPart => {
                ("unexpected character", "cabal URI", "it has no port, path or fragment")
            }
            InvalidDomainCharacter => {
                ("invalid character", "domain", "a domain has ASCII letters, digits, '-' and '.'")
            }
            InvalidLabel => (
                "invalid label",
                "domain",
                "a label has 1 to 63 characters and no '-' at either end",
            ),
            SingleLabel => (
                "single label",
                "domain",
                "write a full domain such as example.org, or a key of 64 hex digits",
            ),
            DomainTooLong => ("wrong length", "domain", "a domain has at most 253 characters"),
            NumericDomain => ("numeric last label", "domain", "an IP address cannot name a cabal"),
            DomainWithQuery => (
                "unexpected query",
                "cabal URI",
                "only a key takes a query; a domain's belongs in its record",
            ),
            Syntax(kind) => return kind.wording(),
            RecordWithoutKey => {
                ("domain instead of key", "record", "a record holds a key, not another domain")
            }
            InvalidEncoding => ("invalid text", "record", "save it as UTF-8"),
            EmptyRecord => ("missing key", "record", "its first line is cabal:// and the key"),
            WebPage => (
                "web page",
                "record",
                "expected plain text whose first line is cabal:// and the key",
            ),
            InvalidEntry => (
                "invalid entry",
                "record",
                "each line after the key is name=value, without control characters",
            ),
            InvalidTtl => ("invalid number", "TTL", "write only digits, as in ttl=3600"),
            ConflictingTtls => ("second value", "TTL", "keep one ttl= line"),
            InvalidQuoting => (
                "bad quoting",
                "TXT record",
                "close each quoted string, and put only spaces between them",
            ),
            ConflictingKeys => {
                ("second key", "record", "a domain names one cabal; remove the other key")
            }
            WhisperLink => (
                "whisper link",
                "cabal URI",
                "it holds no key, only a passing name under which a running client hands one over; ask for the cabal:// address",
            ),
            ConflictingQueries => {
                ("second query", "record", "the key is listed with different parameters; keep one")
            }
        };
        Wording { problem, part, hint }
    }
}

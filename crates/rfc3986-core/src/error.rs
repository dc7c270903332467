//! What can go wrong, and the words for it.

use crate::fault::{Explain, Fault, Wording};

smallweb_text::error_type! {
    /// Text is not a URI, or an edit would not leave one. Making this error allocates nothing.
    ///
    /// ```
    /// use rfc3986_core::{Component, ErrorKind, Uri};
    ///
    /// let error = Uri::parse("https://example.org/a b").unwrap_err();
    /// assert_eq!(error.kind(), ErrorKind::InvalidCharacter(Component::Path));
    /// assert_eq!(error.span(), 21..22);
    /// assert!(error.to_string().starts_with("invalid character ' ' at byte 21 in path: "));
    /// ```
    Error(Fault<ErrorKind>)
}

/// Lets `?` take this error in a parser that is built with the [`toolkit`](crate::toolkit).
impl<K: From<ErrorKind>> From<Error> for Fault<K> {
    fn from(error: Error) -> Self {
        error.0.map(K::from)
    }
}

/// The cause of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A URI was asked for, but the text does not start with `scheme:`.
    MissingScheme,
    /// This character cannot stand in this component.
    InvalidCharacter(Component),
    /// A `%` is not followed by two hex digits.
    InvalidEscape(Component),
    /// A reference without a scheme has a `:` in its first segment.
    ColonInFirstSegment,
    /// A `[` has no `]`.
    UnclosedIpLiteral,
    /// The text in brackets is not an IPv6 address.
    InvalidIpv6,
    /// The text in brackets starts with `v` but is not an IPvFuture address.
    InvalidIpvFuture,
    /// An IPv6 address has a zone id, which RFC 3986 does not allow.
    ZoneId,
    /// The port is valid syntax but does not fit 16 bits.
    PortOutOfRange,
    /// The decoded bytes are not UTF-8.
    InvalidUtf8,
    /// The host is not ASCII and the `idna` feature is off.
    IdnaDisabled,
    /// The host is not ASCII and IDNA refuses it.
    InvalidIdn,
    /// User information or a port was given without a host.
    MissingHost,
    /// A path that does not start with `/` was put after an authority.
    RootlessPathAfterAuthority,
    /// `.` or `..` was pushed as a segment.
    DotSegment,
    /// `http::Uri` cannot hold this value whole.
    NotAnHttpUri,
    /// This character cannot stand in this component even of an IRI.
    InvalidIriCharacter(Component),
    /// Pasted text ends in punctuation that may belong to the identifier or to a sentence.
    SentencePunctuation,
    /// The path has no segment with this index.
    NoSuchSegment,
    /// There is no host to connect to.
    NoHost,
    /// There is no port, and the scheme has no known default.
    NoPort,
    /// The host is a list of hosts.
    HostList,
    /// The scheme is not `file`, or there is a user, a port or a query.
    NotAFileUri,
    /// A file's path is not absolute.
    RelativeFilePath,
    /// A file's name has a separator or a NUL, or cannot be written in the other form.
    InvalidFileName,
    /// A Unix path was asked for, but the file is on another host.
    RemoteFile,
    /// A Windows path starts with neither a drive nor a host and a share.
    NoDriveOrShare,
    /// A template has a `{` or `}` without the other.
    UnpairedBrace,
    /// A template has a character outside its expressions that no URI or IRI holds.
    InvalidTemplateLiteral,
    /// An expression starts with an operator that RFC 6570 keeps for later.
    ReservedOperator,
    /// The name of a template's variable is missing or has a wrong character.
    InvalidVariable,
    /// The length of a prefix is not 1 to 9999.
    InvalidPrefix,
    /// A prefix was asked of a list or of pairs.
    PrefixOfComposite,
    /// Pasted text has a line break or a tab in it, so it may be more than one address.
    LineBreak,
    /// Pasted text has its scheme twice, as in `http://http://example.org`.
    DoubledScheme,
    /// A typed web address lacks a slash before its host, or has one too many.
    WrongSlashes,
    /// Only some of an expression's variables have values, and no template can say the rest.
    UnsplittableExpression,
    /// A link is a relative path, but the base has no hierarchy, as `urn:a` and `localhost:8080` have none.
    NoHierarchy,
    /// Backslashes stand where a browser would read them as the `//` before a host.
    Backslashes,
    /// The text is a Windows path, such as `C:\a.txt`.
    WindowsPath,
    /// Pasted text has a second address after a space.
    SecondAddress,
}

/// The component in which an [`Error`] lies.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Component {
    /// Before the first `:`.
    Scheme,
    /// Before the `@` of the authority.
    Userinfo,
    /// The name or address in the authority.
    Host,
    /// After the host's `:`.
    Port,
    /// Up to `?` or `#`.
    Path,
    /// After `?`.
    Query,
    /// After `#`.
    Fragment,
    /// Percent-encoded text on its own.
    Text,
}

impl Component {
    const fn name(self) -> &'static str {
        match self {
            Component::Scheme => "scheme",
            Component::Userinfo => "user information",
            Component::Host => "host",
            Component::Port => "port",
            Component::Path => "path",
            Component::Query => "query",
            Component::Fragment => "fragment",
            Component::Text => "encoded text",
        }
    }

    const fn alphabet(self) -> &'static str {
        match self {
            Component::Scheme => "a scheme is a letter, then letters, digits, '+', '-' or '.'",
            Component::Userinfo => {
                "percent-encode all but ASCII letters, digits and -._~!$&'()*+,;=:"
            }
            Component::Host => {
                "a host is ASCII letters, digits and -._~!$&'()*+,;=, or an IPv6 address in brackets"
            }
            Component::Port => "a port has only digits",
            Component::Path => {
                "percent-encode all but ASCII letters, digits and -._~!$&'()*+,;=:@/"
            }
            Component::Query | Component::Fragment | Component::Text => {
                "percent-encode all but ASCII letters, digits and -._~!$&'()*+,;=:@/?"
            }
        }
    }
}

impl Explain for ErrorKind {
    fn wording(self) -> Wording {
        self.words()
    }
}

impl ErrorKind {
    pub(crate) const fn words(self) -> Wording {
        use ErrorKind::*;
        let (problem, part, hint) = match self {
            MissingScheme => (
                "missing scheme",
                "URI",
                "a URI starts with a scheme and a colon, such as 'https:'",
            ),
            InvalidCharacter(part) => ("invalid character", part.name(), part.alphabet()),
            InvalidEscape(part) => (
                "invalid escape",
                part.name(),
                "'%' takes two hex digits; write a percent sign as %25",
            ),
            ColonInFirstSegment => (
                "misplaced colon",
                "path",
                "what precedes it is not a scheme; start a relative path like this with './'",
            ),
            UnclosedIpLiteral => {
                ("unclosed bracket", "host", "an IP address that starts with '[' ends with ']'")
            }
            InvalidIpv6 => (
                "invalid IPv6 address",
                "host",
                "write eight groups of 1 to 4 hex digits, or fewer and one '::'",
            ),
            InvalidIpvFuture => {
                ("invalid IPvFuture address", "host", "write 'v', hex digits, '.' and the address")
            }
            ZoneId => (
                "IPv6 zone id",
                "host",
                "RFC 3986 has no zone ids; remove the '%' and what follows it",
            ),
            PortOutOfRange => ("number too large", "port", "a TCP or UDP port is at most 65535"),
            InvalidUtf8 => ("invalid UTF-8", "encoded text", "decode it to bytes, or lossily"),
            IdnaDisabled => (
                "non-ASCII name",
                "host",
                "turn on the `idna` feature, or write the name in its xn-- form",
            ),
            InvalidIdn => {
                ("invalid international name", "host", "IDNA (UTS 46) has no ASCII form for it")
            }
            MissingHost => ("missing host", "authority", "user information and a port need a host"),
            RootlessPathAfterAuthority => {
                ("missing slash", "path", "after a host, a path is empty or starts with '/'")
            }
            DotSegment => {
                ("dot segment", "path", "'.' and '..' name no segment, even when percent-encoded")
            }
            NotAnHttpUri => (
                "unsupported form",
                "URI",
                "http::Uri holds scheme://host/path?query or /path?query, without a fragment and under 64 KiB",
            ),
            InvalidIriCharacter(part) => (
                "invalid character",
                part.name(),
                "an IRI takes most of Unicode, but percent-encode spaces, controls, \"<>\\^`{|} and misplaced delimiters",
            ),
            SentencePunctuation => (
                "final punctuation",
                "pasted text",
                "it may end the address or a sentence; remove it, or put the whole address in <...>",
            ),
            NoSuchSegment => ("missing segment", "path", "the index is past the last segment"),
            NoHost => (
                "missing host",
                "URI",
                "write a host name or an IP address, as in https://example.org",
            ),
            NoPort => ("missing port", "authority", "there is no default here; write host:port"),
            HostList => ("list of hosts", "host", "a URI holds one; split the list first"),
            NotAFileUri => (
                "unexpected part",
                "file URI",
                "write file:///path or file://host/path, with no user, port or query; a ? in a name is %3F",
            ),
            RelativeFilePath => (
                "relative path",
                "file path",
                "a file URI needs a path from the root, or on Windows from a drive or share",
            ),
            InvalidFileName => (
                "invalid name",
                "file path",
                "a name holds no NUL and no separator, even encoded, and on Windows is Unicode and not only dots",
            ),
            RemoteFile => (
                "remote host",
                "file URI",
                "a Unix path names only local files; write file:///path",
            ),
            NoDriveOrShare => (
                "missing drive or share",
                "file path",
                "a Windows file lies under a drive such as C: or under a host and its share",
            ),
            UnpairedBrace => {
                ("unpaired brace", "template", "an expression starts with '{' and ends with '}'")
            }
            InvalidTemplateLiteral => {
                ("invalid character", "template", "percent-encode spaces, controls and \"<>\\^`|")
            }
            ReservedOperator => {
                ("reserved operator", "template", "the operators are + # . / ; ? and &")
            }
            InvalidVariable => (
                "invalid character",
                "variable",
                "a name has letters, digits, '_', escapes and single inner dots, then perhaps '*' or ':' and a length; for a '-', use `parse_lenient` or write %2D",
            ),
            InvalidPrefix => ("invalid length", "variable", "a prefix is ':' and 1 to 9999"),
            PrefixOfComposite => {
                ("prefix of a list or pairs", "variable", "only text has a prefix")
            }
            LineBreak => (
                "line break or tab",
                "pasted text",
                "paste one address on one line; if it was wrapped across lines, put it in <...>",
            ),
            UnsplittableExpression => (
                "expression that cannot be split",
                "template",
                "what stands between its values depends on those that are not known yet; give all of its variables, or none",
            ),
            NoHierarchy => (
                "relative path",
                "link",
                "the base has no '//' or '/' after its scheme; if it is a host and a port, put a scheme before it, as in http://localhost:8080",
            ),
            Backslashes => (
                "backslashes",
                "URI",
                "a browser would read a host after them; write '//' before a host, and %5C in a name",
            ),
            WindowsPath => ("Windows path", "URI", "a drive is no scheme; write file:///C:/path"),
            SecondAddress => (
                "second address",
                "pasted text",
                "paste one address, or write a space within it as %20",
            ),
            DoubledScheme => ("second scheme", "pasted text", "remove one of the two"),
            WrongSlashes => (
                "wrong slashes",
                "URI",
                "two slashes stand between the scheme and the host, as in https://example.org",
            ),
        };
        Wording { problem, part, hint }
    }
}

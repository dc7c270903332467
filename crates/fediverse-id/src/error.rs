//! What can go wrong, and the words for it.

use rfc3986_core::toolkit::rules::Stop;
use rfc3986_core::toolkit::{Explain, Fault, Wording};

smallweb_text::error_type! {
    /// Text is not a handle, an `acct:` URI or a WebFinger message. Making this error allocates
    /// nothing.
    ///
    /// ```
    /// use fediverse_id::{ErrorKind, FediverseId};
    ///
    /// let error = FediverseId::parse("@wren@example.org:8443")?.to_acct().unwrap_err();
    /// assert_eq!(error.kind(), ErrorKind::UnexpectedPort);
    /// assert_eq!(error.span(), 17..22);
    /// # Ok::<(), fediverse_id::Error>(())
    /// ```
    Error(Fault<ErrorKind>) wraps rfc3986_core
}

impl Error {
    /// Blames and quotes the character at byte `at` of `text`.
    pub(crate) fn at(kind: ErrorKind, text: &str, at: usize) -> Self {
        Error(Stop::at(kind, &text[at..]).locate(text, kind).without_secrets(text))
    }

    /// Blames the character that holds byte `at` of `text`, or the end.
    #[cfg(feature = "webfinger")]
    pub(crate) fn around(kind: ErrorKind, text: &str, at: usize) -> Self {
        let start =
            (0..=at.min(text.len())).rfind(|&start| text.is_char_boundary(start)).unwrap_or(0);
        Error::new(kind, start..start + text[start..].chars().next().map_or(0, char::len_utf8))
    }

    /// Moves the blame, for a fault found in a decoded copy of the input.
    pub(crate) fn over(self, span: core::ops::Range<usize>) -> Self {
        Error(self.0.with_span(span))
    }
}

/// The cause of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The handle does not start with `@`.
    MissingAtSign,
    /// The URI does not start with `acct:`.
    MissingScheme,
    /// There is no name, and one is needed.
    MissingActor,
    /// There is no `@host` after the name.
    MissingHost,
    /// There is one `@` too many.
    ExtraAtSign,
    /// The name has a character that must be percent-encoded here.
    InvalidActor,
    /// A `%` in the name is not followed by two hex digits.
    InvalidEscape,
    /// A name in the minimal syntax starts with an escape.
    LeadingEscape,
    /// The name of an `acct:` URI has no spelling in a handle.
    UnwritableActor,
    /// The host is followed by a port, where none may stand.
    UnexpectedPort,
    /// The port is not a number from 1 to 65535.
    InvalidPort,
    /// Pasted text has a character that is invisible, or is likely not part of the handle.
    StrayCharacter,
    /// Pasted text names a group, which a handle cannot say. [`Target`](crate::Target) reads it.
    GroupMention,
    /// Pasted text is a URL, but not that of a profile, or it shows no handle.
    NotAProfileUrl,
    /// The host or a URL breaks RFC 3986, or IDNA cannot convert it.
    Syntax(rfc3986_core::ErrorKind),
    /// A WebFinger query has no `resource`, or an empty one.
    MissingResource,
    /// A WebFinger query has more than one `resource`.
    RepeatedResource,
    /// A document is longer than `webfinger::MAX_DOCUMENT_LEN`.
    DocumentTooLong,
    /// A document is not UTF-8.
    InvalidEncoding,
    /// A document is not a JSON object.
    InvalidJson,
    /// A document is not well-formed XML.
    InvalidXml,
    /// The root element of an XML document is not `XRD`.
    NotXrd,
    /// An XML document has a DTD, in which it could declare entities.
    XmlEntity,
    /// A document has no link template of the kind asked for.
    MissingTemplate,
    /// A JSON object has members, but none of a JRD, as an error message does.
    NotJrd,
    /// A JSON object has neither `preferredUsername` nor `webfinger`, or no `id` on the server that sent it.
    NotAnActor,
    /// A WebFinger resource is one server's page about an account of another.
    ForeignProfile,
    /// An intent has an activity that is not a word, or a template that gives no web address.
    InvalidIntent,
    /// A lookup would start at a host that is not a public one.
    LocalAddress,
}

impl Explain for ErrorKind {
    fn wording(self) -> Wording {
        use ErrorKind::*;
        let (problem, part, hint) = match self {
            Syntax(kind) => return kind.wording(),
            MissingAtSign => ("missing '@'", "handle", "a handle looks like @name@example.org"),
            MissingScheme => ("missing scheme", "acct URI", "it looks like acct:name@example.org"),
            MissingActor => ("missing name", "handle", "an account has a name before its '@host'"),
            MissingHost => ("missing host", "handle", "write '@' and a server after the name"),
            ExtraAtSign => ("extra at sign", "handle", "neither a name nor a host has an '@'"),
            InvalidActor => (
                "invalid character",
                "name",
                "percent-encode all but ASCII letters, digits and -._~!$&'()*+,;=",
            ),
            InvalidEscape => {
                ("invalid escape", "name", "'%' takes two hex digits; write a percent sign as %25")
            }
            LeadingEscape => {
                ("leading escape", "name", "in the minimal syntax a name does not start with '%'")
            }
            UnwritableActor => (
                "unwritable name",
                "acct URI",
                "no handle stands for a name that starts with an escape and holds '@' or is not UTF-8",
            ),
            UnexpectedPort => {
                ("unexpected port", "host", "acct: URIs and the minimal syntax have no port")
            }
            InvalidPort => ("invalid number", "port", "a port is a number from 1 to 65535"),
            StrayCharacter => (
                "stray character",
                "handle",
                "it may or may not be part of it; give one handle alone, such as @name@example.org",
            ),
            GroupMention => (
                "group mark",
                "handle",
                "this names a group, which a handle cannot say; a person is written @name@example.org",
            ),
            NotAProfileUrl => (
                "not a profile",
                "URL",
                "it must show a name, as https://example.org/@name and https://example.org/u/name do",
            ),
            MissingResource => {
                ("missing resource", "WebFinger query", "add resource=acct:name@example.org")
            }
            RepeatedResource => ("second resource", "WebFinger query", "ask for one at a time"),
            DocumentTooLong => ("too much data", "document", "the limit is 1 MiB"),
            InvalidEncoding => ("invalid text", "document", "it must be UTF-8"),
            InvalidJson => (
                "invalid JSON",
                "document",
                "JSON must be one complete object, at most 127 levels deep",
            ),
            InvalidXml => {
                ("invalid XML", "document", "an XRD is one complete, well-formed element")
            }
            NotXrd => {
                ("wrong root element", "document", "it must be <XRD>; this may be a web page")
            }
            XmlEntity => {
                ("DTD", "document", "an XRD has none, and entities of its own are not read")
            }
            MissingTemplate => {
                ("missing template", "document", "no such link has a web address with {uri} in it")
            }
            NotJrd => ("no subject or links", "document", "this may be an error message"),
            NotAnActor => (
                "not an actor",
                "document",
                "an actor has a preferredUsername or webfinger, and an id on the server that sent it",
            ),
            ForeignProfile => (
                "page of another server",
                "WebFinger resource",
                "a URL names an account only on the account's own host; ask for acct:name@example.org",
            ),
            LocalAddress => (
                "local address",
                "host",
                "a lookup asks only public servers, unless it is built with allow_local",
            ),
            InvalidIntent => (
                "unusable activity or template",
                "intent",
                "give a word such as Follow, and a web address such as https://example.org/follow?o={object}",
            ),
        };
        Wording { problem, part, hint }
    }
}

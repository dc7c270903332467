//! What can go wrong, and the words for it.

use rfc3986_core::toolkit::{Explain, Fault, Wording};

smallweb_text::error_type! {
    /// Text is not a `rad:` URI or one of its parts. Making this error allocates nothing.
    ///
    /// ```
    /// use rad_uri::{ErrorKind, Id, RadUri};
    ///
    /// let error = RadUri::parse("rad:z3gqcJUoA1n9HaHKufZs5FCSGazv0").unwrap_err();
    /// assert_eq!(error.kind(), ErrorKind::InvalidIdCharacter(Id::Repo));
    /// assert_eq!(
    ///     error.to_string(),
    ///     "invalid character '0' at byte 32 in repository id: base58 has no 0, O, I or l"
    /// );
    /// ```
    Error(Fault<ErrorKind>) wraps rfc3986_core
}

/// The cause of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The text does not start with `rad:`.
    WrongScheme,
    /// An id is missing or does not start as its kind does.
    IdPrefix(Id),
    /// An id has a character outside its alphabet.
    InvalidIdCharacter(Id),
    /// An id is too short or too long.
    IdLength(Id),
    /// An id has a likely length, but does not decode to the bytes of its kind.
    IdOutOfRange(Id),
    /// A node id stands where the repository id belongs.
    NodeIdForRepo,
    /// A host is not preceded by a node id and `@`.
    HostWithoutNode,
    /// A node id is not followed by `@` in a node address.
    MissingHost,
    /// A host is not followed by `:` and a port.
    MissingPort,
    /// An authority is not followed by `/` and a repository id.
    MissingRepo,
    /// What follows a slash is not `commit`, `tree`, `blob`, `tag` or `cob`.
    UnknownResource,
    /// A resource's keyword is not followed by `/` and what it names.
    IncompleteResource,
    /// A revision has an empty component or a character outside `unreserved`.
    InvalidRevision,
    /// A collaborative object's type is not a reversed domain name.
    InvalidCobType,
    /// There is more after a complete URI or part.
    TrailingText,
    /// `rad://RID[/NID]` is followed by a resource, query or fragment.
    LegacyFormWithMore,
    /// The host, port, query or fragment breaks a rule of generic URIs.
    Syntax(rfc3986_core::ErrorKind),
    /// Git refuses this ref name.
    RefusedByGit,
    /// Git would take this ref name for an option.
    LooksLikeOption,
    /// The git remote form has no place for this part.
    NotInGitRemote,
    /// The text does not start with `did:key:`.
    NotDidKey,
    /// A URL has none of the shapes of a [`WebLink`](crate::WebLink).
    NotAWebLink,
    /// A seed or an explorer is not a host and perhaps a port.
    InvalidSeed,
    /// What follows the repository in a link is no known route.
    UnknownRoute,
    /// `/tree/` is followed by a name, which may be a branch or a path.
    BranchOrPath,
    /// A link names a revision of a patch, which a URI cannot.
    PatchRevision,
    /// A link names a user, not a repository.
    UserLink,
    /// Explorers have no page for this part.
    NotInWebLink,
    /// The id after `rad://` has been put in lower case, and so is another id.
    LowerCasedId,
}

/// The kind of id in which an [`Error`] lies.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Id {
    /// A [`RepoId`](crate::RepoId).
    Repo,
    /// A [`NodeId`](crate::NodeId), as a node or a namespace.
    Node,
    /// An [`ObjectId`](crate::ObjectId).
    Object,
}

impl Id {
    fn name(self) -> &'static str {
        match self {
            Id::Repo => "repository id",
            Id::Node => "node id",
            Id::Object => "object id",
        }
    }

    fn shape(self) -> &'static str {
        match self {
            Id::Repo => {
                "a repository id is 'z' and 20 bytes in base58, usually 28 or 29 characters in all"
            }
            Id::Node => "a node id is 'z6Mk' and 44 base58 digits that spell an Ed25519 key",
            Id::Object => "an object id is 40 hex digits",
        }
    }
}

impl Explain for ErrorKind {
    fn wording(self) -> Wording {
        use ErrorKind::*;
        let (problem, part, hint) = match self {
            WrongScheme => ("wrong start", "rad URI", "it starts with 'rad:'"),
            IdPrefix(id) => ("wrong start", id.name(), id.shape()),
            InvalidIdCharacter(id @ Id::Object) => ("invalid character", id.name(), id.shape()),
            InvalidIdCharacter(id) => {
                ("invalid character", id.name(), "base58 has no 0, O, I or l")
            }
            IdLength(id) => ("wrong length", id.name(), id.shape()),
            IdOutOfRange(id) => ("value out of range", id.name(), id.shape()),
            NodeIdForRepo => (
                "node id",
                "repository id",
                "a node goes first, as in rad://NID/RID, and a namespace after, as in rad:RID/NID",
            ),
            HostWithoutNode => {
                ("missing node id", "authority", "a host needs one, as in rad://NID@host:port/RID")
            }
            MissingHost => ("missing '@'", "node address", "write NID@host:port"),
            MissingPort => {
                ("missing port", "authority", "there is no default port; write host:port")
            }
            MissingRepo => (
                "missing repository id",
                "rad URI",
                "the node is followed by '/' and a repository id",
            ),
            UnknownResource => (
                "unknown resource",
                "path",
                "after a slash comes a namespace, or commit, tree, blob, tag or cob",
            ),
            IncompleteResource => {
                ("missing id", "resource", "the keyword is followed by '/' and what it names")
            }
            InvalidRevision => (
                "invalid or missing character",
                "revision",
                "a ref is names of letters, digits and -._~ joined by single slashes",
            ),
            InvalidCobType => (
                "invalid or missing character",
                "COB type",
                "write a reversed domain such as xyz.radicle.issue",
            ),
            TrailingText => {
                ("unexpected character", "rad URI", "nothing but a query or fragment may follow")
            }
            LegacyFormWithMore => (
                "unexpected part",
                "rad URI",
                "rad://RID takes only a namespace; write rad:RID instead",
            ),
            Syntax(kind) => return kind.wording(),
            RefusedByGit => (
                "invalid ref name",
                "revision",
                "git refuses '~', '..', a final '.', and a name that starts with '.' or ends with '.lock'",
            ),
            LooksLikeOption => ("leading hyphen", "revision", "git would take it for an option"),
            NotInGitRemote => (
                "part that would be lost",
                "rad URI",
                "a git remote has only a repository and a namespace",
            ),
            NotDidKey => ("wrong start", "DID", "it starts with 'did:key:'"),
            NotAWebLink => (
                "unknown address",
                "link",
                "a Radicle link is https://EXPLORER/nodes/SEED/RID, https://SEED/RID.git or https://SEED/raw/RID/...",
            ),
            InvalidSeed => (
                "invalid server",
                "link",
                "write a host and perhaps a port, such as seed.example.org; in an explorer's path, no IPv6 address",
            ),
            UnknownRoute => (
                "unknown route",
                "link",
                "an explorer has tree, history, commits, issues and patches; remove what follows the repository id",
            ),
            BranchOrPath => (
                "branch or path",
                "link",
                "only the repository can tell which follows /tree/; link to a commit's id instead",
            ),
            PatchRevision => (
                "revision of a patch",
                "link",
                "a rad URI has no place for it; remove it to name the patch",
            ),
            UserLink => ("user's page", "link", "it names a node, not a repository"),
            NotInWebLink => (
                "part that would be lost",
                "rad URI",
                "an explorer shows a repository, a commit, one path in a commit's id, issues and patches",
            ),
            LowerCasedId => (
                "id in lower case",
                "rad URI",
                "a URL normaliser has almost surely taken it for a host, so it names something else; copy the original, written as rad:RID",
            ),
        };
        Wording { problem, part, hint }
    }
}

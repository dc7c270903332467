//! What a URI names inside a repository.

use crate::{Error, ErrorKind, ObjectId, grammar};
use core::fmt;

/// Something inside a repository. It displays as it stands in a URI, without the leading slash.
///
/// ```
/// use rad_uri::{CobType, RadUri, Resource};
///
/// let uri = RadUri::parse("rad:z3gqcJUoA1n9HaHKufZs5FCSGazv5/COB/xyz.radicle.issue")?;
/// assert_eq!(uri.resource(), Some(Resource::CobSet(CobType::ISSUE)));
/// assert_eq!(uri.resource().unwrap().to_string(), "cob/xyz.radicle.issue");
/// # Ok::<(), rad_uri::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Resource<'a> {
    /// `commit/REVISION`
    Commit(Revision<'a>),
    /// `tree/OID`
    Tree(ObjectId),
    /// `blob/OID`
    Blob(ObjectId),
    /// `tag/REVISION`
    Tag(Revision<'a>),
    /// `cob/TYPE/OID`: one collaborative object, such as an issue.
    Cob(CobType<'a>, ObjectId),
    /// `cob/TYPE`: all collaborative objects of a type.
    CobSet(CobType<'a>),
}

impl fmt::Display for Resource<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Resource::Commit(revision) => write!(f, "commit/{revision}"),
            Resource::Tree(id) => write!(f, "tree/{id}"),
            Resource::Blob(id) => write!(f, "blob/{id}"),
            Resource::Tag(revision) => write!(f, "tag/{revision}"),
            Resource::Cob(cob_type, id) => write!(f, "cob/{cob_type}/{id}"),
            Resource::CobSet(cob_type) => write!(f, "cob/{cob_type}"),
        }
    }
}

/// A ref name or an object id.
///
/// Any revision can be read as a ref, by [`as_str`](Self::as_str). One of 40 hex digits can also be
/// read as an [`object_id`](Self::object_id), and only the repository knows which is meant, so its
/// letter case is kept.
///
/// ```
/// use rad_uri::Revision;
///
/// assert_eq!(Revision::parse("refs/heads/main")?.object_id(), None);
/// assert!(Revision::parse(&"ab".repeat(20))?.object_id().is_some());
///
/// // The grammar admits names that must not reach git.
/// assert!(Revision::parse("--upload-pack")?.check_for_git().is_err());
/// # Ok::<(), rad_uri::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Revision<'a>(pub(crate) &'a str);

smallweb_text::text_part!(Revision<'_>);

impl<'a> Revision<'a> {
    /// Checks a revision against the grammar.
    ///
    /// # Errors
    ///
    /// If it has an empty component, or a character other than letters, digits and `-._~/`.
    pub fn parse(text: &'a str) -> Result<Self, Error> {
        rfc3986_core::toolkit::rules::parse_all(
            text,
            grammar::git_obj_or_ref,
            ErrorKind::InvalidRevision,
        )
        .map_err(Error)
    }

    /// The text as written, which is the reading as a ref. Dot segments are never collapsed.
    pub fn as_str(&self) -> &'a str {
        self.0
    }

    /// The reading as an object id, if there is one.
    pub fn object_id(&self) -> Option<ObjectId> {
        ObjectId::parse(self.0).ok()
    }

    /// Passes the name on if it is safe to give to git.
    ///
    /// # Errors
    ///
    /// If it starts with `-`, or `git check-ref-format --allow-onelevel` refuses it. The span is
    /// within the revision.
    pub fn check_for_git(&self) -> Result<&'a str, Error> {
        let name = self.0;
        if name.starts_with('-') {
            return Err(Error::new(ErrorKind::LooksLikeOption, 0..1));
        }
        let anywhere =
            ["~", "..", "/.", ".lock/"].map(|part| name.find(part).map(|at| at..at + part.len()));
        let at_end = [".", ".lock"]
            .map(|part| name.strip_suffix(part).map(|before| before.len()..name.len()));
        let at_start = name.starts_with('.').then_some(0..1);
        match anywhere
            .into_iter()
            .chain(at_end)
            .chain([at_start])
            .flatten()
            .min_by_key(|span| span.start)
        {
            Some(span) => Err(Error::new(ErrorKind::RefusedByGit, span)),
            None => Ok(name),
        }
    }
}

/// The type of a collaborative object: a reversed domain name, in which letter case matters.
///
/// ```
/// use rad_uri::CobType;
///
/// assert_eq!(CobType::parse("xyz.radicle.patch")?, CobType::PATCH);
/// # Ok::<(), rad_uri::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct CobType<'a>(pub(crate) &'a str);

smallweb_text::text_part!(CobType<'_>);

impl<'a> CobType<'a> {
    /// `xyz.radicle.issue`
    pub const ISSUE: CobType<'static> = CobType("xyz.radicle.issue");
    /// `xyz.radicle.patch`
    pub const PATCH: CobType<'static> = CobType("xyz.radicle.patch");

    /// Checks a type name.
    ///
    /// # Errors
    ///
    /// Unless it is two or more labels of letters and digits, with single hyphens inside.
    pub fn parse(text: &'a str) -> Result<Self, Error> {
        rfc3986_core::toolkit::rules::parse_all(
            text,
            grammar::rad_cob_type,
            ErrorKind::InvalidCobType,
        )
        .map_err(Error)
    }

    /// The text as written.
    pub fn as_str(&self) -> &'a str {
        self.0
    }
}

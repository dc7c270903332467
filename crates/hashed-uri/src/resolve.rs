//! Following a link where either end may be hashed.

use crate::{Error, ErrorKind, HashedUri, grammar};
use core::ops::Range;
use rfc3986_core::{Uri, UriRef};

/// The absolute URL that `reference` means on the page at `base`. Either may be hashed or plain.
///
/// The specification's three rules apply in their order:
///
/// 1. A base's hashes are dropped, since the link leads to another file,
/// 2. unless the reference starts with `#`, which stays within the same file.
/// 3. A reference's hashes are kept around its resolved target.
///
/// ```
/// let base = "hashed:0/ab8974,file:///srv/help.txt";
/// assert_eq!(hashed_uri::resolve(base, "more.txt")?, "file:///srv/more.txt");
/// assert_eq!(hashed_uri::resolve(base, "#top")?, "hashed:0/ab8974,file:///srv/help.txt#top");
/// assert_eq!(hashed_uri::resolve(base, "hashed:0/cd,more.txt")?, "hashed:0/cd,file:///srv/more.txt");
/// # Ok::<(), hashed_uri::ResolveError>(())
/// ```
///
/// # Errors
///
/// If either does not parse, or the base's innermost URL is relative.
pub fn resolve(base: &str, reference: &str) -> Result<Resolved, ResolveError> {
    let in_base = |error| ResolveError { error, is_in_base: true };
    let (base_prefix, base_target) = split(base).map_err(in_base)?;
    let base_target = Uri::try_from(base_target)
        .map_err(|error| in_base(Error::from(error).shifted(base_prefix.len())))?;
    let (prefix, target) =
        split(reference).map_err(|error| ResolveError { error, is_in_base: false })?;

    let resolved = base_target.resolve(target);
    Ok(match if reference.starts_with('#') { base_prefix } else { prefix } {
        "" => Resolved::Plain(resolved),
        kept => Resolved::Hashed(HashedUri::from_checked(kept.into(), resolved.as_str())),
    })
}

/// The layers, if any, and the reference inside them.
fn split(text: &str) -> Result<(&str, UriRef<&str>), Error> {
    if grammar::is_hashed(text) {
        HashedUri::parse(text).map(|uri| (uri.prefix(), uri.target()))
    } else {
        Ok(("", UriRef::parse(text)?))
    }
}

/// An absolute URL from [`resolve`].
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Resolved {
    /// One without a hash.
    Plain(Uri),
    /// One whose content is to be verified.
    Hashed(HashedUri),
}

smallweb_text::text_part!(Resolved);

impl Resolved {
    /// The whole text, with any hashes.
    pub fn as_str(&self) -> &str {
        match self {
            Resolved::Plain(uri) => uri.as_str(),
            Resolved::Hashed(uri) => uri.as_str(),
        }
    }

    /// The URL to ask for, without any hashes.
    pub fn target(&self) -> UriRef<&str> {
        match self {
            Resolved::Plain(uri) => uri.into(),
            Resolved::Hashed(uri) => uri.target(),
        }
    }
}

/// An [`Error`] in one of the two arguments of [`resolve`].
///
/// ```
/// let error = hashed_uri::resolve("hashed:0/ab,relative.txt", "a").unwrap_err();
/// assert!(error.is_in_base());
/// assert_eq!(error.span(), 12..12);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash, thiserror::Error)]
#[error("bad {}: {error}", if *is_in_base { "base" } else { "reference" })]
pub struct ResolveError {
    error: Error,
    is_in_base: bool,
}

impl ResolveError {
    /// What was wrong.
    pub fn kind(&self) -> ErrorKind {
        self.error.kind()
    }

    /// The bytes of the argument that are at fault.
    pub fn span(&self) -> Range<usize> {
        self.error.span()
    }

    /// Whether the fault is in the base rather than the reference.
    pub fn is_in_base(&self) -> bool {
        self.is_in_base
    }
}

/// Forgets which argument the fault is in.
impl From<ResolveError> for Error {
    fn from(failure: ResolveError) -> Self {
        failure.error
    }
}

//! Why a lookup found no cabal.

use crate::{Error, Uri};
use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;

/// A [`Lookup`](crate::Lookup) has ended without a cabal. The message names each place that was
/// asked and shows no key. For a wrong record, `source` is its [`Error`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct LookupError {
    kind: LookupErrorKind,
    url: Option<Box<Uri>>,
    message: String,
    source: Option<Error>,
}

/// The cause of a [`LookupError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LookupErrorKind {
    /// Every place that was to be asked has answered, and none has a record. A web page in place of the
    /// file counts as no record.
    NotFound,
    /// The client had no answer to give, or none that could be used.
    Unanswered,
    /// A record is there, but wrong.
    InvalidRecord,
    /// The server answered with this status, which neither gives nor denies the file.
    Status(u16),
    /// A redirect has no valid `Location`.
    InvalidRedirect,
    /// A redirect leads to something other than HTTPS.
    InsecureUrl,
    /// There are more than [`MAX_REDIRECTS`](crate::Lookup::MAX_REDIRECTS).
    TooManyRedirects,
    /// A host is not a public one. [`Lookup::allowing_local`](crate::Lookup::allowing_local) takes it.
    LocalAddress,
    /// The address has a key, and no domain to look up.
    HasKey,
}

impl LookupError {
    /// What went wrong.
    pub fn kind(&self) -> LookupErrorKind {
        self.kind
    }

    /// The URL at which it did, or `None` for the TXT records.
    pub fn url(&self) -> Option<&Uri> {
        self.url.as_deref()
    }

    pub(super) fn new(kind: LookupErrorKind, url: Option<&Uri>, message: String) -> Self {
        LookupError { kind, url: url.cloned().map(Box::new), message, source: None }
    }

    pub(super) fn with_source(self, source: Error) -> Self {
        LookupError { source: Some(source), ..self }
    }

    /// Joins the failure of the TXT records to that of the file. An absence at one place does not
    /// hide that the other could not be asked.
    pub(super) fn then(self, no_file: LookupError) -> Self {
        match (self.kind, no_file.kind) {
            (LookupErrorKind::NotFound, _) => {
                LookupError { message: format!("{self}: {no_file}"), ..no_file }
            }
            (_, LookupErrorKind::NotFound) => {
                LookupError { message: format!("{self}; {no_file}"), ..self }
            }
            _ => no_file,
        }
    }
}

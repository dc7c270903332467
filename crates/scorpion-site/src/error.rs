//! Why a conversion could not be carried out.

use crate::report::shown;
use std::fmt::Display;
use std::io;
use std::path::Path;

/// A conversion could not start or end. The trouble with one file is in the [`Report`](crate::Report)
/// instead. The message names the place and the cause, and has no secret or control character.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    message: String,
}

/// The cause of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// An address or a glob is malformed.
    InvalidOption,
    /// The source cannot be read, or a file in it that says what is private.
    Unreadable,
    /// The output folder or its record cannot be written.
    Unwritable,
    /// A file would be written into the source folder.
    OutputInSource,
    /// The output's record is damaged, or was written by a later release.
    InvalidRecord,
}

impl Error {
    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    pub(crate) fn new(kind: ErrorKind, message: impl Display) -> Self {
        Error { kind, message: shown(message) }
    }

    pub(crate) fn reading(path: &Path, cause: impl Display) -> Self {
        Self::new(ErrorKind::Unreadable, format_args!("cannot read {}: {cause}", path.display()))
    }

    pub(crate) fn writing(path: &Path, cause: io::Error) -> Self {
        Self::new(ErrorKind::Unwritable, format_args!("cannot write {}: {cause}", path.display()))
    }
}

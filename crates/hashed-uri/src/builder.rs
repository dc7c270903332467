//! Building a hashed URI from its parts.

use crate::{Algorithm, Error, ErrorKind, HashedUri, grammar};
use alloc::format;
use alloc::string::String;
use rfc3986_core::{Storage, UriRef};

/// Builds a [`HashedUri`].
///
/// ```
/// use hashed_uri::{Algorithm, HashedUri, UriRef};
///
/// let uri = HashedUri::builder(UriRef::parse("a.txt")?).layer(Algorithm::Md5, [0xAB; 16]).build()?;
/// assert_eq!(uri, "hashed:d5/abababababababababababababababab,a.txt");
///
/// let wrapped = uri.to_builder().numbered_layer(0x1E, [1, 2]).build()?;
/// assert_eq!(wrapped, "hashed:1e/0102,hashed:d5/abababababababababababababababab,a.txt");
/// # Ok::<(), hashed_uri::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct HashedUriBuilder {
    prefix: String,
    target: UriRef,
}

impl HashedUri {
    /// Starts a [`HashedUriBuilder`] for the file at `target`.
    pub fn builder<'t>(target: impl Into<UriRef<&'t str>>) -> HashedUriBuilder {
        HashedUriBuilder { prefix: String::new(), target: target.into().into_owned() }
    }
}

impl<S: Storage> HashedUri<S> {
    /// Starts a [`HashedUriBuilder`] with this URI's layers and target.
    pub fn to_builder(&self) -> HashedUriBuilder {
        let uri = self.as_borrowed();
        HashedUriBuilder { prefix: uri.prefix().into(), target: uri.target().into_owned() }
    }
}

impl HashedUriBuilder {
    /// Adds a hash around those so far.
    pub fn layer(self, algorithm: Algorithm, digest: impl AsRef<[u8]>) -> Self {
        self.numbered_layer(algorithm.number(), digest)
    }

    /// Adds a hash as [`layer`](Self::layer) does, for an algorithm that is given by its number. It need
    /// not be one that this crate knows.
    pub fn numbered_layer(mut self, algorithm: u64, digest: impl AsRef<[u8]>) -> Self {
        self.prefix
            .insert_str(0, &format!("{}{algorithm:x}/{},", grammar::SCHEME, hex::encode(digest)));
        self
    }

    /// Replaces the target, as for a mirror of the same file.
    pub fn target<'t>(self, target: impl Into<UriRef<&'t str>>) -> Self {
        HashedUriBuilder { target: target.into().into_owned(), ..self }
    }

    /// Builds the URI.
    ///
    /// # Errors
    ///
    /// If there are no layers or too many, a digest has the wrong length, or the target is itself
    /// `hashed:`. The span is within the text that would have been built.
    pub fn build(self) -> Result<HashedUri, Error> {
        if self.prefix.is_empty() {
            return Err(Error::new(ErrorKind::NoLayers, 0..0));
        }
        let target_start = grammar::layers_end(&self.prefix)?;
        if grammar::is_hashed(self.target.as_str()) {
            return Err(
                Error::new(ErrorKind::HashedTarget, 0..grammar::SCHEME.len()).shifted(target_start)
            );
        }
        Ok(HashedUri::from_checked(self.prefix, self.target.as_str()))
    }
}

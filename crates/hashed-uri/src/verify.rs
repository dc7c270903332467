//! Checking content against a hashed URI.

use crate::uri::placed_layers;
use crate::{Algorithm, Error, ErrorKind, HashedUri, Hasher};
use alloc::string::String;
use alloc::vec::Vec;
use rfc3986_core::{Storage, UriRef};

impl HashedUri {
    /// Hashes `content`, and makes a URI which promises that `target` has it.
    ///
    /// ```
    /// use hashed_uri::{Algorithm, HashedUri, UriRef};
    ///
    /// let uri = HashedUri::from_content(Algorithm::Sha256, "tide table\n", UriRef::parse("a.txt")?)?;
    /// assert!(uri.verify("tide table\n").is_ok());
    /// assert!(uri.verify("time table\n").is_err());
    /// # Ok::<(), hashed_uri::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If `target` is itself `hashed:`.
    pub fn from_content<'t>(
        algorithm: Algorithm,
        content: impl AsRef<[u8]>,
        target: impl Into<UriRef<&'t str>>,
    ) -> Result<HashedUri, Error> {
        let mut hasher = Hasher::new(algorithm);
        hasher.update(content);
        HashedUri::builder(target).layer(algorithm, hasher.finish()).build()
    }
}

impl<S: Storage> HashedUri<S> {
    /// Checks `content` against every layer. MD5 and SHA-1 count like the rest; to refuse them, write
    /// `uri.refuse_weak()?.verify(content)`.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::UnknownAlgorithm`] if any layer cannot be computed, and otherwise
    /// [`ErrorKind::Mismatch`] for one that differs.
    pub fn verify(&self, content: impl AsRef<[u8]>) -> Result<(), Error> {
        let mut verifier = self.verifier()?;
        verifier.update(content);
        verifier.finish()
    }

    /// Starts a [`Verifier`], for content that arrives in pieces.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::UnknownAlgorithm`] if any layer cannot be computed.
    pub fn verifier(&self) -> Result<Verifier, Error> {
        let prefix = self.as_borrowed().prefix();
        let mut hashers: Vec<Hasher> = Vec::with_capacity(1);
        for (layer, span) in placed_layers(prefix) {
            let number_span = span.start..span.start + layer.algorithm_str().len();
            let algorithm =
                layer.algorithm().ok_or(Error::new(ErrorKind::UnknownAlgorithm, number_span))?;
            if hashers.iter().all(|hasher| hasher.algorithm() != algorithm) {
                hashers.push(Hasher::new(algorithm));
            }
        }
        Ok(Verifier { prefix: prefix.into(), hashers })
    }
}

/// Checks content that arrives in pieces, in constant memory. With `std` it is an `io::Write`.
///
/// ```
/// let uri = hashed_uri::HashedUri::parse("hashed:d5/e14a51790fc16d0312b5749429f18fc0,a")?;
/// let mut verifier = uri.verifier()?;
/// verifier.update("tide ");
/// verifier.update("table\n");
/// verifier.finish()?;
/// # Ok::<(), hashed_uri::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "nothing is verified until `finish` is called"]
pub struct Verifier {
    prefix: String,
    /// One for each algorithm, however many layers use it.
    hashers: Vec<Hasher>,
}

impl Verifier {
    /// Adds the next piece of content.
    pub fn update(&mut self, content: impl AsRef<[u8]>) {
        self.hashers.iter_mut().for_each(|hasher| hasher.update(content.as_ref()));
    }

    /// Tells whether the content matched every layer.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Mismatch`], at a layer that differs.
    pub fn finish(self) -> Result<(), Error> {
        for hasher in self.hashers {
            let (algorithm, actual) = (hasher.algorithm(), hasher.finish());
            let mismatch = placed_layers(&self.prefix).find(|(layer, _)| {
                layer.algorithm() == Some(algorithm) && layer.digest().to_bytes() != actual
            });
            if let Some((layer, span)) = mismatch {
                return Err(Error::new(
                    ErrorKind::Mismatch(algorithm),
                    span.end - layer.digest().as_str().len()..span.end,
                ));
            }
        }
        Ok(())
    }
}

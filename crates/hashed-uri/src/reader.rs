//! Hashing and verifying through `std::io`.

use crate::{Error, HashedUri, Hasher, Verifier};
use rfc3986_core::Storage;
use std::io::{self, Read, Write};

impl<S: Storage> HashedUri<S> {
    /// Wraps `reader` in a [`VerifyingReader`].
    ///
    /// # Errors
    ///
    /// [`UnknownAlgorithm`](crate::ErrorKind::UnknownAlgorithm) if any layer cannot be computed.
    pub fn verifying_reader<R: Read>(&self, reader: R) -> Result<VerifyingReader<R>, Error> {
        Ok(VerifyingReader { reader, verifier: Some(self.verifier()?), verdict: Ok(()) })
    }
}

/// Passes content through in constant memory, and reports the end of it only if every hash matched.
///
/// Otherwise the last read, and any after it, fails with [`io::ErrorKind::InvalidData`] around an
/// [`Error`]. Trust nothing that was read until the end has been reached.
///
/// ```
/// let uri = hashed_uri::HashedUri::parse("hashed:d5/e14a51790fc16d0312b5749429f18fc0,a")?;
/// let text = std::io::read_to_string(uri.verifying_reader("tide table\n".as_bytes())?)?;
/// assert_eq!(text, "tide table\n");
/// assert!(std::io::read_to_string(uri.verifying_reader("tide".as_bytes())?).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct VerifyingReader<R> {
    reader: R,
    /// `None` once the content has ended.
    verifier: Option<Verifier>,
    verdict: Result<(), Error>,
}

impl<R> VerifyingReader<R> {
    /// The wrapped reader.
    pub fn get_ref(&self) -> &R {
        &self.reader
    }

    /// Gives the wrapped reader back.
    pub fn into_inner(self) -> R {
        self.reader
    }
}

impl<R: Read> Read for VerifyingReader<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if let Some(verifier) = &mut self.verifier {
            let len = self.reader.read(buffer)?;
            if len > 0 || buffer.is_empty() {
                verifier.update(&buffer[..len]);
                return Ok(len);
            }
        }
        if let Some(verifier) = self.verifier.take() {
            self.verdict = verifier.finish();
        }
        self.verdict
            .clone()
            .map(|()| 0)
            .map_err(|error| io::Error::new(io::ErrorKind::InvalidData, error))
    }
}

macro_rules! write_by_update {
    ($($type:ty),+) => {$(
        impl Write for $type {
            fn write(&mut self, content: &[u8]) -> io::Result<usize> {
                self.update(content);
                Ok(content.len())
            }

            fn flush(&mut self) -> io::Result<()> {
                Ok(())
            }
        }
    )+};
}

write_by_update!(Hasher, Verifier);

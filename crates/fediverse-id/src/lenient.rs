//! `parse_lenient`, for handles and `acct:` URIs.

use crate::reader::{Reader, unwrapped};
use crate::{AcctUri, Error, ErrorKind, FediverseId};

impl FediverseId {
    /// Reads a handle as people type and paste it, and [normalises](Self::normalize) it.
    ///
    /// It strips surrounding white space, invisible marks, paired quotes or brackets, and a full stop
    /// after the host. It takes `name@host`, `u/name@host`, `/u/name@host`, `acct:name@host` and the
    /// full-width `＠`. A person's [profile URL](crate::Target#profile-urls) gives a candidate: only a
    /// lookup tells whether the account goes by that handle. [`Target`](crate::Target) reads groups
    /// and all other URLs too.
    ///
    /// ```
    /// use fediverse_id::FediverseId;
    ///
    /// for pasted in [" wren＠Example.ORG\n", "acct:wren@example.org", "https://example.org/u/wren"] {
    ///     assert_eq!(FediverseId::parse_lenient(pasted)?, "@wren@example.org");
    /// }
    /// # Ok::<(), fediverse_id::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the host is missing or names no server, the text names a group, or it has more than a
    /// handle: other words, punctuation, an invisible character, another scheme or the path of a post.
    pub fn parse_lenient(text: &str) -> Result<FediverseId, Error> {
        unwrapped(text, person)
    }
}

impl AcctUri {
    /// Reads whatever [`FediverseId::parse_lenient`] does, as a normalised URI.
    ///
    /// ```
    /// let acct = fediverse_id::AcctUri::parse_lenient("@renée@Example.org ")?;
    /// assert_eq!(acct, "acct:ren%C3%A9e@example.org");
    /// # Ok::<(), fediverse_id::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If [`FediverseId::parse_lenient`] refuses the text, or [`FediverseId::to_acct`] refuses the
    /// handle.
    pub fn parse_lenient(text: &str) -> Result<AcctUri, Error> {
        unwrapped(text, acct)
    }
}

fn person(reader: Reader<'_>) -> Result<FediverseId, Error> {
    let reading = reader.read()?;
    match reading.group_mark {
        Some(mark) => Err(Error::new(ErrorKind::GroupMention, mark)),
        None => Ok(reading.id),
    }
}

fn acct(reader: Reader<'_>) -> Result<AcctUri, Error> {
    reader.encoded_acct().unwrap_or_else(|| {
        let place = |error: Error| {
            let port = reader.0.rfind(':').filter(|_| error.kind() == ErrorKind::UnexpectedPort);
            error.over(port.unwrap_or(0)..reader.0.len())
        };
        Ok(person(reader)?.to_acct().map_err(place)?.normalize())
    })
}

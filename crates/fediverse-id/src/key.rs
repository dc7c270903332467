//! Telling whether two handles name one account.

use crate::{Error, ErrorKind, FediverseId, Storage, actor, host};
use alloc::string::String;
use alloc::vec::Vec;
use rfc3986_core::percent::{self, Set};

/// A map key that is equal for all spellings of one account. See [`FediverseId::key`].
///
/// To store one, use its text, which is `name@host`.
///
/// ```
/// let key = fediverse_id::FediverseId::parse("@Élise@Example.org.")?.key();
/// assert_eq!(key, "%C3%A9lise@example.org");
/// assert_eq!(key, key.as_str().parse::<fediverse_id::HandleKey>()?);
/// # Ok::<(), fediverse_id::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct HandleKey(String);

smallweb_text::text_part!(HandleKey);
smallweb_text::owned_text!(HandleKey);

impl HandleKey {
    fn new(name: &[u8], host: &str) -> Self {
        let name = match core::str::from_utf8(name) {
            // The Kelvin sign's lower case is an ASCII k, but no server takes it for one.
            Ok(text) => text
                .split('\u{212A}')
                .map(lower_case)
                .collect::<Vec<_>>()
                .join("\u{212A}")
                .into_bytes(),
            Err(_) => name.to_ascii_lowercase(),
        };
        let host = lower_case(host);
        let host = host::to_authority(&host).unwrap_or(host);
        let (domain, port) = host::split_port(&host);
        let domain =
            Some(domain.trim_end_matches('.')).filter(|rest| !rest.is_empty()).unwrap_or(domain);
        HandleKey([&*percent::encode(&name, Set::User), "@", domain, port].concat())
    }

    /// The text.
    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl core::str::FromStr for HandleKey {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let missing = Error::new(ErrorKind::MissingHost, text.len()..text.len());
        let (name, host) =
            text.split_once('@').filter(|(_, host)| !host.is_empty()).ok_or(missing)?;
        match host.find('@') {
            Some(at) => Err(Error::at(ErrorKind::ExtraAtSign, text, name.len() + 1 + at)),
            None => Ok(HandleKey::new(&percent::decode(name), host)),
        }
    }
}

impl<S: Storage> FediverseId<S> {
    /// A key that ignores letter case in both parts, as Mastodon does. It also ignores a dot after
    /// the host, the escapes of a minimal name and, with `idna`, whether the host is in its `xn--`
    /// form. Names that differ only in Unicode normalisation stay different.
    ///
    /// ```
    /// use fediverse_id::FediverseId;
    /// use std::collections::HashSet;
    ///
    /// let muted = HashSet::from([FediverseId::parse("@Wren@Example.org")?.key()]);
    /// assert!(muted.contains(&FediverseId::parse("@wren@example.org")?.key()));
    /// # Ok::<(), fediverse_id::Error>(())
    /// ```
    pub fn key(&self) -> HandleKey {
        let (actor, host) = self.parts();
        HandleKey::new(&actor::to_bytes(actor), host)
    }

    /// Whether both have the same [`key`](Self::key).
    pub fn eq_ignore_case<T: Storage>(&self, other: &FediverseId<T>) -> bool {
        self.key() == other.key()
    }
}

/// Letter by letter: `str::to_lowercase` makes a last Σ into ς, which IDNA takes for another name.
pub(crate) fn lower_case(text: &str) -> String {
    text.chars().flat_map(char::to_lowercase).collect()
}

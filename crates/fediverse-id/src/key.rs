//! Telling whether two handles name one account.

use crate::{FediverseId, Storage, actor, host};
use alloc::string::String;
use rfc3986_core::percent::{self, Set};

/// A map key that is equal for all spellings of one account. See [`FediverseId::key`].
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct HandleKey(String);

impl<S: Storage> FediverseId<S> {
    /// A key that ignores letter case in both parts, as Mastodon does. It also ignores whether the
    /// name is percent-encoded and, with `idna`, whether the host is in its `xn--` form.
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
        let name = actor::to_bytes(actor);
        let name = match str::from_utf8(&name) {
            Ok(text) => lower_case(text).into_bytes(),
            Err(_) => name.to_ascii_lowercase(),
        };
        let host = lower_case(host);
        let host = host::to_authority(&host).unwrap_or(host);
        HandleKey([&*percent::encode(&name, Set::User), "@", &host].concat())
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

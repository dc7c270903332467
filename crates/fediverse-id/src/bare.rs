//! A handle without its first `@`.

use crate::{Error, FediverseId, HandleKey, Lend, Storage, grammar};
use alloc::string::String;
use core::fmt;

/// `name@host`, as database rows and routes hold a handle. Both parts are any text without `@`, as in
/// a [`FediverseId`], but the name may not be empty.
///
/// ```
/// use fediverse_id::{BareId, FediverseId};
///
/// let row = BareId::parse("wren@example.org")?;
/// assert_eq!((row.actor(), row.host()), ("wren", "example.org"));
/// assert_eq!(row.to_id(), "@wren@example.org");
/// assert_eq!(FediverseId::parse("@wren@example.org")?.as_bare(), Some(row));
/// # Ok::<(), fediverse_id::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct BareId<S = String> {
    text: S,
    /// The offset of the `@`.
    layout: usize,
}

smallweb_text::identifier!(BareId, error: Error, scan: grammar::bare, path: "fediverse_id::BareId", example: "wren@example.org");

impl<S: Storage> BareId<S> {
    /// The handle, with its first `@`.
    pub fn to_id(&self) -> FediverseId {
        let bare = self.as_borrowed();
        FediverseId::join(bare.actor(), bare.host())
    }

    /// The same as [`FediverseId::key`].
    pub fn key(&self) -> HandleKey {
        self.to_id().key()
    }
}

impl<'this, 'text, S: Lend<'this, 'text>> BareId<S> {
    /// The name as written.
    #[inline]
    pub fn actor(&'this self) -> &'text str {
        &self.as_str()[..self.layout]
    }

    /// All after the `@`, as written. It may have a port, or be no host name at all.
    #[inline]
    pub fn host(&'this self) -> &'text str {
        &self.as_str()[self.layout + 1..]
    }
}

impl<'this, 'text, S: Lend<'this, 'text>> FediverseId<S> {
    /// The same text without its first `@`, or `None` for `@@host`.
    pub fn as_bare(&'this self) -> Option<BareId<&'text str>> {
        self.actor().map(|actor| BareId { text: &self.as_str()[1..], layout: actor.len() })
    }
}

/// The same as [`BareId::to_id`].
impl<S: Storage> From<BareId<S>> for FediverseId {
    fn from(bare: BareId<S>) -> Self {
        bare.to_id()
    }
}

impl<S: Storage> fmt::Debug for BareId<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("BareId").field(&rfc3986_core::mask_password(self.text.as_ref())).finish()
    }
}

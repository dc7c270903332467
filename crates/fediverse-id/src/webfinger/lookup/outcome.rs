//! How a lookup ends.

use super::MAX_REDIRECTS;
use crate::webfinger::documents::Jrd;
use crate::{Addressee, Error, ErrorKind, FediverseId, Uri};
use alloc::boxed::Box;
use alloc::string::String;
use core::fmt;

/// What a [`Lookup`](super::Lookup) found. With `serde` it can be cached, and every later version reads it.
#[derive(Clone, PartialEq, Eq)]
pub struct Account {
    pub(super) id: FediverseId,
    pub(super) unconfirmed: Option<FediverseId>,
    pub(super) actor: Option<String>,
    pub(super) page: Option<String>,
    pub(super) jrd: Jrd,
    pub(super) is_guess: bool,
}

crate::masked::masked_debug!(Account, masked: [actor, page], plain: [id, unconfirmed, is_guess, jrd]);

impl Account {
    pub(super) fn new(id: FediverseId, actor: Option<String>, mut jrd: Jrd) -> Self {
        let page = match &actor {
            Some(actor) => jrd.page_of(actor),
            // The page of an actor that was not wanted is not this account's.
            None => jrd.profile_page().filter(|_| jrd.actor().is_none()),
        };
        let page = page.map(String::from);
        if let Some(actor) = &actor {
            jrd.put_first(actor, page.as_deref());
        }
        Account { id, unconfirmed: None, actor, page, jrd, is_guess: false }
    }

    /// The canonical handle, under which to show and store the account.
    ///
    /// A WebFinger answer names the account that it is about, which is called its *subject*. That is the
    /// handle here if it is on the domain that was asked. A subject on another domain is taken only if
    /// that domain names the same actor and no other subject. Otherwise this is the handle that was
    /// looked up.
    ///
    /// Any server can name any actor. So where the actor is on another host than that handle, its host
    /// is asked too, by WebFinger or for the actor's document, and the handle is the one that it gives.
    pub fn id(&self) -> &FediverseId {
        &self.id
    }

    /// Whether the lookup began with a URL, and nothing ties that URL to this account: no document can
    /// be read there, as after status 401, and no WebFinger answer names it as the actor, page or alias. The
    /// handle is the one in the URL's path, or the one that the site gives for any URL.
    pub fn is_guess(&self) -> bool {
        self.is_guess
    }

    /// A handle that was claimed for this actor, but which the handle's domain or the actor's host did not
    /// confirm. It is not the account's.
    pub fn unconfirmed_subject(&self) -> Option<&FediverseId> {
        self.unconfirmed.as_ref()
    }

    /// The actor's URL. An account outside ActivityPub has none.
    pub fn actor(&self) -> Option<&str> {
        self.actor.as_deref()
    }

    /// The page that people read. Where one name is both a person's and a group's, it is the page of
    /// [`actor`](Self::actor).
    pub fn profile_page(&self) -> Option<&str> {
        self.page.as_deref()
    }

    /// The answer of the domain in [`id`](Self::id), so never one server's links under another's handle.
    /// If it has several actors, the links of [`actor`](Self::actor) are moved to the front.
    pub fn jrd(&self) -> &Jrd {
        &self.jrd
    }

    /// What [`Finder::render`](crate::Finder::render) needs to link a mention of this account, if it has an actor.
    pub fn to_addressee(&self) -> Option<Addressee> {
        let addressee = Addressee::new(&self.id, self.actor()?);
        Some(self.page.iter().fold(addressee, Addressee::with_profile_page))
    }
}

/// A [`Lookup`](super::Lookup) found no account.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct LookupError {
    kind: LookupErrorKind,
    url: Box<Uri>,
    cause: Option<Error>,
    object: Option<Box<Uri>>,
}

/// The cause of a [`LookupError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LookupErrorKind {
    /// Status 404, or an empty answer such as `{}`: the server knows no such account.
    NotFound,
    /// Status 410: the account was deleted.
    Gone,
    /// Another status that is neither success nor a redirect.
    Status(u16),
    /// The client got no reply.
    Unreachable,
    /// The body is not the document that was asked for. If it is a post, [`LookupError::object`] has its id.
    InvalidDocument,
    /// A redirect has no `Location` that is a URI reference.
    InvalidRedirect,
    /// A redirect or template leads to a URL that is not HTTPS, has no host or has user information.
    InsecureUrl,
    /// There are more than [`MAX_REDIRECTS`].
    TooManyRedirects,
    /// The client stopped reading the body: see [`Reply::too_large`](super::Reply::too_large).
    TooLarge,
    /// The host is a local address: see [`LookupBuilder::allow_local`](super::LookupBuilder::allow_local).
    LocalAddress,
    /// There is an actor, but no handle was found on which its host and the handle's domain agree.
    Unconfirmed,
}

impl LookupError {
    pub(super) fn new(kind: LookupErrorKind, url: &Uri) -> Self {
        LookupError { kind, url: Box::new(url.clone()), cause: None, object: None }
    }

    pub(super) fn invalid_document(url: &Uri, cause: Error) -> Self {
        LookupError { cause: Some(cause), ..Self::new(LookupErrorKind::InvalidDocument, url) }
    }

    pub(super) fn with_object(self, id: Uri) -> Self {
        LookupError { object: Some(Box::new(id)), ..self }
    }

    /// If the address is no account's, but that of a post or another ActivityPub object, the id of that. The
    /// server in the id has served the object itself. A search box goes on to fetch and show it.
    pub fn object(&self) -> Option<&Uri> {
        self.object.as_deref()
    }

    /// What went wrong.
    pub fn kind(&self) -> LookupErrorKind {
        self.kind
    }

    /// Whether the same lookup may well succeed later: there was no reply, or its status was 408, 425,
    /// 429 or 5xx. Only `NotFound` and `Gone` say that there is no account.
    pub fn is_transient(&self) -> bool {
        use LookupErrorKind::{Status, Unreachable};
        matches!(self.kind, Unreachable | Status(408 | 425 | 429 | 500..=599))
    }

    /// Whether a later `NotFound` would prove nothing.
    pub(super) fn leaves_doubt(&self) -> bool {
        self.is_transient() || self.cause.as_ref().is_some_and(|it| it.kind() == ErrorKind::NotJrd)
    }

    /// The URL that gave this answer, or that was refused.
    pub fn url(&self) -> &Uri {
        &self.url
    }

    /// What is wrong with an invalid document. The message includes it.
    pub fn document_error(&self) -> Option<&Error> {
        self.cause.as_ref()
    }
}

impl fmt::Display for LookupErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotFound => f.write_str("no such account"),
            Self::Gone => f.write_str("the account was deleted (status 410)"),
            Self::Status(status) => write!(f, "unexpected status {status}"),
            Self::Unreachable => f.write_str("no reply"),
            Self::InvalidDocument => f.write_str("unreadable answer"),
            Self::InvalidRedirect => f.write_str("redirect without a valid location"),
            Self::InsecureUrl => f.write_str("refused a URL that is not HTTPS to a plain host"),
            Self::TooManyRedirects => write!(f, "more than {MAX_REDIRECTS} redirects"),
            Self::TooLarge => f.write_str("the answer is too large"),
            Self::LocalAddress => f.write_str("refused a local address"),
            Self::Unconfirmed => f.write_str("no handle leads back to the actor"),
        }
    }
}

impl fmt::Display for LookupError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(object) = &self.object {
            return write!(f, "no account, but a post or another object: {}", object.masked());
        }
        write!(f, "{} at {}", self.kind, self.url.masked())?;
        self.cause.as_ref().map_or(Ok(()), |cause| write!(f, ": {cause}"))
    }
}

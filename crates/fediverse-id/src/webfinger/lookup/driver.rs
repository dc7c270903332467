//! A lookup as its driver sees it.

use super::answer::Wanted;
use super::search::Search;
use super::{Account, LookupBuilder, LookupError, Reply};
use crate::webfinger::documents::{ActorKind, PlainHttp};
use crate::{Error, FediverseId, Storage, Target, Uri};
use alloc::boxed::Box;
use core::fmt;

/// Takes a handle, a [`Target`] or an actor's id to its [`Account`]. It says what to GET and is fed
/// the reply, so any client can drive it, blocking or not.
///
/// For a handle it asks WebFinger, and turns to host-meta if that fails with anything but 410, 429 or
/// a refused redirect. If the answer's subject is on another domain, it asks there in the same way.
///
/// If the actor is on another host than the handle, that host must agree: see [`Account::id`].
///
/// Strangers choose the hosts, so every URL is HTTPS and has a host that
/// [may be public](rfc3986_core::may_be_public). For development there are
/// [`plain_http`](Self::plain_http) and [`LookupBuilder::allow_local`]. Two things are the client's
/// part: it leaves redirects to the lookup, and refuses a name that resolves to a private address.
///
/// ```
/// use fediverse_id::FediverseId;
/// use fediverse_id::webfinger::{Lookup, Reply, Step};
///
/// # fn get(_: &str, _: &str) -> (u16, Option<String>, Vec<u8>) {
/// #     (200, None, br#"{"subject": "acct:Wren@example.org", "links": [{"rel": "self",
/// #         "type": "application/activity+json", "href": "https://example.org/a/1"}]}"#.to_vec())
/// # }
/// let mut lookup = Lookup::new(&FediverseId::parse("@wren@example.org")?)?;
/// let account = loop {
///     let (status, location, body) = get(lookup.url().as_str(), lookup.accept());
///     match lookup.feed(Reply::new(status, location.as_deref(), &body))? {
///         Step::Get(next) => lookup = next,
///         Step::Done(account) => break account,
///     }
/// };
/// assert_eq!(account.id(), "@Wren@example.org");
/// assert_eq!(account.actor(), Some("https://example.org/a/1"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
#[must_use = "a lookup does nothing until it is fed"]
pub struct Lookup(pub(super) Box<Search>);

/// What follows a reply.
#[derive(Clone, Debug)]
#[must_use]
#[allow(clippy::large_enum_variant)] // A step is matched at once, never stored.
pub enum Step {
    /// Another request is needed.
    Get(Lookup),
    /// The lookup has ended.
    Done(Account),
}

impl Lookup {
    /// Starts a lookup.
    ///
    /// # Errors
    ///
    /// If the handle has no name, or its host is a local one or cannot be asked. See
    /// [`Request::new`](crate::webfinger::Request::new).
    pub fn new(id: &FediverseId<impl Storage>) -> Result<Self, Error> {
        Self::builder().for_id(id)
    }

    /// Starts one that may ask local hosts, or whose encoding and relations you choose.
    pub fn builder() -> LookupBuilder {
        LookupBuilder::default()
    }

    /// Starts from what a search box was given. A group's handle gives the group, and any other the
    /// person if the name has both. So does a URL that shows an account of another server, such as
    /// `/@name@host`. For any other URL it tries in turn:
    ///
    /// 1. WebFinger, with the URL as the resource. The answer counts if it names that URL.
    /// 2. The actor's document at the URL. If a page is there instead, it is the document that the page
    ///    names with `rel="alternate"` and an ActivityPub type, in a [`Link` header](Reply::with_link_header) or,
    ///    with `std`, in its HTML. The handle is the actor's `webfinger` property, or else its
    ///    `preferredUsername` at the host of its `id`. Either counts only if WebFinger gives that actor for it.
    ///    If the document is a post, the error has its id in [`LookupError::object`].
    /// 3. If there is no such document, the handle that WebFinger gave anyway, and then the one that
    ///    the URL shows. The account then says so in [`Account::is_guess`].
    ///
    /// A group is asked for as `acct:name@host` and then as `group:name@host`, or the other way round
    /// if it was written so. A URL whose fragment names an activity, such as `#votes/387`, does not
    /// lead to the actor before the `#`.
    ///
    /// A handle at `www.host` is also tried at `host`. An `http:` URL is asked over HTTPS, unless
    /// [`plain_http`](Self::plain_http) covers it.
    ///
    /// ```
    /// use fediverse_id::Target;
    /// use fediverse_id::webfinger::Lookup;
    ///
    /// let lookup = Lookup::for_target(&Target::parse("https://example.org/wren")?)?;
    /// assert_eq!(
    ///     lookup.url(),
    ///     "https://example.org/.well-known/webfinger?resource=https%3A%2F%2Fexample.org%2Fwren"
    /// );
    /// # Ok::<(), fediverse_id::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the host is a local one. For a handle, also those of [`new`](Self::new).
    pub fn for_target(target: &Target) -> Result<Self, Error> {
        Self::builder().for_target(target)
    }

    /// Finds the handle of an actor, by the first two ways of [`for_target`](Self::for_target). That
    /// follows a URL to whichever account it leads; this succeeds only with an account whose actor is
    /// `id`, so that no actor can borrow another's handle.
    ///
    /// ```
    /// use fediverse_id::Uri;
    /// use fediverse_id::webfinger::{Lookup, Reply, Step};
    ///
    /// let answer = br#"{"subject": "acct:wren@example.org", "links": [{"rel": "self",
    ///     "type": "application/activity+json", "href": "https://example.org/a/1"}]}"#;
    /// let lookup = Lookup::for_actor(&Uri::parse("https://example.org/a/1")?)?;
    /// let Step::Done(account) = lookup.feed(Reply::new(200, None, answer))? else { unreachable!() };
    /// assert_eq!(account.id(), "@wren@example.org");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If `id` is not an `https:` or `http:` address that [`Target::parse`] takes, or its host is a
    /// local one.
    pub fn for_actor(id: &Uri<impl Storage>) -> Result<Self, Error> {
        Self::builder().for_actor(id)
    }

    /// Confirms the handle of an actor whose JSON `document` is already at hand, without fetching it
    /// again. `source` is the URL that it came from, or its `id` if you have verified it in another way.
    ///
    /// ```
    /// use fediverse_id::Uri;
    /// use fediverse_id::webfinger::Lookup;
    ///
    /// let document = r#"{"id": "https://social.example.org/1", "webfinger": "wren@example.org"}"#;
    /// let lookup = Lookup::for_actor_document(&Uri::parse("https://social.example.org/1")?, document)?;
    /// assert_eq!(lookup.url(), "https://example.org/.well-known/webfinger?resource=acct%3Awren%40example.org");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If `source` is no web address, or `document` is not JSON, claims no handle, claims one on a
    /// local host or has its `id` on another server.
    pub fn for_actor_document(
        source: &Uri<impl Storage>,
        document: impl AsRef<[u8]>,
    ) -> Result<Self, Error> {
        Self::builder().for_actor_document(source, document)
    }

    /// Asks host-meta first about a handle, as the Fediverse ID specification does, and the well-known
    /// URL only if that has no template. Call it before the first request.
    pub fn host_meta_first(mut self) -> Self {
        self.0.policy.is_host_meta_first = true;
        self.0.restart();
        self
    }

    /// Asks some servers over plain HTTP. Call it before the first request.
    pub fn plain_http(mut self, plain_http: PlainHttp) -> Self {
        self.0.policy.plain_http = plain_http;
        self.0.restart();
        self
    }

    /// Takes the actor by [`Jrd::actor_of`](crate::webfinger::Jrd::actor_of) rather than the first.
    pub fn actor_kind(mut self, kind: ActorKind) -> Self {
        self.0.wanted = Wanted::Kind(kind);
        self
    }

    /// What to GET now. Its scheme says whether to use TLS.
    pub fn url(&self) -> &Uri {
        &self.0.exchange.url
    }

    /// The `Accept` header to send with it.
    pub fn accept(&self) -> &'static str {
        self.0.exchange.accept()
    }

    /// Takes the reply to [`url`](Self::url).
    ///
    /// # Errors
    ///
    /// If no account was found and there is nowhere left to ask. Where host-meta is absent or
    /// unreadable, it is the error of WebFinger; where it could not be asked or followed, it says so.
    /// After a [passing failure](LookupError::is_transient) at a place that might have known the
    /// account, it is never `NotFound`. Such a failure at a host that must confirm the handle ends the
    /// lookup, so that an outage renames no account.
    pub fn feed(mut self, reply: Reply<'_>) -> Result<Step, LookupError> {
        Ok(self.0.feed(reply)?.map_or(Step::Get(self), Step::Done))
    }
}

impl fmt::Debug for Lookup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lookup").field("url", self.url()).finish_non_exhaustive()
    }
}

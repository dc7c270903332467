//! The start of a lookup, where its first URL is checked.

use super::Lookup;
use super::actor_document::{Document, not_an_actor};
use super::answer::Wanted;
use super::policy::authority;
use super::search::Search;
use super::task::Task;
use crate::reader::fragment;
use crate::webfinger::documents::{ActorKind, Request};
use crate::{Error, ErrorKind, FediverseId, Storage, Target, Uri};
use alloc::boxed::Box;

/// Starts a [`Lookup`] with what must be settled before its first URL is checked.
///
/// ```
/// use fediverse_id::{ErrorKind, FediverseId, webfinger::Lookup};
///
/// let id = FediverseId::parse("@wren@localhost:4000")?;
/// assert_eq!(Lookup::new(&id).unwrap_err().kind(), ErrorKind::LocalAddress);
/// let lookup = Lookup::builder().allow_local(true).for_id(&id)?;
/// assert!(lookup.url().as_str().starts_with("https://localhost:4000/"));
/// # Ok::<(), fediverse_id::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
#[must_use]
pub struct LookupBuilder {
    allows_local: bool,
}

impl LookupBuilder {
    /// Lets the lookup give local hosts too: for development, or for a client that guards every
    /// address itself.
    pub fn allow_local(self, allow: bool) -> Self {
        LookupBuilder { allows_local: allow }
    }

    /// Starts as [`Lookup::new`] does.
    ///
    /// # Errors
    ///
    /// The same.
    pub fn for_id(self, id: &FediverseId<impl Storage>) -> Result<Lookup, Error> {
        let host = id.host_start()..id.host_start() + id.parts().1.len();
        self.for_request(Request::new(id)?).map_err(|error| error.over(host))
    }

    /// Starts with a request whose encoding or relations you have chosen.
    ///
    /// # Errors
    ///
    /// If its host is a local one.
    pub fn for_request(self, request: Request) -> Result<Lookup, Error> {
        let text = request.id.clone();
        self.start(Search::new([Task::Handle(request)].into(), Wanted::First), text.as_str())
    }

    /// Starts as [`Lookup::for_target`] does.
    ///
    /// # Errors
    ///
    /// The same.
    pub fn for_target(self, target: &Target) -> Result<Lookup, Error> {
        let wanted =
            if target.is_group() { Wanted::Kind(ActorKind::Group) } else { Wanted::RatherPerson };
        let mut search = Search::new(Task::for_target(target)?, wanted);
        // No server sees the fragment, so only an actor with this very id can be what it names.
        let names_object =
            |url: &&Uri| url.fragment().is_some_and(|it| fragment::names_object(it.as_str()));
        search.actor = target.url().filter(names_object).map(|url| url.as_str().into());
        self.start(search, target.as_str())
    }

    /// Starts as [`Lookup::for_actor`] does.
    ///
    /// # Errors
    ///
    /// The same.
    pub fn for_actor(self, id: &Uri<impl Storage>) -> Result<Lookup, Error> {
        let id = id.as_borrowed().as_str();
        let mut search = Search::new(Task::for_url(&Target::exact_url(id)?), Wanted::First);
        search.actor = Some(id.into());
        self.start(search, id)
    }

    /// Starts as [`Lookup::for_actor_document`] does.
    ///
    /// # Errors
    ///
    /// The same.
    pub fn for_actor_document(
        self,
        source: &Uri<impl Storage>,
        document: impl AsRef<[u8]>,
    ) -> Result<Lookup, Error> {
        let source = Target::exact_url(source.as_borrowed().as_str())?.normalize_for_scheme();
        let bytes = document.as_ref();
        let Document::Actor(actor) = Document::read(bytes, &source)? else {
            return Err(not_an_actor(bytes));
        };
        self.start(Search::for_document(actor), "").map_err(|error| error.over(0..bytes.len()))
    }

    /// A refusal blames the host within `text`, or all of it if the host is spelled otherwise there.
    fn start(self, mut search: Search, text: &str) -> Result<Lookup, Error> {
        search.policy.allows_local = self.allows_local;
        search.restart();
        if search.policy.refuses_host(&search.exchange.url) {
            let host = authority(&search.exchange.url);
            let span = text.find(host).map_or(0..text.len(), |at| at..at + host.len());
            return Err(Error::new(ErrorKind::LocalAddress, span));
        }
        Ok(Lookup(Box::new(search)))
    }
}

//! Building an answer.

use crate::webfinger::documents::link::ACTIVITY_JSON;
use crate::webfinger::documents::{ActorKind, Encoding, Jrd, Link, Request};
use crate::{Error, FediverseId, Storage, Uri, host};
use alloc::string::ToString;

impl Jrd {
    /// An answer about `id`, with no link yet. Its host may have a port.
    ///
    /// ```
    /// use fediverse_id::webfinger::{ActorKind, Jrd};
    /// use fediverse_id::{FediverseId, Uri};
    ///
    /// let jrd = Jrd::for_account(&FediverseId::parse("@pottery@example.org")?)?
    ///     .with_actor(ActorKind::Person, &Uri::parse("https://example.org/people/7")?)
    ///     .with_actor(ActorKind::Group, &Uri::parse("https://example.org/groups/2")?)
    ///     .with_profile_page(ActorKind::Group, &Uri::parse("https://example.org/c/pottery")?)
    ///     .with_subscribe_template("https://example.org/follow?uri={uri}")?;
    /// assert!(jrd.actors().eq([
    ///     ("https://example.org/people/7", Some(ActorKind::Person)),
    ///     ("https://example.org/groups/2", Some(ActorKind::Group)),
    /// ]));
    /// assert_eq!(jrd.profile_page_of(ActorKind::Group), Some("https://example.org/c/pottery"));
    /// assert_eq!(jrd.profile_page_of(ActorKind::Person), None);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the handle has no name, or its host cannot be asked. See [`Request::new`].
    pub fn for_account(id: &FediverseId<impl Storage>) -> Result<Self, Error> {
        let subject = Request::new(id)?.encoding(Encoding::Twice).resource();
        Ok(Jrd { subject: Some(subject), ..Jrd::default() })
    }

    /// The answer about the server's own actor, which signs its requests. As on Mastodon, its handle is
    /// `@host@host`. [`Params::is_about_instance`](super::Params::is_about_instance) says when to give it.
    ///
    /// ```
    /// use fediverse_id::Uri;
    /// use fediverse_id::webfinger::{ActorKind, Jrd};
    ///
    /// let jrd = Jrd::for_instance("example.org", &Uri::parse("https://example.org/actor")?)?;
    /// assert_eq!(jrd.subject.as_deref(), Some("acct:example.org@example.org"));
    /// assert_eq!(jrd.actor_of(ActorKind::Application), Some("https://example.org/actor"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If `host` is not a host, with or without a port.
    pub fn for_instance(host: &str, actor: &Uri<impl Storage>) -> Result<Self, Error> {
        let authority = host::to_authority(host)?;
        let id = FediverseId::new(host::split_port(&authority).0, &authority)?;
        Ok(Jrd::for_account(&id)?.with_actor(ActorKind::Application, actor))
    }

    /// Adds a link to an actor, marked with its kind as Lemmy does it. Many clients take the first.
    #[must_use]
    pub fn with_actor(self, kind: ActorKind, actor: &Uri<impl Storage>) -> Self {
        self.with_marked(Link::new(Link::SELF).with_media_type(ACTIVITY_JSON), kind, actor)
    }

    /// Adds a link to the page of the actor of that kind.
    #[must_use]
    pub fn with_profile_page(self, kind: ActorKind, page: &Uri<impl Storage>) -> Self {
        self.with_marked(Link::new(Link::PROFILE_PAGE).with_media_type("text/html"), kind, page)
    }

    /// Adds the address at which this account follows others.
    ///
    /// # Errors
    ///
    /// If `template` is not a web address with `{uri}` as its only variable.
    pub fn with_subscribe_template(mut self, template: &str) -> Result<Self, Error> {
        self.links.push(Link::templated(Link::SUBSCRIBE, template)?);
        Ok(self)
    }

    fn with_marked(mut self, link: Link, kind: ActorKind, href: &Uri<impl Storage>) -> Self {
        self.links.push(link.with_href(href.to_string()).with_actor_type(kind.type_name()));
        self
    }
}

//! The whole lookup, as a state machine.

use super::LookupErrorKind::{self, *};
use super::params::with_scheme;
use super::{Account, ActorKind, HostMeta, Jrd, LookupError, MAX_REDIRECTS, Request};
use super::{json_or_xrd, read_document};
use crate::grammar::SCHEME;
use crate::{Error, FediverseId, Storage, Uri};
use alloc::boxed::Box;
use alloc::string::String;
use rfc3986_core::__private::strip_prefix_ignore_case;
use rfc3986_core::UriRef;

/// Takes a handle to its [`Account`]. It says what to GET and is fed the reply, so any client can
/// drive it, blocking or not.
///
/// It asks WebFinger, and turns to host-meta if that fails with anything but 410, 429 or a refused
/// redirect. If the answer's subject is on another domain, it asks there in the same way.
///
/// The client must not follow redirects itself. Every URL is HTTPS, but strangers choose its host:
/// refuse to dial private addresses.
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
#[derive(Clone, Debug)]
#[must_use = "a lookup does nothing until it is fed"]
pub struct Lookup {
    request: Request,
    url: Uri,
    stage: Stage,
    redirects: usize,
    is_host_meta_first: bool,
    kind: Option<ActorKind>,
    /// What was found, while the domain of its subject is being asked.
    unconfirmed: Option<Box<Account>>,
}

#[derive(Clone, Debug)]
enum Stage {
    /// The well-known URL, with host-meta still to try.
    WebFinger,
    /// host-meta, with the failure of WebFinger if that came first.
    HostMeta(Option<LookupError>),
    /// The last place to ask.
    Final,
}

/// What follows a reply.
#[derive(Clone, Debug)]
#[must_use]
pub enum Step {
    /// Another request is needed.
    Get(Lookup),
    /// The lookup has ended.
    Done(Account),
}

/// What a GET gave.
#[derive(Clone, Copy, Debug)]
pub struct Reply<'a> {
    status: Option<u16>,
    location: Option<&'a str>,
    body: &'a [u8],
}

impl<'a> Reply<'a> {
    /// A response, with its `Location` header if it has one.
    pub fn new(status: u16, location: Option<&'a str>, body: &'a [u8]) -> Self {
        Reply { status: Some(status), location, body }
    }

    /// No response came, or the client refused the address. The lookup then fails, unless it was
    /// only confirming a subject.
    pub fn unreachable() -> Self {
        Reply { status: None, location: None, body: &[] }
    }
}

impl From<Request> for Lookup {
    fn from(request: Request) -> Self {
        Lookup {
            url: request.url(),
            request,
            stage: Stage::WebFinger,
            redirects: 0,
            is_host_meta_first: false,
            kind: None,
            unconfirmed: None,
        }
    }
}

impl Lookup {
    /// Starts a lookup. To choose the encoding or the relations, convert a [`Request`] instead.
    ///
    /// # Errors
    ///
    /// Those of [`Request::new`].
    pub fn new(id: &FediverseId<impl Storage>) -> Result<Self, Error> {
        Request::new(id).map(Self::from)
    }

    /// Asks host-meta first, as the Fediverse ID specification does, and the well-known URL only if
    /// that has no template. Call it before the first request.
    pub fn host_meta_first(mut self) -> Self {
        self.is_host_meta_first = true;
        self.begin()
    }

    /// Takes the actor by [`Jrd::actor_of`] rather than the first.
    pub fn actor_kind(self, kind: ActorKind) -> Self {
        Lookup { kind: Some(kind), ..self }
    }

    /// What to GET now.
    pub fn url(&self) -> &Uri {
        &self.url
    }

    /// The `Accept` header to send with it.
    pub fn accept(&self) -> &'static str {
        match self.stage {
            Stage::HostMeta(_) => "application/xrd+xml, application/json;q=0.9, */*;q=0.1",
            Stage::WebFinger | Stage::Final => "application/jrd+json, application/json",
        }
    }

    /// Takes the reply to [`url`](Self::url).
    ///
    /// # Errors
    ///
    /// If no account was found and there is nowhere left to ask. Where host-meta is absent or
    /// unreadable, it is the error of WebFinger; where it could not be asked or followed, it says so.
    pub fn feed(mut self, reply: Reply<'_>) -> Result<Step, LookupError> {
        let failure = match reply.status {
            Some(200..=299) if matches!(self.stage, Stage::HostMeta(_)) => {
                match self.template_url(reply.body) {
                    Ok(url) => return Ok(self.ask(url, Stage::Final)),
                    Err(error) => error,
                }
            }
            Some(200..=299) => match read_document(reply.body, json_or_xrd) {
                Ok(jrd) if jrd == Jrd::default() => self.error(NotFound),
                Ok(jrd) => return Ok(self.answered(jrd)),
                Err(cause) => LookupError::invalid_document(&self.url, cause),
            },
            Some(301..=303 | 307 | 308) => match self.redirect_url(reply.location) {
                Ok(url) => return Ok(Step::Get(Lookup { url, ..self })),
                Err(error) => error,
            },
            Some(404) => self.error(NotFound),
            Some(410) => self.error(Gone),
            Some(status) => self.error(Status(status)),
            None => self.error(Unreachable),
        };
        self.failed(failure)
    }

    fn begin(self) -> Self {
        if self.is_host_meta_first {
            Lookup { url: self.request.host_meta_url(), stage: Stage::HostMeta(None), ..self }
        } else {
            Lookup { url: self.request.url(), stage: Stage::WebFinger, ..self }
        }
    }

    fn ask(self, url: Uri, stage: Stage) -> Step {
        Step::Get(Lookup { url, stage, ..self })
    }

    fn error(&self, kind: LookupErrorKind) -> LookupError {
        LookupError::new(kind, &self.url)
    }

    fn template_url(&self, body: &[u8]) -> Result<Uri, LookupError> {
        let url = HostMeta::parse(body)
            .and_then(|host_meta| host_meta.lrdd_url(&self.request))
            .map_err(|cause| LookupError::invalid_document(&self.url, cause))?;
        let url = secure(&url)?;
        match &self.stage {
            // Most templates only repeat the well-known URL.
            Stage::HostMeta(Some(first)) if url == *first.url() || url == self.request.url() => {
                Err(first.clone())
            }
            _ => Ok(url),
        }
    }

    fn redirect_url(&mut self, location: Option<&str>) -> Result<Uri, LookupError> {
        if self.redirects == MAX_REDIRECTS {
            return Err(self.error(TooManyRedirects));
        }
        self.redirects += 1;
        let reference = location
            .and_then(|location| UriRef::parse_lenient(location).ok())
            .filter(|reference| !reference.as_str().is_empty())
            .ok_or_else(|| self.error(InvalidRedirect))?;
        secure(&self.url.resolve(&reference))
    }

    fn failed(mut self, error: LookupError) -> Result<Step, LookupError> {
        let is_refusal = matches!(error.kind(), InsecureUrl | TooManyRedirects | Unreachable);
        let error = match core::mem::replace(&mut self.stage, Stage::Final) {
            Stage::WebFinger if !is_refusal && !matches!(error.kind(), Gone | Status(429)) => {
                let url = self.request.host_meta_url();
                return Ok(self.ask(url, Stage::HostMeta(Some(error))));
            }
            Stage::HostMeta(None) if error.kind() != Unreachable => {
                let url = self.request.url();
                return Ok(self.ask(url, Stage::Final));
            }
            Stage::HostMeta(Some(first)) if !is_refusal => first,
            _ => error,
        };
        self.unconfirmed.map(|account| Step::Done(*account)).ok_or(error)
    }

    fn answered(mut self, jrd: Jrd) -> Step {
        if let Some(mut account) = self.unconfirmed.take() {
            if jrd.actors().any(|(actor, _)| Some(actor) == account.actor()) {
                (account.id, account.unconfirmed) = (self.request.id, None);
            }
            return Step::Done(*account);
        }
        let actor = self.kind.map_or(jrd.actor(), |kind| jrd.actor_of(kind)).map(String::from);
        let subject = jrd.subject.as_deref().and_then(subject_request);
        let mut account = Account { id: self.request.id.clone(), unconfirmed: None, actor, jrd };
        let Some(subject) = subject else { return Step::Done(account) };
        if subject.authority == self.request.authority {
            return Step::Done(Account { id: subject.id, ..account });
        }
        account.unconfirmed = Some(subject.id.clone());
        if account.actor.is_none() {
            return Step::Done(account);
        }
        let request = subject.encoding(self.request.encoding);
        Step::Get(Lookup { request, unconfirmed: Some(Box::new(account)), ..self }.begin())
    }
}

/// The request for a subject that is an account. A URL claims no handle.
fn subject_request(subject: &str) -> Option<Request> {
    let subject = with_scheme(subject);
    strip_prefix_ignore_case(&subject, SCHEME)?;
    Request::new(&FediverseId::parse_lenient(&subject).ok()?).ok()
}

/// `url` as a client should send it, if it is HTTPS to a plain host.
fn secure(url: &Uri) -> Result<Uri, LookupError> {
    let is_plain = url.authority().is_some_and(|authority| {
        let host = authority.host_str();
        authority.userinfo().is_none()
            && authority.port().is_ok()
            && !host.is_empty()
            && !host.contains('%')
    });
    if !url.scheme().is("https") || !is_plain {
        return Err(LookupError::new(InsecureUrl, url));
    }
    Ok(url.without_fragment().normalize_for_scheme())
}

//! The requests of one task: its redirects, and the way by host-meta.

use super::LookupErrorKind::*;
use super::actor_document::{self, ActorDocument, Document};
use super::policy::Policy;
use super::reply::Got;
use super::task::Task;
use super::{LookupError, MAX_REDIRECTS, Reply, alternate, answer};
use crate::Uri;
use crate::webfinger::documents::{HostMeta, Jrd, Request, request};
use rfc3986_core::toolkit::repair;

#[derive(Clone)]
pub(super) struct Exchange {
    pub(super) url: Uri,
    pub(super) redirects: usize,
    pub(super) policy: Policy,
    stage: Stage,
}

#[derive(Clone)]
enum Stage {
    /// The well-known URL, with host-meta still to try.
    WebFinger(Request),
    /// host-meta, with the failure of WebFinger if that came first.
    HostMeta(Request, Option<LookupError>),
    /// The last place to ask, with any failure before it that leaves the question open.
    Final(Option<LookupError>),
    /// An ActivityPub document, or a page that may point to one.
    Document { may_be_page: bool },
}

/// What a reply came to.
pub(super) enum Turn {
    /// The exchange has a new URL.
    Again,
    Answer(Jrd),
    Actor(ActorDocument),
    /// A page names this as its ActivityPub document.
    Alternate(Uri),
    Failed(LookupError),
}

impl Exchange {
    pub(super) fn new(task: &Task, policy: Policy, redirects: usize) -> Self {
        let (url, stage) = match (task.request(policy), task) {
            (Some(request), _) if policy.is_host_meta_first => {
                (request.host_meta_url(), Stage::HostMeta(request, None))
            }
            (Some(request), _) => (request.url(), Stage::WebFinger(request)),
            (None, Task::Document(_)) => (task.url(policy), Stage::Document { may_be_page: true }),
            (None, Task::Alternate(_)) => {
                (task.url(policy), Stage::Document { may_be_page: false })
            }
            (None, _) => (task.url(policy), Stage::Final(None)),
        };
        Exchange { url, redirects, policy, stage }
    }

    pub(super) fn accept(&self) -> &'static str {
        match self.stage {
            Stage::HostMeta(..) => "application/xrd+xml, application/json;q=0.9, */*;q=0.1",
            Stage::WebFinger(_) | Stage::Final(_) => request::ACCEPT,
            Stage::Document { .. } => actor_document::ACCEPT,
        }
    }

    pub(super) fn feed(&mut self, reply: Reply<'_>) -> Turn {
        let fail = |kind| Err(LookupError::new(kind, &self.url));
        let turn = match reply.got {
            Got::Response { status: 200..=299, body, .. } => self.read(body),
            Got::Response { status: 301..=303 | 307 | 308, location, .. } => self.follow(location),
            Got::Response { status: 404, .. } => fail(NotFound),
            Got::Response { status: 410, .. } => fail(Gone),
            Got::Response { status, .. } => fail(Status(status)),
            Got::TooLarge => fail(TooLarge),
            Got::Nothing => fail(Unreachable),
        };
        turn.unwrap_or_else(|error| {
            match self.alternate(reply).filter(|_| error.object().is_none()) {
                Some(url) => Turn::Alternate(url),
                None => self.fall_back(error),
            }
        })
    }

    /// Where a reply that is no document says that the document is.
    fn alternate(&self, reply: Reply<'_>) -> Option<Uri> {
        let Stage::Document { may_be_page: true } = self.stage else { return None };
        let body = match reply.got {
            Got::Response { status: 200..=299, body, .. } => body,
            Got::Response { status: 406, .. } | Got::TooLarge => &[],
            _ => return None,
        };
        let url = alternate::find(&self.url, reply.link, body)?;
        (self.policy.upgrade(&url).without_fragment() != self.url).then_some(url)
    }

    fn ask(&mut self, url: Uri, stage: Stage) -> Turn {
        (self.url, self.stage) = (url, stage);
        Turn::Again
    }

    fn read(&mut self, body: &[u8]) -> Result<Turn, LookupError> {
        let invalid = |cause| LookupError::invalid_document(&self.url, cause);
        if let Stage::Document { .. } = self.stage {
            return match Document::read(body, &self.url).map_err(invalid)? {
                Document::Actor(actor) => Ok(Turn::Actor(actor)),
                Document::Object(id) => {
                    Err(invalid(actor_document::not_an_actor(body)).with_object(id))
                }
            };
        }
        let jrd = answer::read(body).map_err(invalid)?;
        match &self.stage {
            Stage::HostMeta(request, first) => {
                let url = self.policy.check(&HostMeta(jrd).lrdd_url(request).map_err(invalid)?)?;
                match first {
                    // Most templates only repeat the well-known URL.
                    Some(first) if url == *first.url() || url == request.url() => {
                        Err(first.clone())
                    }
                    _ => Ok(self.ask(url, Stage::Final(None))),
                }
            }
            _ if jrd == Jrd::default() => Err(LookupError::new(NotFound, &self.url)),
            _ => Ok(Turn::Answer(jrd)),
        }
    }

    fn follow(&mut self, location: Option<&str>) -> Result<Turn, LookupError> {
        if self.redirects == MAX_REDIRECTS {
            return Err(LookupError::new(TooManyRedirects, &self.url));
        }
        self.redirects += 1;
        let reference = location
            .and_then(|location| repair(location.trim()).ok())
            .filter(|reference| !reference.as_str().is_empty())
            .ok_or_else(|| LookupError::new(InvalidRedirect, &self.url))?;
        self.url = self.policy.check(&self.url.resolve(&reference))?;
        Ok(Turn::Again)
    }

    fn fall_back(&mut self, error: LookupError) -> Turn {
        let kind = error.kind();
        let is_refusal =
            matches!(kind, InsecureUrl | LocalAddress | TooManyRedirects | Unreachable);
        match core::mem::replace(&mut self.stage, Stage::Final(None)) {
            Stage::WebFinger(request) if !is_refusal && !matches!(kind, Gone | Status(429)) => {
                self.ask(request.host_meta_url(), Stage::HostMeta(request, Some(error)))
            }
            Stage::HostMeta(request, None) if kind != Unreachable => {
                self.ask(request.url(), Stage::Final(Some(error).filter(LookupError::leaves_doubt)))
            }
            Stage::HostMeta(_, Some(first))
                if !is_refusal && (first.is_transient() || !error.leaves_doubt()) =>
            {
                Turn::Failed(first)
            }
            Stage::Final(Some(doubt)) if kind == NotFound => Turn::Failed(doubt),
            _ => Turn::Failed(error),
        }
    }
}

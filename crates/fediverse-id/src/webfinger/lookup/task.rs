//! The questions that a lookup puts, one after another.

use super::Account;
use super::actor_document::ActorDocument;
use super::policy::{Policy, authority};
use crate::webfinger::documents::Request;
use crate::webfinger::documents::request::webfinger_url;
use crate::{Error, FediverseId, Target, Uri};
use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;

#[derive(Clone)]
pub(super) enum Task {
    /// WebFinger about a handle.
    Handle(Request),
    /// WebFinger about a URL.
    Address(Uri),
    /// WebFinger at the host of an actor, about a handle that may be that actor's.
    Vouch { actor: Uri, resource: String },
    /// The actor's document at a URL.
    Document(Uri),
    /// The document that a page has named as its alternate.
    Alternate(Uri),
    /// WebFinger about a subject that another server has claimed for `actor`. If that fails, the
    /// lookup ends with `found`, where there is a handle without the claim.
    Confirm { subject: Request, actor: String, found: Option<Box<Account>> },
}

impl Task {
    /// What to try for `target`, in order. There is at least one thing.
    pub(super) fn for_target(target: &Target) -> Result<Vec<Task>, Error> {
        let request = target.id().map(Request::new).transpose();
        let Some(url) = target.url().filter(|_| !target.is_remote_view) else {
            let mut tasks = Task::for_handles(request?.into_iter().collect(), target.is_group());
            if target.is_group_uri {
                tasks.reverse();
            }
            return Ok(tasks);
        };
        let mut tasks = Task::for_url(url);
        tasks.extend(
            request
                .into_iter()
                .flatten()
                .flat_map(|guess| Task::for_guess(guess, target.is_group())),
        );
        Ok(tasks)
    }

    pub(super) fn for_url(url: &Uri) -> Vec<Task> {
        [Task::Address(url.clone()), Task::Document(url.clone())].into()
    }

    /// The ways to hear from the host of `actor` whether `claim` is its handle. The last two are for
    /// a host that hides its actors and knows them only by name.
    pub(super) fn for_claim(actor: &Uri, claim: &Request) -> Vec<Task> {
        let host = actor.normalize_for_scheme();
        let local = Request::new(&FediverseId::join(claim.id.parts().0, authority(&host))).ok();
        let vouch = |it: &Request| Task::Vouch { actor: actor.clone(), resource: it.resource() };
        Task::for_url(actor).into_iter().chain(local.iter().chain([claim]).map(vouch)).collect()
    }

    /// The handles that an actor claims, the stated one first. There is at least one.
    pub(super) fn for_document(document: &ActorDocument) -> Vec<Task> {
        let ActorDocument { stated, derived, is_group, .. } = document;
        let mut tasks = Task::for_handles(stated.iter().cloned().collect(), *is_group);
        let is_new = |task: &Task| match (task, stated) {
            (Task::Handle(request), Some(stated)) => !request.id.eq_ignore_case(&stated.id),
            _ => true,
        };
        let guesses = derived.iter().flat_map(|it| Task::for_guess(it.clone(), *is_group));
        tasks.extend(guesses.filter(is_new));
        tasks
    }

    /// A site at `www.host` often has its handles at `host`.
    pub(super) fn for_guess(guess: Request, is_group: bool) -> Vec<Task> {
        let (name, host) = guess.id.parts();
        let parent = host.strip_prefix("www.").filter(|parent| parent.contains('.'));
        let parent = parent.and_then(|parent| Request::new(&FediverseId::join(name, parent)).ok());
        Task::for_handles([guess].into_iter().chain(parent).collect(), is_group)
    }

    /// Most servers know a group by its `acct:` URI, but Plume only by its `group:` one.
    fn for_handles(mut requests: Vec<Request>, is_group: bool) -> Vec<Task> {
        if is_group {
            requests.extend(requests.clone().into_iter().map(|request| request.group_uri(true)));
        }
        requests.into_iter().map(Task::Handle).collect()
    }

    /// The question about a handle, which host-meta may say where to put.
    pub(super) fn request(&self, policy: Policy) -> Option<Request> {
        match self {
            Task::Handle(request) | Task::Confirm { subject: request, .. } => {
                Some(request.clone().plain_http(policy.plain_http))
            }
            Task::Address(_) | Task::Vouch { .. } | Task::Document(_) | Task::Alternate(_) => None,
        }
    }

    /// Where to ask, unless host-meta says otherwise.
    pub(super) fn url(&self, policy: Policy) -> Uri {
        match self {
            Task::Handle(request) | Task::Confirm { subject: request, .. } => {
                request.clone().plain_http(policy.plain_http).url()
            }
            Task::Address(url) => {
                let url = policy.upgrade(url);
                webfinger_at(&url, url.without_fragment().as_str())
            }
            Task::Vouch { actor, resource } => webfinger_at(&policy.upgrade(actor), resource),
            Task::Document(url) | Task::Alternate(url) => {
                policy.upgrade(url).without_fragment().into_owned()
            }
        }
    }
}

fn webfinger_at(server: &Uri, resource: &str) -> Uri {
    webfinger_url(&[server.scheme().as_str(), "://", authority(server)].concat(), resource, &[])
}

//! From task to task: what an answer proves, and what to try when it proves too little.

use super::LookupErrorKind::*;
use super::actor_document::ActorDocument;
use super::answer::{self, Wanted};
use super::exchange::{Exchange, Turn};
use super::policy::{Policy, authority};
use super::task::Task;
use super::{Account, LookupError, Reply};
use crate::webfinger::documents::{Jrd, Request};
use crate::{Target, Uri};
use alloc::boxed::Box;
use alloc::collections::VecDeque;
use alloc::string::String;
use alloc::vec::Vec;

/// The account, or `None` if there is another URL to get.
type Progress = Result<Option<Account>, LookupError>;

#[derive(Clone, Debug)]
pub(super) struct Search {
    pub(super) exchange: Exchange,
    pub(super) policy: Policy,
    pub(super) wanted: Wanted,
    /// The actor that the account must have, once that is known.
    pub(super) actor: Option<String>,
    /// The URL that the lookup began with, and any actor that WebFinger gave for it. A handle that
    /// leads to none of them is only a guess.
    addresses: Vec<Uri>,
    /// The handle that the actor states. Its server cannot say that the actor is gone.
    stated: Option<Request>,
    task: Task,
    /// What to try if that fails.
    rest: VecDeque<Task>,
    /// The first failure that leaves open whether the account exists.
    doubt: Option<LookupError>,
    /// The last failure that was not about a `group:` URI, which most servers refuse to read.
    telling_failure: Option<LookupError>,
}

impl Search {
    pub(super) fn new(tasks: Vec<Task>, wanted: Wanted) -> Self {
        let (policy, mut rest) = (Policy::default(), VecDeque::from(tasks));
        let task = rest.pop_front().expect("a lookup has a task");
        let exchange = Exchange::new(&task, policy, 0);
        let addresses =
            if let Task::Address(url) = &task { [url.clone()].into() } else { Vec::new() };
        Search {
            exchange,
            policy,
            wanted,
            actor: None,
            addresses,
            stated: None,
            task,
            rest,
            doubt: None,
            telling_failure: None,
        }
    }

    pub(super) fn for_document(document: ActorDocument) -> Self {
        let search = Search::new(Task::for_document(&document), Wanted::First);
        Search { actor: Some(document.id), stated: document.stated, ..search }
    }

    /// Begins the present task again, as after a change of policy.
    pub(super) fn restart(&mut self) {
        self.exchange = Exchange::new(&self.task, self.policy, self.exchange.redirects);
    }

    pub(super) fn feed(&mut self, reply: Reply<'_>) -> Progress {
        match self.exchange.feed(reply) {
            Turn::Again => Ok(None),
            Turn::Answer(jrd) => self.answered(jrd),
            Turn::Actor(document) => self.found_document(document),
            Turn::Alternate(url) => {
                self.addresses.push(url.clone());
                self.start(Task::Alternate(url))
            }
            Turn::Failed(error) => self.failed(error),
        }
    }

    fn start(&mut self, task: Task) -> Progress {
        self.task = task;
        self.restart();
        match self.policy.check(&self.exchange.url) {
            Ok(_) => Ok(None),
            Err(error) => self.failed(error),
        }
    }

    fn unconfirmed(&mut self) -> Progress {
        self.failed(LookupError::new(Unconfirmed, &self.exchange.url))
    }

    fn failed(&mut self, error: LookupError) -> Progress {
        let mut leaves_doubt = error.leaves_doubt();
        match (&mut self.task, error.kind()) {
            (Task::Confirm { found: found @ Some(_), .. }, _) => {
                return Ok(found.take().map(|it| *it));
            }
            (Task::Confirm { .. }, _) => {}
            (Task::Handle(asked), Gone)
                if self.stated.as_ref() == Some(asked) && !self.rest.is_empty() => {}
            (_, Gone) => return Err(error),
            // A profile's tab can be a collection, so a handle in the URL is still tried.
            _ if error.object().is_some() && self.rest.is_empty() => return Err(error),
            (task, Unreachable | Status(429)) => {
                let silent = task.url(self.policy);
                self.rest.retain(|other| authority(&other.url(self.policy)) != authority(&silent));
            }
            // Servers that want signed requests hide their actors from us.
            (Task::Document(_) | Task::Alternate(_), Status(401 | 403)) => leaves_doubt = true,
            _ => {}
        }
        if leaves_doubt && self.doubt.is_none() {
            self.doubt = Some(error.clone());
        }
        if !matches!(&self.task, Task::Handle(request) if request.is_group_uri) {
            self.telling_failure = Some(error.clone());
        }
        self.next_task().unwrap_or_else(|| Err(self.final_error(error)))
    }

    fn next_task(&mut self) -> Option<Progress> {
        let task = self.rest.pop_front()?;
        self.exchange.redirects = 0;
        Some(self.start(task))
    }

    fn final_error(&mut self, last: LookupError) -> LookupError {
        let last = self.telling_failure.take().unwrap_or(last);
        match (self.doubt.take(), last.kind()) {
            (Some(doubt), NotFound | InvalidDocument | Unconfirmed) => doubt,
            // The actor is there; it is the handle that is not.
            (None, NotFound) if self.actor.is_some() && matches!(self.task, Task::Handle(_)) => {
                LookupError::new(Unconfirmed, last.url())
            }
            _ => last,
        }
    }

    fn found_document(&mut self, document: ActorDocument) -> Progress {
        if self
            .actor
            .as_deref()
            .is_some_and(|actor| answer::normal(actor) != answer::normal(&document.id))
        {
            return self.unconfirmed();
        }
        // The document outranks any guess from the URL.
        self.rest = Task::for_document(&document).into();
        (self.actor, self.stated) = (Some(document.id), document.stated);
        self.next_task().expect("a guess is tried as it is")
    }

    fn answered(&mut self, jrd: Jrd) -> Progress {
        let actor = match (&self.task, &self.actor) {
            (Task::Confirm { actor, .. }, _) | (_, Some(actor)) => {
                match answer::listed(&jrd, actor) {
                    None => return self.unconfirmed(),
                    listed => listed,
                }
            }
            (Task::Address(url), None) => {
                answer::listed(&jrd, url.as_str()).or_else(|| self.wanted.among(&jrd))
            }
            (_, None) => self.wanted.among(&jrd),
        };
        let actor = actor.map(String::from);
        match &self.task {
            Task::Confirm { subject, .. } if answer::names_another(&jrd, subject) => {
                self.unconfirmed()
            }
            Task::Confirm { subject: asked, .. } | Task::Handle(asked) => {
                self.answered_about_handle(asked.clone(), actor, jrd)
            }
            Task::Address(_) | Task::Document(_) | Task::Alternate(_) => {
                self.answered_about_url(actor, jrd)
            }
        }
    }

    fn answered_about_handle(
        &mut self,
        asked: Request,
        actor: Option<String>,
        jrd: Jrd,
    ) -> Progress {
        let subject = answer::subject(&jrd);
        let mut account = Account::new(asked.id, actor, jrd);
        account.is_guess = self.is_guess(&account);
        let Some(subject) = subject else { return Ok(Some(account)) };
        if subject.authority == asked.authority || matches!(self.task, Task::Confirm { .. }) {
            return Ok(Some(Account { id: subject.id, ..account }));
        }
        account.unconfirmed = Some(subject.id.clone());
        let Some(actor) = account.actor.clone() else { return Ok(Some(account)) };
        let subject = subject.encoding(asked.encoding);
        self.start(Task::Confirm { subject, actor, found: Some(Box::new(account)) })
    }

    /// Whether nothing but the look of the first URL ties `account` to it.
    fn is_guess(&self, account: &Account) -> bool {
        match &self.task {
            Task::Confirm { found, .. } => found.as_ref().is_some_and(|found| found.is_guess),
            _ if self.addresses.is_empty() || self.actor.is_some() => false,
            _ => {
                let aliases = account.jrd.aliases.iter().chain(&account.jrd.subject);
                let own = aliases.chain(&account.actor).chain(&account.page);
                let known: Vec<_> = self.addresses.iter().map(|url| self.page_key(url)).collect();
                !own.filter_map(|it| answer::normal(it))
                    .any(|it| known.contains(&self.page_key(&it)))
            }
        }
    }

    /// What is the same for the spellings of one page's address.
    fn page_key(&self, url: &Uri) -> String {
        self.policy.upgrade(url).without_fragment().as_str().trim_end_matches('/').into()
    }

    fn answered_about_url(&mut self, actor: Option<String>, jrd: Jrd) -> Progress {
        // The actor's id is surer to serve a document than a page is.
        let id = actor.as_deref().and_then(|actor| Target::exact_url(actor).ok());
        self.addresses.extend(id.clone());
        if let (Some(Task::Document(url)), Some(id)) = (self.rest.front_mut(), id) {
            *url = id;
        }
        match (answer::subject(&jrd), actor) {
            (Some(subject), actor)
                if subject.authority == authority(&self.task.url(self.policy)) =>
            {
                Ok(Some(Account::new(subject.id, actor, jrd)))
            }
            (Some(subject), Some(actor)) => {
                self.start(Task::Confirm { subject, actor, found: None })
            }
            _ => self.unconfirmed(),
        }
    }
}

//! From task to task: what an answer proves, and what to try when it proves too little.

use super::LookupErrorKind::*;
use super::actor_document::ActorDocument;
use super::answer::{self, Wanted};
use super::exchange::{Exchange, Turn};
use super::policy::{Policy, authority};
use super::task::Task;
use super::{Account, LookupError, Reply};
use crate::Target;
use crate::webfinger::documents::{Jrd, Request};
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
    task: Task,
    /// What to try if that fails.
    rest: VecDeque<Task>,
    /// The first failure that leaves open whether the account exists.
    doubt: Option<LookupError>,
}

impl Search {
    pub(super) fn new(tasks: Vec<Task>, wanted: Wanted) -> Self {
        let (policy, mut rest) = (Policy::default(), VecDeque::from(tasks));
        let task = rest.pop_front().expect("a lookup has a task");
        let exchange = Exchange::new(&task, policy, 0);
        Search { exchange, policy, wanted, actor: None, task, rest, doubt: None }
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
            (_, Gone) => return Err(error),
            (task, Unreachable | Status(429)) => {
                let silent = task.url(self.policy);
                self.rest.retain(|other| authority(&other.url(self.policy)) != authority(&silent));
            }
            // Servers that want signed requests hide their actors from us.
            (Task::Document(_), Status(401 | 403)) => leaves_doubt = true,
            _ => {}
        }
        if leaves_doubt && self.doubt.is_none() {
            self.doubt = Some(error.clone());
        }
        self.next_task().unwrap_or_else(|| Err(self.final_error(error)))
    }

    fn next_task(&mut self) -> Option<Progress> {
        let task = self.rest.pop_front()?;
        self.exchange.redirects = 0;
        Some(self.start(task))
    }

    fn final_error(&mut self, last: LookupError) -> LookupError {
        match (self.doubt.take(), last.kind()) {
            (Some(doubt), NotFound | InvalidDocument | Unconfirmed) => doubt,
            // The actor is there; it is the handle that is not.
            (None, NotFound) if self.actor.is_some() && matches!(self.task, Task::Handle(_)) => {
                LookupError::new(Unconfirmed, last.url())
            }
            _ => last,
        }
    }

    fn found_document(&mut self, ActorDocument { id, claim }: ActorDocument) -> Progress {
        if self.actor.as_deref().is_some_and(|actor| answer::normal(actor) != answer::normal(&id)) {
            return self.unconfirmed();
        }
        // The document outranks any guess from the URL.
        (self.actor, self.rest) = (Some(id), Task::for_guess(claim).into());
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
            Task::Address(_) | Task::Document(_) => self.answered_about_url(actor, jrd),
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
        let Some(subject) = subject else { return Ok(Some(account)) };
        if subject.authority == asked.authority || matches!(self.task, Task::Confirm { .. }) {
            return Ok(Some(Account { id: subject.id, ..account }));
        }
        account.unconfirmed = Some(subject.id.clone());
        let Some(actor) = account.actor.clone() else { return Ok(Some(account)) };
        let subject = subject.encoding(asked.encoding);
        self.start(Task::Confirm { subject, actor, found: Some(Box::new(account)) })
    }

    fn answered_about_url(&mut self, actor: Option<String>, jrd: Jrd) -> Progress {
        // The actor's id is surer to serve a document than a page is.
        let id = actor.as_deref().and_then(|actor| Target::exact_url(actor).ok());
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

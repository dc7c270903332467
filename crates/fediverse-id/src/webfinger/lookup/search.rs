//! From task to task: what an answer proves, and what to try when it proves too little.

use super::LookupErrorKind::*;
use super::actor_document::ActorDocument;
use super::answer::{self, Wanted};
use super::exchange::{Exchange, Turn};
use super::policy::{Policy, authority};
use super::task::Task;
use super::vouched::{Vouched, is_at};
use super::{Account, LookupError, Reply};
use crate::webfinger::documents::{Jrd, Request};
use crate::{Target, Uri};
use alloc::boxed::Box;
use alloc::collections::VecDeque;
use alloc::string::String;
use alloc::vec::Vec;

/// The account, or `None` if there is another URL to get.
type Progress = Result<Option<Account>, LookupError>;

#[derive(Clone)]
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
    /// The subject of an answer about a URL which does not name that URL, as a static file does not.
    /// It is a guess, for when the URL has no document.
    offered: Option<Request>,
    /// An account whose actor is on another host than its handle, while that host is being asked.
    claim: Option<Account>,
    vouched: Vouched,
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
            offered: None,
            claim: None,
            vouched: Vouched::default(),
            task,
            rest,
            doubt: None,
            telling_failure: None,
        }
    }

    pub(super) fn for_document(document: ActorDocument) -> Self {
        let mut search = Search::new(Task::for_document(&document), Wanted::First);
        search.believe(document);
        search
    }

    fn believe(&mut self, document: ActorDocument) {
        for task in Task::for_document(&document) {
            task.request(self.policy).inspect(|it| self.vouched.add(&document.id, &it.id));
        }
        (self.actor, self.stated, self.offered) = (Some(document.id), document.stated, None);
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
        // The claim's domain has answered already, so the actor's host was all that it lacked.
        let is_agreed = |claim: &mut Account| {
            task.request(self.policy).is_some_and(|it| it.id.eq_ignore_case(&claim.id))
                && self.vouched.covers(claim, self.policy)
        };
        if let Some(claim) = self.claim.take_if(is_agreed) {
            return Ok(Some(claim));
        }
        self.task = task;
        self.restart();
        match self.policy.check(&self.exchange.url) {
            Ok(_) => Ok(None),
            Err(error) => self.failed(error),
        }
    }

    /// Ends with `account`, once the host of its actor has agreed to its handle.
    fn finish(&mut self, mut account: Account) -> Progress {
        if self.vouched.covers(&account, self.policy) {
            if let Some(claim) = self.claim.take() {
                account.is_guess = claim.is_guess;
                account.unconfirmed = account.unconfirmed.or(Some(claim.id));
            }
            return Ok(Some(account));
        }
        let actor = account.actor().and_then(|actor| Target::exact_url(actor).ok());
        // Where the actor was known beforehand, its host has had its say.
        let (Some(actor), Ok(claim), None) = (actor, Request::new(&account.id), &self.actor) else {
            return self.unconfirmed();
        };
        self.rest = Task::for_claim(&actor, &claim).into();
        (self.actor, self.offered) = (account.actor.clone(), None);
        (self.claim, self.doubt, self.telling_failure) = (Some(account), None, None);
        self.next_task().expect("a URL is asked about")
    }

    fn unconfirmed(&mut self) -> Progress {
        self.failed(LookupError::new(Unconfirmed, &self.exchange.url))
    }

    fn failed(&mut self, error: LookupError) -> Progress {
        let mut leaves_doubt = error.leaves_doubt();
        if let Some(guess) = self.offered.take().filter(|_| error.object().is_none()) {
            self.rest.push_front(Task::Handle(guess));
        }
        match (&mut self.task, error.kind()) {
            // Going on would give the actor another handle for as long as this server is down.
            (Task::Confirm { .. }, _) if error.is_transient() => return Err(error),
            (Task::Handle(_), _) if error.is_transient() && self.actor.is_some() => {
                return Err(error);
            }
            (Task::Confirm { found, .. }, _) => {
                if let Some(found) = found.take() {
                    return self.finish(*found);
                }
            }
            (Task::Vouch { .. }, Gone) => {}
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
            (doubt, Gone | Status(_) | NotFound | InvalidDocument | TooLarge)
                if self.claim.is_some() && !last.is_transient() =>
            {
                doubt.unwrap_or_else(|| LookupError::new(Unconfirmed, last.url()))
            }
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
        self.rest.retain(|task| matches!(task, Task::Vouch { .. }));
        Task::for_document(&document).into_iter().rev().for_each(|it| self.rest.push_front(it));
        self.believe(document);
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
        if let (Some(actor), Some(subject)) = (&actor, answer::subject(&jrd)) {
            if self.speaks_for(actor) {
                self.vouched.add(actor, &subject.id);
            }
        }
        match &self.task {
            Task::Confirm { subject, .. } if answer::names_another(&jrd, subject) => {
                self.unconfirmed()
            }
            Task::Confirm { subject: asked, .. } | Task::Handle(asked) => {
                self.answered_about_handle(asked.clone(), actor, jrd)
            }
            Task::Address(_) | Task::Vouch { .. } | Task::Document(_) | Task::Alternate(_) => {
                self.answered_about_url(actor, jrd)
            }
        }
    }

    /// Whether the answer is the word of the host of `actor`. Another file there may be anyone's upload.
    fn speaks_for(&self, actor: &str) -> bool {
        [&self.task.url(self.policy), &self.exchange.url].into_iter().any(|url| {
            url.path() == "/.well-known/webfinger" && is_at(actor, authority(url), self.policy)
        })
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
        let Some(subject) = subject else { return self.finish(account) };
        let is_overruled = account.actor().is_some_and(|actor| {
            self.vouched.has(actor, &account.id)
                && !self.vouched.has(actor, &subject.id)
                && !is_at(actor, &subject.authority, self.policy)
        });
        if is_overruled {
            return self.finish(Account { unconfirmed: Some(subject.id), ..account });
        }
        if subject.authority == asked.authority || matches!(self.task, Task::Confirm { .. }) {
            return self.finish(Account { id: subject.id, ..account });
        }
        account.unconfirmed = Some(subject.id.clone());
        let Some(actor) = account.actor.clone() else { return self.finish(account) };
        let subject = subject.encoding(asked.encoding);
        self.start(Task::Confirm { subject, actor, found: Some(Box::new(account)) })
    }

    /// Whether nothing but the look of the first URL ties `account` to it.
    fn is_guess(&self, account: &Account) -> bool {
        match &self.task {
            Task::Confirm { found, .. } => found.as_ref().is_some_and(|found| found.is_guess),
            _ => !self.is_about_the_url(&account.jrd, [account.actor(), account.profile_page()]),
        }
    }

    /// Whether the answer names the URL that the lookup began with, if it began with one: as its
    /// subject, as an alias, or in one of these `links`.
    fn is_about_the_url(&self, jrd: &Jrd, links: [Option<&str>; 2]) -> bool {
        let known: Vec<_> = self.addresses.iter().map(|url| self.page_key(url)).collect();
        let names = jrd.aliases.iter().chain(&jrd.subject).map(String::as_str);
        let mut own = names.chain(links.into_iter().flatten()).filter_map(answer::normal);
        known.is_empty()
            || self.actor.is_some()
            || own.any(|it| known.contains(&self.page_key(&it)))
    }

    /// What is the same for the spellings of one page's address.
    fn page_key(&self, url: &Uri) -> String {
        self.policy.upgrade(url).without_fragment().as_str().trim_end_matches('/').into()
    }

    fn answered_about_url(&mut self, actor: Option<String>, jrd: Jrd) -> Progress {
        let page = actor.as_deref().map_or(jrd.profile_page(), |actor| jrd.page_of(actor));
        if !self.is_about_the_url(&jrd, [actor.as_deref(), page]) {
            let step = self.unconfirmed();
            self.offered = answer::subject(&jrd);
            return step;
        }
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
                self.finish(Account::new(subject.id, actor, jrd))
            }
            (Some(subject), Some(actor)) => {
                self.start(Task::Confirm { subject, actor, found: None })
            }
            _ => self.unconfirmed(),
        }
    }
}

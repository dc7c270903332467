//! The handles that an actor's own host has given it. Any server can name any actor, so a handle on
//! another host counts only if it is among these.

use super::Account;
use super::answer;
use super::policy::{Policy, authority};
use crate::webfinger::documents::Request;
use crate::{FediverseId, Target, Uri};
use alloc::string::String;
use alloc::vec::Vec;

#[derive(Clone, Default)]
pub(super) struct Vouched(Vec<(Option<Uri>, FediverseId)>);

impl Vouched {
    pub(super) fn add(&mut self, actor: &str, id: &FediverseId) {
        self.0.push((answer::normal(actor), id.clone()));
    }

    pub(super) fn has(&self, actor: &str, id: &FediverseId) -> bool {
        let actor = answer::normal(actor);
        actor.is_some() && self.0.iter().any(|it| it.0 == actor && it.1.eq_ignore_case(id))
    }

    /// Whether the account's handle needs nobody else's word.
    pub(super) fn covers(&self, account: &Account, policy: Policy) -> bool {
        account.actor().is_none_or(|actor| {
            Request::new(&account.id).is_ok_and(|it| is_at(actor, &it.authority, policy))
                || self.has(actor, &account.id)
        })
    }
}

/// Whether `actor` is served by the host and port in `server`.
pub(super) fn is_at(actor: &str, server: &str, policy: Policy) -> bool {
    server_of(actor, policy).is_some_and(|own| own == server)
}

fn server_of(actor: &str, policy: Policy) -> Option<String> {
    Target::exact_url(actor).ok().map(|url| authority(&policy.upgrade(&url)).into())
}

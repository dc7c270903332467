//! The accounts that a post mentions, between finding and rendering.

use super::{Addressee, Entity};
use crate::{Finder, FoundMention, HandleKey, Target};
use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;

/// Each account that a post mentions, once however it is spelled, and what a lookup has found for it. A
/// person and a group of one name are two. [`Finder::accounts`] makes it, and [`Finder::render`] shows its use.
#[derive(Clone, Debug)]
pub struct Accounts {
    home: String,
    targets: Vec<Target>,
    found: BTreeMap<(HandleKey, bool), Option<Addressee>>,
}

impl Finder {
    /// The distinct accounts that `text` mentions. A mention without a host is on the server `home`.
    ///
    /// ```
    /// let text = "@wren, @WREN@example.org and !wren@example.org";
    /// let accounts = fediverse_id::Finder::new().local(true).accounts(text, "example.org");
    /// assert_eq!(accounts.targets(), ["@wren@example.org", "!wren@example.org"]);
    /// ```
    pub fn accounts(&self, text: &str, home: &str) -> Accounts {
        let mut accounts =
            Accounts { home: home.into(), targets: Vec::new(), found: BTreeMap::new() };
        for entity in self.entities(text) {
            let Entity::Mention(mention) = entity else { continue };
            let Some(target) = accounts.target(mention) else { continue };
            if key(&target).is_some_and(|key| accounts.found.insert(key, None).is_none()) {
                accounts.targets.push(target);
            }
        }
        accounts
    }
}

impl Accounts {
    /// What to look up, in the order of the text.
    pub fn targets(&self) -> &[Target] {
        &self.targets
    }

    /// Keeps what was found for one of the [`targets`](Self::targets).
    pub fn insert(&mut self, target: &Target, addressee: Addressee) {
        self.found.extend(key(target).map(|key| (key, Some(addressee))));
    }

    /// What has been found for the account that `mention` names.
    pub fn get(&self, mention: FoundMention<'_>) -> Option<Addressee> {
        self.found.get(&key(&self.target(mention)?)?)?.clone()
    }

    fn target(&self, mention: FoundMention<'_>) -> Option<Target> {
        let (sign, host) = (&mention.as_str()[..1], mention.host().unwrap_or(&self.home));
        Target::parse(&[sign, mention.actor(), "@", host].concat()).ok()
    }
}

fn key(target: &Target) -> Option<(HandleKey, bool)> {
    Some((target.id()?.key(), target.is_group()))
}

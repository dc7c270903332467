//! What a lookup takes from a server's answer.

use crate::grammar::{GROUP_SCHEME, SCHEME};
use crate::reader::Reader;
use crate::webfinger::documents::decode::read_document;
use crate::webfinger::documents::host_meta::json_or_xrd;
use crate::webfinger::documents::resource::with_scheme;
use crate::webfinger::documents::{ActorKind, Jrd, Request, json};
use crate::{Error, ErrorKind, Uri};
use alloc::string::String;
use rfc3986_core::toolkit::repair;
use smallweb_text::slices::strip_prefix_ignore_case;

/// Reads a JRD or XRD, but not an object that only looks like an empty one because we know none of
/// its members.
pub(super) fn read(body: &[u8]) -> Result<Jrd, Error> {
    let jrd = read_document(body, json_or_xrd)?;
    let is_foreign = || read_document(body, json::object).is_ok_and(|it| json::has_content(&it));
    if jrd == Jrd::default() && is_foreign() {
        return Err(Error::new(ErrorKind::NotJrd, 0..body.len()));
    }
    Ok(jrd)
}

/// The subject as an `acct:` or `group:` URI. A URL claims no handle.
fn claimed_handle(jrd: &Jrd) -> Option<String> {
    let subject = with_scheme(jrd.subject.as_deref()?.trim());
    let has_scheme = |scheme| strip_prefix_ignore_case(&subject, scheme).is_some();
    (has_scheme(SCHEME) || has_scheme(GROUP_SCHEME)).then_some(subject)
}

/// The request for the handle that the subject claims, under the subject's own scheme.
pub(super) fn subject(jrd: &Jrd) -> Option<Request> {
    let claim = claimed_handle(jrd)?;
    let request = Request::new(&Reader(&claim).read().ok()?.id).ok()?;
    Some(request.group_uri(strip_prefix_ignore_case(&claim, GROUP_SCHEME).is_some()))
}

/// Whether the subject is a handle other than the one in `asked`.
pub(super) fn names_another(jrd: &Jrd, asked: &Request) -> bool {
    claimed_handle(jrd).is_some()
        && !subject(jrd).is_some_and(|subject| subject.id.eq_ignore_case(&asked.id))
}

/// The answer's own spelling of `actor`, if it lists that.
pub(super) fn listed<'a>(jrd: &'a Jrd, actor: &str) -> Option<&'a str> {
    let wanted = normal(actor);
    let is_same = |href: &&str| *href == actor || wanted.is_some() && normal(href) == wanted;
    jrd.actors().map(|(href, _)| href).find(is_same)
}

pub(super) fn normal(address: &str) -> Option<Uri> {
    repair(address).and_then(Uri::try_from).ok().map(|url| url.normalize_for_scheme())
}

/// Which of an answer's actors is wanted.
#[derive(Clone, Debug)]
pub(super) enum Wanted {
    First,
    /// A person if there is one: people write `@` before a group's name too.
    RatherPerson,
    Kind(ActorKind),
}

impl Wanted {
    pub(super) fn among<'a>(&self, jrd: &'a Jrd) -> Option<&'a str> {
        match *self {
            Wanted::First => jrd.actor(),
            Wanted::RatherPerson => jrd.actor_of(ActorKind::Person).or_else(|| jrd.actor()),
            Wanted::Kind(kind) => jrd.actor_of(kind),
        }
    }
}

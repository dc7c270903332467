//! Activity intents (FEP-3b86): the pages at which an account acts on something from elsewhere.

use super::{Jrd, Link};
use crate::web_address::is_web_address;
use crate::{Error, ErrorKind, Uri};
use alloc::string::String;
use rfc3986_core::percent::{self, Set};
use rfc3986_core::toolkit::repair;

const REL_PREFIX: &str = "https://w3id.org/fep/3b86/";
/// What a person can do at the subscribe template's page, which shows any actor or post.
const LIKE_SUBSCRIBE: [&str; 4] = ["Follow", "Like", "Announce", "Object"];
/// Keeps an expansion linear in the size of its inputs.
const MAX_PLACEHOLDERS: usize = 32;

impl Jrd {
    /// The page at which this account can follow `object`, which is an actor's id. It is the `Follow`
    /// [intent](Self::intent_url), or else the `Object` intent, or else the older subscribe template.
    ///
    /// ```
    /// let jrd = fediverse_id::webfinger::Jrd::default()
    ///     .with_intent("Follow", "https://example.org/follow?o={object}&back={on-success}")?;
    /// assert_eq!(
    ///     jrd.follow_url("https://example.net/users/ash").unwrap(),
    ///     "https://example.org/follow?o=https%3A%2F%2Fexample.net%2Fusers%2Fash&back="
    /// );
    /// # Ok::<(), fediverse_id::Error>(())
    /// ```
    pub fn follow_url(&self, object: impl AsRef<str>) -> Option<Uri> {
        self.intent_url("Follow", &[("object", object.as_ref())])
    }

    /// The page at which this account can write a post that starts as `content`. It is the `Create`
    /// [intent](Self::intent_url).
    pub fn share_url(&self, content: impl AsRef<str>) -> Option<Uri> {
        self.intent_url("Create", &[("content", content.as_ref())])
    }

    /// The page at which this account can carry out `activity`, such as `Like` or `Announce`, by the
    /// link that FEP-3b86 calls an intent. It is always an `https:` or `http:` address.
    ///
    /// `values` has the names of placeholders and their values, which are percent-encoded. Any other
    /// placeholder becomes empty. A template is passed over if it has a placeholder in its host, an unpaired
    /// brace, more than 32 placeholders, or no place for a given `object` or `content`. Without its own intent,
    /// an activity with an `object` takes the `Object` intent. Then `Follow`, `Like`, `Announce` and `Object` take
    /// the older subscribe template.
    ///
    /// ```
    /// let jrd = fediverse_id::webfinger::Jrd::default()
    ///     .with_intent("Create", "https://example.org/new?text={content}&to={inReplyTo}")?;
    /// let url = jrd.intent_url("Create", &[("content", "ebb & flow"), ("inReplyTo", "urn:7")]);
    /// assert_eq!(url.unwrap(), "https://example.org/new?text=ebb%20%26%20flow&to=urn%3A7");
    /// # Ok::<(), fediverse_id::Error>(())
    /// ```
    pub fn intent_url(&self, activity: &str, values: &[(&str, &str)]) -> Option<Uri> {
        let has_places = |template: &&str| {
            [("object", "{object}"), ("content", "{content}")]
                .into_iter()
                .all(|(name, place)| value_of(values, name).is_none() || template.contains(place))
        };
        let intent = |activity: &str| {
            let rel = [REL_PREFIX, activity].concat();
            self.templates(&rel).filter(has_places).find_map(|template| expand(template, values))
        };
        let any_object = || value_of(values, "object").and_then(|_| intent("Object"));
        intent(activity).or_else(any_object).or_else(|| {
            LIKE_SUBSCRIBE.iter().find(|it| it.eq_ignore_ascii_case(activity))?;
            let object = value_of(values, "object")?;
            let mut templates = self.templates(Link::SUBSCRIBE).filter(|it| it.contains("{uri}"));
            templates.find_map(|template| expand(template, &[("uri", object)]))
        })
    }

    /// Adds the page at which this account carries out `activity`, for [`intent_url`](Self::intent_url).
    ///
    /// # Errors
    ///
    /// If `activity` is not a word of ASCII letters, or `intent_url` would pass over `template`.
    pub fn with_intent(mut self, activity: &str, template: &str) -> Result<Self, Error> {
        if activity.is_empty() || !activity.bytes().all(|byte| byte.is_ascii_alphabetic()) {
            return Err(Error::new(ErrorKind::InvalidIntent, 0..activity.len()));
        }
        expand(template, &[]).ok_or(Error::new(ErrorKind::InvalidIntent, 0..template.len()))?;
        self.links.push(Link::new([REL_PREFIX, activity].concat()).with_template(template));
        Ok(self)
    }

    /// Some servers put a template in `href`.
    fn templates<'a>(&'a self, rel: &'a str) -> impl Iterator<Item = &'a str> {
        let links = self.links.iter().filter(move |link| link.has_rel(rel));
        links.flat_map(|link| link.template.iter().chain(&link.href)).map(|it| it.trim())
    }
}

fn value_of<'a>(values: &[(&str, &'a str)], name: &str) -> Option<&'a str> {
    values.iter().find(|(known, _)| *known == name).map(|&(_, value)| value)
}

/// Names may have a hyphen, so this is no RFC 6570 template. No brace passes for part of a host.
fn expand(template: &str, values: &[(&str, &str)]) -> Option<Uri> {
    let count = template.matches('{').count();
    if count > MAX_PLACEHOLDERS
        || count != template.matches('}').count()
        || !is_web_address(template)
    {
        return None;
    }
    let mut pieces = template.split('{');
    let mut text = String::from(pieces.next()?);
    for piece in pieces {
        let (name, literal) = piece.split_once('}')?;
        text.extend([
            &percent::encode(value_of(values, name).unwrap_or(""), Set::Unreserved),
            literal,
        ]);
    }
    repair(&text).and_then(Uri::try_from).ok()
}

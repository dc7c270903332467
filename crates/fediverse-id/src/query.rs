//! Telling apart all that is typed into a search box.

use crate::mentions::scan::is_whole_name;
use crate::post::hashtag::Hashtag;
use crate::reader::Reader;
use crate::{Error, Target, host};
use alloc::string::String;
use core::fmt;
use core::net::Ipv4Addr;
use rfc3986_core::mask_password;
use rfc3986_core::toolkit::Pasted;
use smallweb_text::invisible::is_blank;
use smallweb_text::punctuation::is_sentence_punctuation;

/// What a person typed or pasted into a search box. The first three kinds are looked up on other servers,
/// and the rest in your own database.
///
/// ```
/// use fediverse_id::Query;
///
/// assert!(matches!(Query::parse("wren@example.org")?, Query::Handle(_)));
/// assert!(matches!(Query::parse("!pottery@example.org")?, Query::Group(_)));
/// assert!(matches!(Query::parse("https://example.org/@wren/7")?, Query::Address(_)));
/// assert_eq!(Query::parse(" @wren ")?, Query::Local("wren".into()));
/// assert!(matches!(Query::parse("#Tides")?, Query::Hashtag { key, .. } if key == "tides"));
/// assert_eq!(Query::parse("spring #tides")?, Query::Words("spring #tides".into()));
/// # Ok::<(), fediverse_id::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Query {
    /// `@name@host`, or another spelling of a handle.
    Handle(Target),
    /// `!name@host`, or another spelling of a group's handle.
    Group(Target),
    /// A web address. Only a lookup can tell whether it is an account's, a post's or neither.
    Address(Target),
    /// The name of `@name`, an account on this server.
    Local(String),
    /// `#name`.
    #[non_exhaustive]
    Hashtag {
        /// The name as written, without the sign.
        name: String,
        /// Its [`Hashtag::key`].
        key: String,
    },
    /// Anything else, without the white space around it. It may be empty.
    Words(String),
}

impl Query {
    /// Reads one handle, address or hashtag, in any wrapping that [`Target::parse`] takes off. Text of
    /// several words is always [`Words`](Self::Words), and so is a package with its version, such as
    /// `react@18.2.0` or `react@latest`.
    ///
    /// # Errors
    ///
    /// It gives the errors of [`Target::parse`], for one word that starts as a web address or as
    /// `@name@` or `!name@` and is not valid. An app can show the message, or search for the text as
    /// words.
    pub fn parse(text: &str) -> Result<Self, Error> {
        let pasted = Pasted::new(text);
        let word = pasted.text();
        let words = || Query::Words(text.trim_matches(is_blank).into());
        if word.contains(char::is_whitespace) {
            return Ok(words());
        }
        let bare = word.trim_end_matches(is_sentence_punctuation);
        let is_one_line = pasted.finish::<(), rfc3986_core::ErrorKind>(Ok(())).is_ok();
        if let Some(query) = hashtag(bare).or_else(|| local(bare)) {
            return Ok(if is_one_line { query } else { words() });
        }
        match Target::parse(text) {
            Ok(target) if target.url().is_some() => Ok(Query::Address(target)),
            Ok(target) if !is_at_server(word, &target) => Ok(words()),
            Ok(target) if target.is_group() => Ok(Query::Group(target)),
            Ok(target) => Ok(Query::Handle(target)),
            Err(error) if is_one_line && is_meant_as_target(word) => Err(error),
            Err(_) => Ok(words()),
        }
    }
}

impl fmt::Debug for Query {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Query::Handle(target) => f.debug_tuple("Handle").field(target).finish(),
            Query::Group(target) => f.debug_tuple("Group").field(target).finish(),
            Query::Address(target) => f.debug_tuple("Address").field(target).finish(),
            Query::Local(name) => f.debug_tuple("Local").field(name).finish(),
            Query::Hashtag { name, key } => {
                f.debug_struct("Hashtag").field("name", name).field("key", key).finish()
            }
            Query::Words(words) => f.debug_tuple("Words").field(&mask_password(words)).finish(),
        }
    }
}

impl core::str::FromStr for Query {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse(text)
    }
}

fn hashtag(word: &str) -> Option<Query> {
    let tag = Hashtag::at(word, 0).filter(|tag| tag.as_str() == word)?;
    Some(Query::Hashtag { name: tag.name().into(), key: tag.key() })
}

fn local(word: &str) -> Option<Query> {
    let name = word.strip_prefix(['@', '＠'])?;
    is_whole_name(name).then(|| Query::Local(name.into()))
}

fn is_meant_as_target(word: &str) -> bool {
    word.strip_prefix(['@', '＠', '!']).is_some_and(|rest| rest.contains(['@', '＠']))
        || Reader(word).address().is_some()
}

/// Whether a server follows the `@`, and not a version. What could be either, such as `next` or
/// `1.2.3.4`, is a server if the word has a handle's sign or scheme, or a port.
fn is_at_server(word: &str, target: &Target) -> bool {
    let Some(id) = target.id() else { return false };
    let name = host::split_port(id.host()).0;
    let is_marked = word.starts_with(['@', '＠', '!']) && !word.contains('/') || word.contains(':');
    match name.trim_end_matches('.').rsplit_once('.') {
        _ if name.starts_with('[') || name == "localhost" => true,
        _ if name.parse::<Ipv4Addr>().is_ok() => is_marked,
        Some((_, last)) => last.starts_with(char::is_alphabetic) && (is_marked || last.len() > 1),
        None => is_marked && name.starts_with(char::is_alphabetic),
    }
}

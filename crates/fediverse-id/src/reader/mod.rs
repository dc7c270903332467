//! The reader behind `parse_lenient` and `Target`: which account a text shows, and how.

pub(crate) mod fragment;
mod route;
mod stray;

use crate::grammar::{GROUP_SCHEME, SCHEME, is_userpart};
use crate::{AcctUri, Error, ErrorKind, FediverseId, actor, host, key};
use alloc::string::String;
use core::ops::Range;
use rfc3986_core::toolkit::Pasted;
use rfc3986_core::{Host, percent};
use smallweb_text::slices::{offset_in, strip_prefix_ignore_case};
use stray::DOTS;

const AT_SIGNS: [char; 2] = ['@', '＠'];
const GROUP_MARKS: [&str; 4] = ["!", "！", "c/", "m/"];

/// Gives `read` the text without its wrapping, and places an error in the original.
pub(crate) fn unwrapped<T>(
    text: &str,
    read: fn(Reader<'_>) -> Result<T, Error>,
) -> Result<T, Error> {
    // The first mark of `_name@host_` may as well be the name's.
    let is_part = |open, enclosed: &str| {
        open == '_' && !enclosed.starts_with(['@', '＠', '!']) && !enclosed.contains("://")
    };
    let is_address = |word: &str| word.contains("://") || word.rfind('@').is_some_and(|at| at > 0);
    let pasted = Pasted::keeping(text, is_part).or_argument(is_address);
    pasted
        .finish(read(Reader(pasted.text())).map_err(|error| error.0))
        .map_err(|fault| Error(fault.without_secrets(text)))
}

/// An account that a text shows.
pub(crate) struct Reading {
    pub(crate) id: FediverseId,
    /// The place of what says that it is a group.
    pub(crate) group_mark: Option<Range<usize>>,
    /// The server of a URL that names the account's server in its path, and so may be only a view
    /// from elsewhere.
    pub(crate) viewer: Option<String>,
}

/// A web address, split after its `//`.
pub(crate) struct Address<'a> {
    is_plain_http: bool,
    pub(crate) rest: &'a str,
}

impl<'a> Address<'a> {
    pub(crate) fn scheme(&self) -> &'static str {
        if self.is_plain_http { "http://" } else { "https://" }
    }

    pub(crate) fn authority(&self) -> &'a str {
        &self.rest[..self.rest.find(['/', '?', '#']).unwrap_or(self.rest.len())]
    }
}

/// The whole input, without its wrapping. Its methods take slices of it, which is how errors find
/// their place.
#[derive(Clone, Copy)]
pub(crate) struct Reader<'a>(pub(crate) &'a str);

impl<'a> Reader<'a> {
    pub(crate) fn read(self) -> Result<Reading, Error> {
        let text = without_link_slash(self.0);
        if let Some(address) = self.address() {
            self.profile_url(address.rest, if address.is_plain_http { 80 } else { 443 })
        } else if let Some(rest) = strip_prefix_ignore_case(text, SCHEME) {
            self.acct(rest)
        } else if let Some(rest) = strip_prefix_ignore_case(text, GROUP_SCHEME) {
            Ok(Reading { group_mark: Some(0..GROUP_SCHEME.len()), ..self.acct(rest)? })
        } else if let Some(rest) = text.strip_prefix(AT_SIGNS) {
            let (mark, rest) = split_group_mark(rest);
            self.enclosed(mark, rest)
        } else if let (Some(mark), rest) = split_group_mark(text) {
            self.enclosed(Some(mark), rest.strip_prefix(AT_SIGNS).unwrap_or(rest))
        } else if let Some(rest) = strip_prefix_ignore_case(text, "u/") {
            self.enclosed(None, rest.strip_prefix(AT_SIGNS).unwrap_or(rest))
        } else {
            self.bare(text)
        }
    }

    /// The text as a web address, if it has such a scheme or is a profile as address bars show it.
    pub(crate) fn address(self) -> Option<Address<'a>> {
        let after = |scheme| strip_prefix_ignore_case(self.0, scheme);
        if let Some(rest) = after("http://") {
            return Some(Address { is_plain_http: true, rest });
        }
        let without_scheme = || Some(self.0).filter(|text| is_profile_without_scheme(text));
        let rest = after("https://").or_else(|| after("web+ap://")).or_else(without_scheme)?;
        Some(Address { is_plain_http: false, rest })
    }

    /// The text as an `acct:` URI that no handle stands for, or whose host has escapes.
    pub(crate) fn encoded_acct(self) -> Option<Result<AcctUri, Error>> {
        let acct = AcctUri::parse(self.0).ok()?;
        let host = acct.host();
        (acct.to_id().is_err() || host.contains('%')).then(|| {
            // A letter in place of each `%` keeps the offsets.
            let stand_in = host.replace('%', "x");
            let checked = Reader(&stand_in).server(&stand_in, None);
            checked.map_err(|error| error.shifted(self.offset(host)))?;
            Ok(AcctUri::parse(self.0.trim_end_matches('.'))?.normalize())
        })
    }

    /// `name@host` after a sign that marks the start of the name.
    fn enclosed(self, group_mark: Option<&str>, text: &str) -> Result<Reading, Error> {
        if text.contains("://") {
            return Err(self.blame(ErrorKind::NotAProfileUrl, self.0));
        }
        let (actor, server) = self.split(text)?;
        self.join(group_mark, actor, server)
    }

    /// `name@host`. With nothing to mark the start, a name must not look like other text.
    fn bare(self, text: &str) -> Result<Reading, Error> {
        self.refuse_url(text)?;
        let (actor, server) = self.split(text)?;
        match stray::in_bare_name(actor) {
            Some(at) => Err(self.quote(ErrorKind::StrayCharacter, &actor[at..])),
            None => self.join(None, actor, server),
        }
    }

    /// A name may have a `/`, but not so that it reads as a path or a host with one.
    fn refuse_url(self, text: &str) -> Result<(), Error> {
        let is_url = |start: &str| {
            start.is_empty() || !start.contains(AT_SIGNS) && start.contains(['.', ':'])
        };
        match text.split_once('/') {
            Some((start, _)) if is_url(start) || text.contains("://") => {
                Err(self.blame(ErrorKind::NotAProfileUrl, text))
            }
            _ => Ok(()),
        }
    }

    /// `text` follows the scheme.
    fn acct(self, text: &str) -> Result<Reading, Error> {
        let text = text.strip_prefix(AT_SIGNS).unwrap_or(text);
        self.refuse_url(text)?;
        let (mark, text) = split_group_mark(text);
        let (user, server) = self.split(text)?;
        if user.is_empty() {
            Err(self.blame(ErrorKind::MissingActor, user))
        } else if is_userpart(user) {
            self.reading(mark, user, &self.decoded_actor(user)?, &self.server(server, None)?)
        } else {
            self.join(mark, user, server)
        }
    }

    /// `text` follows the `//`.
    fn profile_url(self, text: &str, default_port: u16) -> Result<Reading, Error> {
        let object = text.split_once('#').map(|it| it.1).filter(|it| fragment::names_object(it));
        let text = &text[..text.find(['?', '#']).unwrap_or(text.len())];
        let (authority, path) = text.split_at(text.find('/').unwrap_or(text.len()));
        let own_server = self.server(authority, Some(default_port))?;
        let no_profile = || self.blame(ErrorKind::NotAProfileUrl, path);
        let route = route::read(path).ok_or_else(no_profile)?;
        let account = route.account;
        let (name, home) = match account.split_once('@').or_else(|| account.split_once("%40")) {
            Some((name, home)) => (name, Some(home)),
            None => (account, route.server),
        };
        if name.is_empty() || stray::is_uuid(name) || stray::file_ending(account).is_some() {
            return Err(no_profile());
        } else if let Some(fragment) = object {
            return Err(self.blame(ErrorKind::NotAProfileUrl, fragment));
        }
        let (mark, name) = split_group_mark(name);
        // An address bar encodes the punctuation that it takes along.
        let decoded = percent::decode_utf8(name).unwrap_or(name.into());
        match stray::in_url_name(&decoded) {
            Some(at) if decoded == name => Err(self.quote(ErrorKind::StrayCharacter, &name[at..])),
            Some(_) => Err(self.blame(ErrorKind::StrayCharacter, name)),
            None => {
                let server = home.map(|home| self.server(home, None)).transpose()?;
                let actor = self.decoded_actor(name)?;
                let server = server.as_ref().unwrap_or(&own_server);
                let reading = self.reading(route.group_mark.or(mark), name, &actor, server)?;
                Ok(Reading { viewer: home.map(|_| own_server), ..reading })
            }
        }
    }

    fn split(self, text: &str) -> Result<(&str, &str), Error> {
        let (actor, server) = text
            .split_once(AT_SIGNS)
            .ok_or_else(|| self.blame(ErrorKind::MissingHost, &text[text.len()..]))?;
        match server.find(AT_SIGNS) {
            Some(at) => Err(self.quote(ErrorKind::ExtraAtSign, &server[at..])),
            None => Ok((actor, server)),
        }
    }

    fn join(self, group_mark: Option<&str>, actor: &str, server: &str) -> Result<Reading, Error> {
        match actor::find_stray(actor).or_else(|| stray::in_enclosed_name(actor)) {
            Some(at) => Err(self.quote(ErrorKind::StrayCharacter, &actor[at..])),
            None => self.reading(group_mark, actor, actor, &self.server(server, None)?),
        }
    }

    /// `written` is the slice of the input that gave `actor`.
    fn reading(
        self,
        group_mark: Option<&str>,
        written: &str,
        actor: &str,
        server: &str,
    ) -> Result<Reading, Error> {
        // A second mark, or one that was encoded.
        if split_group_mark(actor).0.is_some() {
            return Err(self.blame(ErrorKind::GroupMention, written));
        }
        let group_mark = group_mark.map(|mark| self.offset(mark)..self.offset(mark) + mark.len());
        Ok(Reading { id: FediverseId::join(actor, server), group_mark, viewer: None })
    }

    fn decoded_actor(self, encoded: &str) -> Result<String, Error> {
        let actor = actor::from_bytes(&percent::decode(encoded))
            .ok_or_else(|| self.blame(ErrorKind::UnwritableActor, encoded))?;
        match actor::find_stray(&actor).or_else(|| stray::in_enclosed_name(&actor)) {
            Some(_) => Err(self.blame(ErrorKind::StrayCharacter, encoded)),
            None => Ok(actor),
        }
    }

    /// A host name or address, in lower case, with its port unless that is `default_port`.
    fn server(self, text: &str, default_port: Option<u16>) -> Result<String, Error> {
        let shift = |error: Error| error.shifted(self.offset(text));
        let text = text.trim_end_matches(DOTS);
        let name = host::split_port(text).0.trim_end_matches(DOTS);
        if name.is_empty() {
            return Err(self.blame(ErrorKind::MissingHost, name));
        } else if name.starts_with('[') {
            Host::parse(name).map_err(Error::from).map_err(shift)?;
        } else if let Some(at) = stray::in_host(name) {
            return Err(self.quote(ErrorKind::StrayCharacter, &name[at..]));
        } else if let Some(ending) = stray::file_ending(name) {
            return Err(self.blame(ErrorKind::StrayCharacter, ending));
        }
        let port = host::port(text).map_err(shift)?.filter(|&port| Some(port) != default_port);
        Ok(host::with_port(key::lower_case(name).replace(DOTS, "."), port))
    }

    fn offset(self, part: &str) -> usize {
        offset_in(self.0, part)
    }

    fn blame(self, kind: ErrorKind, part: &str) -> Error {
        Error::new(kind, 0..part.len()).shifted(self.offset(part))
    }

    /// Blames the first character of `rest`.
    fn quote(self, kind: ErrorKind, rest: &str) -> Error {
        Error::at(kind, self.0, self.offset(rest))
    }
}

/// Lemmy and Mbin make links of `/u/name@host`, `/c/name@host` and `/m/name@host`.
fn without_link_slash(text: &str) -> &str {
    let is_link =
        ["/u/", "/c/", "/m/"].iter().any(|it| strip_prefix_ignore_case(text, it).is_some());
    &text[usize::from(is_link && text.contains(AT_SIGNS))..]
}

fn split_group_mark(text: &str) -> (Option<&str>, &str) {
    let rest = GROUP_MARKS.iter().find_map(|mark| strip_prefix_ignore_case(text, mark));
    rest.map_or((None, text), |rest| (Some(&text[..text.len() - rest.len()]), rest))
}

/// `example.org/@name`, as address bars show it.
fn is_profile_without_scheme(text: &str) -> bool {
    let (authority, path) = text.split_at(text.find('/').unwrap_or(0));
    let name = host::split_port(authority).0;
    let is_domain = name.contains('.') && stray::in_host(name.trim_end_matches(DOTS)).is_none();
    is_domain && !authority.contains(AT_SIGNS) && route::begins(path)
}

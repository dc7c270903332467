//! Reading what people type and paste.

use crate::grammar::{SCHEME, is_userpart};
use crate::mentions::script::{is_filler, is_latin};
use crate::{AcctUri, Error, ErrorKind, FediverseId, actor, host, key};
use alloc::string::String;
use rfc3986_core::__private::{strip_prefix_ignore_case, trim_pasted};
use rfc3986_core::{Host, percent};

const AT_SIGNS: [char; 2] = ['@', '＠'];
const DOTS: [char; 3] = ['.', '。', '．'];
const FEED_ENDINGS: [&str; 3] = [".json", ".rss", ".atom"];
const PROFILE_PATHS: [&str; 4] = ["/@", "/%40", "/users/", "/u/"];

impl FediverseId {
    /// Reads a handle as people type and paste it, and [normalises](Self::normalize) it.
    ///
    /// It strips surrounding white space, invisible marks and `<…>`, and a full stop after the host.
    /// It takes `name@host`, `acct:name@host` and the full-width `＠`. A profile URL (`/@name`,
    /// `/@name@host`, `/users/name`, `/u/name`) gives a candidate: only a lookup tells whether the
    /// account goes by that handle.
    ///
    /// ```
    /// use fediverse_id::FediverseId;
    ///
    /// for pasted in [" wren＠Example.ORG\n", "acct:wren@example.org", "https://example.org/u/wren"] {
    ///     assert_eq!(FediverseId::parse_lenient(pasted)?, "@wren@example.org");
    /// }
    /// # Ok::<(), fediverse_id::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the host is missing or names no server, or the text has more than a handle: other words, an
    /// invisible character, another scheme, the `!` of a group or the path of a post.
    pub fn parse_lenient(text: &str) -> Result<FediverseId, Error> {
        Pasted(text).read()
    }
}

impl AcctUri {
    /// Reads whatever [`FediverseId::parse_lenient`] does, as a normalised URI.
    ///
    /// ```
    /// let acct = fediverse_id::AcctUri::parse_lenient("@renée@Example.org ")?;
    /// assert_eq!(acct, "acct:ren%C3%A9e@example.org");
    /// # Ok::<(), fediverse_id::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of that function and of [`FediverseId::to_acct`].
    pub fn parse_lenient(text: &str) -> Result<AcctUri, Error> {
        let (offset, trimmed) = trim_pasted(text);
        if let Ok(acct) = AcctUri::parse(trimmed)
            && (acct.to_id().is_err() || acct.host().contains('%'))
        {
            return Ok(acct.normalize());
        }
        let acct = FediverseId::parse_lenient(text)?.to_acct();
        let place = |error: Error| {
            let port = trimmed.rfind(':').filter(|_| error.kind() == ErrorKind::UnexpectedPort);
            error.over(offset + port.unwrap_or(0)..offset + trimmed.len())
        };
        Ok(acct.map_err(place)?.normalize())
    }
}

/// The whole input. Its methods take slices of it, which is how errors find their place.
struct Pasted<'a>(&'a str);

impl Pasted<'_> {
    fn read(&self) -> Result<FediverseId, Error> {
        let (_, text) = trim_pasted(self.0);
        if let Some(rest) = strip_prefix_ignore_case(text, "https://") {
            self.profile_url(rest, 443)
        } else if let Some(rest) = strip_prefix_ignore_case(text, "http://") {
            self.profile_url(rest, 80)
        } else if let Some(rest) = strip_prefix_ignore_case(text, SCHEME) {
            self.acct(rest.strip_prefix(AT_SIGNS).unwrap_or(rest))
        } else if let Some(rest) = text.strip_prefix(AT_SIGNS) {
            if rest.contains("://") {
                return Err(self.blame(ErrorKind::NotAProfileUrl, text));
            }
            let (actor, server) = self.split(rest)?;
            self.join(actor, server)
        } else if is_profile_without_scheme(text) {
            self.profile_url(text, 443)
        } else {
            self.bare(text)
        }
    }

    /// `name@host`. With no `@` to mark the start, a name must not look like other text.
    fn bare(&self, text: &str) -> Result<FediverseId, Error> {
        if text.starts_with('!') {
            return Err(self.blame(ErrorKind::GroupMention, &text[..1]));
        }
        self.refuse_url(text)?;
        let (actor, server) = self.split(text)?;
        match actor.find([' ', ':', '<', '"']) {
            Some(at) => Err(self.quote(ErrorKind::StrayCharacter, &actor[at..])),
            None => self.join(actor, server),
        }
    }

    /// A name may have a `/`, but not so that it reads as a path or a host with one.
    fn refuse_url(&self, text: &str) -> Result<(), Error> {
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

    fn acct(&self, text: &str) -> Result<FediverseId, Error> {
        self.refuse_url(text)?;
        let (user, server) = self.split(text)?;
        if user.is_empty() {
            Err(self.blame(ErrorKind::MissingActor, user))
        } else if is_userpart(user) {
            Ok(FediverseId::join(&self.decoded_actor(user)?, &self.server(server, None)?))
        } else {
            self.join(user, server)
        }
    }

    /// `text` follows the `//`.
    fn profile_url(&self, text: &str, default_port: u16) -> Result<FediverseId, Error> {
        let text = &text[..text.find(['?', '#']).unwrap_or(text.len())];
        let (authority, path) = text.split_at(text.find('/').unwrap_or(text.len()));
        let own_server = self.server(authority, Some(default_port))?;
        let account = PROFILE_PATHS
            .iter()
            .find_map(|prefix| path.strip_prefix(prefix))
            .map(|account| account.strip_suffix('/').unwrap_or(account))
            .map(|account| account.strip_prefix('@').unwrap_or(account))
            .filter(|account| !account.is_empty() && !account.contains(['/', ' ']))
            .ok_or_else(|| self.blame(ErrorKind::NotAProfileUrl, path))?;
        let (name, server) = match account.split_once('@').or_else(|| account.split_once("%40")) {
            Some(("", _)) => return Err(self.blame(ErrorKind::NotAProfileUrl, path)),
            Some((name, home)) => (name, self.server(home, None)?),
            None if FEED_ENDINGS.iter().any(|ending| account.ends_with(ending)) => {
                return Err(self.blame(ErrorKind::NotAProfileUrl, path));
            }
            // It may end the name or the sentence around the URL.
            None if account.ends_with(['.', ',', ';', ':', '!', ')', ']', '"', '>']) => {
                return Err(self.quote(ErrorKind::StrayCharacter, &account[account.len() - 1..]));
            }
            None => (account, own_server),
        };
        Ok(FediverseId::join(&self.decoded_actor(name)?, &server))
    }

    fn split<'t>(&self, text: &'t str) -> Result<(&'t str, &'t str), Error> {
        let (actor, server) = text
            .split_once(AT_SIGNS)
            .ok_or_else(|| self.blame(ErrorKind::MissingHost, &text[text.len()..]))?;
        match server.find(AT_SIGNS) {
            Some(at) => Err(self.quote(ErrorKind::ExtraAtSign, &server[at..])),
            None => Ok((actor, server)),
        }
    }

    fn join(&self, actor: &str, server: &str) -> Result<FediverseId, Error> {
        match actor::find_stray(actor) {
            Some(at) => Err(self.quote(ErrorKind::StrayCharacter, &actor[at..])),
            None => Ok(FediverseId::join(actor, &self.server(server, None)?)),
        }
    }

    fn decoded_actor(&self, encoded: &str) -> Result<String, Error> {
        let actor = actor::from_bytes(&percent::decode(encoded))
            .ok_or_else(|| self.blame(ErrorKind::UnwritableActor, encoded))?;
        match actor::find_stray(&actor) {
            Some(_) => Err(self.blame(ErrorKind::StrayCharacter, encoded)),
            None => Ok(actor),
        }
    }

    /// A host name or address, in lower case, with its port unless that is `default_port`.
    fn server(&self, text: &str, default_port: Option<u16>) -> Result<String, Error> {
        let shift = |error: Error| error.shifted(self.offset(text));
        let name = host::split_port(text).0.trim_end_matches(DOTS);
        if name.is_empty() {
            return Err(self.blame(ErrorKind::MissingHost, name));
        } else if name.starts_with('[') {
            Host::parse(name).map_err(Error::from).map_err(shift)?;
        } else if let Some(at) = find_stray_in_host(name) {
            return Err(self.quote(ErrorKind::StrayCharacter, &name[at..]));
        }
        let port = host::port(text).map_err(shift)?.filter(|&port| Some(port) != default_port);
        Ok(host::with_port(key::lower_case(name).replace(DOTS, "."), port))
    }

    fn offset(&self, part: &str) -> usize {
        part.as_ptr().addr() - self.0.as_ptr().addr()
    }

    fn blame(&self, kind: ErrorKind, part: &str) -> Error {
        Error::new(kind, 0..part.len()).shifted(self.offset(part))
    }

    /// Blames the first character of `rest`.
    fn quote(&self, kind: ErrorKind, rest: &str) -> Error {
        Error::at(kind, self.0, self.offset(rest))
    }
}

/// The offset of what is no part of a host name: a character that no label has, a dot or hyphen in
/// place of a label, or whatever runs on in another script from an ASCII top-level label.
fn find_stray_in_host(name: &str) -> Option<usize> {
    let top_level = name.rsplit(DOTS).next().unwrap_or(name);
    let lowers_to_ascii = |c: char| c.to_lowercase().any(|lower| lower.is_ascii());
    let ascii_from = top_level.starts_with(lowers_to_ascii).then(|| name.len() - top_level.len());
    let mut starts_label = true;
    name.char_indices().find_map(|(at, c)| {
        let is_stray = match c {
            _ if DOTS.contains(&c) || c == '-' => starts_label,
            _ if ascii_from.is_some_and(|start| at > start) && !is_latin(c) => true,
            _ => is_filler(c) || !(unicode_ident::is_xid_continue(c) || is_emoji(c)),
        };
        starts_label = DOTS.contains(&c);
        is_stray.then_some(at)
    })
}

/// A few registries sell names with these.
fn is_emoji(c: char) -> bool {
    matches!(c, '\u{2600}'..='\u{27BF}' | '\u{1F300}'..='\u{1FAFF}')
}

/// `example.org/@name`, as address bars show it.
fn is_profile_without_scheme(text: &str) -> bool {
    let (authority, path) = text.split_at(text.find('/').unwrap_or(0));
    authority.contains('.')
        && !authority.contains(AT_SIGNS)
        && PROFILE_PATHS.iter().any(|prefix| path.starts_with(prefix))
}

//! From a domain to its cabal, without I/O.

mod error;
mod found;
mod reply;

pub use error::{LookupError, LookupErrorKind};
pub use found::Found;
pub use reply::{Question, Reply};

use crate::{CabalUri, ErrorKind, Storage, Uri, WellKnown};
use LookupErrorKind::*;
use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use core::fmt::Display;
use reply::Got;
use rfc3986_core::may_be_public;
use rfc3986_core::toolkit::repair;

/// Takes a domain to its cabal. It says what to ask and is fed the reply, so any client can drive it,
/// blocking or not.
///
/// It asks for the TXT records, and if those have no cabal or cannot be had, for `.well-known/cabal`.
/// A record that is there but wrong ends it.
///
/// Strangers choose the hosts, so every URL is HTTPS and has a host that [may be public](may_be_public).
/// The client leaves redirects to the lookup, refuses a name that resolves to a private address, and sets
/// its own limits of time and size.
///
/// ```
/// use cabal_uri::{CabalUri, Lookup, Question, Reply, Step};
///
/// # fn txt(_: &str) -> (Vec<Vec<String>>, std::time::Duration) { Default::default() }
/// # fn get(_: &str, _: &str) -> (u16, Option<String>, Vec<u8>) {
/// #     (200, None, format!("cabal://{}", "11".repeat(32)).into())
/// # }
/// let address = CabalUri::parse("cabal://example.org")?;
/// let mut lookup = Lookup::new(&address)?;
/// let found = loop {
///     let step = match lookup.question() {
///         Question::Txt(domain) => {
///             let (records, ttl) = txt(domain);
///             lookup.feed(Reply::txt(records, ttl))?
///         }
///         Question::Get(url) => {
///             let (status, location, body) = get(url.as_str(), lookup.accept());
///             lookup.feed(Reply::new(status, location.as_deref(), &body))?
///         }
///     };
///     match step {
///         Step::Ask(next) => lookup = next,
///         Step::Done(found) => break found,
///     }
/// };
/// assert_eq!(found.uri().key().unwrap().to_bytes(), [0x11; 32]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "a lookup does nothing until it is fed"]
pub struct Lookup {
    domain: String,
    asks_txt: bool,
    wants_file: bool,
    allows_plain_http: bool,
    refuses_local: bool,
    no_txt: Option<Box<LookupError>>,
    /// The well-known URL, over HTTPS.
    home: Uri,
    url: Uri,
    redirects: usize,
    is_plain_attempt: bool,
    used_plain_http: bool,
}

/// What follows a reply.
#[derive(Clone, Debug)]
#[must_use]
pub enum Step {
    /// There is another question.
    Ask(Lookup),
    /// The lookup has ended.
    Done(Found),
}

impl Lookup {
    /// The most redirects that are followed to a file.
    pub const MAX_REDIRECTS: usize = 5;

    /// Starts a lookup.
    ///
    /// # Errors
    ///
    /// [`LocalAddress`] for a domain such as `a.localhost`, and [`HasKey`] for an address that needs no
    /// lookup: see [`Found::in_address`].
    pub fn new(address: &CabalUri<impl Storage>) -> Result<Self, LookupError> {
        let lookup = Lookup { refuses_local: true, ..Self::allowing_local(address)? };
        lookup.check_host().map(|()| lookup)
    }

    /// Starts a lookup that may give local hosts too: for development, or for a client that guards every
    /// address itself.
    ///
    /// # Errors
    ///
    /// [`HasKey`] for an address that needs no lookup.
    pub fn allowing_local(address: &CabalUri<impl Storage>) -> Result<Self, LookupError> {
        let address = address.as_borrowed().normalize();
        let (Some(domain), Some(home)) = (address.domain(), address.well_known_url()) else {
            return Err(LookupError::new(HasKey, None, "the address has its key already".into()));
        };
        Ok(Lookup {
            domain: domain.into(),
            asks_txt: true,
            wants_file: true,
            allows_plain_http: false,
            refuses_local: false,
            no_txt: None,
            url: home.clone(),
            home,
            redirects: 0,
            is_plain_attempt: false,
            used_plain_http: false,
        })
    }

    /// Asks only for the TXT records. Call it before the first question.
    pub fn txt_only(self) -> Self {
        Lookup { asks_txt: true, wants_file: false, ..self }
    }

    /// Asks only for the file. Call it before the first question.
    pub fn well_known_only(self) -> Self {
        Lookup { asks_txt: false, wants_file: true, ..self }
    }

    /// Follows a redirect to plain HTTP, and tries that where HTTPS is [unreachable](Reply::unreachable).
    /// Anyone on the path can then read or replace the key.
    pub fn allow_plain_http(self, allow: bool) -> Self {
        Lookup { allows_plain_http: allow, ..self }
    }

    /// What to ask now.
    pub fn question(&self) -> Question<'_> {
        if self.asks_txt { Question::Txt(&self.domain) } else { Question::Get(&self.url) }
    }

    /// The `Accept` header to send with a GET.
    pub fn accept(&self) -> &'static str {
        "text/plain, */*;q=0.1"
    }

    /// Whether there is another way to try if this one stays silent. The client should then keep some
    /// of its time for that.
    pub fn has_fallback(&self) -> bool {
        if self.asks_txt {
            self.wants_file
        } else {
            self.allows_plain_http && !self.is_plain_attempt
        }
    }

    /// Takes the reply to [`question`](Self::question). An HTTP reply to a question about TXT records,
    /// or the reverse, counts as [unusable](Reply::unusable).
    ///
    /// # Errors
    ///
    /// If no cabal was found and there is nowhere left to ask. It is [`NotFound`] only if every place
    /// has answered.
    pub fn feed(mut self, reply: Reply<'_>) -> Result<Step, LookupError> {
        let outcome = if self.asks_txt { self.feed_txt(reply) } else { self.feed_file(reply) };
        match outcome {
            Ok(Some(found)) => Ok(Step::Done(found)),
            Ok(None) => Ok(Step::Ask(self)),
            Err(error) => Err(match self.no_txt {
                Some(no_txt) => no_txt.then(error),
                None => error,
            }),
        }
    }

    fn feed_txt(&mut self, reply: Reply<'_>) -> Result<Option<Found>, LookupError> {
        let no_txt = match reply.got {
            Got::Records(Ok(Some(record)), ttl) => {
                let uri = record.uri().normalize();
                return Ok(Some(Found { uri, ttl: Some(ttl), file: None, used_plain_http: false }));
            }
            Got::Records(Err(fault), _) => {
                return Err(self.fail(InvalidRecord, &fault).with_source(fault));
            }
            Got::Records(Ok(None), _) | Got::UnknownHost => {
                LookupError::new(NotFound, None, format!("{} has no cabal TXT record", self.domain))
            }
            _ => self.fail_as_told(Unanswered, &reply),
        };
        if !self.wants_file {
            return Err(no_txt);
        }
        (self.asks_txt, self.no_txt) = (false, Some(no_txt.into()));
        Ok(None)
    }

    fn feed_file(&mut self, reply: Reply<'_>) -> Result<Option<Found>, LookupError> {
        match reply.got {
            Got::Response { status: 200..=299, body, .. } => self.read(body).map(Some),
            Got::Response { status: 301..=303 | 307 | 308, location, .. } => {
                self.follow(location).map(|()| None)
            }
            Got::Response { status: 404 | 410, .. } => Err(self.fail(NotFound, "no such file")),
            Got::Response { status, .. } => {
                Err(self.fail(Status(status), format_args!("unexpected status {status}")))
            }
            Got::UnknownHost if self.redirects == 0 => Err(self.fail_as_told(NotFound, &reply)),
            Got::Unreachable if self.has_fallback() => {
                self.url = self.home.clone();
                self.url.set_scheme("http").expect("http is a scheme");
                (self.redirects, self.is_plain_attempt, self.used_plain_http) = (0, true, true);
                Ok(None)
            }
            _ => Err(self.fail_as_told(Unanswered, &reply)),
        }
    }

    fn read(&self, body: &[u8]) -> Result<Found, LookupError> {
        let file = WellKnown::parse(body).map_err(|fault| {
            // Many sites answer every path with their front page.
            let kind = if fault.kind() == ErrorKind::WebPage { NotFound } else { InvalidRecord };
            self.fail(kind, &fault).with_source(fault)
        })?;
        let (uri, ttl) = (file.uri().normalize(), file.ttl());
        Ok(Found { uri, ttl, file: Some(file), used_plain_http: self.used_plain_http })
    }

    fn follow(&mut self, location: Option<&str>) -> Result<(), LookupError> {
        let target =
            location.map(str::trim).filter(|it| !it.is_empty()).and_then(|it| repair(it).ok());
        let target = target
            .ok_or_else(|| self.fail(InvalidRedirect, "redirect without a valid location"))?;
        let mut next = self.url.resolve(&target);
        next.remove_userinfo();
        let is_plain = next.scheme().is("http") && self.allows_plain_http;
        if !next.scheme().is("https") && !is_plain {
            // A server may well redirect to the cabal itself.
            let shown = next.masked();
            return Err(self.fail(
                InsecureUrl,
                format_args!("refused a redirect to {shown}, which is not HTTPS"),
            ));
        }
        if next.authority().is_none_or(|authority| authority.host_str().is_empty()) {
            return Err(self.fail(InvalidRedirect, "redirect without a valid location"));
        }
        self.url = next.normalize_for_scheme();
        self.used_plain_http |= is_plain;
        self.redirects += 1;
        if self.redirects > Self::MAX_REDIRECTS {
            return Err(self.fail(
                TooManyRedirects,
                format_args!("more than {} redirects", Self::MAX_REDIRECTS),
            ));
        }
        self.check_host()
    }

    fn check_host(&self) -> Result<(), LookupError> {
        let host = self.url.authority().map_or("", |authority| authority.host_str());
        if self.refuses_local && !may_be_public(host) {
            return Err(self.fail(LocalAddress, "the host is not a public one"));
        }
        Ok(())
    }

    fn fail(&self, kind: LookupErrorKind, why: impl Display) -> LookupError {
        match self.question() {
            Question::Txt(domain) => LookupError::new(kind, None, format!("{domain}: {why}")),
            Question::Get(url) => {
                LookupError::new(kind, Some(url), format!("{}: {why}", url.masked()))
            }
        }
    }

    fn fail_as_told(&self, kind: LookupErrorKind, reply: &Reply<'_>) -> LookupError {
        match (reply.why, &reply.got) {
            (Some(why), _) => {
                LookupError::new(kind, (!self.asks_txt).then_some(&self.url), why.into())
            }
            (None, Got::UnknownHost) => self.fail(kind, "the host has no address"),
            (None, Got::Unreachable) => self.fail(kind, "no answer came"),
            (None, _) => self.fail(kind, "the answer could not be used"),
        }
    }
}

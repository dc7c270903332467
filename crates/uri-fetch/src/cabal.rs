//! From a domain to its cabal.

use crate::blocking::wait;
use crate::builder::ClientBuilder;
use crate::client::{AsyncClient, Client};
use crate::error::{Error, ErrorKind, try_again};
use cabal_uri::{CabalUri, Found, Lookup, LookupError, LookupErrorKind, Question, Reply, Step};
use hickory_resolver::proto::rr::RData;
use std::time::Duration;

impl ClientBuilder {
    /// Lets a Cabal lookup follow a redirect to plain HTTP, and try plain HTTP where it cannot make
    /// a TLS connection. Anyone on the path can then read or replace the key.
    pub fn cabal_plain_http(mut self, allow: bool) -> Self {
        self.settings.allows_plain_http = allow;
        self
    }
}

impl Client {
    /// Looks up a cabal address as a person typed or pasted it: by TXT record, and if that gives
    /// none, by `.well-known/cabal`.
    ///
    /// ```no_run
    /// let found = uri_fetch::Client::new().cabal("cabal://example.org")?;
    /// println!("{} for {:?}", found.uri(), found.ttl());
    /// # Ok::<(), uri_fetch::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`ErrorKind::NotFound`] only if both were asked and neither has a record. A record that is
    /// there but wrong is [`ErrorKind::InvalidReply`].
    pub fn cabal(&self, address: impl AsRef<str>) -> Result<Found, Error> {
        wait(self.0.cabal(address))
    }

    /// Looks up a cabal address as [`cabal`](Self::cabal) does, but by TXT record alone.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::NotFound`] if DNS answers without one.
    pub fn cabal_txt(&self, address: impl AsRef<str>) -> Result<Found, Error> {
        wait(self.0.cabal_txt(address))
    }

    /// Looks up a cabal address as [`cabal`](Self::cabal) does, but by `.well-known/cabal` alone.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::NotFound`] if the domain has no address, or answers 404, 410 or a web page.
    pub fn cabal_well_known(&self, address: impl AsRef<str>) -> Result<Found, Error> {
        wait(self.0.cabal_well_known(address))
    }
}

impl AsyncClient {
    /// Looks up a cabal address as a person typed or pasted it: by TXT record, and if that gives none, by
    /// `.well-known/cabal`.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::NotFound`] only if both were asked and neither has a record. A record that is there but
    /// wrong is [`ErrorKind::InvalidReply`].
    pub async fn cabal(&self, address: impl AsRef<str>) -> Result<Found, Error> {
        self.find_cabal(address.as_ref(), |lookup| lookup).await
    }

    /// Looks up a cabal address by TXT record alone.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::NotFound`] if DNS answers without one.
    pub async fn cabal_txt(&self, address: impl AsRef<str>) -> Result<Found, Error> {
        self.find_cabal(address.as_ref(), Lookup::txt_only).await
    }

    /// Looks up a cabal address by `.well-known/cabal` alone.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::NotFound`] if the domain has no address, or answers 404, 410 or a web page.
    pub async fn cabal_well_known(&self, address: impl AsRef<str>) -> Result<Found, Error> {
        self.find_cabal(address.as_ref(), Lookup::well_known_only).await
    }

    async fn find_cabal(
        &self,
        address: &str,
        narrow: fn(Lookup) -> Lookup,
    ) -> Result<Found, Error> {
        let asked = CabalUri::parse_lenient(address).map_err(Error::invalid)?;
        if let Some(found) = Found::in_address(&asked) {
            return Ok(found);
        }
        // The client guards each address that it dials, by its own settings.
        let lookup =
            Lookup::allowing_local(&asked).map_err(|it| Setbacks::default().explain(it))?;
        let mut lookup = narrow(lookup).allow_plain_http(self.0.settings.allows_plain_http);
        let (network, deadline) = (&self.0.network, self.deadline());
        let (mut https_deadline, mut setbacks) = (None, Setbacks::default());
        loop {
            let step = match lookup.question() {
                Question::Txt(domain) => {
                    let deadline = if lookup.has_fallback() { deadline.halved() } else { deadline };
                    match network.txt(domain, deadline).await {
                        Ok(answer) => lookup.feed(Reply::txt(
                            answer.records.iter().filter_map(strings),
                            answer.ttl,
                        )),
                        Err(error) => {
                            let failure = setbacks.txt.insert(error.about(domain));
                            feed_failure(lookup, failure)
                        }
                    }
                }
                Question::Get(url) => {
                    let deadline = match lookup.has_fallback() {
                        true => *https_deadline.get_or_insert_with(|| deadline.halved()),
                        false => deadline,
                    };
                    match self.0.http.get(network, url, lookup.accept(), deadline).await {
                        Ok(got) => {
                            setbacks.wait = got.retry_after;
                            lookup.feed(Reply::new(got.status, got.location.as_deref(), &got.body))
                        }
                        Err(error) => feed_failure(lookup, setbacks.file.insert(error)),
                    }
                }
            };
            match step {
                Ok(Step::Ask(next)) => lookup = next,
                Ok(Step::Done(found)) => return Ok(found),
                Err(error) => return Err(setbacks.explain(error)),
            }
        }
    }
}

fn strings(record: &RData) -> Option<&[Box<[u8]>]> {
    if let RData::TXT(txt) = record { Some(&txt.txt_data) } else { None }
}

fn feed_failure(lookup: Lookup, failure: &Error) -> Result<Step, LookupError> {
    use ErrorKind::{Certificate, Timeout, Tls, UnknownHost, Unreachable};
    let reply = match failure.kind() {
        UnknownHost => Reply::unknown_host(),
        Unreachable | Timeout | Tls | Certificate => Reply::unreachable(),
        _ => Reply::unusable(),
    };
    lookup.feed(reply.because(&failure.to_string()))
}

/// What a lookup is not told: the last failure at each place, and the last `Retry-After`.
#[derive(Default)]
struct Setbacks {
    txt: Option<Error>,
    file: Option<Error>,
    wait: Option<Duration>,
}

impl Setbacks {
    fn explain(self, error: LookupError) -> Error {
        use LookupErrorKind::*;
        let failure = if error.url().is_some() { self.file } else { self.txt };
        let kind = match (error.kind(), failure) {
            (Unanswered, Some(failure)) => return failure.reworded(error),
            (NotFound, _) => ErrorKind::NotFound,
            (Status(_), _) => ErrorKind::Status,
            (InsecureUrl, _) => ErrorKind::RedirectRefused,
            (TooManyRedirects, _) => ErrorKind::TooManyRedirects,
            _ => ErrorKind::InvalidReply,
        };
        let wait = self.wait.filter(|_| kind == ErrorKind::Status);
        Error::new(kind, format_args!("{error}{}", try_again(wait)))
            .with_retry_after(wait)
            .with_source(error)
    }
}

//! From a domain to its cabal: see [`Client::cabal`].

use crate::blocking::wait;
use crate::builder::ClientBuilder;
use crate::client::{AsyncClient, Client};
use crate::error::{Error, ErrorKind, try_again};
use crate::net::Deadline;
use cabal_uri::{CabalUri, TxtRecord, WellKnown};
use hickory_resolver::proto::rr::RData;
use rfc3986_core::__private::repair;
use rfc3986_core::Uri;
use std::time::Duration;

/// The most redirects that are followed to a `.well-known/cabal` file.
pub const MAX_REDIRECTS: usize = 5;

const ACCEPT: &str = "text/plain, */*;q=0.1";

/// The cabal that an address stands for.
///
/// ```
/// use uri_fetch::{Client, cabal::Source};
///
/// // A key needs no lookup.
/// let found = Client::new().cabal("11".repeat(32))?;
/// assert_eq!(found.uri().key().unwrap().to_bytes(), [0x11; 32]);
/// assert_eq!((found.source(), found.ttl()), (&Source::Key, None));
/// # Ok::<(), uri_fetch::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cabal {
    uri: CabalUri,
    ttl: Option<Duration>,
    source: Source,
}

/// Where a [`Cabal`] was found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Source {
    /// In the address itself.
    Key,
    /// In a TXT record.
    Txt,
    /// In this file, over HTTPS all the way.
    Https(WellKnown),
    /// In this file, with plain HTTP on the way.
    Http(WellKnown),
}

impl Cabal {
    /// The cabal, which has a key. Any query in the address that was looked up follows the record's.
    pub fn uri(&self) -> &CabalUri {
        &self.uri
    }

    /// How long it may be cached, if the record says. A file's number is taken as milliseconds; the
    /// file in [`source`](Self::source) can give it as seconds.
    pub fn ttl(&self) -> Option<Duration> {
        self.ttl
    }

    /// Where it was found.
    pub fn source(&self) -> &Source {
        &self.source
    }
}

impl ClientBuilder {
    /// Lets a Cabal lookup follow a redirect to plain HTTP, and try plain HTTP where it cannot make
    /// a TLS connection. Anyone on the path can then read or replace the key.
    pub fn allow_plain_http(mut self, allow: bool) -> Self {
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
    pub fn cabal(&self, address: impl AsRef<str>) -> Result<Cabal, Error> {
        wait(self.0.cabal(address))
    }

    /// As [`cabal`](Self::cabal), by TXT record alone.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::NotFound`] if DNS answers without one.
    pub fn cabal_txt(&self, address: impl AsRef<str>) -> Result<Cabal, Error> {
        wait(self.0.cabal_txt(address))
    }

    /// As [`cabal`](Self::cabal), by `.well-known/cabal` alone.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::NotFound`] if the domain has no address, or answers 404, 410 or a web page.
    pub fn cabal_well_known(&self, address: impl AsRef<str>) -> Result<Cabal, Error> {
        wait(self.0.cabal_well_known(address))
    }
}

#[derive(Clone, Copy)]
enum Way {
    Txt,
    File,
    Either,
}

impl AsyncClient {
    /// As [`Client::cabal`].
    ///
    /// # Errors
    ///
    /// As there.
    pub async fn cabal(&self, address: impl AsRef<str>) -> Result<Cabal, Error> {
        self.find_cabal(address.as_ref(), Way::Either).await
    }

    /// As [`Client::cabal_txt`].
    ///
    /// # Errors
    ///
    /// As there.
    pub async fn cabal_txt(&self, address: impl AsRef<str>) -> Result<Cabal, Error> {
        self.find_cabal(address.as_ref(), Way::Txt).await
    }

    /// As [`Client::cabal_well_known`].
    ///
    /// # Errors
    ///
    /// As there.
    pub async fn cabal_well_known(&self, address: impl AsRef<str>) -> Result<Cabal, Error> {
        self.find_cabal(address.as_ref(), Way::File).await
    }

    async fn find_cabal(&self, address: &str, way: Way) -> Result<Cabal, Error> {
        let asked = CabalUri::parse_lenient(address).map_err(Error::invalid)?;
        let Some(domain) = asked.domain() else {
            return Ok(Cabal { uri: asked, ttl: None, source: Source::Key });
        };
        let mut found = match way {
            Way::Txt => self.by_txt(domain, self.deadline()).await,
            Way::File => self.by_file(domain, self.deadline()).await,
            Way::Either => self.by_either(domain, self.deadline()).await,
        }?;
        found.uri = found.uri.normalize();
        if let Some(query) = asked.query() {
            let joint = if found.uri.query().is_some() { '&' } else { '?' };
            found.uri =
                CabalUri::parse(format!("{}{joint}{query}", found.uri)).map_err(Error::invalid)?;
        }
        Ok(found)
    }

    async fn by_either(&self, domain: &str, deadline: Deadline) -> Result<Cabal, Error> {
        // A DNS server that ignores TXT queries must leave time for the file.
        let no_txt = match self.by_txt(domain, deadline.halved()).await {
            Err(error) if error.kind() != ErrorKind::InvalidReply => error,
            answer => return answer,
        };
        self.by_file(domain, deadline).await.map_err(|no_file| {
            match (no_txt.kind(), no_file.kind()) {
                (ErrorKind::NotFound, _) => no_file.about(no_txt),
                (kind, ErrorKind::NotFound) => {
                    Error::new(kind, format_args!("{no_txt}; {no_file}"))
                }
                _ => no_file,
            }
        })
    }

    async fn by_txt(&self, domain: &str, deadline: Deadline) -> Result<Cabal, Error> {
        let answer =
            self.0.network.txt(domain, deadline).await.map_err(|error| error.about(domain))?;
        let texts = answer.records.iter().filter_map(|record| match record {
            RData::TXT(txt) => Some(&txt.txt_data),
            _ => None,
        });
        let found = TxtRecord::find(texts)
            .map_err(|error| Error::new(ErrorKind::InvalidReply, error).about(domain))?
            .ok_or_else(|| {
                Error::new(ErrorKind::NotFound, format_args!("{domain} has no cabal TXT record"))
            })?;
        Ok(Cabal { uri: found.uri().clone(), ttl: Some(answer.ttl), source: Source::Txt })
    }

    async fn by_file(&self, domain: &str, deadline: Deadline) -> Result<Cabal, Error> {
        use ErrorKind::{Certificate, Timeout, Tls, Unreachable};
        let url = |scheme| {
            Uri::parse(format!("{scheme}://{domain}/.well-known/cabal")).map_err(Error::invalid)
        };
        if !self.0.settings.allows_plain_http {
            return self.fetch_file(url("https")?, deadline).await;
        }
        match self.fetch_file(url("https")?, deadline.halved()).await {
            Err(error) if matches!(error.kind(), Unreachable | Timeout | Tls | Certificate) => {
                self.fetch_file(url("http")?, deadline).await
            }
            result => result,
        }
    }

    async fn fetch_file(&self, mut url: Uri, deadline: Deadline) -> Result<Cabal, Error> {
        let mut is_secure = true;
        for redirects in 0..=MAX_REDIRECTS {
            is_secure &= url.scheme().is("https");
            let fail =
                |kind, cause: &dyn std::fmt::Display| Error::new(kind, cause).about(url.masked());
            let response = match self.0.http.get(&self.0.network, &url, ACCEPT, deadline).await {
                Err(error) if error.kind() == ErrorKind::UnknownHost && redirects == 0 => {
                    return Err(Error::new(ErrorKind::NotFound, error));
                }
                response => response?,
            };
            match response.status {
                200..=299 => {
                    let file =
                        WellKnown::parse(&response.body).map_err(|error| match error.kind() {
                            // Many sites answer every path with their front page.
                            cabal_uri::ErrorKind::WebPage => fail(ErrorKind::NotFound, &error),
                            _ => fail(ErrorKind::InvalidReply, &error),
                        })?;
                    let (uri, ttl) = (file.uri().clone(), file.ttl());
                    let source = if is_secure { Source::Https(file) } else { Source::Http(file) };
                    return Ok(Cabal { uri, ttl, source });
                }
                301..=303 | 307 | 308 => {
                    let target = response
                        .location
                        .and_then(|location| repair(location.trim()).ok())
                        .filter(|target| !target.as_str().is_empty());
                    let target = target.ok_or_else(|| {
                        fail(ErrorKind::InvalidReply, &"redirect without a valid location")
                    })?;
                    let mut next = url.resolve(&target);
                    next.remove_userinfo();
                    let is_plain_allowed =
                        next.scheme().is("http") && self.0.settings.allows_plain_http;
                    if !next.scheme().is("https") && !is_plain_allowed {
                        return Err(fail(
                            ErrorKind::RedirectRefused,
                            &format_args!("refused a redirect to {next}, which is not HTTPS"),
                        ));
                    }
                    url = next.normalize_for_scheme();
                }
                404 | 410 => return Err(fail(ErrorKind::NotFound, &"no such file")),
                status => {
                    let wait = response.retry_after;
                    let why = format!("unexpected status {status}{}", try_again(wait));
                    return Err(fail(ErrorKind::Status, &why).with_retry_after(wait));
                }
            }
        }
        Err(Error::new(
            ErrorKind::TooManyRedirects,
            format_args!("more than {MAX_REDIRECTS} redirects"),
        )
        .about(url.masked()))
    }
}

//! From a handle or an address to its account.

use crate::blocking::wait;
use crate::builder::ClientBuilder;
use crate::client::{AsyncClient, Client};
use crate::error::{Error, ErrorKind, try_again};
use fediverse_id::Target;
use fediverse_id::webfinger::{Account, Lookup, LookupError, LookupErrorKind};
use fediverse_id::webfinger::{PlainHttp, Reply, Step};
use rfc3986_core::Uri;
use std::time::Duration;

impl ClientBuilder {
    /// Which servers [`Client::fediverse`] asks over plain HTTP: by default none. A [`Lookup`] that
    /// is given to [`Client::webfinger`] has its own [`plain_http`](Lookup::plain_http).
    ///
    /// ```
    /// use uri_fetch::fediverse_id::webfinger::PlainHttp;
    ///
    /// let over_tor = uri_fetch::Client::builder()
    ///     .proxy("socks5h://127.0.0.1:9050")
    ///     .fediverse_plain_http(PlainHttp::OnionAndI2p)
    ///     .build_async()?;
    /// # Ok::<(), uri_fetch::Error>(())
    /// ```
    pub fn fediverse_plain_http(mut self, plain_http: PlainHttp) -> Self {
        self.settings.fediverse_plain_http = plain_http;
        self
    }
}

impl Error {
    /// If a Fediverse lookup was given the address of a post, or of another object that is no account,
    /// the id of that object.
    pub fn fediverse_object(&self) -> Option<&Uri> {
        std::error::Error::source(self)?.downcast_ref::<LookupError>()?.object()
    }
}

impl Client {
    /// Looks up a [`Target`], or the text of one as a person typed or pasted it: a handle, a group or
    /// a web address. It gives the JRD, actor URL and canonical handle. A subject on another domain is
    /// taken only if that domain confirms it, and a handle only if the host of its actor agrees.
    ///
    /// ```no_run
    /// let account = uri_fetch::Client::new().fediverse("@wren@example.org")?;
    /// println!("{} is {:?}", account.id(), account.actor());
    /// # Ok::<(), uri_fetch::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`ErrorKind::NotFound`] if the server knows no such account or has deleted it. Any other
    /// kind leaves that open. For the address of a post, see [`Error::fediverse_object`].
    pub fn fediverse(&self, handle: impl AsRef<str>) -> Result<Account, Error> {
        wait(self.0.fediverse(handle))
    }

    /// Carries out a [`Lookup`] that has options of its own, or that starts from an actor.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::NotFound`] if the server knows no such account or has deleted it. See
    /// [`fediverse`](Self::fediverse) for the rest.
    pub fn webfinger(&self, lookup: Lookup) -> Result<Account, Error> {
        wait(self.0.webfinger(lookup))
    }
}

impl AsyncClient {
    /// Finds the account behind a handle, group or URL, as a person typed or pasted it. This is
    /// [`Client::fediverse`] on tokio.
    ///
    /// ```no_run
    /// # async fn find(client: uri_fetch::AsyncClient) -> Result<(), uri_fetch::Error> {
    /// let account = client.fediverse("https://example.org/@wren").await?;
    /// println!("{} is {:?}", account.id(), account.actor());
    /// # Ok(()) }
    /// ```
    ///
    /// # Errors
    ///
    /// [`ErrorKind::NotFound`] if the server knows no such account or has deleted it. Any other
    /// kind leaves that open.
    pub async fn fediverse(&self, handle: impl AsRef<str>) -> Result<Account, Error> {
        let target = Target::parse(handle.as_ref()).map_err(Error::invalid)?;
        // The client guards each address that it dials, by its own settings.
        let lookup =
            Lookup::builder().allow_local(true).for_target(&target).map_err(Error::invalid)?;
        self.webfinger(lookup.plain_http(self.0.settings.fediverse_plain_http)).await
    }

    /// Carries out a [`Lookup`] with options of your own. This is [`Client::webfinger`] on tokio.
    ///
    /// # Errors
    ///
    /// The same as those of [`fediverse`](Self::fediverse).
    pub async fn webfinger(&self, mut lookup: Lookup) -> Result<Account, Error> {
        let (deadline, mut setbacks) = (self.deadline(), Setbacks::default());
        loop {
            let got =
                self.0.http.get(&self.0.network, lookup.url(), lookup.accept(), deadline).await;
            let reply = match &got {
                Ok(got) => {
                    setbacks.waits.extend(got.retry_after.map(|it| (lookup.url().clone(), it)));
                    Reply::new(got.status, got.location.as_deref(), &got.body)
                        .with_link_header(got.link.as_deref())
                }
                Err(error) => {
                    setbacks.failures.push((lookup.url().clone(), error.clone()));
                    match error.kind() {
                        ErrorKind::TooLarge => Reply::too_large(),
                        _ => Reply::unreachable(),
                    }
                }
            };
            match lookup.feed(reply) {
                Ok(Step::Get(next)) => lookup = next,
                Ok(Step::Done(account)) => return Ok(account),
                Err(error) => return Err(setbacks.explain(&error)),
            }
        }
    }
}

/// What a lookup is not told. It may go on after a failure, and end by naming that one's URL.
#[derive(Default)]
struct Setbacks {
    failures: Vec<(Uri, Error)>,
    waits: Vec<(Uri, Duration)>,
}

impl Setbacks {
    fn explain(self, error: &LookupError) -> Error {
        use LookupErrorKind::*;
        let failure = self.failures.into_iter().rfind(|(url, _)| url == error.url());
        let kind = match (error.kind(), failure) {
            (Unreachable | TooLarge, Some((_, failure))) => return failure,
            (NotFound | Gone, _) => ErrorKind::NotFound,
            (Status(_), _) => ErrorKind::Status,
            (InsecureUrl, _) => ErrorKind::RedirectRefused,
            (TooManyRedirects, _) => ErrorKind::TooManyRedirects,
            (LocalAddress, _) => ErrorKind::LocalAddress,
            _ => ErrorKind::InvalidReply,
        };
        let wait = self.waits.into_iter().rfind(|(url, _)| url == error.url()).map(|it| it.1);
        let wait = wait.filter(|_| kind == ErrorKind::Status);
        Error::new(kind, format_args!("{error}{}", try_again(wait)))
            .with_retry_after(wait)
            .with_source(error.clone())
    }
}

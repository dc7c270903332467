//! From a handle to its account.

use crate::net::http;
use crate::{Client, Error, ErrorKind};
use fediverse_id::FediverseId;
use fediverse_id::webfinger::{Account, Lookup, LookupError, LookupErrorKind, Reply, Step};

impl Client {
    /// Looks up a handle as a person typed or pasted it, and gives its JRD, actor URL and canonical
    /// handle. A subject on another domain is taken only if that domain confirms it.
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
    /// kind leaves that open.
    pub fn fediverse(&self, handle: impl AsRef<str>) -> Result<Account, Error> {
        let id = FediverseId::parse_lenient(handle.as_ref()).map_err(Error::input)?;
        self.webfinger(Lookup::new(&id).map_err(Error::input)?)
    }

    /// Carries out a [`Lookup`] that has options of its own.
    ///
    /// # Errors
    ///
    /// As for [`fediverse`](Self::fediverse).
    pub fn webfinger(&self, mut lookup: Lookup) -> Result<Account, Error> {
        let deadline = self.deadline();
        loop {
            let step = match http::get(&self.settings, lookup.url(), lookup.accept(), deadline) {
                Ok(got) => lookup
                    .feed(Reply::new(got.status, got.location.as_deref(), &got.body))
                    .map_err(explain),
                Err(error) => lookup.feed(Reply::unreachable()).map_err(|_| error),
            };
            match step? {
                Step::Get(next) => lookup = next,
                Step::Done(account) => return Ok(account),
            }
        }
    }
}

fn explain(error: LookupError) -> Error {
    let kind = match error.kind() {
        LookupErrorKind::NotFound | LookupErrorKind::Gone => ErrorKind::NotFound,
        LookupErrorKind::Status(_) => ErrorKind::Status,
        LookupErrorKind::InsecureUrl => ErrorKind::RedirectRefused,
        LookupErrorKind::TooManyRedirects => ErrorKind::TooManyRedirects,
        _ => ErrorKind::InvalidReply,
    };
    Error::new(kind, error)
}

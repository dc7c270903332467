//! The two clients. Each protocol adds its methods to them.

use crate::builder::{ClientBuilder, Settings};
use crate::error::Error;
use crate::net::{Deadline, Network};
use std::fmt;
use std::sync::Arc;

/// Makes calls on tokio. Clones are cheap, and share connections and any cache.
///
/// Its futures are `Send`, and dropping one ends its work and closes its connection. They panic
/// outside a tokio runtime that has I/O and time enabled.
///
/// ```
/// use std::time::Duration;
///
/// let client = uri_fetch::Client::builder().timeout(Duration::from_secs(5)).build_async()?;
/// # Ok::<(), uri_fetch::Error>(())
/// ```
#[derive(Clone)]
pub struct AsyncClient(pub(crate) Arc<Shared>);

pub(crate) struct Shared {
    pub(crate) settings: Settings,
    pub(crate) network: Network,
    #[cfg(any(feature = "cabal", feature = "fediverse"))]
    pub(crate) http: crate::http::Http,
}

/// Makes blocking calls, from any thread, one inside a runtime included. Clones are cheap, and share
/// connections and any cache.
///
/// The first call starts one thread, which serves every `Client` until the process ends.
///
/// ```
/// use std::time::Duration;
///
/// let client = uri_fetch::Client::builder().timeout(Duration::from_secs(5)).build()?;
/// # Ok::<(), uri_fetch::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Client(pub(crate) AsyncClient);

impl AsyncClient {
    /// A client with the system's resolver, Mozilla's roots and the default limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// Starts from the settings of [`new`](Self::new).
    pub fn builder() -> ClientBuilder {
        ClientBuilder::default()
    }

    /// Starts from this client's settings, but not its connections or cache.
    pub fn to_builder(&self) -> ClientBuilder {
        ClientBuilder { settings: self.0.settings.clone(), ..Default::default() }
    }

    fn with(settings: Settings) -> Self {
        AsyncClient(Arc::new(Shared {
            network: Network::new(settings.network.clone()),
            #[cfg(any(feature = "cabal", feature = "fediverse"))]
            http: crate::http::Http::new(settings.http.clone(), settings.max_size),
            settings,
        }))
    }

    pub(crate) fn deadline(&self) -> Deadline {
        Deadline::after(self.0.settings.timeout)
    }
}

impl Default for AsyncClient {
    fn default() -> Self {
        Self::with(Settings::default())
    }
}

impl fmt::Debug for AsyncClient {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("AsyncClient").field(&self.0.settings).finish()
    }
}

impl Client {
    /// A client with the system's resolver, Mozilla's roots and the default limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// Starts from the settings of [`new`](Self::new).
    pub fn builder() -> ClientBuilder {
        ClientBuilder::default()
    }

    /// Starts from this client's settings, but not its connections or cache.
    pub fn to_builder(&self) -> ClientBuilder {
        self.0.to_builder()
    }
}

impl ClientBuilder {
    /// The blocking client.
    ///
    /// # Errors
    ///
    /// If a root certificate, the proxy's URL or the user agent cannot be used.
    pub fn build(self) -> Result<Client, Error> {
        self.build_async().map(Client)
    }

    /// The async client. It needs no runtime until its first call.
    ///
    /// # Errors
    ///
    /// If a root certificate, the proxy's URL or the user agent cannot be used.
    pub fn build_async(self) -> Result<AsyncClient, Error> {
        match self.errors.into_values().next() {
            Some(error) => Err(error),
            None => Ok(AsyncClient::with(self.settings)),
        }
    }
}

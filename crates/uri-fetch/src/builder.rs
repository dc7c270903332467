//! What a client can be told.

use crate::error::Error;
use crate::net::{self, Hook, Proxy};
use rustls::RootCertStore;
use smallweb_tls::read_certificates;
use std::collections::BTreeMap;
use std::net::SocketAddr;
use std::sync::Arc;
use std::time::Duration;

/// How long a call may take in all, unless [`ClientBuilder::timeout`] says otherwise.
pub const DEFAULT_TIMEOUT: Duration = Duration::from_secs(30);
/// How many bytes a body may have, unless [`ClientBuilder::max_size`] says otherwise.
pub const DEFAULT_MAX_SIZE: u64 = 64 << 20;

#[derive(Clone, Debug)]
pub(crate) struct Settings {
    pub(crate) timeout: Duration,
    pub(crate) max_size: u64,
    pub(crate) network: net::Options,
    #[cfg(any(feature = "cabal", feature = "fediverse"))]
    pub(crate) http: crate::http::Options,
    #[cfg(feature = "cabal")]
    pub(crate) allows_plain_http: bool,
    #[cfg(feature = "fediverse")]
    pub(crate) fediverse_plain_http: fediverse_id::webfinger::PlainHttp,
    #[cfg(feature = "scorpion")]
    pub(crate) trust: crate::trust::Trust,
    #[cfg(feature = "scorpion")]
    pub(crate) max_scorpion_redirects: usize,
}

impl Default for Settings {
    fn default() -> Self {
        Settings {
            timeout: DEFAULT_TIMEOUT,
            max_size: DEFAULT_MAX_SIZE,
            network: Default::default(),
            #[cfg(any(feature = "cabal", feature = "fediverse"))]
            http: Default::default(),
            #[cfg(feature = "cabal")]
            allows_plain_http: false,
            #[cfg(feature = "fediverse")]
            fediverse_plain_http: Default::default(),
            #[cfg(feature = "scorpion")]
            trust: Default::default(),
            #[cfg(feature = "scorpion")]
            max_scorpion_redirects: scorpion_doc::protocol::MAX_REDIRECTS,
        }
    }
}

/// Makes a [`Client`](crate::Client) or an [`AsyncClient`](crate::AsyncClient).
///
/// ```
/// let client = uri_fetch::Client::builder()
///     .dns_server(([127, 0, 0, 1], 5353).into())
///     .map_port(443, 8443)
///     .count_as_public(([127, 0, 0, 1], 8443).into())
///     .build()?;
/// # Ok::<(), uri_fetch::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct ClientBuilder {
    pub(crate) settings: Settings,
    /// By setting, so that each is cleared only by a good value of its own.
    pub(crate) errors: BTreeMap<&'static str, Error>,
}

impl ClientBuilder {
    /// How long one call may take in all: DNS, every redirect, and the reading of the body.
    pub fn timeout(mut self, timeout: Duration) -> Self {
        self.settings.timeout = timeout;
        self
    }

    /// How many bytes a body may have. The two lookups never read more than 1 MiB of one, counted
    /// after gzip is undone.
    pub fn max_size(mut self, bytes: u64) -> Self {
        self.settings.max_size = bytes;
        self
    }

    /// Asks only this DNS server, and not the system's resolver or hosts file.
    pub fn dns_server(mut self, server: SocketAddr) -> Self {
        self.settings.network.dns_server = Some(server);
        self
    }

    /// Trusts these root certificates in place of Mozilla's. Each item is one in DER, or any number
    /// in PEM.
    pub fn roots(mut self, certificates: impl IntoIterator<Item = impl AsRef<[u8]>>) -> Self {
        let mut store = RootCertStore::empty();
        let added = certificates.into_iter().try_for_each(|item| {
            let certificates = read_certificates(item.as_ref()).map_err(Error::unreadable)?;
            certificates.into_iter().try_for_each(|root| store.add(root)).map_err(Error::invalid)
        });
        self.accept("cannot use a root certificate", added);
        self.settings.network.roots = Some(Arc::new(store));
        self
    }

    /// Dials port `to` wherever a URL means port `from`, as for a test server or a tunnel.
    pub fn map_port(mut self, from: u16, to: u16) -> Self {
        self.settings.network.ports.push((from, to));
        self
    }

    /// Treats this one address and port as [public](rfc3986_core::is_public).
    pub fn count_as_public(mut self, address: SocketAddr) -> Self {
        self.settings.network.counted_as_public.push(address);
        self
    }

    /// Lets Cabal and Fediverse lookups dial any address. Whoever supplies a handle or domain can
    /// then send requests into your network.
    #[cfg(any(feature = "cabal", feature = "fediverse"))]
    pub fn allow_local_addresses(mut self, allow: bool) -> Self {
        self.settings.http.allows_local = allow;
        self
    }

    /// How many redirects a Scorpion call follows. With 0, each is [`ErrorKind::TooManyRedirects`]
    /// with its status and target, so that a crawler can ask its policy first.
    ///
    /// [`ErrorKind::TooManyRedirects`]: crate::ErrorKind::TooManyRedirects
    #[cfg(feature = "scorpion")]
    pub fn max_scorpion_redirects(mut self, limit: usize) -> Self {
        self.settings.max_scorpion_redirects = limit;
        self
    }

    /// The `User-Agent` of Cabal and Fediverse lookups, in place of `uri-fetch/` and the version.
    #[cfg(any(feature = "cabal", feature = "fediverse"))]
    pub fn user_agent(mut self, user_agent: &str) -> Self {
        let value = user_agent.parse().map_err(|_| Error::input("it has a control character"));
        if let Some(value) = self.accept("cannot use the user agent", value) {
            self.settings.http.user_agent = value;
        }
        self
    }

    /// Shows `hook` each HTTP request of a Cabal or Fediverse lookup before it is sent, so that it can add
    /// headers, such as a signature. A second hook takes the place of the first.
    ///
    /// Each redirect is a new request with none of the earlier one's headers, so nothing that was added
    /// for one origin reaches another. The hook's time counts towards the [`timeout`](Self::timeout). If it
    /// fails, that request is not sent, and its error is [`ErrorKind::Io`](crate::ErrorKind::Io). An answer
    /// from the [`cache`](Self::cache) needs no request, so give each signer a client of its own.
    ///
    /// ```
    /// # async fn sign(text: String) -> std::io::Result<String> { Ok(text.len().to_string()) }
    /// let client = uri_fetch::Client::builder()
    ///     .before_request(|mut request| async move {
    ///         let host = request.header("host").unwrap_or_default();
    ///         let covered = format!("(request-target): get {}\nhost: {host}", request.target());
    ///         request.set_header("Signature", &sign(covered).await?)?;
    ///         Ok(request)
    ///     })
    ///     .build_async()?;
    /// # Ok::<(), uri_fetch::Error>(())
    /// ```
    #[cfg(any(feature = "cabal", feature = "fediverse"))]
    pub fn before_request<F>(
        mut self,
        hook: impl Fn(crate::http::HttpRequest) -> F + Send + Sync + 'static,
    ) -> Self
    where
        F: Future<
            Output = Result<crate::http::HttpRequest, Box<dyn std::error::Error + Send + Sync>>,
        >,
        F: Send + 'static,
    {
        self.settings.http.before_request =
            Some(Hook(Arc::new(move |request| Box::pin(hook(request)))));
        self
    }

    /// Refuses each host for which `is_refused` is true, with
    /// [`ErrorKind::HostRefused`](crate::ErrorKind::HostRefused). A second test takes the place of the first.
    ///
    /// It is asked before DNS, a proxy, a kept connection or the cache, in every protocol and after every
    /// redirect, and perhaps more than once. The host is in lower-case ASCII, without a port, brackets or
    /// a final dot. If an account only claims a handle on a refused host, that claim stays unconfirmed.
    ///
    /// ```
    /// let client = uri_fetch::Client::builder()
    ///     .refuse_hosts(|host| host == "spam.example" || host.ends_with(".spam.example"))
    ///     .build()?;
    /// # Ok::<(), uri_fetch::Error>(())
    /// ```
    pub fn refuse_hosts(
        mut self,
        is_refused: impl Fn(&str) -> bool + Send + Sync + 'static,
    ) -> Self {
        self.settings.network.refuses_host = Some(Hook(Arc::new(is_refused)));
        self
    }

    /// Keeps about this many bytes of answers, and forgets the least recently used first. With 0,
    /// the default, it keeps none.
    ///
    /// A DNS answer is kept for its TTL, and an HTTP one for as long as `Cache-Control` or `Expires`
    /// says, a week at most. One that names no lifetime is not kept, nor is a timeout, a DNS failure,
    /// a status such as 429 or 5xx, or a Scorpion file. Addresses from the system's resolver are left to its own cache.
    pub fn cache(mut self, bytes: usize) -> Self {
        self.settings.network.cache_size = bytes;
        self
    }

    /// Makes every connection through a proxy: `http://host:port` for HTTP CONNECT, or
    /// `socks5h://host:port` for SOCKS5, either with `user:password@` or `user@`. `socks5:` means the same, since
    /// names always go to the proxy unresolved, as `.onion` needs.
    ///
    /// The guard then refuses only what fails [`rfc3986_core::may_be_public`]. It cannot see
    /// where a name leads, so the proxy must keep strangers out of its own network. No name but the
    /// proxy's goes to the system's DNS, so Cabal's TXT records need a [`dns_server`](Self::dns_server).
    ///
    /// ```
    /// let over_tor = uri_fetch::Client::builder().proxy("socks5h://127.0.0.1:9050").build()?;
    /// # Ok::<(), uri_fetch::Error>(())
    /// ```
    pub fn proxy(mut self, url: &str) -> Self {
        self.settings.network.proxy = self.accept("cannot use the proxy", Proxy::parse(url));
        self
    }

    /// Holds a setting's fault back until the client is built.
    fn accept<T>(&mut self, setting: &'static str, value: Result<T, Error>) -> Option<T> {
        self.errors.remove(setting);
        value.map_err(|error| self.errors.insert(setting, error.about(setting))).ok()
    }
}

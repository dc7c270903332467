//! The client and its settings.

use crate::Error;
use crate::net::Deadline;
use rustls::RootCertStore;
use rustls::pki_types::CertificateDer;
use rustls::pki_types::pem::PemObject;
use std::net::SocketAddr;
use std::sync::Arc;
use std::time::Duration;

/// How long a call may take in all, unless [`ClientBuilder::timeout`] says otherwise.
pub const DEFAULT_TIMEOUT: Duration = Duration::from_secs(30);
/// How many bytes a body may have, unless [`ClientBuilder::max_size`] says otherwise.
pub const DEFAULT_MAX_SIZE: u64 = 64 << 20;

/// Settings for calls. It keeps no connection or cache, and is cheap to clone and to share.
///
/// ```
/// use std::time::Duration;
///
/// let client = uri_fetch::Client::builder().timeout(Duration::from_secs(5)).build()?;
/// # Ok::<(), uri_fetch::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Client {
    pub(crate) settings: Arc<Settings>,
}

#[derive(Clone, Debug)]
pub(crate) struct Settings {
    pub(crate) timeout: Duration,
    pub(crate) max_size: u64,
    pub(crate) dns_server: Option<SocketAddr>,
    /// `None` for Mozilla's.
    pub(crate) roots: Option<Arc<RootCertStore>>,
    pub(crate) ports: Vec<(u16, u16)>,
    pub(crate) counted_as_public: Vec<SocketAddr>,
    #[cfg(any(feature = "cabal", feature = "fediverse"))]
    pub(crate) allows_local: bool,
    #[cfg(feature = "cabal")]
    pub(crate) allows_plain_http: bool,
    #[cfg(feature = "scorpion")]
    pub(crate) certificates: crate::scorpion::Certificates,
    #[cfg(feature = "scorpion")]
    pub(crate) max_scorpion_redirects: usize,
}

impl Default for Settings {
    fn default() -> Self {
        Settings {
            timeout: DEFAULT_TIMEOUT,
            max_size: DEFAULT_MAX_SIZE,
            dns_server: None,
            roots: None,
            ports: Vec::new(),
            counted_as_public: Vec::new(),
            #[cfg(any(feature = "cabal", feature = "fediverse"))]
            allows_local: false,
            #[cfg(feature = "cabal")]
            allows_plain_http: false,
            #[cfg(feature = "scorpion")]
            certificates: Default::default(),
            #[cfg(feature = "scorpion")]
            max_scorpion_redirects: scorpion_doc::protocol::MAX_REDIRECTS,
        }
    }
}

impl Client {
    /// A client with the system's DNS servers, Mozilla's roots and the default limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// Starts from the settings of [`new`](Self::new).
    pub fn builder() -> ClientBuilder {
        ClientBuilder::default()
    }

    /// Starts from this client's settings.
    pub fn to_builder(&self) -> ClientBuilder {
        ClientBuilder { settings: Settings::clone(&self.settings), error: None }
    }

    pub(crate) fn deadline(&self) -> Deadline {
        Deadline::after(self.settings.timeout)
    }
}

/// Makes a [`Client`].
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
    error: Option<Error>,
}

impl ClientBuilder {
    /// How long one call may take in all: DNS, every redirect, and the reading of the body.
    pub fn timeout(mut self, timeout: Duration) -> Self {
        self.settings.timeout = timeout;
        self
    }

    /// How many bytes a body may have. The two lookups never read more than 1 MiB of one.
    pub fn max_size(mut self, bytes: u64) -> Self {
        self.settings.max_size = bytes;
        self
    }

    /// Asks only this DNS server, and not the hosts file.
    pub fn dns_server(mut self, server: SocketAddr) -> Self {
        self.settings.dns_server = Some(server);
        self
    }

    /// Trusts these root certificates in place of Mozilla's. Each item is one in DER, or any number
    /// in PEM.
    pub fn roots(mut self, certificates: impl IntoIterator<Item = impl AsRef<[u8]>>) -> Self {
        let mut store = RootCertStore::empty();
        let added = certificates.into_iter().try_for_each(|item| {
            let certificates = read_certificates(item.as_ref())?;
            certificates.into_iter().try_for_each(|root| store.add(root)).map_err(Error::input)
        });
        self.error = added.err().map(|error| error.about("cannot use a root certificate"));
        self.settings.roots = Some(Arc::new(store));
        self
    }

    /// Dials port `to` wherever a URL means port `from`, as for a test server or a tunnel.
    pub fn map_port(mut self, from: u16, to: u16) -> Self {
        self.settings.ports.push((from, to));
        self
    }

    /// Treats this one address and port as [public](crate::is_public).
    pub fn count_as_public(mut self, address: SocketAddr) -> Self {
        self.settings.counted_as_public.push(address);
        self
    }

    /// Lets Cabal and Fediverse lookups dial any address. Whoever supplies a handle or domain can
    /// then send requests into your network.
    #[cfg(any(feature = "cabal", feature = "fediverse"))]
    pub fn allow_local_addresses(mut self, allow: bool) -> Self {
        self.settings.allows_local = allow;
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

    /// The client.
    ///
    /// # Errors
    ///
    /// If a root certificate cannot be read.
    pub fn build(self) -> Result<Client, Error> {
        self.error.map_or(Ok(Client { settings: Arc::new(self.settings) }), Err)
    }
}

/// `bytes` without a byte-order mark, unless they start as DER does.
pub(crate) fn as_pem(bytes: &[u8]) -> Option<&[u8]> {
    (bytes.first() != Some(&0x30)).then(|| bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(bytes))
}

pub(crate) fn read_certificates(bytes: &[u8]) -> Result<Vec<CertificateDer<'static>>, Error> {
    let Some(pem) = as_pem(bytes) else { return Ok(vec![bytes.to_vec().into()]) };
    let found: Vec<_> =
        CertificateDer::pem_slice_iter(pem).collect::<Result<_, _>>().map_err(Error::input)?;
    if found.is_empty() {
        Err(Error::input("it is neither a DER nor a PEM certificate"))
    } else {
        Ok(found)
    }
}

//! How an app says whom to trust, and whom to be.

use crate::builder::ClientBuilder;
use crate::net::{Hook, Server};
use crate::trust::{CertificateStore, Identity, server_key};
use rfc3986_core::Uri;
use scorpion_doc::protocol::CertificateScope;
use smallweb_tls::Fingerprint;
use std::sync::Arc;

impl ClientBuilder {
    /// Accepts only a certificate with this fingerprint from Scorpion servers on `host`, whatever
    /// its name, dates, issuer, version and extensions. Pin a host again to accept one more. A `host`
    /// such as `example.org` is pinned on every port, and one such as `example.org:1517` on that alone.
    ///
    /// The server must still prove that it holds the key, which may be Ed25519, P-256, P-384, P-521,
    /// or RSA of 2048 to 8192 bits.
    pub fn pin(mut self, host: &str, fingerprint: Fingerprint) -> Self {
        let key = server_key(host).unwrap_or_else(|| Server::host_key(host));
        self.settings.trust.pins.push((key, fingerprint));
        self
    }

    /// In place of the roots, accepts the first certificate that a Scorpion server shows, and only
    /// that from then on. A [`pin`](Self::pin) comes before this.
    pub fn trust_on_first_use(mut self, store: Arc<dyn CertificateStore>) -> Self {
        self.settings.trust.store = Some(Hook(store));
        self
    }

    /// Presents `identity` in Scorpion requests for URLs in `scope`, and nowhere else. Where scopes
    /// overlap, the one added last holds.
    pub fn identity(mut self, scope: CertificateScope, identity: Identity) -> Self {
        self.settings.trust.identities.push((scope, identity));
        self
    }

    /// Asks `consent` before an identity is sent under TLS 1.2, where anyone on the path can read the
    /// certificate. Unless it says yes, the call ends with [`ErrorKind::Tls`](crate::ErrorKind::Tls) and the
    /// certificate stays here, as it does without this.
    ///
    /// ```
    /// let client = uri_fetch::Client::builder()
    ///     .before_identity_in_clear(|url| {
    ///         eprintln!("{} will get your certificate unencrypted", url.masked());
    ///         true
    ///     })
    ///     .build()?;
    /// # Ok::<(), uri_fetch::Error>(())
    /// ```
    pub fn before_identity_in_clear(
        mut self,
        consent: impl Fn(&Uri) -> bool + Send + Sync + 'static,
    ) -> Self {
        self.settings.trust.consent = Some(Hook(Arc::new(consent)));
        self
    }
}

//! What an error knows of the Scorpion call that it ended.

use crate::error::Error;
use crate::net::Server;
use rfc3986_core::Uri;
use scorpion_doc::protocol::{DEFAULT_PORT, Reply, Status};
use smallweb_tls::Fingerprint;

impl Error {
    /// The Scorpion status line that ended the call, such as a prompt for input or a request for a
    /// certificate.
    pub fn status(&self) -> Option<&Status> {
        self.details.status.as_ref()
    }

    /// In a Scorpion call, the URL that failed or gave this [`status`](Self::status), or that a
    /// redirect led to and that was not asked for. Make a new call with it if the user agrees. Its
    /// password is not masked.
    pub fn url(&self) -> Option<&str> {
        self.details.url.as_deref()
    }

    /// The `host:port` of [`url`](Self::url), as a pin or a store of known hosts names it. After a
    /// redirect it is not the server that was asked first.
    pub fn server(&self) -> Option<String> {
        let url = hashed_uri::resolve(self.url()?, "").ok()?;
        let url = Uri::try_from(url.target().into_owned()).ok()?;
        Some(Server::of(&url, DEFAULT_PORT).ok()?.to_string())
    }

    /// The fingerprint of the certificate that the Scorpion [`server`](Self::server) showed, if it
    /// was refused and a [`pin`](crate::ClientBuilder::pin) would make it acceptable. Once the user
    /// agrees, pin it or give it to the store of known hosts.
    pub fn fingerprint(&self) -> Option<Fingerprint> {
        self.details.fingerprint
    }

    /// Whether the Scorpion server at [`url`](Self::url) wants a client certificate, and said so by
    /// its status or by ending TLS.
    pub fn needs_identity(&self) -> bool {
        let reply = self.status().map(Status::reply);
        self.details.needs_identity || matches!(reply, Some(Reply::CertificateRequired { .. }))
    }

    pub(super) fn with_status(mut self, status: &Status) -> Self {
        self.details.status = Some(status.clone());
        self
    }

    /// Names the URL, unless a later one has been named.
    pub(super) fn at(mut self, url: &str) -> Self {
        self.details.url.get_or_insert_with(|| url.into());
        self
    }
}

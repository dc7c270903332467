//! Which check and which identity go with a URL.

use super::fingerprint::{CertificateStore, Fingerprint};
use super::handshake::{Check, Consent, Handshake, mismatch};
use super::identity::Identity;
use crate::error::{Error, ErrorKind};
use crate::net::{Network, Server, Stream, tls};
use rfc3986_core::Uri;
use scorpion_doc::protocol::CertificateScope;
use smallweb_tls::{KeyProof, provider_with_p521};
use std::fmt;
use std::sync::Arc;
use tokio::net::TcpStream;

#[derive(Clone, Default)]
pub(crate) struct Trust {
    pub(crate) pins: Vec<(String, Fingerprint)>,
    pub(crate) store: Option<Arc<dyn CertificateStore>>,
    pub(crate) identities: Vec<(CertificateScope, Identity)>,
    pub(crate) consent: Option<Consent>,
}

impl fmt::Debug for Trust {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Trust")
            .field("pins", &self.pins)
            .field("identities", &self.identities)
            .finish_non_exhaustive()
    }
}

impl Trust {
    pub(crate) fn identity_for(&self, url: &Uri) -> Option<&Identity> {
        self.identities.iter().rfind(|(scope, _)| scope.matches(url)).map(|(_, identity)| identity)
    }

    /// Starts TLS, and checks the server by pin, store or roots.
    pub(crate) async fn secure(
        &self,
        stream: TcpStream,
        network: &Network,
        server: &Server,
        url: &Uri,
        offers_p521: bool,
    ) -> Result<Stream, Error> {
        let failed =
            |error| Error::caused(ErrorKind::Io, error).about("the certificate store failed");
        let name = server.to_string();
        let pins = self.pins.iter().filter(|(key, _)| *key == server.host || *key == name);
        let pins: Vec<_> = pins.map(|pin| pin.1).collect();
        let check = match &self.store {
            _ if !pins.is_empty() => Check::Fingerprints(pins),
            Some(store) => match store.get(&name).map_err(failed)? {
                Some(known) => Check::Remembered(known, store.how_to_accept(&name)),
                None => Check::FirstUse,
            },
            None => Check::Roots(tls::root_verifier(&network.options)?),
        };
        let store = self.store.as_ref().filter(|_| matches!(check, Check::FirstUse));

        let handshake = Arc::new(Handshake {
            check,
            offers_p521,
            url: url.clone(),
            identity: self.identity_for(url).cloned(),
            consent: self.consent.clone(),
            proof: KeyProof::default(),
            is_identity_asked_for: false.into(),
        });
        // A config of its own resumes no session, which would skip the check and carry an identity.
        let config = tls::config(provider_with_p521(), handshake.clone())?
            .with_client_cert_resolver(handshake.clone());
        let secured = tls::handshake(stream, server, config.into()).await;
        let stream = secured.map_err(|error| handshake.explain(error))?;

        if let Some(store) = store {
            let shown = stream.get_ref().1.peer_certificates().and_then(<[_]>::first);
            let seen = Fingerprint::of(shown.ok_or_else(|| Error::untrusted("it showed none"))?);
            let kept = store.get_or_insert(&name, seen).map_err(failed)?;
            if kept != seen {
                return Err(mismatch(seen, kept, store.how_to_accept(&name).as_deref()));
            }
        }
        Ok(Box::new(stream))
    }
}

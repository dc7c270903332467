//! Which check and which identity go with a URL.

use super::handshake::{Check, Consent, Handshake, mismatch};
use super::identity::Identity;
use super::store::CertificateStore;
use crate::error::{Error, ErrorKind};
use crate::net::{Deadline, Hook, Network, Server, Stream, detached, tls};
use rfc3986_core::Uri;
use scorpion_doc::protocol::CertificateScope;
use smallweb_tls::{Fingerprint, KeyProof, provider_with_p521};
use std::io;
use std::sync::Arc;
use tokio::net::TcpStream;

#[derive(Clone, Debug, Default)]
pub(crate) struct Trust {
    pub(crate) pins: Vec<(String, Fingerprint)>,
    pub(crate) store: Option<Hook<dyn CertificateStore>>,
    pub(crate) identities: Vec<(CertificateScope, Identity)>,
    pub(crate) consent: Option<Consent>,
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
        deadline: Deadline,
    ) -> Result<Stream, Error> {
        let name = server.to_string();
        let pins = self.pins.iter().filter(|(key, _)| *key == server.host || *key == name);
        let pins: Vec<_> = pins.map(|pin| pin.1).collect();
        let check = match &self.store {
            _ if !pins.is_empty() => Check::Fingerprints(pins),
            Some(store) => {
                match ask(store, &name, deadline, |store, name| store.get(name)).await? {
                    Some(known) => Check::Remembered(known, store.0.how_to_accept(&name)),
                    None => Check::FirstUse,
                }
            }
            None => Check::Roots(tls::root_verifier(&network.options)?),
        };
        let store = self.store.as_ref().filter(|_| matches!(check, Check::FirstUse));

        let handshake = Arc::new(Handshake {
            check,
            url: url.clone(),
            identity: self.identity_for(url).cloned(),
            consent: self.consent.clone(),
            proof: KeyProof::default(),
            is_identity_asked_for: false.into(),
        });
        // A config of its own resumes no session, which would skip the check and carry an identity.
        let config = tls::config(provider_with_p521(), handshake.clone())?
            .with_client_cert_resolver(handshake.clone());
        let secured = deadline.limit(tls::handshake(stream, server, config.into())).await;
        let stream = secured.map_err(|error| handshake.explain(error))?;

        if let Some(store) = store {
            let shown = stream.get_ref().1.peer_certificates().and_then(<[_]>::first);
            let seen = Fingerprint::of(shown.ok_or_else(|| Error::untrusted("it showed none"))?);
            let kept =
                ask(store, &name, deadline, move |store, name| store.get_or_insert(name, seen))
                    .await?;
            if kept != seen {
                return Err(mismatch(seen, kept, store.0.how_to_accept(&name).as_deref()));
            }
        }
        Ok(Box::new(stream))
    }
}

/// A store may wait for a lock or a disk, and the call must still end at its deadline.
async fn ask<T: Send + 'static>(
    store: &Hook<dyn CertificateStore>,
    server: &str,
    deadline: Deadline,
    question: impl FnOnce(&dyn CertificateStore, &str) -> io::Result<T> + Send + 'static,
) -> Result<T, Error> {
    let (store, server) = (store.clone(), server.to_owned());
    let answer =
        tokio::time::timeout(deadline.left(), detached(move || question(&*store.0, &server))).await;
    let why = "timed out waiting for the certificate store, which another program may have locked";
    let answer = answer.map_err(|_| Error::new(ErrorKind::Timeout, why))?.and_then(|answer| answer);
    answer
        .map_err(|error| Error::caused(ErrorKind::Io, error).about("the certificate store failed"))
}

//! A client with a certificate, for `scorpion serve`.

use scorpion_doc::Uri;
use scorpion_doc::protocol::{CertificateScope, ScopeKind};
use smallweb_cli::testing::Served;
use uri_fetch::Client;
use uri_fetch::scorpion::Identity;

pub(crate) fn identity() -> Identity {
    let made = rcgen::generate_simple_self_signed(["me".into()]).unwrap();
    Identity::new(made.cert.der(), made.signing_key.serialize_der()).unwrap()
}

pub(crate) fn url(served: &Served, path: &str) -> String {
    format!("scorpions://{}/{path}", served.address)
}

pub(crate) fn client(served: &Served, identity: &Identity) -> Client {
    let scope = CertificateScope::new(ScopeKind::Prefix, &Uri::parse(url(served, "")).unwrap());
    let builder = Client::builder().pin("127.0.0.1", served.fingerprint.parse().unwrap());
    builder.identity(scope, identity.clone()).build().unwrap()
}

//! Runs the `guest-book` example on loopback.

use scorpion_doc::protocol::{CertificateScope, ScopeKind};
use scorpion_doc::{Document, Uri};
use smallweb_cli::testing::Served;
use uri_fetch::{Client, scorpion::Identity};

#[test]
fn a_guest_signs_with_a_certificate_and_an_answer() {
    let served = Served::start(example!("guest-book"), "Pier".as_ref());
    let url = |path| format!("scorpions://{}/{path}", served.address);
    let made = rcgen::generate_simple_self_signed(["me".into()]).unwrap();
    let me = Identity::new(made.cert.der(), made.signing_key.serialize_der()).unwrap();
    let stranger = Client::new();
    let plain = stranger.scorpion(format!("scorpion://{}/sign?hi", served.address)).receive();
    assert!(plain.unwrap_err().needs_identity());

    let scope = CertificateScope::new(ScopeKind::Prefix, &Uri::parse(url("")).unwrap());
    let builder = Client::builder().pin("127.0.0.1", served.fingerprint.parse().unwrap());
    let client = builder.identity(scope, me.clone()).build().unwrap();
    let get = |path| client.scorpion(url(path)).receive();
    for (path, code) in [("sign", 10), ("sign?", 10), ("sign?%F0%9F%9A%A2", 59)] {
        assert_eq!(get(path).unwrap_err().status().unwrap().code().number(), code, "{path}");
    }
    let page = get("sign?Fine%1B%20boats").unwrap().into_bytes().unwrap();
    let text = Document::parse(&page).unwrap().to_text();
    let entry = format!("Guest {:.16} wrote:\n\n> Fine\\u{{1b}} boats\n", me.fingerprint());
    assert!(text.starts_with("# Pier\n") && text.ends_with(&entry), "{text}");
    let about = client.scorpion(url("")).metadata().unwrap();
    assert_eq!(about.into_bytes().unwrap(), b"Entries: 1\n");
}

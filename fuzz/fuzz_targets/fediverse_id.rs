//! Handles keep their text, their account and their server through every conversion.
#![no_main]

use fediverse_id::webfinger::{Encoding, Params, Request};
use fediverse_id::{AcctUri, Error, FediverseId};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let in_text = |error: Error| assert!(text.get(error.span()).is_some(), "{error:?}");
    let minimal = FediverseId::parse_minimal(text).map_err(in_text);
    let parsed = FediverseId::parse(text).map_err(in_text);
    assert_eq!(minimal.is_ok(), parsed.is_ok_and(|id| id.is_minimal()));
    if let Ok(id) = parsed {
        assert_eq!(FediverseId::new(id.actor().unwrap_or(""), id.host()).unwrap(), text);
        assert_eq!(id.key().as_str().parse(), Ok(id.key()));
        assert_eq!(id.normalize().normalize(), id.normalize());
        if let Ok(acct) = id.to_acct().map_err(in_text) {
            let back = AcctUri::parse(acct.as_str()).unwrap().to_id().unwrap();
            assert_eq!(back.to_acct().unwrap().user().decode(), acct.user().decode());
            for encoding in [Encoding::Once, Encoding::Twice] {
                let request = Request::new(&id).unwrap().encoding(encoding);
                let url = request.url();
                assert_eq!(url.authority().unwrap(), acct.host());
                let params = Params::parse(url.query().unwrap().as_str()).unwrap();
                assert_eq!(params.resource(), request.resource());
            }
        }
    }
    if let Ok(id) = FediverseId::parse_lenient(text).map_err(in_text) {
        assert_eq!(FediverseId::parse(id.as_str()).unwrap().host(), id.host());
        assert_eq!(FediverseId::parse_lenient(id.as_str()).unwrap(), id.normalize());
    }
    if let Ok(acct) = AcctUri::parse(text).map_err(in_text) {
        assert_eq!(acct.normalize().user().decode(), acct.user().decode());
    }
    if let Ok(acct) = AcctUri::parse_lenient(text).map_err(in_text) {
        assert_eq!(AcctUri::parse(acct.as_str()).unwrap().normalize(), acct);
    }
    let _ = Params::parse(text).map_err(in_text);
});

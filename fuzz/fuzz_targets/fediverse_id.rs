//! Handles keep their text, their account and their server through every conversion.
#![no_main]

use fediverse_id::webfinger::{Encoding, Lookup, Params, Request};
use fediverse_id::{AcctUri, BareId, Error, FediverseId, Target};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let in_text = |error: Error| assert!(text.get(error.span()).is_some(), "{error:?}");
    let minimal = FediverseId::parse_minimal(text).map_err(in_text);
    let parsed = FediverseId::parse(text).map_err(in_text);
    assert_eq!(minimal.is_ok(), parsed.is_ok_and(|id| id.is_minimal()));
    if let Ok(id) = parsed {
        assert_eq!(FediverseId::new(id.actor().unwrap_or(""), id.host()).unwrap(), text);
        assert_eq!(id.key().as_str().parse(), Ok(id.key()));
        assert_eq!(id.normalize().normalize(), id.normalize());
        assert_eq!(id.as_bare(), BareId::parse(&text[1..]).ok());
        assert!(FediverseId::resembles(text));
        if let Ok(request) = Request::new(&id) {
            assert_eq!(Request::new(&id.to_unicode()).unwrap().url(), request.url());
        }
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
        assert!(AcctUri::resembles(text));
    }
    if let Ok(acct) = AcctUri::parse_lenient(text).map_err(in_text) {
        assert_eq!(AcctUri::parse(acct.as_str()).unwrap().normalize(), acct);
    }
    if let Ok(target) = Target::parse(text).map_err(in_text) {
        assert_eq!(Target::parse(target.as_str()).as_ref(), Ok(&target));
        assert!(target.id().is_some() || target.url().is_some());
        if let (Ok(id), Some(shown)) = (FediverseId::parse_lenient(text), target.id()) {
            assert_eq!((shown.key(), target.is_group()), (id.key(), false));
        }
        if let Ok(lookup) = Lookup::for_target(&target) {
            assert_eq!(lookup.url().scheme(), "https");
        }
    }
    if let Ok(bare) = BareId::parse(text).map_err(in_text) {
        let id = FediverseId::parse(format!("@{text}")).unwrap();
        assert_eq!((bare.key(), bare.to_id()), (id.key(), id));
    }
    if let Ok(params) = Params::parse(text).map_err(in_text) {
        assert!(params.target().ok().is_none_or(|it| Target::parse(params.resource()) == Ok(it)));
        assert!(!params.is_about_instance("a.example") || !params.is_about_instance("b.example"));
    }
});

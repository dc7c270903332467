//! Ids that pass the range check decode to themselves, and every form has one normal form.
#![no_main]

use rad_uri::{
    CobType, ErrorKind, NodeAddress, NodeId, ObjectId, RadUri, RepoId, Resource, Revision,
};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let lenient = RadUri::parse_lenient(text);
    match RadUri::parse(text) {
        Ok(uri) => {
            assert_eq!(rfc3986_core::Uri::parse(text).unwrap().query(), uri.query());
            assert_eq!(RepoId::from_bytes(&uri.repo().to_bytes()), Ok(uri.repo()));
            for id in uri.node().into_iter().chain(uri.namespace()) {
                assert_eq!(NodeId::from_bytes(id.to_bytes()), id);
                assert_eq!((NodeId::from_did(&id.to_did()), id.to_did().parse()), (Ok(id), Ok(id)));
            }
            assert_eq!(format!("rad:{}", uri.repo()).parse(), Ok(uri.repo()));
            uri.resource().into_iter().for_each(check_resource);
            let values = uri.paths().chain(uri.blobs()).chain(uri.trees());
            assert!(values.count() <= uri.query().unwrap_or_default().pairs().count());
            let normal = uri.normalize();
            assert_eq!(
                (normal.node(), normal.namespace(), normal.resource()),
                (uri.node(), uri.namespace(), uri.resource())
            );
            assert_eq!(uri.to_authority_form().normalize(), normal);
            assert!(uri.to_git_remote().ok().is_none_or(|remote| remote.normalize() == normal));
            // Only brackets say that final punctuation is the URI's own.
            let delimited = RadUri::parse_lenient(&format!("<{text}>"));
            assert!(delimited.map_or_else(
                |error| error.kind() == ErrorKind::LowerCasedId,
                |read| read == normal
            ));
        }
        Err(error) => assert!(text.get(error.span()).is_some()),
    }
    match lenient {
        Ok(uri) => assert_eq!(RadUri::parse(uri.as_str()).unwrap().normalize(), uri),
        Err(error) => assert!(text.get(error.span()).is_some()),
    }
    if let Ok(address) = NodeAddress::parse(text) {
        assert_eq!(
            format!("{}@{}:{}", address.node(), address.host_str(), address.port_str()),
            text
        );
        if let Ok(Some(port)) = address.port() {
            let built = NodeAddress::new(address.node(), address.host(), port).unwrap();
            assert_eq!((built.node(), built.port()), (address.node(), Ok(Some(port))));
        }
    }
    let errors = [
        NodeAddress::parse_lenient(text).map(|read| assert_eq!(read.normalize(), read)),
        RepoId::parse(text).map(|id| assert_eq!(id.as_str(), text)),
        NodeId::parse(text).map(|id| assert_eq!(id.as_str(), text)),
        ObjectId::parse(text).map(|id| assert!(id.to_string().eq_ignore_ascii_case(text))),
    ];
    assert!(errors.into_iter().filter_map(Result::err).all(|it| text.get(it.span()).is_some()));
});

fn check_resource(resource: Resource<'_>) {
    match resource {
        Resource::Commit(revision) | Resource::Tag(revision) => {
            assert_eq!(Revision::parse(revision.as_str()), Ok(revision));
            match revision.check_for_git() {
                Ok(name) => assert!(!name.starts_with('-') && !name.contains("..")),
                Err(error) => assert!(revision.as_str().get(error.span()).is_some()),
            }
        }
        Resource::Cob(name, _) | Resource::CobSet(name) => {
            assert_eq!(CobType::parse(name.as_str()), Ok(name));
        }
        _ => {}
    }
}

//! Round trips on generated values.
#![cfg(feature = "proptest")]

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use rad_uri::{NodeAddress, NodeId, ObjectId, RadUri, RepoId, Resource};

proptest! {
    #![proptest_config(Config { cases: 500, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn built_parts_come_back(repo: RepoId, address: NodeAddress, namespace: NodeId, tree: ObjectId, path: String) {
        let builder = RadUri::builder(repo).address(&address).namespace(namespace);
        let text = builder.resource(Resource::Tree(tree)).query_pair("path", &path).build().to_string();
        let uri = RadUri::parse(&text).unwrap();
        prop_assert_eq!((uri.repo(), uri.address(), uri.namespace()), (repo, Some(address.as_borrowed()), Some(namespace)));
        prop_assert_eq!(uri.resource(), Some(Resource::Tree(tree)));
        prop_assert_eq!(uri.paths().next().unwrap().decode_utf8().unwrap(), path);
    }

    #[test]
    fn every_form_has_one_normal_form(uri: RadUri) {
        prop_assert_eq!(RadUri::parse(uri.as_str()).unwrap().to_string(), uri.as_str());
        let normal = uri.normalize();
        prop_assert_eq!((normal.repo(), normal.node(), normal.resource()), (uri.repo(), uri.node(), uri.resource()));
        prop_assert_eq!(&normal.normalize(), &normal);
        prop_assert_eq!(&uri.to_authority_form().normalize(), &normal);
        prop_assert_eq!(RadUri::parse_lenient(uri.as_str()).unwrap(), normal);
    }

    #[test]
    fn ids_survive_as_text_and_as_bytes(object: ObjectId, key: [u8; 32]) {
        prop_assert_eq!(RepoId::parse(RepoId::from(object).as_str()).unwrap().object_id(), object);
        prop_assert_eq!(NodeId::from_did(&NodeId::from_bytes(key).to_did()).unwrap().to_bytes(), key);
    }
}

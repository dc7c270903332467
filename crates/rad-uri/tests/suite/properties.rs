//! Round trips on generated values.
#![cfg(feature = "proptest")]

use proptest::prelude::*;
use rad_uri::{NodeAddress, NodeId, ObjectId, RadUri, RepoId, Resource, WebLink};
use smallweb_text::wrapping::{sentence_ends, wrappings};

/// Most wrappings of `text` are read, and each of those as `expected`.
fn assert_reads_wrapped<T: PartialEq + std::fmt::Debug>(
    text: &str,
    read: fn(&str) -> Result<T, rad_uri::Error>,
    expected: &T,
) {
    let mut accepted = 0;
    for text in wrappings(text).into_iter().chain(sentence_ends(text)) {
        if let Ok(read) = read(&text) {
            assert_eq!(&read, expected, "{text}");
            accepted += 1;
        }
    }
    // Where it ends in punctuation, only `<…>` and backticks mark its end.
    let least = if text.ends_with(|c: char| c.is_ascii_alphanumeric()) { 50 } else { 8 };
    assert!(accepted >= least, "only {accepted} wrappings of {text} were read");
}

proptest! {
    #![proptest_config(smallweb_text::properties::seeded(500))]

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
        prop_assert_eq!(RadUri::parse_lenient(&format!("<{uri}>")).unwrap(), normal);
        prop_assert_eq!(rad_uri::rfc3986_core::Uri::from(&uri), uri.as_str());
    }

    #[test]
    fn ids_survive_as_text_and_as_bytes(object: ObjectId, key: [u8; 32]) {
        prop_assert_eq!(RepoId::parse(RepoId::from(object).as_str()).unwrap().object_id(), object);
        prop_assert_eq!(NodeId::from_did(&NodeId::from_bytes(key).to_did()).unwrap().to_bytes(), key);
    }

    #[test]
    fn ids_decode_as_bs58_decodes_them(mut object: [u8; 20], zeros in 0..20usize, node: NodeId) {
        object[..zeros].fill(0);
        let (repo, mut bytes) = (RepoId::from_bytes(&object).unwrap(), [0; 34]);
        let len = bs58::decode(&repo.as_str()[1..]).onto(&mut bytes).unwrap();
        prop_assert_eq!(repo.to_bytes(), &bytes[..len]);
        bs58::decode(&node.as_str()[1..]).onto(&mut bytes).unwrap();
        prop_assert_eq!(node.to_bytes(), &bytes[2..]);
    }

    #[test]
    fn a_wrapped_uri_is_itself_or_refused(value: RadUri) {
        let normal = value.normalize();
        prop_assert_eq!(&RadUri::parse_lenient(&format!("(`{value}`).")).unwrap(), &normal);
        assert_reads_wrapped(value.as_str(), RadUri::parse_lenient, &normal);
    }

    #[test]
    fn a_wrapped_address_is_itself_or_refused(value: NodeAddress) {
        let normal = value.normalize();
        prop_assert_eq!(&NodeAddress::parse_lenient(&format!("(`{value}`).")).unwrap(), &normal);
        assert_reads_wrapped(value.as_str(), NodeAddress::parse_lenient, &normal);
    }

    #[test]
    fn links_lead_back(uri: RadUri, commit: ObjectId, path in "[a &+%?#é]{1,4}(/[a.]{3}){0,2}") {
        let commit = commit.to_string();
        let file = uri.repository().to_builder().resource(Resource::Commit(rad_uri::Revision::parse(&commit).unwrap()));
        let file = file.query_pair("path", &path).build();
        let mut links = vec![
            (file.to_explorer_link("a.example", "s.example:1").unwrap(), file),
            (uri.repository().to_clone_url("s.example:1").unwrap(), uri.repository()),
        ];
        links.extend(uri.to_explorer_link("a.example", "s.example:1").map(|link| (link, uri.normalize())));
        for (link, named) in links {
            let parsed = WebLink::parse(link.as_str()).unwrap();
            prop_assert_eq!((parsed.seed().as_str(), parsed.to_uri().unwrap()), ("s.example:1", named));
        }
    }

    #[test]
    fn a_wrapped_link_names_the_same_or_is_refused(link: WebLink) {
        // Whether a link names anything shows only when it is converted.
        prop_assume!(link.to_uri().is_ok());
        let named = link.to_uri().unwrap();
        prop_assert_eq!(&WebLink::parse_lenient(&format!("“<{link}>”.")).unwrap(), &link);
        assert_reads_wrapped(link.as_str(), RadUri::parse_lenient, &named);
    }
}

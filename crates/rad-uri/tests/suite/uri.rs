//! Every production of the grammar, its errors, and the ways to write a URI.

use rad_uri::rfc3986_core::{Component, ErrorKind as Generic};
use rad_uri::{
    CobType, Error, ErrorKind, Form, Id, NodeAddress, NodeId, ObjectId, RadUri, RadUriBuilder,
    RepoId, Resource, Revision,
};

const RID: &str = "z2o1sXgaoyezXVqTvRk1yRFAB6ypd";
const NID: &str = "z6MkqkGUdp1GB9X74QrWUXv2oYBNxpP6vqUQQxALieuepyqR";
const PEER: &str = "z6Mks1qDXyErg4A54Ac67Rf4ntrHbvdnsn8WNxMUmrTWAaTw";
const OID: &str = "975c4cc91bdb0d03d9d21c8dcbc8028dd6186272";

fn fill(template: &str) -> String {
    template
        .replace("RID", RID)
        .replace("NID", NID)
        .replace("PEER", PEER)
        .replace("OID", OID)
        .replace("UPPER", &OID.to_uppercase())
}

fn parse(template: &str) -> RadUri {
    RadUri::parse(fill(template)).unwrap()
}

#[test]
fn every_start_combines_with_every_resource() {
    let id = ObjectId::parse(OID).unwrap();
    let revision = |text| Revision::parse(text).unwrap();
    let resources = [
        ("", None),
        ("/commit/OID", Some(Resource::Commit(revision(OID)))),
        ("/Commit/a/../-b~", Some(Resource::Commit(revision("a/../-b~")))),
        ("/TAG/v1.0", Some(Resource::Tag(revision("v1.0")))),
        ("/tree/UPPER", Some(Resource::Tree(id))),
        ("/blob/OID", Some(Resource::Blob(id))),
        ("/cob/xyz.radicle.patch/OID", Some(Resource::Cob(CobType::PATCH, id))),
        ("/cob/a-0-b.C", Some(Resource::CobSet(CobType::parse("a-0-b.C").unwrap()))),
    ];
    for (start, form, host) in [
        ("rad:", Form::Plain, None),
        ("RaD:///", Form::EmptyAuthority, None),
        ("rad://NID/", Form::Node, None),
        ("rad://NID@[2001:db8::1]:8776/", Form::Node, Some("[2001:db8::1]")),
        ("rad://NID@:/", Form::Node, Some("")),
    ] {
        for (namespace, tail) in [("", ""), ("/PEER", "?a/?#b/?"), ("", "?#")] {
            for (path, resource) in resources {
                let uri = parse(&[start, "RID", namespace, path, tail].concat());
                assert_eq!(
                    (uri.form(), uri.repo().as_str(), uri.resource()),
                    (form, RID, resource),
                    "{uri}"
                );
                assert_eq!(uri.node(), (form == Form::Node).then(|| NID.parse().unwrap()));
                assert_eq!(uri.address().map(|address| address.host_str()), host);
                assert_eq!(uri.namespace(), (!namespace.is_empty()).then(|| PEER.parse().unwrap()));
                let parts = uri.query().zip(uri.fragment());
                assert_eq!(
                    parts.map_or(String::new(), |(query, fragment)| format!("?{query}#{fragment}")),
                    tail
                );
            }
        }
    }
}

#[test]
fn a_repository_id_that_starts_like_a_node_id_is_told_by_length() {
    let repo = format!("z6Mk{}", "a".repeat(24));
    let uri = parse(&format!("rad://{repo}/NID"));
    assert_eq!((uri.form(), uri.repo().as_str(), uri.node()), (Form::Legacy, &*repo, None));
    assert_eq!(uri.namespace().unwrap(), NID);
}

#[test]
fn errors_name_the_cause_and_place() {
    use ErrorKind::*;
    for (template, kind, blamed) in [
        ("red:RID", WrongScheme, ""),
        ("rad:", IdPrefix(Id::Repo), ""),
        ("rad:/RID", IdPrefix(Id::Repo), ""),
        ("rad:git:hnrk", IdPrefix(Id::Repo), "git"),
        ("rad:zabc", IdLength(Id::Repo), "zabc"),
        ("rad:RIDa", IdLength(Id::Repo), "RIDa"),
        ("rad:RIDaaaaaaaaaaaaaaaaaaa", IdLength(Id::Repo), "RIDaaaaaaaaaaaaaaaaaaa"),
        ("rad://RIDaaaaaaaaa", IdLength(Id::Repo), "RIDaaaaaaaaa"),
        ("rad://RIDaaaaaaaaaa", IdPrefix(Id::Node), "RIDaaaaaaaaaa"),
        (
            "rad:z4ZrjxJnU1LA5xSyrWMNuXTvSYKwu",
            IdOutOfRange(Id::Repo),
            "z4ZrjxJnU1LA5xSyrWMNuXTvSYKwu",
        ),
        ("rad:zabIc", InvalidIdCharacter(Id::Repo), "I"),
        ("rad:RID.git", TrailingText, "."),
        ("rad://RID.git", TrailingText, "."),
        ("rad:RID@", TrailingText, "@"),
        ("rad:NID", NodeIdForRepo, "NID"),
        ("rad:RID/RID", IdPrefix(Id::Node), "RID"),
        ("rad:RID/NIDa", IdLength(Id::Node), "NIDa"),
        ("rad://RID@h:1/RID", IdPrefix(Id::Node), "RID"),
        ("rad://seed.example.org/RID", HostWithoutNode, "seed.example.org"),
        ("rad://seed:1/RID", HostWithoutNode, "seed"),
        ("rad://NID", MissingRepo, ""),
        ("rad://NID@h/RID", MissingPort, ""),
        ("rad://NID@h:x/RID", Syntax(Generic::InvalidCharacter(Component::Port)), "x"),
        ("rad://NID@h h:1/RID", Syntax(Generic::InvalidCharacter(Component::Host)), " "),
        ("rad://NID@[1]:1/RID", Syntax(Generic::InvalidIpv6), "[1]"),
        ("rad://RID/NID#a", LegacyFormWithMore, "#a"),
        ("rad:RID/", UnknownResource, ""),
        ("rad:RID/patches/OID", UnknownResource, "patches"),
        ("rad:RID/commit", IncompleteResource, ""),
        ("rad:RID/commit/", InvalidRevision, ""),
        ("rad:RID/tag/a//b", InvalidRevision, "/"),
        ("rad:RID/tag/a%41", InvalidRevision, "%"),
        ("rad:RID/tree/main", InvalidIdCharacter(Id::Object), "m"),
        ("rad:RID/blob/OID0", IdLength(Id::Object), "OID0"),
        ("rad:RID/blob/OID/a", TrailingText, "/"),
        ("rad:RID/cob/issue?", InvalidCobType, "?"),
        ("rad:RID/cob/a--b.c", InvalidCobType, "-"),
        ("rad:RID/cob/a.b_c", InvalidCobType, "_"),
        ("rad:RID/cob/a.b.", InvalidCobType, ""),
        ("rad:RID/cob/a.b/", IdLength(Id::Object), ""),
        ("rad:RID?a b", Syntax(Generic::InvalidCharacter(Component::Query)), " "),
        ("rad:RID#a#", Syntax(Generic::InvalidCharacter(Component::Fragment)), "#"),
    ] {
        let text = fill(template);
        let error = RadUri::parse(&text).unwrap_err();
        assert_eq!((error.kind(), &text[error.span()]), (kind, &*fill(blamed)), "{template}");
    }
    for (template, message) in [
        (
            "rad:RID/NIDa",
            "wrong length (49 characters) at byte 34 in node id: a node id is 'z6Mk' and 44 base58 digits",
        ),
        (
            "rad:RID/tree/x",
            "invalid character 'x' at byte 39 in object id: an object id is 40 hex digits",
        ),
    ] {
        assert!(RadUri::parse(fill(template)).unwrap_err().to_string().starts_with(message));
    }
}

#[test]
fn parameters_have_accessors() {
    let uri = parse("rad:RID?path=a&blob=b&x=y&tree=c&path=d%20e");
    assert_eq!(uri.paths().collect::<Vec<_>>(), ["a", "d%20e"]);
    assert_eq!(uri.blobs().collect::<Vec<_>>(), ["b"]);
    assert_eq!(uri.trees().collect::<Vec<_>>(), ["c"]);
    assert_eq!(parse("rad:RID").paths().count(), 0);
    assert_eq!(uri.to_builder().query("a=#").fragment("b").build(), parse("rad:RID?a=%23#b"));
}

#[test]
fn each_form_is_written() {
    for (text, normal, with_authority, remote) in [
        ("rad://RID/PEER", "rad:RID/PEER", "rad:///RID/PEER", Ok("rad://RID/PEER")),
        ("RAD:///RID/TREE/UPPER", "rad:RID/tree/OID", "rad:///RID/tree/OID", Err("/TREE/UPPER")),
        ("rad:RID/tag/UPPER", "rad:RID/tag/UPPER", "rad:///RID/tag/UPPER", Err("/tag/UPPER")),
        ("rad:RID/tag/a/../b", "rad:RID/tag/a/../b", "rad:///RID/tag/a/../b", Err("/tag/a/../b")),
        ("rad:RID?%7e#%2f", "rad:RID?~#%2F", "rad:///RID?%7e#%2f", Err("?%7e#%2f")),
        ("rad://NID@%41B:/RID", "rad://NID@ab:/RID", "rad://NID@%41B:/RID", Err("NID@%41B:")),
    ] {
        let uri = parse(text);
        assert_eq!(
            (uri.normalize(), uri.to_authority_form()),
            (parse(normal), parse(with_authority))
        );
        assert_eq!(
            uri.to_git_remote().map_err(|error| uri.as_str()[error.span()].into()),
            remote.map(parse).map_err(fill)
        );
    }
    assert_eq!(parse("rad://NID/RID/PEER/tag/a?b").repository(), parse("rad:RID/PEER"));
}

#[test]
fn lenient_takes_what_people_paste() {
    for (text, normal) in [
        ("<RID/PEER/>", "rad:RID/PEER"),
        ("WEB+RAD://RID?path=a b/", "rad:RID?path=a%20b/"),
        ("rad://RID/PEER/tag/v1/#a#", "rad:RID/PEER/tag/v1#a%23"),
        ("heartwood://NID/RID/PEER", "rad://NID/RID/PEER"),
        ("rad://NID@H:1/RID/", "rad://NID@h:1/RID"),
    ] {
        assert_eq!(RadUri::parse_lenient(&fill(text)), Ok(parse(normal)));
    }
    for (text, kind, span) in [
        (" https://RID", ErrorKind::WrongScheme, 1..1),
        (" //RID", ErrorKind::WrongScheme, 1..1),
        ("  NID", ErrorKind::NodeIdForRepo, 2..50),
        (" <web+rad:RID/x?a>", ErrorKind::UnknownResource, 40..41),
    ] {
        let error = RadUri::parse_lenient(&fill(text)).unwrap_err();
        assert_eq!((error.kind(), error.span()), (kind, span), "{text}");
    }
}

#[test]
fn a_node_address_stands_alone() {
    let address = NodeAddress::parse_lenient(&fill(" NID@Seed.example:08776\n")).unwrap();
    assert_eq!(
        (address.node().as_str(), address.host_str(), address.port_str()),
        (NID, "seed.example", "08776")
    );
    assert_eq!(format!("{address:?}"), fill("NodeAddress(\"NID@seed.example:08776\")"));
    assert!(NodeAddress::parse(fill("NID@h:65536")).unwrap().port().is_err());
    assert!(NodeAddress::new(address.node(), "h/x", 1).is_err());
    for (text, kind) in [
        ("NID", ErrorKind::MissingHost),
        ("NID@h", ErrorKind::MissingPort),
        ("NID@h:1/", ErrorKind::TrailingText),
    ] {
        assert_eq!(NodeAddress::parse(fill(text)).unwrap_err().kind(), kind);
    }
}

#[test]
fn values_are_shareable_and_parsing_allocates_nothing() {
    fn shareable<T: Send + Sync>() {}
    shareable::<(RadUri, RadUriBuilder, NodeAddress, RepoId, NodeId, ObjectId, Resource<'_>, Error)>(
    );

    let texts = [
        "rad://NID@[::1]:1/RID/PEER/cob/a.b/OID?path=a",
        "rad:z1NsWePLDZ2UwKrRHese4EC19qHx",
        "rad:z0",
    ]
    .map(fill);
    let used = allocation_counter::measure(|| {
        for text in &texts {
            let decoded = |uri: RadUri<&str>| {
                (
                    uri.repo().object_id(),
                    uri.node().map(|node| node.to_bytes()),
                    uri.resource().is_some(),
                )
            };
            std::hint::black_box(RadUri::parse(text).map(decoded).ok());
        }
    });
    assert_eq!(used.count_total, 0);
    assert_eq!(
        format!("{:?} {:?}", parse("rad:RID"), parse("rad:RID").repo()),
        fill("RadUri(\"rad:RID\") RepoId(\"RID\")")
    );
}

#[cfg(feature = "serde")]
#[test]
fn the_stored_form_is_the_text() {
    let stored = fill(r#"["RAD:///RID/tag/a","NID@h:1","RID","NID","OID"]"#);
    let values: (RadUri, NodeAddress, RepoId, NodeId, ObjectId) =
        serde_json::from_str(&stored).unwrap();
    assert_eq!(serde_json::to_string(&values).unwrap(), stored);
    assert!(serde_json::from_str::<RepoId>(&fill(r#""NID""#)).is_err());
}

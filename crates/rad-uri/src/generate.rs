//! Valid values for property tests and fuzzers.

use crate::{CobType, NodeAddress, NodeId, ObjectId, RadUri, RepoId, Resource, Revision, WebLink};
use alloc::format;
use alloc::string::ToString;
use smallweb_text::dice::Dice;

smallweb_text::generators! {
    /// Any object id, with more leading zeros than chance gives.
    object_id -> ObjectId;
    /// Any repository id, including the rare short ones.
    repo_id -> RepoId;
    /// Any node id.
    node_id -> NodeId;
    /// Addresses with names, IPv4 and IPv6 hosts.
    node_address -> NodeAddress;
    /// URIs in every form and with every kind of resource.
    rad_uri -> RadUri;
    /// Links to explorers, and URLs to clone from.
    web_link -> WebLink;
}

fn object_id(dice: &mut Dice<'_>) -> ObjectId {
    let mut bytes = dice.array::<20>();
    if dice.one_in(4) {
        bytes[..dice.below(4)].fill(0);
    }
    ObjectId::from_bytes(&bytes).expect("it has 20 bytes")
}

fn repo_id(dice: &mut Dice<'_>) -> RepoId {
    object_id(dice).into()
}

fn node_id(dice: &mut Dice<'_>) -> NodeId {
    NodeId::from_bytes(dice.array())
}

fn node_address(dice: &mut Dice<'_>) -> NodeAddress {
    let host = dice.pick(&[
        "seed.example.org",
        "Example.ORG",
        "192.0.2.44",
        "[2001:DB8::1]",
        "%41",
        "[v1.a]",
    ]);
    NodeAddress::new(node_id(dice), host, u16::from_le_bytes(dice.array())).expect("each is a host")
}

fn rad_uri(dice: &mut Dice<'_>) -> RadUri {
    let mut builder = RadUri::builder(repo_id(dice));
    builder = match dice.below(4) {
        2 => builder.node(node_id(dice)),
        3 => builder.address(&node_address(dice)),
        _ => builder,
    };
    if dice.one_in(3) {
        builder = builder.namespace(node_id(dice));
    }
    let name = match dice.below(3) {
        0 => format!(
            "{}{}",
            dice.join(&["refs/", "heads/", "../"], 0, 2),
            dice.word("aZ0-._~", 1, 8)
        ),
        1 => object_id(dice).to_string(),
        _ => "main".into(),
    };
    let revision = Revision::parse(&name).expect("its characters are unreserved");
    let cob_type =
        dice.pick(&[CobType::ISSUE, CobType::PATCH, CobType("Org.ex-am-ple"), CobType("0.a")]);
    builder = match dice.below(8) {
        2 => builder.resource(Resource::Commit(revision)),
        3 => builder.resource(Resource::Tag(revision)),
        4 => builder.resource(Resource::Tree(object_id(dice))),
        5 => builder.resource(Resource::Blob(object_id(dice))),
        6 => builder.resource(Resource::Cob(cob_type, object_id(dice))),
        7 => builder.resource(Resource::CobSet(cob_type)),
        _ => builder,
    };
    while dice.one_in(4) {
        builder = builder.query_pair(
            dice.pick(&["path", "blob", "tree", "x"]),
            dice.join(&["src", "/", " ", "é", "&"], 0, 4),
        );
    }
    // A final dot would read as the end of a sentence.
    if dice.one_in(5) || builder.clone().build().as_str().ends_with('.') {
        builder = builder.fragment(dice.word("L10#", 0, 4));
    }
    let uri = builder.build();
    match dice.below(3) {
        0 => uri,
        1 => uri.to_authority_form(),
        _ => uri.to_git_remote().unwrap_or(uri),
    }
}

fn web_link(dice: &mut Dice<'_>) -> WebLink {
    let seed = dice.pick(&["seed.example.org", "192.0.2.44:8080"]);
    let uri = rad_uri(dice);
    let link = uri.to_explorer_link("example.org", seed);
    link.or_else(|_| uri.repository().to_clone_url(seed)).expect("a repository has a clone URL")
}

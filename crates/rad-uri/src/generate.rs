//! Valid values for property tests and fuzzers.

use crate::{CobType, NodeAddress, NodeId, ObjectId, RadUri, RepoId, Resource, Revision, WebLink};
use alloc::format;
use alloc::string::ToString;
use smallweb_text::generate::Dice;

smallweb_text::stored_as_text!(ObjectId, RepoId, NodeId, NodeAddress, RadUri, WebLink);
smallweb_text::generators! {
    /// Any object id, with more leading zeros than chance gives.
    object_id -> ObjectId, within 64;
    /// Any repository id, including the rare short ones.
    repo_id -> RepoId, within 64;
    /// Any node id.
    node_id -> NodeId, within 64;
    /// Addresses with special names, numbers and spellings of hosts, and ports at the edges.
    node_address -> NodeAddress;
    /// URIs in every form and with every kind of resource, with paths that climb and refs that look like options.
    rad_uri -> RadUri;
    /// Links to explorers, and URLs to clone from.
    web_link -> WebLink;

    [narrowed]
    /// URIs that name a repository and nothing else.
    repository_uri -> RadUri, where |uri: &RadUri| *uri == uri.repository();
}

/// What git or a file system would not take for a branch's name.
#[rustfmt::skip]
const REFS: &[&str] = &[
    "main", "refs/heads/main", "v1.0", "HEAD", "-", "-n", "--all", "--upload-pack", "-oProxyCommand", "..", ".", "../..",
    "refs/../../config", "a..b", "a.lock", ".git", "a.", "main~1", "deadbeef", "refs/namespaces/a", "NUL",
];
const PATHS: &[&str] = &[
    "src/lib.rs",
    "",
    "/",
    "/etc/passwd",
    "..",
    "../../a",
    "a/../../b",
    "a//b",
    ".git/config",
    "-rf",
    "..\\a",
    "C:\\a",
];

fn object_id(dice: &mut Dice<'_>) -> ObjectId {
    let mut bytes = dice.array::<20>();
    if dice.one_in(4) {
        bytes[..dice.pick(&[1, 1, 2, 3, 19, 20])].fill(dice.pick(&[0, 0, 0, 0xFF]));
    }
    ObjectId::from_bytes(&bytes).expect("it has 20 bytes")
}

fn repo_id(dice: &mut Dice<'_>) -> RepoId {
    object_id(dice).into()
}

fn node_id(dice: &mut Dice<'_>) -> NodeId {
    NodeId::from_bytes(if dice.one_in(16) { [dice.pick(&[0, 0xFF]); 32] } else { dice.array() })
}

fn node_address(dice: &mut Dice<'_>) -> NodeAddress {
    let node = node_id(dice);
    let address = NodeAddress::parse(format!("{node}@{}:{}", dice.host(), dice.port()));
    address
        .or_else(|_| NodeAddress::new(node, dice.domain(), 8776))
        .expect("an ordinary domain is a host")
}

#[cfg(feature = "proptest")]
fn repository_uri(dice: &mut Dice<'_>) -> RadUri {
    repo_id(dice).into()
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
    let name = match dice.below(8) {
        0..4 => dice.pick(REFS).into(),
        4 => object_id(dice).to_string(),
        5 if dice.one_in(4) => dice.pick(&["a", "a/"]).repeat(dice.long(4097)) + "a",
        _ => dice.join(&["refs/", "heads/", "../", "-"], 0, 2) + &dice.word("aZ0-._~", 1, 8),
    };
    let revision = Revision::parse(&name).expect("its characters are unreserved");
    let cob_type =
        dice.pick(&[CobType::ISSUE, CobType::PATCH, CobType("Org.ex-am-ple"), CobType("0.a")]);
    builder = match dice.below(8) {
        1 | 2 => builder.resource(Resource::Commit(revision)),
        3 => builder.resource(Resource::Tag(revision)),
        4 => builder.resource(Resource::Tree(object_id(dice))),
        5 => builder.resource(Resource::Blob(object_id(dice))),
        6 => builder.resource(Resource::Cob(cob_type, object_id(dice))),
        7 => builder.resource(Resource::CobSet(cob_type)),
        _ => builder,
    };
    while dice.one_in(3) {
        let value = if dice.one_in(2) { dice.pick(PATHS).into() } else { dice.text(10_000) };
        builder = builder.query_pair(dice.pick(&["path", "path", "blob", "tree", "x"]), value);
    }
    if dice.one_in(5) {
        builder = builder.fragment(if dice.one_in(2) {
            format!("L{}", dice.number())
        } else {
            dice.text(300)
        });
    }
    let uri = builder.build();
    match dice.below(3) {
        0 => uri,
        1 => uri.to_authority_form(),
        _ => uri.to_git_remote().unwrap_or(uri),
    }
}

fn web_link(dice: &mut Dice<'_>) -> WebLink {
    let seed = dice.host() + dice.pick(&["", "", ":8080", ":0", ":65535"]);
    let uri = rad_uri(dice);
    let link =
        uri.to_explorer_link(dice.host(), &seed).or_else(|_| uri.repository().to_clone_url(&seed));
    link.or_else(|_| uri.repository().to_clone_url("example.org"))
        .expect("a repository has a clone URL")
}

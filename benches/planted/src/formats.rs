//! The bugs of apps that take the other six formats.

use crate::Bug;
use cabal_uri::CabalUri;
use fediverse_id::FediverseId;
use hashed_uri::HashedUri;
use rad_uri::{RadUri, Resource};
use scorpion_doc::{BlockKind, Document};
use std::collections::HashSet;
use uri_catalogue::Catalogue;

pub const CABAL: &[Bug<CabalUri>] = &[
    ("Unwraps each administrator", |uri| uri.admins().any(|it| it.is_err())),
    ("Compares keys as text", |uri| {
        uri.key().is_some_and(|key| !uri.as_str().contains(&key.to_string()))
    }),
    ("Looks up any domain", |uri| uri.domain().is_some_and(|it| !rfc3986_core::may_be_public(it))),
];

fn revision(uri: &RadUri) -> &str {
    match uri.resource() {
        Some(Resource::Commit(name) | Resource::Tag(name)) => name.as_str(),
        _ => "",
    }
}

pub const RAD: &[Bug<RadUri>] = &[
    ("Gives a ref to git as an argument", |uri| revision(uri).starts_with("--")),
    ("Opens a ref as a file", |uri| revision(uri).split('/').any(|it| it == "..")),
    ("Joins `path` to its checkout", |uri| {
        uri.paths().any(|it| it.decode_utf8_lossy().starts_with("../"))
    }),
    ("Expects 28 characters or more in an id", |uri| uri.repo().as_str().len() < 28),
];

pub const HANDLES: &[Bug<FediverseId>] = &[
    ("Writes a name into HTML", |id| id.actor().is_some_and(|it| it.contains('<'))),
    ("Expects lower case to keep the length", |id| {
        id.as_str().to_lowercase().len() != id.as_str().len()
    }),
    ("Unwraps the name", |id| id.actor().is_none()),
    ("Pastes the host into a URL", |id| id.host().contains(['/', '#', '?'])),
];

pub const HASHED: &[Bug<HashedUri>] = &[
    ("Checks the outermost hash alone", |uri| {
        uri.layers().next().is_some_and(|it| it.algorithm().is_none())
            && uri.layers().any(|it| it.algorithm().is_some())
    }),
    ("Keeps an algorithm's number in 16 bits", |uri| {
        uri.layers().any(|it| {
            it.algorithm().is_none() && it.algorithm_number().map(|it| it as u16) == Some(0x12)
        })
    }),
    ("Has room for eight layers", |uri| uri.layers().count() > 8),
];

pub const CATALOGUES: &[Bug<Catalogue>] = &[
    ("Keeps a time in 32 bits", |all| all.records().any(|it| it.date().unix_seconds() == 1 << 31)),
    ("Adds a year to a date", |all| {
        all.records().any(|it| (it.date().month(), it.date().day()) == (2, 29))
    }),
    ("Adds one to the highest ID", |all| {
        all.records().any(|it| it.id().and_then(|id| id.to_u64()) == Some(u64::MAX))
    }),
    ("Writes a name into a spreadsheet", |all| all.records().any(|it| it.name().starts_with('='))),
    ("Keys its records by URI", |all| {
        all.records().map(|it| it.uri()).collect::<HashSet<_>>().len() < all.len()
    }),
];

pub const DOCUMENTS: &[Bug<Document>] = &[
    ("Makes a link of any URL", |page| {
        page.links().any(|(link, _)| link.url().to_lowercase().starts_with("javascript:"))
    }),
    ("Writes a heading into HTML", |page| {
        page.blocks().any(|it| {
            matches!(it.kind(), BlockKind::Heading(_)) && it.plain_text().contains("<script")
        })
    }),
    ("Prints a body to a terminal", |page| page.blocks().any(|it| it.body().contains(&0x1B))),
    ("Keeps a body's length in a byte", |page| page.blocks().any(|it| it.body().len() > 255)),
];

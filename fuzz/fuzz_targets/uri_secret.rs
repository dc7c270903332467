//! A secret of any printable characters, in any shape of address, shows in no masked form, `Debug` or error of any
//! parser. The input is the secret's pieces, each on a line.
#![no_main]

use cabal_uri::{CabalUri, TxtRecord, WellKnown};
use fediverse_id::{AcctUri, FediverseId, Finder, Query, Target};
use hashed_uri::HashedUri;
use rad_uri::{RadUri, WebLink};
use rfc3986_core::template::Template;
use rfc3986_core::{Iri, IriRef, Uri, UriRef, mask_password, mask_secrets, uris};
use scorpion_doc::Document;
use scorpion_doc::protocol::{Request, Status};
use smallweb_text::planted::{MARK, addresses};
use std::fmt::Debug;
use uri_catalogue::{Catalogue, Record};

fn check(text: &str, value: impl Debug) {
    let shown = format!("{value:?}");
    assert!(!shown.replace("Query", "").contains(MARK), "{text}: {shown}");
}

libfuzzer_sys::fuzz_target!(|input: &str| {
    let pieces: Vec<_> = input.split('\n').take(6).collect();
    if pieces.iter().any(|piece| piece.len() > 12 || piece.contains(char::is_control)) {
        return;
    }
    // The shapes take turns, since a fuzzer tries many inputs that are much alike.
    let turn = input.bytes().map(usize::from).sum::<usize>();
    for (text, is_word) in addresses(&pieces).skip(turn % 5).step_by(5) {
        let text = text.as_str();
        let masked = IriRef::parse(text)
            .map(|it| [it.readable().masked().to_string(), it.masked_userinfo().to_string()]);
        check(
            text,
            (
                mask_password(text),
                masked,
                Uri::parse(text),
                Iri::parse(text),
                Template::parse(text),
                uris(text),
            ),
        );
        check(text, (UriRef::parse_lenient(text), Uri::parse_with_scheme(text, "https").err()));
        check(
            text,
            (CabalUri::parse_lenient(text), WellKnown::parse(text), TxtRecord::parse(text)),
        );
        check(text, (RadUri::parse(text), RadUri::parse_lenient(text).err(), WebLink::parse(text)));
        check(
            text,
            (
                HashedUri::parse(text),
                HashedUri::parse_lenient(text),
                hashed_uri::resolve("s:a", text),
            ),
        );
        check(
            text,
            (
                FediverseId::parse_lenient(text).err(),
                AcctUri::parse(text).err(),
                Target::parse(text).err(),
            ),
        );
        check(text, (Request::parse(format!("R {text}")), Record::builder().field("URI", text)));
        if is_word {
            check(
                text,
                (
                    mask_secrets(&format!("a {text} b")),
                    Query::parse(text).err(),
                    Finder::new().find(text),
                ),
            );
            check(
                text,
                (Status::parse(format!("30 {text}")), Document::builder().link(text, "a").build()),
            );
            check(
                text,
                Catalogue::parse(format!(
                    "URI: {text}\r\nNAME: a\r\nDATE: 01/01/2020 00:00:00\r\n"
                )),
            );
        }
    }
});

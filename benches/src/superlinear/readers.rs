//! Every parser, finder and matcher, with the starts that lead it deep into a text.

use cabal_uri::{CabalUri, TxtRecord, WellKnown};
use fediverse_id::webfinger::{HostMeta, Jrd, Params};
use fediverse_id::{AcctUri, FediverseId, Finder, Query};
use hashed_uri::HashedUri;
use rad_uri::{NodeAddress, RadUri, WebLink};
use rfc3986_core::file::{self, Style};
use rfc3986_core::template::{Template, Variables};
use rfc3986_core::{Iri, IriRef, Uri, UriFinder, UriRef, mask_password, uris};
use scorpion_doc::conversion::ConversionFile;
use scorpion_doc::crawl::Policy;
use scorpion_doc::import::Importer;
use scorpion_doc::protocol::{Request, Status};
use scorpion_doc::{Document, Terminal, Ulfi};
use std::hint::black_box;
use uri_catalogue::{Catalogue, Date, bookmarks};

pub struct Reader {
    pub name: &'static str,
    pub dictionary: &'static str,
    pub starts: &'static [&'static str],
    pub read: fn(&str),
}

pub const fn reader(name: &'static str, (dictionary, starts): Inputs, read: fn(&str)) -> Reader {
    Reader { name, dictionary, starts, read }
}

pub fn keep<T>(result: T) {
    black_box(result);
}

pub type Inputs = (&'static str, &'static [&'static str]);

const URI: Inputs = ("uri", &["", "s:", "https://", "https://h/", "s://h?", "<s://h/", "$ a "]);
const FILE: Inputs = ("uri", &["file:///", "file:///C:/", "file://h/s/", "C:\\", "/"]);
const CABAL: Inputs = (
    "cabal",
    &["", "cabal://", "cabal://5a428b9b0368fb16486f0f899e6050f40f1852181c393d4a52e0ddff095b0c63?"],
);
const RAD: Inputs = (
    "rad",
    &[
        "",
        "$ rad ",
        "rad:z3gqcJUoA1n9HaHKufZs5FCSGazv5/commit/",
        "https://h/raw/z3gqcJUoA1n9HaHKufZs5FCSGazv5/head/",
    ],
);
const HANDLE: Inputs = ("fediverse", &["", "@", "@a@", "acct:", "https://h/@", "resource="]);
const ANSWER: Inputs = ("fediverse", &["{\"links\":[", "{\"subject\":\"", "{\"a\":", "<XRD>"]);
const CATALOGUE: Inputs =
    ("catalogue", &["", "URI: s:", "URI: s:a\r\nNAME: ", "URI: s:a\nNAME: a\nDATE: "]);
const BOOKMARKS: Inputs =
    ("catalogue", &["<DL>", "<A HREF=\"", "url,title\n", "[{\"href\":\"", "<xbel>", "https://h/"]);
const PAGE: Inputs = ("scorpion", &["", "=> ", "```\n", "<div>", "---\n", "+++\n", "|a|\n|-|\n"]);
pub const LINE: Inputs = ("scorpion", &["", "R s://h/", "20 ", "C"]);

pub const PEM: Inputs =
    ("tls", &["", "-----BEGIN PRIVATE KEY-----\n", "-----BEGIN CERTIFICATE-----\n"]);
const POST: Inputs = (
    "scorpion",
    &[
        "",
        "[a](",
        "[[",
        "{{< a ",
        "{% raw %}",
        "---\n",
        "---\npermalink: ",
        "---\naliases: [",
        "+++\n",
        "{\"",
    ],
);

/// A site in which the file `name` has `text`.
fn convert_site(name: &str, text: &str) {
    let folder = tempfile::tempdir().unwrap();
    let (site, options) =
        (folder.path().join("site"), scorpion_site::Options::new().indexes(true).dry_run(true));
    std::fs::create_dir(&site).and_then(|()| std::fs::write(site.join(name), text)).unwrap();
    keep(scorpion_site::convert(site, folder.path().join("out"), &options))
}

/// Shows that the search can find something.
pub const QUADRATIC: Reader = reader("quadratic", URI, |text| {
    keep(
        text.match_indices('(')
            .filter(|(at, _)| text[*at..].bytes().any(|byte| black_box(byte) == 0))
            .count(),
    )
});

pub const READERS: &[Reader] = &[
    reader("UriRef", URI, |text| {
        keep(UriRef::parse(text).map(|it| (it.normalize(), it.readable().masked().to_string())))
    }),
    reader("UriRef::parse_const", URI, |text| keep(UriRef::parse_const(text))),
    reader("Iri", URI, |text| {
        keep(Iri::parse(text).map(|it| (it.to_uri().to_iri(), it.relativize(&it.resolve(it)))))
    }),
    reader("parse_lenient", URI, |text| {
        keep((Uri::parse_lenient(text), IriRef::parse_lenient(text)))
    }),
    reader("parse_with_scheme", URI, |text| {
        keep((Uri::parse_with_scheme(text, "s"), mask_password(text)))
    }),
    reader("mask_secrets", URI, |text| keep(rfc3986_core::mask_secrets(text))),
    reader("Uri::join", URI, |text| {
        let base = Uri::from_static("https://h/a/b?c");
        keep((base.join(text), Uri::parse(text).map(|it| (it.join("../a"), it.join(text)))))
    }),
    reader("Template::parse_lenient", URI, |text| keep(Template::parse_lenient(text))),
    reader("queries", URI, |text| {
        keep(text.parse::<Uri>().map(|mut uri| {
            uri.sort_query_pairs();
            uri.set_query_pair("a", "b");
            uri.query().map(|query| query.form_pairs().count())
        }))
    }),
    reader("uris", URI, |text| keep(uris(text).count())),
    reader("UriFinder", URI, |text| {
        keep(UriFinder::new().www(true).endings(|it| it == "org").find(text).count())
    }),
    reader("file", FILE, |text| {
        for style in [Style::Unix, Style::Windows] {
            keep((
                file::to_uri(text, style),
                Uri::parse(text).map(|uri| file::normalize(&uri, style)),
            ));
        }
    }),
    reader("Template", URI, |text| {
        let variables = Variables::new().text("a", "b");
        keep(Template::parse(text).map(|it| {
            (it.expand(&variables), it.expand_partial(&variables), it.matches("s:a?a=1&b=2"))
        }))
    }),
    reader("Template::matches", URI, |text| {
        for template in ["{+a}x{b}{c:9999}{.d*}/{e}", "{+a}{?b*,c}{#d}", "s:{a}{/a*}{;p*}"] {
            keep(Template::parse(template).unwrap().matches(text));
        }
    }),
    reader("CabalUri", CABAL, |text| {
        keep((CabalUri::parse(text), CabalUri::parse_lenient(text), cabal_uri::mask_keys(text)))
    }),
    reader("Cabal records", CABAL, |text| keep((WellKnown::parse(text), TxtRecord::parse(text)))),
    reader("RadUri", RAD, |text| keep((RadUri::parse(text), RadUri::parse_lenient(text)))),
    reader("resembles", RAD, |text| {
        keep([RadUri::resembles, CabalUri::resembles, FediverseId::resembles].map(|it| it(text)))
    }),
    reader("WebLink", RAD, |text| {
        keep((WebLink::parse_lenient(text), NodeAddress::parse_lenient(text)))
    }),
    reader("HashedUri", ("hashed", &["", "hashed:0/00,"]), |text| {
        keep((HashedUri::parse_lenient(text), hashed_uri::resolve(text, text)))
    }),
    reader("FediverseId", HANDLE, |text| {
        keep((FediverseId::parse_lenient(text), AcctUri::parse_lenient(text)))
    }),
    reader("Query", HANDLE, |text| keep((Query::parse(text), Params::parse(text)))),
    reader("mentions", HANDLE, |text| keep(fediverse_id::mentions(text).count())),
    reader("Finder", HANDLE, |text| {
        keep(Finder::new().local(true).skip_code(true).render(text, |_| None, |_| None))
    }),
    reader("Jrd and HostMeta", ANSWER, |text| keep((Jrd::parse(text), HostMeta::parse(text)))),
    reader("Catalogue", CATALOGUE, |text| keep(Catalogue::parse(text))),
    reader("Catalogue::parse_lenient", CATALOGUE, |text| {
        keep((Catalogue::parse_lenient(text), Date::parse_lenient(text)))
    }),
    reader("bookmarks", BOOKMARKS, |text| keep(bookmarks::import(text))),
    reader("gemtext", PAGE, |text| keep(Importer::new().gemtext(text))),
    reader("Markdown", PAGE, |text| keep(Importer::new().markdown(text))),
    reader("a generator's Markdown", POST, |text| {
        keep(scorpion_site::convert_page("a.md", text.as_bytes(), &Default::default()))
    }),
    reader("a site's page", POST, |text| convert_site("a.md", text)),
    reader("a site's _config.yml", ("scorpion", &["", "exclude: [", "include:\n- "]), |text| {
        convert_site("_config.yml", text)
    }),
    reader("private keys", PEM, |text| {
        keep(scorpion_doc::publish::holds_private_key(text.as_bytes()))
    }),
    reader("Document", PAGE, |text| {
        // One block whose body is the text.
        let [.., high, middle, low] = text.len().to_be_bytes();
        for encoding in [0x00, 0x10, 0x20] {
            let bytes = [&[encoding, 0, 0, high, middle, low], text.as_bytes()].concat();
            keep(
                Document::parse(&bytes)
                    .map(|it| (it.check(), it.to_html(), it.to_terminal(Terminal::new(40)))),
            );
        }
    }),
    reader("Scorpion lines", LINE, |text| {
        keep((
            Request::parse(text),
            Status::parse(text),
            Ulfi::parse(text).map(|it| it.normalize()),
        ))
    }),
    reader("Scorpion side files", LINE, |text| {
        keep((Policy::parse(text), ConversionFile::parse(text.as_bytes())))
    }),
];

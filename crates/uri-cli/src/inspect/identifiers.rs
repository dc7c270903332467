//! The parts of each kind of identifier.

use super::generic::{self, decoded, reference, text};
use super::options::{Fault, Options};
use super::radicle;
use cabal_uri::CabalUri;
use fediverse_id::{AcctUri, FediverseId};
use hashed_uri::HashedUri;
use rad_uri::{NodeAddress, NodeId, RadUri, WebLink};
use rfc3986_core::{Iri, IriRef, Uri};
use serde_json::{Value, json};

/// What could be read of an identifier.
pub(crate) struct Read {
    pub(crate) parts: Value,
    /// One for each part that is invalid, though the whole is not.
    pub(crate) faults: Vec<Fault>,
}

/// Every identifier parses, and fails, in the same way.
macro_rules! parse {
    ($type:ident, $text:expr, $options:expr) => {
        if $options.lenient { $type::parse_lenient($text) } else { $text.parse::<$type>() }
            .map_err(|error| Fault::at(&error, error.span()))
    };
}

#[derive(Clone, Copy)]
enum Format {
    NodeAddress,
    Node,
    Rad,
    Cabal,
    Acct,
    Hashed,
    Handle,
}

/// How to tell a format, and the scheme that its strict form has.
type Sign = (Format, fn(&str) -> bool, Option<&'static str>);

/// The first that fits is taken.
const SIGNS: [Sign; 7] = [
    (Format::NodeAddress, NodeAddress::resembles, None),
    (Format::Node, NodeId::resembles, Some("did")),
    (Format::Cabal, CabalUri::resembles, Some("cabal")),
    (Format::Rad, RadUri::resembles, Some("rad")),
    (Format::Acct, AcctUri::resembles, Some("acct")),
    (Format::Hashed, HashedUri::resembles, Some("hashed")),
    (Format::Handle, FediverseId::resembles, None),
];

/// Without what surrounds it, even a quote that is never closed.
fn bare(text: &str) -> &str {
    let inner = text.trim_matches(|c: char| !c.is_alphanumeric() && !matches!(c, '@' | '＠'));
    let has_label =
        inner != text && inner.get(..4).is_some_and(|it| it.eq_ignore_ascii_case("URL:"));
    if has_label { inner[4..].trim_start() } else { inner }
}

fn format_of(text: &str, options: &Options) -> Option<Format> {
    let sign_in = |text| SIGNS.into_iter().find(|(_, resembles, _)| resembles(text));
    let (format, _, own_scheme) = sign_in(text).or_else(|| sign_in(bare(text)))?;
    // By the specification, `cbl:` and the like are schemes as any other.
    let is_foreign =
        Iri::parse(text).is_ok_and(|iri| !own_scheme.is_some_and(|own| iri.scheme().is(own)));
    (options.lenient || !is_foreign).then_some(format)
}

pub(crate) fn read(text: &str, options: &Options) -> Result<Read, Fault> {
    let parts = match format_of(text, options) {
        Some(Format::NodeAddress) => radicle::address(&parse!(NodeAddress, text, options)?),
        Some(Format::Node) => {
            let node = if options.lenient { bare(text) } else { text }.parse::<NodeId>();
            radicle::node(node.map_err(|error| Fault::at(&error, error.span()))?)
        }
        Some(Format::Rad) => radicle::uri(&parse!(RadUri, text, options)?, options),
        Some(Format::Cabal) => return cabal(text, options),
        Some(Format::Acct) => acct(&parse!(AcctUri, text, options)?),
        Some(Format::Hashed) => hashed(&parse!(HashedUri, text, options)?, options),
        Some(Format::Handle) => handle(&parse!(FediverseId, text, options)?),
        None => any_scheme(text, options)?,
    };
    Ok(Read { parts, faults: Vec::new() })
}

fn any_scheme(text: &str, options: &Options) -> Result<Value, Fault> {
    if let Ok(link) = parse!(WebLink, text, options) {
        let shown = IriRef::parse(link.as_str()).map(|iri| generic::shown(iri, options));
        return Ok(radicle::link(&link, shown.unwrap_or_default(), options));
    }
    let iri = if options.lenient || text.is_ascii() {
        parse!(Uri, text, options)?.into()
    } else {
        parse!(Iri, text, options)?
    };
    Ok(generic::absolute(&iri, options))
}

fn cabal(input: &str, options: &Options) -> Result<Read, Fault> {
    let uri = parse!(CabalUri, input, options)?;
    let errors = uri.admins().chain(uri.mods()).filter_map(Result::err);
    // Spans point into the URI, which lenient reading may have changed.
    let faults = errors.map(|error| Fault {
        message: error.to_string(),
        span: (uri == input).then(|| error.span()),
    });
    Ok(Read { parts: cabal_parts(&uri), faults: faults.collect() })
}

fn cabal_parts(uri: &CabalUri) -> Value {
    let keys = |keys: &mut dyn Iterator<Item = Result<cabal_uri::Key, cabal_uri::Error>>| {
        keys.map(|key| key.map_or_else(|error| format!("({error})"), |key| key.to_string()))
            .collect::<Vec<_>>()
    };
    json!({
        "format": "cabal",
        "text": uri.as_str(),
        "key": text(uri.key()),
        "domain": uri.domain(),
        "well_known": text(uri.well_known_url()),
        "query": text(uri.query()),
        "admins": keys(&mut uri.admins()),
        "mods": keys(&mut uri.mods()),
    })
}

fn handle(id: &FediverseId) -> Value {
    json!({
        "format": "fediverse",
        "text": id.as_str(),
        "actor": id.actor(),
        "host": id.host(),
        "minimal": id.is_minimal(),
        "acct": text(id.to_acct().ok()),
    })
}

fn acct(uri: &AcctUri) -> Value {
    json!({
        "format": "fediverse",
        "text": uri.as_str(),
        "actor": decoded(uri.user()),
        "host": uri.host(),
        "handle": text(uri.to_id().ok()),
    })
}

fn hashed(uri: &HashedUri, options: &Options) -> Value {
    let layers = uri.layers().map(|layer| {
        json!({
            "number": layer.algorithm_str(),
            "algorithm": layer.algorithm().map(|algorithm| algorithm.name()),
            "weak": layer.algorithm().map(|algorithm| algorithm.is_weak()),
            "digest": layer.digest().as_str(),
        })
    });
    json!({
        "format": "hashed",
        "text": options.json.then_some(uri.as_str()),
        "layers": layers.collect::<Vec<_>>(),
        "target": reference(uri.target().into(), options),
    })
}

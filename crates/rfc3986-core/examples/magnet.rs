//! Reads BitTorrent's `magnet:` links (BEP 9) with nothing but the public toolkit.
//!
//! `cargo run --example magnet --features winnow -- '<magnet:?xt=urn:btih:…&dn=Tide tables>.'`

use rfc3986_core::toolkit::rules::winnow::Parser;
use rfc3986_core::toolkit::rules::winnow::combinator::{alt, opt, preceded, separated};
use rfc3986_core::toolkit::rules::{Step, Stop, encoded_run, parse_all, require, run};
use rfc3986_core::toolkit::{CharSet, Explain, Fault, Pasted, Wording, repair_tail};
use rfc3986_core::{ErrorKind, percent};
use std::fmt;

/// What a value may hold, and the fewer characters that we write without an escape.
const VALUE: CharSet = CharSet::QUERY.without("&");
const WRITTEN: CharSet = CharSet::UNRESERVED.with(":/");

#[derive(Debug, PartialEq)]
pub(crate) struct Magnet {
    /// In hex or base32.
    pub(crate) hash: String,
    /// The name (`dn`), the trackers (`tr`) and whatever else follows the hash.
    pub(crate) pairs: Vec<(String, String)>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Kind {
    NoTopic,
    HashLength,
    Stray,
    Syntax(ErrorKind),
}

impl From<ErrorKind> for Kind {
    fn from(kind: ErrorKind) -> Self {
        Kind::Syntax(kind)
    }
}

impl Explain for Kind {
    fn wording(self) -> Wording {
        let (problem, hint) = match self {
            Kind::NoTopic => ("wrong start", "it starts with magnet:?xt=urn:btih:"),
            Kind::HashLength => ("invalid hash", "write 40 hex digits, or 32 in base32"),
            Kind::Stray => {
                ("unexpected character", "write &key=value, and percent-encode the value")
            }
            Kind::Syntax(kind) => return kind.wording(),
        };
        Wording { problem, part: "magnet link", hint }
    }
}

/// `hash = 40HEXDIG / 32( ALPHA / "2"-"7" )`
fn hash(input: &mut &str) -> Step<String, Kind> {
    let (start, hash) = (*input, run(&CharSet::ALPHANUMERIC, input));
    let is_hex = hash.len() == 40 && hash.bytes().all(|digit| digit.is_ascii_hexdigit());
    let is_base32 = hash.len() == 32 && !hash.contains(['0', '1', '8', '9']);
    if is_hex || is_base32 {
        Ok(hash.into())
    } else {
        Err(Stop::counted(Kind::HashLength, start, hash.len()))
    }
}

/// `pair = *unreserved "=" *( value-char / pct-encoded )`, where `+` is a space
fn pair(input: &mut &str) -> Step<(String, String), Kind> {
    let key = run(&CharSet::UNRESERVED, input);
    require('=', Kind::Stray).parse_next(input)?;
    let (start, value) = (*input, encoded_run(&VALUE, input).replace('+', " "));
    match percent::decode_utf8(&value) {
        Ok(decoded) => Ok((key.into(), decoded.into())),
        Err(error) => Err(Stop::over(error.kind().into(), start, value.len())),
    }
}

impl Magnet {
    pub(crate) fn parse(text: &str) -> Result<Magnet, Fault<Kind>> {
        let topic = require((alt(("magnet", "MAGNET")), ":?xt=urn:btih:"), Kind::NoTopic);
        let pairs = opt(preceded('&', separated(1.., pair, '&')));
        let (_, hash, pairs) = parse_all(text, (topic, hash, pairs), Kind::Stray)?;
        Ok(Magnet { hash, pairs: pairs.unwrap_or_default() })
    }

    /// A full stop after the hash is the sentence's, but after a value it could be either's.
    pub(crate) fn parse_lenient(text: &str) -> Result<Magnet, Fault<Kind>> {
        let parse = |text: &str| {
            let mut repaired = String::new();
            repair_tail(&mut repaired, text);
            // An offset in the repaired text would mean nothing to the user.
            Magnet::parse(&repaired).or_else(|_| Magnet::parse(text))
        };
        Pasted::new(text).read(parse, |magnet, _| !magnet.pairs.is_empty())
    }
}

impl fmt::Display for Magnet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "magnet:?xt=urn:btih:{}", self.hash)?;
        self.pairs.iter().try_for_each(|(key, value)| write!(f, "&{key}={}", WRITTEN.encode(value)))
    }
}

fn main() {
    for link in std::env::args().skip(1) {
        match Magnet::parse_lenient(&link) {
            Ok(magnet) => println!("{magnet}\n{magnet:#?}"),
            Err(error) => {
                eprintln!("error: {error}");
                std::process::exit(1)
            }
        }
    }
}

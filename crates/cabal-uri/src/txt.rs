//! The DNS TXT record.

use crate::grammar::{self, SCHEME};
use crate::{CabalUri, Error, ErrorKind};
use alloc::borrow::Cow;
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;
use rfc3986_core::Storage;
use smallweb_text::slices::{offset_in, strip_prefix_ignore_case};
use winnow::Parser;
use winnow::combinator::{alt, delimited, preceded, repeat};
use winnow::error::EmptyError;
use winnow::stream::AsChar;
use winnow::token::{any, none_of, take_while};

const NAME: &str = "cabalkey=";
/// The most that one string of a TXT record holds.
const MAX_STRING_LEN: usize = 255;

/// The TXT record that gives a domain's cabal. It sits on the domain itself.
///
/// It is written `cabalkey=cabal://KEY[?…]`, as deployed clients expect. The older `cabalkey=KEY`
/// and a bare `cabal://KEY` are read too.
///
/// ```
/// use cabal_uri::TxtRecord;
///
/// let half = "11".repeat(16);
/// // Each record of an answer is a list of strings.
/// let answer = [vec!["v=spf1 -all"], vec!["cabalkey=cabal://", &half, &half]];
/// let record = TxtRecord::find(answer)?.unwrap();
/// assert_eq!(record.uri().key().unwrap().to_bytes(), [0x11; 32]);
/// assert_eq!(record.to_zone_text(), format!("\"cabalkey=cabal://{half}{half}\""));
/// # Ok::<(), cabal_uri::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct TxtRecord {
    uri: CabalUri,
}

impl TxtRecord {
    /// The record for a cabal.
    ///
    /// # Errors
    ///
    /// If `uri` is a domain rather than a key.
    pub fn new<S: Storage>(uri: CabalUri<S>) -> Result<Self, Error> {
        Ok(TxtRecord { uri: uri.require_key()? })
    }

    /// Reads one record: its joined strings, or quoted strings as in a zone file or from `dig`.
    /// Gives `None` for a record that is about something else.
    ///
    /// # Errors
    ///
    /// If it is a cabal record and is wrong. In quoted text, the span counts from after unquoting.
    pub fn parse(record: impl AsRef<[u8]>) -> Result<Option<Self>, Error> {
        let raw = String::from_utf8_lossy(record.as_ref());
        let text = match raw.trim().strip_prefix('"') {
            None => Cow::Borrowed(&*raw),
            Some(inside) => match quoted_strings.parse(raw.trim().as_bytes()) {
                Ok(joined) => Cow::Owned(String::from_utf8_lossy(&joined).into_owned()),
                Err(_) if cabal_value(inside).is_none() => return Ok(None),
                Err(_) => {
                    return Err(Error::new(ErrorKind::InvalidQuoting, 0..record.as_ref().len()));
                }
            },
        };
        let Some(value) = cabal_value(&text) else { return Ok(None) };
        let offset = offset_in(&text, value);
        let added = if strip_prefix_ignore_case(value, SCHEME).is_some() { "" } else { SCHEME };
        CabalUri::parse([added, value].concat()).and_then(Self::new).map(Some).map_err(
            |mut error| {
                error.0 = error
                    .0
                    .with_span(error.span().start - added.len()..error.span().end - added.len());
                error.shifted(offset)
            },
        )
    }

    /// Finds the cabal among all of a domain's TXT records, each given as its strings. Records about
    /// other things are skipped. Where a key is listed both bare and with a query, the query stands.
    ///
    /// # Errors
    ///
    /// If a cabal record is wrong, or two differ in key or query: DNS gives records in no fixed
    /// order, so taking the first would pick a cabal at random.
    pub fn find<R>(records: impl IntoIterator<Item = R>) -> Result<Option<Self>, Error>
    where
        R: IntoIterator<Item: AsRef<[u8]>>,
    {
        let mut found: Option<Self> = None;
        for strings in records {
            let mut joined = Vec::new();
            strings.into_iter().for_each(|string| joined.extend_from_slice(string.as_ref()));
            let Some(record) = Self::parse(&joined)? else { continue };
            found = Some(match found {
                Some(earlier) => {
                    earlier.merge(record).map_err(|kind| Error::new(kind, 0..joined.len()))?
                }
                None => record,
            });
        }
        Ok(found)
    }

    fn merge(self, other: Self) -> Result<Self, ErrorKind> {
        if self.uri.key() != other.uri.key() {
            return Err(ErrorKind::ConflictingKeys);
        }
        match (self.uri.normalize().query(), other.uri.normalize().query()) {
            (Some(ours), Some(theirs)) if ours != theirs => Err(ErrorKind::ConflictingQueries),
            (None, Some(_)) => Ok(other),
            _ => Ok(self),
        }
    }

    /// The cabal, as written. It always has a key.
    pub fn uri(&self) -> &CabalUri {
        &self.uri
    }

    /// The record's strings, each within the 255 bytes that DNS allows.
    pub fn to_strings(&self) -> Vec<String> {
        let text = self.to_string();
        (0..text.len())
            .step_by(MAX_STRING_LEN)
            .map(|at| text[at..text.len().min(at + MAX_STRING_LEN)].into())
            .collect()
    }

    /// The record's data as a zone file has it: its strings in quotes.
    pub fn to_zone_text(&self) -> String {
        // A URI has no quotes or backslashes to escape.
        format!("\"{}\"", self.to_strings().join("\" \""))
    }
}

impl fmt::Display for TxtRecord {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{NAME}{}", self.uri)
    }
}

/// The key or URI in a record that is about a cabal.
fn cabal_value(record: &str) -> Option<&str> {
    let record = record.trim();
    let bare = strip_prefix_ignore_case(record, grammar::SCHEME).map(|_| record);
    strip_prefix_ignore_case(record, NAME).map(str::trim).or(bare)
}

/// `1*( DQUOTE *character DQUOTE *WSP )`, joined
fn quoted_strings(input: &mut &[u8]) -> Result<Vec<u8>, EmptyError> {
    let string = delimited(b'"', repeat(0.., character), (b'"', take_while(0.., AsChar::is_space)));
    repeat(1.., string)
        .fold(Vec::new, |mut joined, string: Vec<u8>| {
            joined.extend(string);
            joined
        })
        .parse_next(input)
}

/// `character = "\" 3DIGIT / "\" OCTET / any other but DQUOTE`, as in RFC 1035, section 5.1
fn character(input: &mut &[u8]) -> Result<u8, EmptyError> {
    let decimal = take_while(3, AsChar::is_dec_digit)
        .verify_map(|digits| core::str::from_utf8(digits).ok()?.parse().ok());
    alt((preceded(b'\\', alt((decimal, any))), none_of(b"\"\\"))).parse_next(input)
}

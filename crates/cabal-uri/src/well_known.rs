//! The `.well-known/cabal` file.

use crate::{CabalUri, Error, ErrorKind};
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;
use core::time::Duration;
use rfc3986_core::Storage;
use smallweb_text::invisible::is_blank;
use smallweb_text::slices::{offset_in, strip_prefix_ignore_case};

/// What the number after `ttl=` counts.
///
/// The specification says milliseconds. The deployed client reads seconds, and real files are
/// written for it: their `ttl=3600` means an hour, not 3.6 seconds. The file does not say which.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum TtlUnit {
    /// It counts milliseconds, as the specification says.
    #[default]
    Milliseconds,
    /// It counts seconds, as the deployed client assumes.
    Seconds,
}

/// The file at `https://DOMAIN/.well-known/cabal`: a key line, then `ttl=` and other entries.
///
/// `Display` and [`to_bytes`](Self::to_bytes) write it, and serde stores that text.
///
/// ```
/// use cabal_uri::{TtlUnit, WellKnown};
/// use std::time::Duration;
///
/// let file = format!("cabal://{}\r\nTTL=3600\r\ncontact=ops\r\n", "11".repeat(32));
/// let record = WellKnown::parse(&file)?;
/// assert_eq!(record.uri().key().unwrap().to_bytes(), [0x11; 32]);
/// assert_eq!(record.ttl(), Some(Duration::from_millis(3600)));
/// assert_eq!(record.ttl_in(TtlUnit::Seconds), Some(Duration::from_secs(3600)));
/// assert!(record.to_string().ends_with("11\nttl=3600\ncontact=ops\n"));
/// # Ok::<(), cabal_uri::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct WellKnown {
    uri: CabalUri,
    ttl: Option<u64>,
    entries: Vec<(String, String)>,
}

smallweb_text::owned_text!(WellKnown);

impl WellKnown {
    /// A record with no TTL and no other entries.
    ///
    /// # Errors
    ///
    /// If `uri` is a domain rather than a key.
    pub fn new<S: Storage>(uri: CabalUri<S>) -> Result<Self, Error> {
        Ok(WellKnown { uri: uri.require_key()?, ttl: None, entries: Vec::new() })
    }

    /// Reads the file, in UTF-8, with or without a byte-order mark, with any line ending,
    /// and with blank lines, stray blanks and `TTL=` in any letter case.
    ///
    /// # Errors
    ///
    /// If the first line is not a cabal URI with a key, or a later one is not `name=value` or
    /// contradicts an earlier one. The span counts bytes of the file.
    pub fn parse(file: impl AsRef<[u8]>) -> Result<Self, Error> {
        Self::from_text(core::str::from_utf8(file.as_ref()).map_err(|error| {
            Error::new(ErrorKind::InvalidEncoding, error.valid_up_to()..error.valid_up_to() + 1)
        })?)
    }

    fn from_text(text: &str) -> Result<Self, Error> {
        let mut lines = text
            .trim_start_matches('\u{FEFF}')
            .split(['\r', '\n'])
            .map(trim)
            .filter(|line| !line.is_empty())
            .map(|line| (offset_in(text, line), line));
        let (offset, first) = lines.next().ok_or(Error::new(ErrorKind::EmptyRecord, 0..0))?;
        if first.starts_with('<') {
            return Err(Error::new(ErrorKind::WebPage, offset..offset + 1));
        }
        let mut record =
            CabalUri::parse(first).and_then(Self::new).map_err(|error| error.shifted(offset))?;
        for (offset, line) in lines {
            record
                .read_entry(line)
                .map_err(|kind| Error::new(kind, offset..offset + line.len()))?;
        }
        Ok(record)
    }

    fn read_entry(&mut self, line: &str) -> Result<(), ErrorKind> {
        if is_uri(line) {
            return if self.uri == line { Ok(()) } else { Err(ErrorKind::ConflictingKeys) };
        }
        let (name, value) = line.split_once('=').ok_or(ErrorKind::InvalidEntry)?;
        let (name, value) = (trim(name), trim(value));
        if !name.eq_ignore_ascii_case("ttl") {
            return self.push_entry(name, value).map_err(|error| error.kind());
        }
        let ttl =
            value.parse().ok().filter(|_| !value.starts_with('+')).ok_or(ErrorKind::InvalidTtl)?;
        if *self.ttl.get_or_insert(ttl) == ttl { Ok(()) } else { Err(ErrorKind::ConflictingTtls) }
    }

    /// The cabal, as written. It always has a key.
    pub fn uri(&self) -> &CabalUri {
        &self.uri
    }

    /// How long the record may be cached, by the specification: in milliseconds. See [`TtlUnit`].
    pub fn ttl(&self) -> Option<Duration> {
        self.ttl_in(TtlUnit::default())
    }

    /// How long the record may be cached, if its number counts `unit`s.
    pub fn ttl_in(&self, unit: TtlUnit) -> Option<Duration> {
        self.ttl.map(match unit {
            TtlUnit::Milliseconds => Duration::from_millis,
            TtlUnit::Seconds => Duration::from_secs,
        })
    }

    /// Sets the TTL, to be written as a number of whole `unit`s. `None` removes it.
    pub fn set_ttl(&mut self, ttl: Option<Duration>, unit: TtlUnit) {
        self.ttl = ttl.map(|ttl| match unit {
            TtlUnit::Milliseconds => u64::try_from(ttl.as_millis()).unwrap_or(u64::MAX),
            TtlUnit::Seconds => ttl.as_secs(),
        });
    }

    /// The names and values of the entries other than the TTL, in order.
    pub fn entries(&self) -> impl ExactSizeIterator<Item = (&str, &str)> {
        self.entries.iter().map(|(name, value)| (name.as_str(), value.as_str()))
    }

    /// Adds an entry.
    ///
    /// # Errors
    ///
    /// If it would not read back the same: an empty name, `ttl` or one with `=`, a control character,
    /// or a blank at either end of the name or value.
    pub fn push_entry(&mut self, name: &str, value: &str) -> Result<(), Error> {
        let is_plain = |text: &str| {
            trim(text) == text && !text.contains(|c: char| c.is_control() && c != '\t')
        };
        let is_name = !name.is_empty()
            && !name.contains('=')
            && !name.eq_ignore_ascii_case("ttl")
            && !is_uri(name);
        if !(is_name && is_plain(name) && is_plain(value)) {
            return Err(Error::new(ErrorKind::InvalidEntry, 0..name.len() + 1 + value.len()));
        }
        self.entries.push((name.into(), value.into()));
        Ok(())
    }

    /// The file, in UTF-8 with LF.
    pub fn to_bytes(&self) -> Vec<u8> {
        self.to_string().into_bytes()
    }
}

fn is_uri(line: &str) -> bool {
    strip_prefix_ignore_case(line, crate::grammar::SCHEME).is_some()
}

/// Also strips a DOS end mark, and the invisible marks that pasting leaves.
fn trim(text: &str) -> &str {
    text.trim_matches(|c| is_blank(c) || c == '\u{1A}')
}

impl core::str::FromStr for WellKnown {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse(text)
    }
}

impl fmt::Display for WellKnown {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}", self.uri)?;
        if let Some(ttl) = self.ttl {
            writeln!(f, "ttl={ttl}")?;
        }
        self.entries().try_for_each(|(name, value)| writeln!(f, "{name}={value}"))
    }
}

/// Leaves out the entries, since one may hold a key too.
impl fmt::Debug for WellKnown {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("WellKnown")
            .field("uri", &self.uri)
            .field("ttl", &self.ttl)
            .finish_non_exhaustive()
    }
}

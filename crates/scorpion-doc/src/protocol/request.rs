//! Request lines.

use super::code::Code;
use super::line;
use super::status::{Reply, Status};
use crate::error::{Error, ErrorKind, ensure_all};
use crate::values::ascii::decimal;
use crate::values::capability::Capabilities;
use crate::values::url;
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;
use core::ops::{Range, RangeFrom};
use rfc3986_core::{Host, Lend, Storage, Uri};

/// A request line. `parse` takes it with or without its line ending. `Debug` masks secrets
/// and `Display` does not.
///
/// ```
/// use scorpion_doc::protocol::{Request, Subprotocol};
///
/// let request = Request::parse("R3-9 scorpion://Example.org\r\n")?;
/// assert_eq!(request.subprotocol(), Subprotocol::Receive { range: Some((3..9).into()) });
/// assert_eq!(request.url().path(), "/");
/// assert!(!request.is_proxy(["example.org"]));
/// # Ok::<(), scorpion_doc::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Request<S = String> {
    text: S,
    /// Where the space before the URL is.
    layout: usize,
}

smallweb_text::identifier!(Request, error: Error, scan: scan, path: "scorpion_doc::protocol::Request", example: "R scorpion://example.org/");

/// What a [`Request`] asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Subprotocol<'a> {
    /// `R`: a file.
    Receive {
        /// The part of it, if not all.
        range: Option<ByteRange>,
    },
    /// `S`: permission to upload.
    Send {
        /// The version being replaced, so that the server can tell an edit conflict.
        version: Option<&'a str>,
        /// An HMAC: see [`Request::hmac_input`].
        hmac: Option<&'a str>,
    },
    /// `I`: two-way communication.
    Interactive(Capabilities<'a>),
    /// Any other subprotocol. `M` has this form too, and the name [`METADATA`](Self::METADATA).
    Unknown {
        /// The first character of the line.
        code: char,
        /// What follows it, up to the space.
        parameter: &'a str,
    },
}

impl Subprotocol<'_> {
    /// `M`: a file about the target rather than the target. It is answered like `R`, and takes no
    /// range. It is a constant so that programs which match `M` as `Unknown` keep working.
    ///
    /// ```
    /// use scorpion_doc::protocol::{Request, Subprotocol};
    ///
    /// let url = scorpion_doc::Uri::parse("scorpion://example.org/map.png")?;
    /// let request = Request::new(Subprotocol::METADATA, &url)?;
    /// assert_eq!(request, "M scorpion://example.org/map.png");
    /// assert!(matches!(request.subprotocol(), Subprotocol::METADATA));
    /// # Ok::<(), scorpion_doc::Error>(())
    /// ```
    pub const METADATA: Self = Subprotocol::Unknown { code: 'M', parameter: "" };
}

/// Part of a file, from `start..end` or `start..`. It displays as in a request.
///
/// ```
/// use scorpion_doc::protocol::ByteRange;
///
/// assert_eq!(ByteRange::from(20..).to_string(), "20-");
/// assert_eq!("20-99".parse::<ByteRange>()?.clip(26), 20..26);
/// # Ok::<(), scorpion_doc::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ByteRange {
    /// The offset of the first byte.
    pub start: u64,
    /// The offset after the last byte, or `None` for the end of the file.
    pub end: Option<u64>,
}

impl ByteRange {
    /// The part of it that a file of `size` bytes has, which may be empty.
    pub fn clip(self, size: u64) -> Range<u64> {
        let end = self.end.unwrap_or(size).min(size);
        self.start.min(end)..end
    }
}

impl From<Range<u64>> for ByteRange {
    fn from(range: Range<u64>) -> Self {
        ByteRange { start: range.start, end: Some(range.end) }
    }
}

impl From<RangeFrom<u64>> for ByteRange {
    fn from(range: RangeFrom<u64>) -> Self {
        ByteRange { start: range.start, end: None }
    }
}

impl core::str::FromStr for ByteRange {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let range = text.split_once('-').and_then(|(start, end)| {
            let start = decimal(start)?;
            let end =
                if end.is_empty() { None } else { Some(decimal(end).filter(|&end| end >= start)?) };
            Some(ByteRange { start, end })
        });
        range.ok_or(Error::new(ErrorKind::InvalidRange, 0..text.len()))
    }
}

impl fmt::Display for ByteRange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}-", self.start)?;
        self.end.map_or(Ok(()), |end| write!(f, "{end}"))
    }
}

/// How much data follows a status line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum BodyLength {
    /// So many bytes, perhaps none. Fewer is an error.
    Exactly(u64),
    /// Up to so many, or until the connection closes.
    AtMost(u64),
    /// All until the connection closes.
    UntilClose,
}

fn scan(text: &str) -> Result<usize, Error> {
    let line = line::content(text);
    line::check(line)?;
    let space = line.find(' ').filter(|&space| space > 0);
    let space = space.ok_or(Error::new(ErrorKind::InvalidRequest, 0..line.len()))?;
    read_subprotocol(&line[..space])?;
    Uri::parse(&line[space + 1..]).map_err(|error| Error::from(error).shifted(space + 1))?;
    Ok(space)
}

/// Reads a `head` that is not empty.
fn read_subprotocol(head: &str) -> Result<Subprotocol<'_>, Error> {
    ensure_all(head, |c| c.is_ascii_graphic(), ErrorKind::InvalidRequest)?;
    let parameter = &head[1..];
    let given = |text| Some(text).filter(|text: &&str| !text.is_empty());
    let subprotocol = match head.as_bytes()[0] {
        b'R' => {
            given(parameter).map(str::parse).transpose().map(|range| Subprotocol::Receive { range })
        }
        b'S' => Ok(match parameter.split_once('@') {
            Some((hmac, version)) => {
                Subprotocol::Send { version: given(version), hmac: Some(hmac) }
            }
            None => Subprotocol::Send { version: given(parameter), hmac: None },
        }),
        b'I' => Capabilities::parse(parameter).map(Subprotocol::Interactive),
        code => Ok(Subprotocol::Unknown { code: code.into(), parameter }),
    };
    subprotocol.map_err(|error| error.shifted(1))
}

fn write_subprotocol(subprotocol: Subprotocol<'_>) -> Result<String, Error> {
    Ok(match subprotocol {
        Subprotocol::Receive { range: None } => "R".to_string(),
        Subprotocol::Receive { range: Some(range) } => format!("R{range}"),
        Subprotocol::Send { version, hmac } => {
            ensure_all(
                hmac.unwrap_or(""),
                |c| c.is_ascii_graphic() && c != '@',
                ErrorKind::InvalidVersion,
            )
            .map_err(|error| error.shifted(1))?;
            let start = hmac.map_or("S".into(), |hmac| format!("S{hmac}@"));
            version.map_or(Ok(()), |version| line::check_version(version, start.len()))?;
            start + version.unwrap_or("")
        }
        Subprotocol::Interactive(capabilities) => format!("I{capabilities}"),
        Subprotocol::Unknown { code, parameter } => format!("{code}{parameter}"),
    })
}

impl Request {
    /// A request for `url`, without its fragment and with a slash after a bare host.
    ///
    /// # Errors
    ///
    /// If a parameter is malformed, or the line would pass [`MAX_LINE_LEN`](super::MAX_LINE_LEN).
    /// The span lies in that line.
    pub fn new<S: Storage>(subprotocol: Subprotocol<'_>, url: &Uri<S>) -> Result<Request, Error> {
        let head = write_subprotocol(subprotocol)?;
        if read_subprotocol(&head)? != subprotocol {
            return Err(Error::new(ErrorKind::InvalidRequest, 0..head.len()));
        }
        Request::parse(format!("{head} {}", as_sent(url.as_borrowed())))
    }

    /// A request for a whole file.
    ///
    /// # Errors
    ///
    /// If the line would pass [`MAX_LINE_LEN`](super::MAX_LINE_LEN).
    pub fn receive<S: Storage>(url: &Uri<S>) -> Result<Request, Error> {
        Self::new(Subprotocol::Receive { range: None }, url)
    }
}

fn as_sent(url: Uri<&str>) -> Uri {
    let mut url = url.without_fragment().into_owned();
    url::add_slash(&mut url);
    url
}

impl<'this, 'text, S: Lend<'this, 'text>> Request<S> {
    /// What is asked for.
    pub fn subprotocol(&'this self) -> Subprotocol<'text> {
        read_subprotocol(&self.as_str()[..self.layout]).expect("the line was checked")
    }
}

impl<S: Storage> Request<S> {
    fn written_url(&self) -> Uri<&str> {
        Uri::parse(&line::content(self.text.as_ref())[self.layout + 1..])
            .expect("the line was checked")
    }

    /// The URL as a server should take it: without a fragment, and with a slash after a bare host.
    pub fn url(&self) -> Uri {
        as_sent(self.written_url())
    }

    /// The line for the wire, with one CR LF.
    pub fn to_bytes(&self) -> Vec<u8> {
        [line::content(self.text.as_ref()), "\r\n"].concat().into_bytes()
    }

    /// Whether a server with these names or addresses is being asked to act as a proxy, because the
    /// URL has another host or scheme. Letter case, the port and the use of TLS make no difference.
    pub fn is_proxy(&self, own_hosts: impl IntoIterator<Item = impl AsRef<str>>) -> bool {
        let url = self.written_url();
        let Some(authority) = url.authority().filter(|_| url::is_scorpion(url)) else {
            return true;
        };
        !own_hosts.into_iter().any(|own| {
            let own = own.as_ref();
            match authority.host() {
                Host::Name(name) => name.decode().eq_ignore_ascii_case(own.as_bytes()),
                host => host.ip().is_some_and(|ip| own.trim_matches(['[', ']']).parse() == Ok(ip)),
            }
        })
    }

    /// If the request has an HMAC, the part of the line that it covers, with the CR LF. It goes on
    /// to cover the uploader's status line and data. The specification names no algorithm; to sign
    /// a request, make it with an empty HMAC first.
    pub fn hmac_input(&self) -> Option<Vec<u8>> {
        let Subprotocol::Send { hmac: Some(hmac), .. } = self.as_borrowed().subprotocol() else {
            return None;
        };
        Some(self.to_bytes().split_off(hmac.len() + 2))
    }

    /// Checks that `status` is a legal first answer to this request, and tells how much follows it.
    ///
    /// # Errors
    ///
    /// If the subprotocol does not allow that status, or part of a file comes unasked.
    pub fn body_length<T: Storage>(&self, status: &Status<T>) -> Result<BodyLength, Error> {
        use Subprotocol::{Interactive, Receive, Send, Unknown};
        let is_partial = status.code() == Code::PARTIAL;
        let asked = match self.as_borrowed().subprotocol() {
            Unknown { code: 'M', .. } => Receive { range: None },
            other => other,
        };
        Ok(match (asked, status.as_borrowed().reply()) {
            (Receive { range: Some(range) }, Reply::Success(file)) if is_partial => {
                let part = range.clip(file.size().unwrap_or(u64::MAX));
                match (file.size(), range.end) {
                    (Some(_), _) => BodyLength::Exactly(part.end - part.start),
                    (None, Some(_)) => BodyLength::AtMost(part.end - part.start),
                    (None, None) => BodyLength::UntilClose,
                }
            }
            (Receive { .. }, Reply::Success(file)) if !is_partial => {
                file.size().map_or(BodyLength::UntilClose, BodyLength::Exactly)
            }
            (Interactive(_), Reply::Interactive(_)) | (Unknown { .. }, _) => BodyLength::UntilClose,
            (Send { .. }, Reply::Ready { .. }) => BodyLength::Exactly(0),
            (
                _,
                Reply::Interactive(_)
                | Reply::Success(_)
                | Reply::Ready { .. }
                | Reply::Accepted(_),
            ) => {
                return Err(Error::new(ErrorKind::UnexpectedStatus, 0..2));
            }
            _ => BodyLength::Exactly(0),
        })
    }
}

impl<S: Storage> fmt::Debug for Request<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let head = self.text.as_ref()[..self.layout].escape_debug();
        write!(f, "Request(\"{head} {}\")", self.written_url().masked())
    }
}

//! Status lines, from a server or an uploader.

use super::code::Code;
use super::line;
use crate::error::{Error, ErrorKind};
use crate::values::ascii::decimal;
use crate::values::capability::Capabilities;
use crate::values::file_type::FileType;
use crate::values::masked::Masked;
use crate::values::url;
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;
use rfc3986_core::{Lend, Storage};

/// A status line. `parse` takes it with or without its line ending.
///
/// ```
/// use scorpion_doc::protocol::{Code, Reply, Status};
///
/// let busy = Reply::TemporaryError { retry_after: Some(30), message: "Too many boats" };
/// assert_eq!(Status::new(Code::SLOW_DOWN, busy)?.to_bytes(), b"44 30 Too many boats\r\n");
/// assert_eq!(Status::parse("44 30 Too many boats\r\n")?.reply(), busy);
/// assert!(Status::new(Code::NOT_FOUND, Reply::PermanentError { message: "a\r\n20 0 :" }).is_err());
/// # Ok::<(), scorpion_doc::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Status<S = String> {
    text: S,
    layout: Code,
}

smallweb_text::identifier!(Status, error: Error, scan: scan, path: "scorpion_doc::protocol::Status", example: "20 26 text:plain");

/// The parameters of a [`Status`], by its major code. No text in them has a control character
/// other than tab.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Reply<'a> {
    /// 0x: two-way communication begins.
    Interactive(Capabilities<'a>),
    /// 1x: ask the user, and request again [with the answer](super::with_input).
    Input {
        /// What to ask.
        prompt: &'a str,
    },
    /// 2x: the file follows.
    Success(FileInfo<'a>),
    /// 3x: the file is elsewhere; see [`Redirects`](super::Redirects).
    Redirect {
        /// A URL, which may be relative.
        target: &'a str,
    },
    /// 4x: try again later.
    TemporaryError {
        /// How many seconds to wait, below 2³¹, if the server can tell.
        retry_after: Option<u32>,
        /// For the user.
        message: &'a str,
    },
    /// 5x: do not try again. From an uploader: delete the file.
    PermanentError {
        /// For the user.
        message: &'a str,
    },
    /// 6x: a client certificate is needed.
    CertificateRequired {
        /// The hint for [`CertificateScope::parse`](super::CertificateScope::parse).
        scope: &'a str,
        /// For the user.
        message: &'a str,
    },
    /// 7x: the server is ready for an [`Upload`](super::Upload).
    Ready {
        /// For the user.
        message: &'a str,
    },
    /// 8x: the upload is done. There is no file after a deletion.
    Accepted(Option<FileInfo<'a>>),
    /// 9x, which is not defined, with all its parameters.
    Unknown(&'a str),
}

impl core::fmt::Debug for Reply<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        let masked = |text: &&'_ str| alloc::format!("{:?}", Masked(text.as_bytes()));
        match self {
            Reply::Interactive(capabilities) => write!(f, "Interactive({capabilities:?})"),
            Reply::Input { prompt } => write!(f, "Input({})", masked(prompt)),
            Reply::Success(file) => write!(f, "Success({file:?})"),
            Reply::Redirect { target } => write!(f, "Redirect({})", masked(target)),
            Reply::TemporaryError { retry_after, message } => {
                write!(f, "TemporaryError({retry_after:?}, {})", masked(message))
            }
            Reply::PermanentError { message } => write!(f, "PermanentError({})", masked(message)),
            Reply::CertificateRequired { scope, message } => {
                write!(f, "CertificateRequired({}, {})", masked(scope), masked(message))
            }
            Reply::Ready { message } => write!(f, "Ready({})", masked(message)),
            Reply::Accepted(file) => write!(f, "Accepted({file:?})"),
            Reply::Unknown(text) => write!(f, "Unknown({})", masked(text)),
        }
    }
}

/// The size, type and version of a file.
///
/// ```
/// use scorpion_doc::FileType;
/// use scorpion_doc::protocol::{Code, FileInfo, Reply, Status};
///
/// let file = FileInfo::new(None, FileType::DOCUMENT).with_version("v2");
/// assert_eq!(Status::new(Code::OK, Reply::Success(file))?, "20 ? document:scorpion v2");
/// # Ok::<(), scorpion_doc::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct FileInfo<'a> {
    size: Option<u64>,
    file_type: FileType<'a>,
    version: Option<&'a str>,
}

impl<'a> FileInfo<'a> {
    /// A file without a version.
    pub fn new(size: Option<u64>, file_type: FileType<'a>) -> Self {
        FileInfo { size, file_type, version: None }
    }

    /// Adds a version: letters, digits, `/` and `+`.
    #[must_use]
    pub fn with_version(self, version: &'a str) -> Self {
        FileInfo { version: Some(version), ..self }
    }

    /// The size in bytes, if known. It is that of the whole file even in answer to a range.
    pub fn size(&self) -> Option<u64> {
        self.size
    }

    /// The type, or [`FileType::UNKNOWN`] if the line has none.
    pub fn file_type(&self) -> FileType<'a> {
        self.file_type
    }

    /// The version, to name when replacing the file.
    pub fn version(&self) -> Option<&'a str> {
        self.version
    }

    fn read(parameters: &'a str) -> Result<Self, Error> {
        let (size_word, rest) = split_word(parameters);
        let (file_type, version) = split_word(rest);
        let size = match size_word {
            "?" => None,
            _ if parameters.trim_ascii().is_empty() => None,
            _ => Some(
                decimal(size_word).ok_or(Error::new(ErrorKind::InvalidSize, 0..size_word.len()))?,
            ),
        };
        let file_type = match file_type {
            "" => FileType::UNKNOWN,
            _ => FileType::parse(file_type).map_err(|error| error.shifted(size_word.len() + 1))?,
        };
        Ok(FileInfo {
            size,
            file_type,
            version: Some(version).filter(|version| !version.is_empty()),
        })
    }

    fn write(&self) -> Result<String, Error> {
        let start = format!("{} {}", or_unknown(self.size), self.file_type);
        let Some(version) = self.version else { return Ok(start) };
        line::check_version(version, start.len() + 1)?;
        Ok(format!("{start} {version}"))
    }
}

fn or_unknown(number: Option<impl ToString>) -> String {
    number.map_or("?".into(), |number| number.to_string())
}

/// The parameters start after the code and its space.
const PARAMETERS: usize = 3;

fn scan(text: &str) -> Result<Code, Error> {
    let line = line::content(text);
    line::check(line)?;
    let digits = line.bytes().take(2).take_while(u8::is_ascii_digit).count();
    let next = line[digits..].chars().next();
    let code = (digits == 2 && matches!(next, None | Some(' ')))
        .then(|| Code::new(line[..2].parse().ok()?))
        .flatten()
        .ok_or_else(|| match next {
            Some(found) => Error::at(ErrorKind::InvalidStatus, digits, found),
            None => Error::new(ErrorKind::InvalidStatus, digits..digits),
        })?;
    read_reply(code, line).map_err(|error| error.shifted(line.len().min(PARAMETERS)))?;
    Ok(code)
}

fn read_reply(code: Code, line: &str) -> Result<Reply<'_>, Error> {
    let parameters = line.get(PARAMETERS..).unwrap_or("");
    let (first, message) = split_word(parameters);
    Ok(match code.major() {
        0 => Reply::Interactive(Capabilities::parse(parameters)?),
        1 => Reply::Input { prompt: parameters },
        2 => Reply::Success(FileInfo::read(parameters)?),
        3 => match parameters.trim_ascii() {
            "" => return Err(Error::new(ErrorKind::MissingTarget, 0..0)),
            target => Reply::Redirect { target },
        },
        4 => match decimal(first).filter(|&seconds| seconds < 1 << 31) {
            Some(seconds) => Reply::TemporaryError { retry_after: Some(seconds as u32), message },
            None if first == "?" => Reply::TemporaryError { retry_after: None, message },
            // A server that forgot the time still has something to say.
            None => Reply::TemporaryError { retry_after: None, message: parameters },
        },
        5 => Reply::PermanentError { message: parameters },
        6 => Reply::CertificateRequired { scope: first, message },
        7 => Reply::Ready { message: parameters },
        8 if parameters.trim_ascii().is_empty() => Reply::Accepted(None),
        8 => Reply::Accepted(Some(FileInfo::read(parameters)?)),
        _ => Reply::Unknown(parameters),
    })
}

fn write_reply(reply: Reply<'_>) -> Result<String, Error> {
    let pair = |first: &str, message: &str| {
        [first, message].join(if message.is_empty() { "" } else { " " })
    };
    Ok(match reply {
        Reply::Interactive(capabilities) => capabilities.to_string(),
        Reply::Success(file) | Reply::Accepted(Some(file)) => file.write()?,
        Reply::Accepted(None) => String::new(),
        Reply::Redirect { target } => url::target(target).map(|_| target.into())?,
        Reply::TemporaryError { retry_after, message } => pair(&or_unknown(retry_after), message),
        Reply::CertificateRequired { scope, message } => pair(scope, message),
        Reply::Input { prompt: text }
        | Reply::PermanentError { message: text }
        | Reply::Ready { message: text }
        | Reply::Unknown(text) => text.into(),
    })
}

impl Status {
    /// A status line from its parts. Keep messages to ASCII for other software's sake.
    ///
    /// # Errors
    ///
    /// If `reply` is not the kind for `code`, a part is malformed or has a control character, or the
    /// line would pass [`MAX_LINE_LEN`](super::MAX_LINE_LEN). The span lies in that line.
    pub fn new(code: Code, reply: Reply<'_>) -> Result<Status, Error> {
        let parameters = write_reply(reply).map_err(|error| error.shifted(PARAMETERS))?;
        let text = format!("{code} {parameters}");
        line::check(&text)?;
        if read_reply(code, &text) != Ok(reply) {
            return Err(Error::new(ErrorKind::MismatchedReply, PARAMETERS..text.len()));
        }
        Ok(Status { text, layout: code })
    }
}

impl<S: Storage> Status<S> {
    /// The two digits.
    pub fn code(&self) -> Code {
        self.layout
    }

    /// The line for the wire: with a space after the code, and one CR LF.
    pub fn to_bytes(&self) -> Vec<u8> {
        let line = line::content(self.text.as_ref());
        [line, if line.len() < PARAMETERS { " \r\n" } else { "\r\n" }].concat().into_bytes()
    }
}

impl<'this, 'text, S: Lend<'this, 'text>> Status<S> {
    /// The parameters.
    pub fn reply(&'this self) -> Reply<'text> {
        read_reply(self.layout, line::content(self.as_str())).expect("the line was checked")
    }
}

impl<S: Storage> fmt::Debug for Status<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Status").field(&Masked(self.text.as_ref().as_bytes())).finish()
    }
}

fn split_word(text: &str) -> (&str, &str) {
    text.split_once(' ').unwrap_or((text, ""))
}

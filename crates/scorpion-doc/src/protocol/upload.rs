//! What an uploader sends, and in which order.

use super::code::Code;
use super::request::BodyLength;
use super::status::{FileInfo, Reply, Status};
use crate::error::{Error, ErrorKind};
use crate::values::masked::Masked;
use rfc3986_core::Storage;

/// The status line that a client sends once the server is ready.
///
/// ```
/// use scorpion_doc::protocol::{Status, Upload};
///
/// let delete = Upload::Delete { permanent: false };
/// assert_eq!(delete.to_status()?.to_bytes(), b"51 \r\n");
/// assert_eq!(Upload::from_status(&Status::parse("51 DELETE")?)?, delete);
/// # Ok::<(), scorpion_doc::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Upload<'a> {
    /// 20: the data follows. Its size must be known.
    File(FileInfo<'a>),
    /// 30 or 31: make the file a redirect.
    Redirect {
        /// Where to.
        target: &'a str,
        /// Whether for good.
        permanent: bool,
    },
    /// 51 or 52: delete the file.
    Delete {
        /// Whether it is not expected to exist again.
        permanent: bool,
    },
}

impl core::fmt::Debug for Upload<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        match self {
            Upload::File(file) => write!(f, "File({file:?})"),
            Upload::Redirect { target, permanent } => {
                write!(f, "Redirect({:?}, permanent: {permanent})", Masked(target.as_bytes()))
            }
            Upload::Delete { permanent } => write!(f, "Delete(permanent: {permanent})"),
        }
    }
}

impl<'a> Upload<'a> {
    /// Reads an uploader's status line.
    ///
    /// # Errors
    ///
    /// If an uploader may not send it.
    pub fn from_status<S: Storage>(status: &'a Status<S>) -> Result<Self, Error> {
        match (status.code().number(), status.as_borrowed().reply()) {
            (20, Reply::Success(file)) if file.size().is_some() => Ok(Upload::File(file)),
            (code @ (30 | 31), Reply::Redirect { target }) => {
                Ok(Upload::Redirect { target, permanent: code == 31 })
            }
            (code @ (51 | 52), _) => Ok(Upload::Delete { permanent: code == 52 }),
            _ => Err(Error::new(ErrorKind::InvalidUpload, 0..2)),
        }
    }

    /// The line to send.
    ///
    /// # Errors
    ///
    /// If a file has no size, and as for [`Status::new`].
    pub fn to_status(&self) -> Result<Status, Error> {
        let status = match *self {
            Upload::File(file) => Status::new(Code::OK, Reply::Success(file)),
            Upload::Redirect { target, permanent } => {
                let code =
                    if permanent { Code::PERMANENT_REDIRECT } else { Code::TEMPORARY_REDIRECT };
                Status::new(code, Reply::Redirect { target })
            }
            Upload::Delete { permanent } => {
                let code = if permanent { Code::GONE } else { Code::NOT_FOUND };
                Status::new(code, Reply::PermanentError { message: "" })
            }
        }?;
        Upload::from_status(&status)?;
        Ok(status)
    }
}

/// What comes next in an upload. A connection that closes before `Result` aborts it, and the
/// server must leave the file as it was.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum UploadStage {
    /// The server's answer to the request.
    #[default]
    Ready,
    /// The client's [`Upload`] line.
    Upload,
    /// So many more bytes from the client.
    Data(u64),
    /// The server's verdict.
    Result,
    /// Nothing: the server has accepted the upload.
    Accepted,
    /// Nothing: the server has refused it, or sent it elsewhere.
    Refused,
    /// The file that the server's 20 announced in place of a verdict. Nothing shows whether the
    /// upload was stored.
    Answer(BodyLength),
}

/// Keeps the messages that follow an `S` request in their legal order. Either end can use it.
///
/// ```
/// use scorpion_doc::protocol::{Status, UploadSequence, UploadStage};
///
/// let mut upload = UploadSequence::new();
/// upload.server_status(&Status::parse("70 Ready")?)?;
/// assert_eq!(upload.client_status(&Status::parse("20 9 text:plain")?)?, UploadStage::Data(9));
/// assert!(upload.server_status(&Status::parse("80 9 text:plain")?).is_err());
/// upload.client_data(9)?;
/// assert_eq!(upload.server_status(&Status::parse("80 9 text:plain")?)?, UploadStage::Accepted);
/// # Ok::<(), scorpion_doc::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct UploadSequence {
    stage: UploadStage,
}

impl UploadSequence {
    /// The state just after the request.
    pub fn new() -> Self {
        Self::default()
    }

    /// What comes next.
    pub fn stage(&self) -> UploadStage {
        self.stage
    }

    /// Notes a status line from the server, which may cut an upload short with an error.
    ///
    /// # Errors
    ///
    /// If that status cannot come now. The stage then stays as it was.
    pub fn server_status<S: Storage>(&mut self, status: &Status<S>) -> Result<UploadStage, Error> {
        use UploadStage::*;
        self.advance(match (self.stage, status.code().major()) {
            (Ready, 7) => Some(Upload),
            (Result, 8) => Some(Accepted),
            (Result, 2) => match status.as_borrowed().reply() {
                Reply::Success(file) if status.code() != Code::PARTIAL => {
                    Some(Answer(file.size().map_or(BodyLength::UntilClose, BodyLength::Exactly)))
                }
                _ => None,
            },
            (Ready, 1) | (Ready | Result, 3 | 9) | (Ready | Upload | Data(_) | Result, 4..=6) => {
                Some(Refused)
            }
            _ => None,
        })
    }

    /// Notes the client's status line.
    ///
    /// # Errors
    ///
    /// If it is not an [`Upload`], or cannot come now.
    pub fn client_status<S: Storage>(&mut self, status: &Status<S>) -> Result<UploadStage, Error> {
        let size = match Upload::from_status(status)? {
            Upload::File(file) => file.size(),
            _ => None,
        };
        self.advance((self.stage == UploadStage::Upload).then(|| awaiting(size.unwrap_or(0))))
    }

    /// Notes `len` bytes of the file.
    ///
    /// # Errors
    ///
    /// If that is more than was declared, or no data can come now.
    pub fn client_data(&mut self, len: u64) -> Result<UploadStage, Error> {
        self.advance(match self.stage {
            UploadStage::Data(remaining) => remaining.checked_sub(len).map(awaiting),
            stage => (len == 0).then_some(stage),
        })
    }

    fn advance(&mut self, next: Option<UploadStage>) -> Result<UploadStage, Error> {
        self.stage = next.ok_or(Error::new(ErrorKind::OutOfOrder, 0..0))?;
        Ok(self.stage)
    }
}

fn awaiting(len: u64) -> UploadStage {
    if len == 0 { UploadStage::Result } else { UploadStage::Data(len) }
}

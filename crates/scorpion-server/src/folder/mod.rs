//! A handler that serves a folder.

mod disk;
mod download;
mod file_type;
mod held;
mod read;
mod root;
mod store;
mod version;
mod write;

use crate::handler::Handler;
use crate::request::Request;
use crate::response::Response;
use disk::Disk;
use root::{Root, refusal};
use scorpion_doc::protocol::{Code, Subprotocol};
use smallweb_tls::Fingerprint;
use std::io;
use std::path::Path;
use std::sync::Arc;

/// A [`Handler`] that serves the files in a folder, and may let some users change them.
///
/// A folder is answered with its `default.scorp`, or else a listing. Names that start with a dot are
/// hidden, except for `.special` and `.well-known`. A symbolic link is followed only to something that
/// is served anyway, even if it appears in the middle of a request. A file that holds a private key is listed, but
/// answered as one that is not there, and no upload replaces it. If the key is in the middle of a file of over 1 MiB,
/// the download fails before it.
///
/// Clones are cheap. To mix files with pages of your own, pass it the requests that you do not answer:
///
/// ```
/// use scorpion_server::{Folder, Handler, Request, Response};
///
/// struct Site(Folder);
///
/// impl Handler for Site {
///     async fn handle(&self, request: Request) -> Response {
///         match request.path() {
///             "/tide" => Response::text("High at noon"),
///             _ => self.0.handle(request).await,
///         }
///     }
/// }
/// ```
#[derive(Clone, Debug)]
pub struct Folder {
    root: Root,
    disk: Disk,
    uploaders: Arc<Vec<Fingerprint>>,
}

impl Folder {
    /// Serves the folder at `path`, and takes no uploads.
    ///
    /// # Errors
    ///
    /// If it is not a folder that can be read.
    pub fn open(path: impl AsRef<Path>) -> io::Result<Self> {
        Ok(Folder {
            root: Root::open(path.as_ref())?,
            disk: Disk::default(),
            uploaders: Arc::default(),
        })
    }

    /// Lets the holder of this client certificate create, replace and delete files. Call it again to
    /// allow more. Files are then served with a version.
    ///
    /// An upload is written to a hidden file and renamed once all of it is on the disk, so it is whole
    /// or absent whatever fails. What a crash leaves of it goes with the next upload to that folder. An
    /// uploader gets status 55 if the file no longer has the version that it names, or changes while
    /// the data is on its way. That holds between processes too, which lock `.upload-lock` in the folder.
    ///
    /// Missing folders are made, and a URL that ends in `/` means its `default.scorp`. An upload is
    /// refused if it is a redirect, would replace a symbolic link, or has a name that is hidden, has a
    /// control character or is special on Windows. Its type is not kept, since the name decides that.
    #[must_use]
    pub fn allow_uploads_from(mut self, certificate: Fingerprint) -> Self {
        Arc::make_mut(&mut self.uploaders).push(certificate);
        self
    }

    fn takes_uploads(&self) -> bool {
        !self.uploaders.is_empty()
    }

    async fn send(&self, request: &Request, version: Option<&str>) -> Response {
        match request.client_certificate().map(|shown| shown.fingerprint()) {
            None => Response::certificate_required("An upload needs a client certificate"),
            Some(shown) if !self.uploaders.contains(&shown) => Response::error(
                Code::CERTIFICATE_NOT_AUTHORIZED,
                &format!("The certificate {shown} may not upload"),
            ),
            Some(_) => {
                write::offer(self.root.clone(), self.disk.uploads.clone(), request, version).await
            }
        }
    }
}

impl Handler for Folder {
    async fn handle(&self, request: Request) -> Response {
        match request.subprotocol() {
            Subprotocol::Receive { .. } => {
                read::answer(&self.root, &self.disk, &request, self.takes_uploads())
                    .await
                    .unwrap_or_else(|error| refusal(&error, "read"))
            }
            Subprotocol::Send { version, .. } if self.takes_uploads() => {
                self.send(&request, version).await
            }
            _ if self.takes_uploads() => {
                Response::error(Code::BAD_REQUEST, "This server only sends and takes files")
            }
            _ => Response::error(Code::BAD_REQUEST, "This server only sends files"),
        }
    }

    fn wants_client_certificates(&self) -> bool {
        self.takes_uploads()
    }
}

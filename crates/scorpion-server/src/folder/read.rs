//! From a URL to a file, a listing or a redirect.

use super::disk::{Disk, Lane};
use super::download::{Download, read_checked};
use super::file_type::{self, SAMPLE_LEN};
use super::held::Kind;
use super::root::{INDEX, Root, is_served};
use super::version;
use crate::body::PIECE_LEN;
use crate::request::Request;
use crate::response::Response;
use crate::room::Room;
use rfc3986_core::Uri;
use rfc3986_core::percent::{self, Set};
use scorpion_doc::publish::MAX_KEY_LEN;
use scorpion_doc::{Document, FileType};
use smallweb_text::invisible::printable;
use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

enum Found {
    Answer(Response),
    /// A folder without an index.
    Folder(PathBuf),
}

pub(super) async fn answer(
    root: &Root,
    disk: &Disk,
    request: &Request,
    with_versions: bool,
) -> io::Result<Response> {
    let (own_root, url, lane) = (root.clone(), request.url().clone(), disk.downloads.clone());
    let finding = disk.files.run_for(request, move |room| {
        find(&own_root, &url, |real, name| {
            file(room.open(|| own_root.open_file(real))?, name, with_versions, lane)
        })
    });
    match finding.await? {
        Found::Answer(response) => Ok(response),
        Found::Folder(real) => {
            let root = root.clone();
            let listing = disk.listings.run_for(request, move |room| listing(&root, &real, room));
            Ok(Response::bytes(FileType::DOCUMENT, listing.await?))
        }
    }
}

/// `file` is given the real path, and the name that decides the type.
fn find(
    root: &Root,
    url: &Uri,
    file: impl FnOnce(&Path, &Path) -> io::Result<Response>,
) -> io::Result<Found> {
    let path = root.join(url, is_served).ok_or(io::ErrorKind::NotFound)?;
    let real = root.confined(&path)?;
    Ok(Found::Answer(match (real.is_dir(), url.path().as_str().ends_with('/')) {
        (false, false) => file(&real, &path)?,
        (false, true) => return Err(io::ErrorKind::NotFound.into()),
        (true, false) => {
            let mut target = url.clone();
            target.remove_userinfo();
            target.push_segment("").map_err(io::Error::other)?;
            Response::permanent_redirect(target.as_str())
        }
        (true, true) => match root.confined(&real.join(INDEX)) {
            Ok(index) if index.is_file() => file(&index, INDEX.as_ref())?,
            _ => return Ok(Found::Folder(real)),
        },
    }))
}

/// The start of a file of this size, unless there is a private key in that or at the file's end.
pub(super) fn sample(file: &File, size: u64) -> io::Result<Vec<u8>> {
    if size > SAMPLE_LEN as u64 {
        read_checked(file, size - MAX_KEY_LEN as u64, MAX_KEY_LEN)?;
    }
    read_checked(file, 0, size.min(SAMPLE_LEN as u64) as usize)
}

fn file(file: File, name: &Path, with_version: bool, lane: Lane) -> io::Result<Response> {
    // Of the open file, so that the size and the version are those of the content.
    let metadata = file.metadata()?;
    let (size, sample) = (metadata.len(), sample(&file, metadata.len())?);
    let name = file_type::of(name, &sample);
    let file_type = FileType::parse(&name).map_err(io::Error::other)?;
    let response = match size <= PIECE_LEN as u64 {
        true => Response::bytes(file_type, sample),
        false => Response::file(file_type, size, Download::new(file, lane)),
    };
    Ok(if with_version { response.with_version(version::of(&metadata)) } else { response })
}

fn listing(root: &Root, folder: &Path, room: &Room) -> io::Result<Vec<u8>> {
    let mut entries = Vec::new();
    for (name, kind) in room.open(|| root.hold(folder)?.entries())? {
        let is_folder = match kind {
            _ if !is_served(&name) => continue,
            Kind::Other => root.confined(&folder.join(&name)).map(|real| real.is_dir()),
            _ => Ok(kind == Kind::Folder),
        };
        entries.extend(is_folder.map(|is_folder| (name, if is_folder { "/" } else { "" })));
    }
    entries.sort();
    let parent = (folder != root.path()).then(|| ("..".into(), "/"));
    let mut bytes = Vec::new();
    for (name, slash) in parent.into_iter().chain(entries) {
        let url = format!("{}{slash}", percent::encode(&name, Set::Unreserved));
        let link = |text: &str| Document::builder().link(&url, text).build();
        // A name that Scorpion's character sets cannot hold is shown encoded.
        let link = link(&(printable(&name) + slash)).or_else(|_| link(&url));
        bytes.extend(link.map_err(io::Error::other)?.as_bytes());
    }
    Ok(bytes)
}

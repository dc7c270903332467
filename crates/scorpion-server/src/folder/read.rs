//! From a URL to a file, a listing or a redirect.

use super::root::{INDEX, Root, is_served};
use super::{file_type, version};
use crate::body::PIECE_LEN;
use crate::response::Response;
use rfc3986_core::Uri;
use rfc3986_core::percent::{self, Set};
use scorpion_doc::{Document, FileType};
use smallweb_text::invisible::printable;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::Path;

pub(super) fn find(root: &Root, url: &Uri, with_versions: bool) -> io::Result<Response> {
    let path = root.join(url, is_served).ok_or(io::ErrorKind::NotFound)?;
    let real = root.confined(&path)?;
    match (real.is_dir(), url.path().as_str().ends_with('/')) {
        (false, false) => file(&real, &path, with_versions),
        (false, true) => Err(io::ErrorKind::NotFound.into()),
        (true, false) => {
            let mut target = url.clone();
            target.remove_userinfo();
            target.push_segment("").map_err(io::Error::other)?;
            Ok(Response::permanent_redirect(target.as_str()))
        }
        (true, true) => match root.confined(&real.join(INDEX)) {
            Ok(index) if index.is_file() => file(&index, INDEX.as_ref(), with_versions),
            _ => Ok(Response::bytes(FileType::DOCUMENT, listing(root, &real)?)),
        },
    }
}

/// The file at `real`, with the type for `name`.
fn file(real: &Path, name: &Path, with_version: bool) -> io::Result<Response> {
    let file = File::open(real)?;
    // Of the open file, so that the size and the version are those of the content.
    let metadata = file.metadata()?;
    let size = metadata.len();
    // A small file is read here, which saves handing it from thread to thread.
    let small = (size <= PIECE_LEN as u64).then(|| {
        let mut bytes = Vec::with_capacity(size as usize);
        (&file).take(size).read_to_end(&mut bytes).map(|_| bytes)
    });
    let small = small.transpose()?;
    let name = match &small {
        Some(bytes) => file_type::of(name, &bytes[..]),
        None => file_type::of(name, &file),
    }?;
    let file_type = FileType::parse(&name).map_err(io::Error::other)?;
    let response = match small {
        Some(bytes) => Response::bytes(file_type, bytes),
        None => Response::file(file_type, size, tokio::fs::File::from_std(file)),
    };
    Ok(if with_version { response.with_version(version::of(&metadata)) } else { response })
}

fn listing(root: &Root, folder: &Path) -> io::Result<Vec<u8>> {
    let mut entries = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let name = entry.file_name().into_string().ok().filter(|name| is_served(name));
        if let (Some(name), Ok(real)) = (name, root.confined(&entry.path())) {
            entries.push((name, if real.is_dir() { "/" } else { "" }));
        }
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

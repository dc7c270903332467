//! The steps of an upload to a folder.

use super::disk::Lane;
use super::file_type;
use super::read::sample;
use super::root::{INDEX, Root, is_writable, refusal};
use super::store::{Conflict, Place};
use crate::body::PIECE_LEN;
use crate::request::Request;
use crate::response::Response;
use crate::upload::Upload;
use scorpion_doc::FileType;
use scorpion_doc::protocol::{self, Code, FileInfo};
use std::io::{self, Write};
use tokio::io::AsyncReadExt;

/// The first answer to a user who may upload, and wants to replace the version `expected`.
pub(super) async fn offer(
    root: Root,
    lane: Lane,
    request: &Request,
    expected: Option<&str>,
) -> Response {
    let (url, room) = (request.url(), request.room.clone());
    let Some(mut path) = root.join(url, is_writable) else {
        return Response::error(Code::FORBIDDEN, "A file may not have that name");
    };
    if url.path().as_str().ends_with('/') {
        path.push(INDEX);
    }
    let place = match lane.run(move || Place::find(root, room, &path)).await {
        Ok(place) if expected.is_some() && expected != place.version.as_deref() => {
            return conflict();
        }
        Ok(place) => place,
        Err(error) => return refusal(&error, "write"),
    };
    let ready = if place.version.is_some() { Code::READY_REPLACE } else { Code::READY_NEW };
    Response::upload(ready, async move |upload| {
        let verdict = match upload.kind() {
            protocol::Upload::File(_) => store(place, &lane, upload).await,
            protocol::Upload::Delete { .. } => lane.run(move || place.delete()).await.map(|done| {
                done.map_or_else(
                    |Conflict| conflict(),
                    |()| Response::accepted(Code::MODIFIED, None),
                )
            }),
            _ => Ok(Response::error(Code::BAD_REQUEST, "This server stores no redirects")),
        };
        verdict.unwrap_or_else(|error| refusal(&error, "write"))
    })
}

async fn store(place: Place, lane: &Lane, mut upload: Upload) -> io::Result<Response> {
    let for_draft = place.clone();
    let mut draft = lane.run(move || for_draft.draft()).await?;
    let (mut piece, mut size) = (Vec::with_capacity(PIECE_LEN), 0);
    loop {
        piece.clear();
        match (&mut upload).take(PIECE_LEN as u64).read_to_end(&mut piece).await {
            Ok(0) => break,
            Ok(len) => size += len as u64,
            Err(_) => return Ok(Response::error(Code::BAD_REQUEST, "The file was cut short")),
        }
        (draft, piece) =
            lane.run(move || draft.file.write_all(&piece).map(|()| (draft, piece))).await?;
    }
    lane.run(move || {
        let name = match sample(&draft.file, size) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => {
                return Ok(Response::error(Code::FORBIDDEN, "A private key may not be published"));
            }
            sample => file_type::of(&place.path, &sample?),
        };
        let file = FileInfo::new(Some(size), FileType::parse(&name).map_err(io::Error::other)?);
        let code = if place.version.is_some() { Code::MODIFIED } else { Code::CREATED };
        Ok(match place.commit(draft)? {
            Ok(version) => Response::accepted(code, Some(file.with_version(&version))),
            Err(Conflict) => conflict(),
        })
    })
    .await
}

fn conflict() -> Response {
    Response::error(Code::EDIT_CONFLICT, "The file has changed")
}

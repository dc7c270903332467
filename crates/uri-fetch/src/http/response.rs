//! A response, read within its limits.

use super::freshness;
use crate::error::{Error, ErrorKind};
use crate::net::Deadline;
use flate2::bufread::MultiGzDecoder;
use hyper::body::{Body, Incoming};
use hyper::header::{CONTENT_ENCODING, HeaderMap, LINK, LOCATION};
use std::error::Error as _;
use std::future::poll_fn;
use std::io::{self, Read};
use std::pin::Pin;
use std::time::{Duration, Instant, SystemTime};

pub(super) const MAX_HEAD_LEN: usize = 64 << 10;
/// How much of an unwanted body is read, and for how long, to save its connection.
const MAX_DRAIN: (u64, Duration) = (64 << 10, Duration::from_millis(100));
/// What gzip may add to a body that it cannot shrink.
const GZIP_OVERHEAD: u64 = 1024;

#[derive(Clone)]
pub(crate) struct Response {
    pub(crate) status: u16,
    pub(crate) location: Option<String>,
    /// The `Link` headers, joined by commas.
    pub(crate) link: Option<String>,
    pub(crate) retry_after: Option<Duration>,
    /// Empty unless the status is 2xx.
    pub(crate) body: Vec<u8>,
    /// How long it may be cached.
    pub(super) lifetime: Duration,
}

impl Response {
    /// Also tells whether the body was read to its end, so that another request may follow.
    pub(super) async fn read(
        response: hyper::Response<Incoming>,
        asked: Instant,
        limit: u64,
        deadline: Deadline,
    ) -> Result<(Self, bool), Error> {
        let ((head, body), now) = (response.into_parts(), SystemTime::now());
        let headed = Instant::now();
        let lifetime =
            freshness::lifetime(head.status.as_u16(), &head.headers, now, headed - asked);
        let (body, is_read_whole) = if head.status.is_success() {
            (deadline.limit(content(body, &head.headers, limit)).await?, true)
        } else {
            let soon = Deadline::after(deadline.left().min(MAX_DRAIN.1));
            let drained = soon.limit(collect(body, MAX_DRAIN.0)).await;
            (Vec::new(), head.status.as_u16() != 101 && matches!(drained, Ok(Some(_))))
        };
        let location = head.headers.get(LOCATION);
        let links = head.headers.get_all(LINK).iter();
        let links: Vec<_> = links.map(|value| String::from_utf8_lossy(value.as_bytes())).collect();
        let response = Response {
            status: head.status.as_u16(),
            location: location.map(|value| String::from_utf8_lossy(value.as_bytes()).into()),
            link: (!links.is_empty()).then(|| links.join(", ")),
            retry_after: freshness::retry_after(&head.headers, now),
            body,
            lifetime: lifetime.saturating_sub(headed.elapsed()),
        };
        Ok((response, is_read_whole))
    }
}

async fn content(body: Incoming, headers: &HeaderMap, limit: u64) -> Result<Vec<u8>, Error> {
    let invalid = |cause| Error::new(ErrorKind::InvalidReply, cause);
    let coding = headers.get(CONTENT_ENCODING).and_then(|value| value.to_str().ok());
    let is_gzip = match coding.unwrap_or("").to_ascii_lowercase().as_str() {
        "gzip" | "x-gzip" => true,
        coding @ ("br" | "compress" | "deflate" | "zstd") => {
            return Err(invalid(format!("the body is in {coding}, which was not asked for")));
        }
        // Some servers put a charset here.
        _ => false,
    };
    let sent = collect(body, if is_gzip { limit + GZIP_OVERHEAD } else { limit }).await?;
    let sent = sent.ok_or_else(|| Error::too_large(limit))?;
    if !is_gzip || sent.is_empty() {
        return Ok(sent);
    }
    let mut inflated = Vec::new();
    match MultiGzDecoder::new(&sent[..]).take(limit + 1).read_to_end(&mut inflated) {
        Ok(len) if len as u64 > limit => Err(Error::too_large(limit)),
        Ok(_) => Ok(inflated),
        Err(error) => Err(invalid(format!("invalid gzip: {error}")).with_source(error)),
    }
}

/// `None` if there is more than `limit`.
async fn collect(mut body: Incoming, limit: u64) -> Result<Option<Vec<u8>>, Error> {
    let mut bytes = Vec::new();
    while body.size_hint().lower() <= limit - bytes.len() as u64 {
        let Some(frame) = poll_fn(|context| Pin::new(&mut body).poll_frame(context)).await else {
            return Ok(Some(bytes));
        };
        let data = frame.map_err(explain)?.into_data().unwrap_or_default();
        if (bytes.len() + data.len()) as u64 > limit {
            break;
        }
        bytes.extend_from_slice(&data);
    }
    Ok(None)
}

pub(super) fn explain(error: hyper::Error) -> Error {
    in_words(&error).with_source(error)
}

fn in_words(error: &hyper::Error) -> Error {
    let invalid = |cause: &dyn std::fmt::Display| {
        Error::new(ErrorKind::InvalidReply, cause).about("invalid HTTP")
    };
    match error.source().and_then(|cause| cause.downcast_ref::<io::Error>()) {
        Some(cause) => match (Error::network(cause), cause.kind()) {
            // hyper reports a malformed chunk in this way.
            (error, io::ErrorKind::InvalidData | io::ErrorKind::InvalidInput)
                if error.kind() == ErrorKind::Unreachable =>
            {
                invalid(cause)
            }
            (error, _) => error,
        },
        None if error.is_parse_too_large() => Error::too_large(MAX_HEAD_LEN as u64),
        None if error.is_incomplete_message() || error.is_canceled() || error.is_closed() => {
            Error::network(&io::ErrorKind::UnexpectedEof.into())
        }
        None => invalid(error),
    }
}

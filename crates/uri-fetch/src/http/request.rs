//! What is asked of a server.

use crate::error::Error;
use hyper::Request;
use hyper::header::{ACCEPT, ACCEPT_ENCODING, HOST, HeaderName, HeaderValue, USER_AGENT};
use rfc3986_core::Uri;
use std::fmt;

/// The headers that say where a request ends and how its answer is read.
const RESERVED: [&str; 6] =
    ["accept-encoding", "connection", "content-length", "host", "transfer-encoding", "upgrade"];

/// All that tells one GET of a client from another.
#[derive(Clone, Copy)]
pub(super) struct Get<'a> {
    pub(super) url: &'a Uri,
    pub(super) accept: &'static str,
}

impl Get<'_> {
    pub(super) fn cache_key(self) -> String {
        format!("GET {} {}", self.url.without_fragment(), self.accept)
    }

    pub(super) fn to_request(self, user_agent: &HeaderValue) -> Result<HttpRequest, Error> {
        let authority = self.url.authority().map_or("", |authority| authority.as_str());
        let message = Request::get(&*self.url.request_target())
            .header(HOST, authority.rsplit('@').next().unwrap_or(authority))
            .header(USER_AGENT, user_agent)
            .header(ACCEPT, HeaderValue::from_static(self.accept))
            .header(ACCEPT_ENCODING, HeaderValue::from_static("gzip"))
            .body(String::new())
            .map_err(Error::invalid)?;
        Ok(HttpRequest { url: self.url.clone(), message })
    }
}

/// A GET that is about to be sent, as [`before_request`](crate::ClientBuilder::before_request) sees
/// it. `Debug` leaves out the headers, which may hold secrets.
pub struct HttpRequest {
    url: Uri,
    pub(super) message: Request<String>,
}

impl HttpRequest {
    /// The URL, with its host in ASCII.
    pub fn url(&self) -> &Uri {
        &self.url
    }

    /// The path and query exactly as they are sent, which is what a signature covers.
    pub fn target(&self) -> &str {
        self.message.uri().path_and_query().map_or("/", |target| target.as_str())
    }

    /// The value of a header, whatever the case of `name`. Every request starts with `Host`,
    /// `User-Agent`, `Accept` and `Accept-Encoding`.
    pub fn header(&self, name: &str) -> Option<&str> {
        str::from_utf8(self.message.headers().get(name)?.as_bytes()).ok()
    }

    /// Adds a header, in place of any of that name.
    ///
    /// # Errors
    ///
    /// If `name` is no header name or `value` has a control character. Also if it would change
    /// `Host`, `Accept-Encoding`, `Connection`, `Content-Length`, `Transfer-Encoding` or `Upgrade`.
    pub fn set_header(&mut self, name: &str, value: &str) -> Result<(), Error> {
        let refuse = |why| Error::input(why).about(format_args!("cannot set the header {name:?}"));
        let key = HeaderName::try_from(name).map_err(|_| refuse("that is no header name"))?;
        if RESERVED.contains(&key.as_str()) && self.header(name) != Some(value) {
            return Err(refuse("only the client sets it"));
        }
        let value = value.parse().map_err(|_| refuse("its value has a control character"))?;
        self.message.headers_mut().insert(key, value);
        Ok(())
    }
}

impl fmt::Debug for HttpRequest {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "HttpRequest({})", self.url.masked())
    }
}

//! What is asked of a server.

use crate::error::Error;
use hyper::Request;
use hyper::header::{ACCEPT, ACCEPT_ENCODING, HOST, HeaderValue, USER_AGENT};
use rfc3986_core::Uri;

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

    pub(super) fn to_request(self, user_agent: &HeaderValue) -> Result<Request<String>, Error> {
        let authority = self.url.authority().map_or("", |authority| authority.as_str());
        Request::get(&*self.url.request_target())
            .header(HOST, authority.rsplit('@').next().unwrap_or(authority))
            .header(USER_AGENT, user_agent)
            .header(ACCEPT, HeaderValue::from_static(self.accept))
            .header(ACCEPT_ENCODING, HeaderValue::from_static("gzip"))
            .body(String::new())
            .map_err(Error::invalid)
    }
}

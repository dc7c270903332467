//! One HTTP GET. ureq speaks the protocol over a connection that is already checked and timed.

use super::{Connection, Deadline, Server, root_verifier};
use crate::client::Settings;
use crate::{Error, ErrorKind};
use rfc3986_core::Uri;
use std::io::{self, Read, Write};
use std::sync::Mutex;
use ureq::config::Config;
use ureq::unversioned::resolver::{ResolvedSocketAddrs, Resolver};
use ureq::unversioned::transport::{
    Buffers, ConnectionDetails, Connector, LazyBuffers, NextTimeout, Transport,
};

const MAX_BODY_LEN: u64 = 1 << 20;
const USER_AGENT: &str = concat!("uri-fetch/", env!("CARGO_PKG_VERSION"));

pub(crate) struct Response {
    pub(crate) status: u16,
    pub(crate) location: Option<String>,
    /// Empty unless the status is 2xx.
    pub(crate) body: Vec<u8>,
}

/// Follows no redirect. `url` is HTTP or HTTPS.
pub(crate) fn get(
    settings: &Settings,
    url: &Uri,
    accept: &str,
    deadline: Deadline,
) -> Result<Response, Error> {
    let connection = connect(settings, url, deadline);
    let response = connection
        .and_then(|open| exchange(open, url, accept, settings.max_size.min(MAX_BODY_LEN)));
    response.map_err(|error| error.about(url.masked()))
}

fn connect(settings: &Settings, url: &Uri, deadline: Deadline) -> Result<Connection, Error> {
    let is_plain = url.scheme().is("http");
    let server = Server::of(url, if is_plain { 80 } else { 443 })?;
    let (mut connection, _) =
        Connection::open(settings, &server, !settings.allows_local, deadline)?;
    if !is_plain {
        connection.secure(&server, root_verifier(settings)?, None)?;
    }
    Ok(connection)
}

fn exchange(
    connection: Connection,
    url: &Uri,
    accept: &str,
    limit: u64,
) -> Result<Response, Error> {
    let config = Config::builder()
        .proxy(None)
        .max_redirects(0)
        .http_status_as_error(false)
        .user_agent(USER_AGENT);
    let agent =
        ureq::Agent::with_parts(config.build(), Opened(Mutex::new(Some(connection))), NoResolver);
    let request = agent.get(url.without_fragment().as_str()).header("Accept", accept);
    let mut response = request.header("Connection", "close").call().map_err(explain)?;

    let mut body = Vec::new();
    if response.status().is_success() {
        if response.body().content_length().is_some_and(|len| len > limit) {
            return Err(Error::too_large(limit));
        }
        let mut reader = response.body_mut().as_reader().take(limit + 1);
        if reader.read_to_end(&mut body).map_err(|error| explain(error.into()))? as u64 > limit {
            return Err(Error::too_large(limit));
        }
    }
    let location = response
        .headers()
        .get("Location")
        .map(|value| String::from_utf8_lossy(value.as_bytes()).into());
    Ok(Response { status: response.status().as_u16(), location, body })
}

fn explain(error: ureq::Error) -> Error {
    match error {
        ureq::Error::Io(error) => error.downcast().unwrap_or_else(Error::network),
        ureq::Error::LargeResponseHeader(_, limit) => Error::too_large(limit as u64),
        other => Error::new(ErrorKind::InvalidReply, other).about("invalid HTTP"),
    }
}

#[derive(Debug)]
struct NoResolver;

impl Resolver for NoResolver {
    fn resolve(
        &self,
        _: &ureq::http::Uri,
        _: &Config,
        _: NextTimeout,
    ) -> Result<ResolvedSocketAddrs, ureq::Error> {
        Ok(self.empty())
    }
}

#[derive(Debug)]
struct Opened(Mutex<Option<Connection>>);

impl Connector for Opened {
    type Out = Buffered;

    fn connect(
        &self,
        details: &ConnectionDetails<'_>,
        _: Option<()>,
    ) -> Result<Option<Buffered>, ureq::Error> {
        let buffers = LazyBuffers::new(
            details.config.input_buffer_size(),
            details.config.output_buffer_size(),
        );
        let connection = self.0.lock().ok().and_then(|mut slot| slot.take());
        Ok(connection.map(|connection| Buffered { connection, buffers }))
    }
}

#[derive(Debug)]
struct Buffered {
    connection: Connection,
    buffers: LazyBuffers,
}

impl Transport for Buffered {
    fn buffers(&mut self) -> &mut dyn Buffers {
        &mut self.buffers
    }

    fn transmit_output(&mut self, amount: usize, _: NextTimeout) -> Result<(), ureq::Error> {
        self.connection.write_all(&self.buffers.output()[..amount])?;
        Ok(self.connection.flush()?)
    }

    fn await_input(&mut self, _: NextTimeout) -> Result<bool, ureq::Error> {
        // ureq would take a cut TLS connection for the end of a body that has no declared length.
        let read = self.connection.read(self.buffers.input_append_buf());
        let amount = read.map_err(|error| io::Error::other(Error::network(error)))?;
        self.buffers.input_appended(amount);
        Ok(amount > 0)
    }

    /// Only asked before a connection is used again.
    fn is_open(&mut self) -> bool {
        false
    }

    fn is_tls(&self) -> bool {
        self.connection.tls.is_some()
    }
}

//! One HTTP GET, from the cache, over a kept connection or over a new one.

mod freshness;
mod pool;
mod request;
mod response;

use crate::error::{Error, ErrorKind};
use crate::net::{Deadline, Hook, Network, Server, Stream, tls, with_ascii_host};
use futures_util::future::BoxFuture;
use hyper::header::HeaderValue;
use pool::{Connection, Origin, Pool};
use request::Get;
pub use request::HttpRequest;
pub(crate) use response::Response;
use rfc3986_core::Uri;
use rustls::ClientConfig;
use std::sync::{Arc, OnceLock};
use std::time::Instant;

const MAX_BODY_LEN: u64 = 1 << 20;

type Prepared = Result<HttpRequest, Box<dyn std::error::Error + Send + Sync>>;
type Prepare = dyn Fn(HttpRequest) -> BoxFuture<'static, Prepared> + Send + Sync;

#[derive(Clone, Debug)]
pub(crate) struct Options {
    pub(crate) allows_local: bool,
    pub(crate) user_agent: HeaderValue,
    pub(crate) before_request: Option<Hook<Prepare>>,
}

impl Default for Options {
    fn default() -> Self {
        let user_agent = concat!("uri-fetch/", env!("CARGO_PKG_VERSION"));
        Options {
            allows_local: false,
            user_agent: HeaderValue::from_static(user_agent),
            before_request: None,
        }
    }
}

pub(crate) struct Http {
    options: Options,
    limit: u64,
    pool: Pool,
    tls: OnceLock<Result<Arc<ClientConfig>, Error>>,
}

impl Http {
    pub(crate) fn new(options: Options, max_size: u64) -> Self {
        let limit = max_size.min(MAX_BODY_LEN);
        Http { options, limit, pool: Pool::default(), tls: OnceLock::new() }
    }

    /// Follows no redirect. `url` is HTTP or HTTPS.
    pub(crate) async fn get(
        &self,
        network: &Network,
        url: &Uri,
        accept: &'static str,
        deadline: Deadline,
    ) -> Result<Response, Error> {
        let ascii = with_ascii_host(url)?;
        let get = Get { url: ascii.as_ref().unwrap_or(url), accept };
        // A host may have been refused since its answer or its connection was kept.
        let host = Server::host_key(get.url.authority().map_or("", |it| it.host_str()));
        network.check_host(&host).map_err(|error| error.about(url.masked()))?;
        let key = get.cache_key();
        if let Some((response, _)) = network.cache.get(&key) {
            return Ok(response);
        }
        let fetched = self.fetch(network, get, deadline).await;
        let response = fetched.map_err(|error| error.about(url.masked()))?;
        let headers = response.location.iter().chain(&response.link);
        let size = response.body.len() + headers.map(String::len).sum::<usize>();
        network.cache.put(key, &response, size, response.lifetime);
        Ok(response)
    }

    async fn fetch(
        &self,
        network: &Network,
        get: Get<'_>,
        deadline: Deadline,
    ) -> Result<Response, Error> {
        let is_plain = get.url.scheme().is("http");
        let origin = Origin::new(Server::of(get.url, if is_plain { 80 } else { 443 })?, is_plain);
        let message = deadline.limit(self.prepare(get)).await?.message;
        let mut kept = self.pool.take(&origin);
        loop {
            let (request, is_kept) = (message.clone(), kept.is_some());
            let mut connection = match kept.take() {
                Some(connection) => connection,
                // Boxed, since most lookups do not need this large future.
                None => Box::pin(self.connect(network, &origin, deadline)).await?,
            };
            let asked = Instant::now();
            let head = match deadline.limit(async { Ok(connection.send(request).await) }).await? {
                Ok(head) => head,
                // A server may close a kept connection at any time, and a GET may be repeated.
                Err(error) if is_kept && !error.is_parse() => continue,
                Err(error) => return Err(response::explain(error)),
            };
            let (response, is_read_whole) =
                Response::read(head, asked, self.limit, deadline).await?;
            if is_read_whole {
                self.pool.keep(origin, connection);
            }
            return Ok(response);
        }
    }

    /// Each request starts afresh, so no header of the hook's outlives its URL.
    async fn prepare(&self, get: Get<'_>) -> Result<HttpRequest, Error> {
        let request = get.to_request(&self.options.user_agent)?;
        let Some(hook) = &self.options.before_request else { return Ok(request) };
        let error = match hook.0(request).await {
            Ok(request) if request.url() == get.url => return Ok(request),
            Ok(_) => Error::new(ErrorKind::Io, "it gave back another request"),
            Err(cause) => Error::new(ErrorKind::Io, &cause).with_source(cause),
        };
        Err(error.about("the request hook failed"))
    }

    async fn connect(
        &self,
        network: &Network,
        Origin { server, is_plain, .. }: &Origin,
        deadline: Deadline,
    ) -> Result<Connection, Error> {
        let (stream, _) = network.connect(server, !self.options.allows_local, deadline).await?;
        let stream: Stream = if *is_plain {
            Box::new(stream)
        } else {
            let config = self.tls.get_or_init(|| {
                let verifier = tls::root_verifier(&network.options)?;
                Ok(tls::config(smallweb_tls::provider(), verifier)?.with_no_client_auth().into())
            });
            Box::new(deadline.limit(tls::handshake(stream, server, config.clone()?)).await?)
        };
        Connection::start(stream).await.map_err(response::explain)
    }
}

//! HTTP connections, and those that wait for their next request.

use super::response::MAX_HEAD_LEN;
use crate::net::{Server, Stream, lock};
use hyper::body::Incoming;
use hyper::client::conn::http1::{Builder, SendRequest};
use hyper::{Request, Response};
use hyper_util::rt::TokioIo;
use std::collections::VecDeque;
use std::sync::{Arc, Mutex};
use std::time::Duration;
use tokio::runtime::{self, Handle};
use tokio::task::AbortHandle;
use tokio::time::Instant;

/// The most connections that wait, to all servers together.
const MAX_IDLE: usize = 128;
/// Less than servers and NATs commonly allow.
const MAX_IDLE_TIME: Duration = Duration::from_secs(30);

/// What two requests must have in common to share a connection.
#[derive(PartialEq, Eq)]
pub(super) struct Origin {
    pub(super) server: Server,
    pub(super) is_plain: bool,
    /// Another runtime may have ended, or stand still.
    runtime: runtime::Id,
}

impl Origin {
    pub(super) fn new(server: Server, is_plain: bool) -> Self {
        Origin { server, is_plain, runtime: Handle::current().id() }
    }
}

/// Dropping it closes the socket.
pub(super) struct Connection {
    sender: SendRequest<String>,
    task: AbortHandle,
    idle_since: Arc<Mutex<Option<Instant>>>,
}

impl Connection {
    pub(super) async fn start(stream: Stream) -> hyper::Result<Self> {
        let mut builder = Builder::new();
        builder.max_buf_size(MAX_HEAD_LEN).max_headers(128);
        builder.allow_obsolete_multiline_headers_in_responses(true);
        let (sender, traffic) = builder.handshake(TokioIo::new(stream)).await?;
        let idle_since = Arc::default();
        let expiry = expiry(Arc::clone(&idle_since));
        let task = tokio::spawn(async {
            // The request in flight is told of any error.
            tokio::select! { _ = traffic => {}, () = expiry => {} }
        });
        Ok(Connection { sender, task: task.abort_handle(), idle_since })
    }

    pub(super) async fn send(
        &mut self,
        request: Request<String>,
    ) -> hyper::Result<Response<Incoming>> {
        *lock(&self.idle_since) = None;
        self.sender.ready().await?;
        self.sender.send_request(request).await
    }
}

impl Drop for Connection {
    fn drop(&mut self) {
        self.task.abort();
    }
}

async fn expiry(idle_since: Arc<Mutex<Option<Instant>>>) {
    loop {
        let idle_for = lock(&idle_since).map_or(Duration::ZERO, |since| since.elapsed());
        if idle_for >= MAX_IDLE_TIME {
            return;
        }
        tokio::time::sleep(MAX_IDLE_TIME - idle_for).await;
    }
}

/// The oldest come first.
#[derive(Default)]
pub(super) struct Pool(Mutex<VecDeque<(Origin, Connection)>>);

impl Pool {
    pub(super) fn take(&self, origin: &Origin) -> Option<Connection> {
        let mut idle = lock(&self.0);
        let at = idle.iter().rposition(|(to, it)| to == origin && !it.sender.is_closed())?;
        idle.remove(at).map(|(_, connection)| connection)
    }

    pub(super) fn keep(&self, origin: Origin, connection: Connection) {
        *lock(&connection.idle_since) = Some(Instant::now());
        let mut idle = lock(&self.0);
        if idle.len() == MAX_IDLE {
            let closed = idle.iter().position(|(_, it)| it.sender.is_closed());
            idle.remove(closed.unwrap_or(0));
        }
        idle.push_back((origin, connection));
    }
}

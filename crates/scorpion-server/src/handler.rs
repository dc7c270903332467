//! An app's part in a server.

use crate::request::Request;
use crate::response::Response;

/// Answers requests. Any async function from a [`Request`] to a [`Response`] is one, and so is a
/// [`Folder`](crate::Folder). Implement it for a type that holds state.
///
/// ```
/// use scorpion_server::{Handler, Request, Response};
/// use std::sync::atomic::{AtomicU64, Ordering};
///
/// struct Counter(AtomicU64);
///
/// impl Handler for Counter {
///     async fn handle(&self, _: Request) -> Response {
///         Response::text(format!("{} came before you", self.0.fetch_add(1, Ordering::Relaxed)))
///     }
/// }
/// ```
pub trait Handler: Send + Sync + 'static {
    /// Answers one request. Many run at once. If it panics, that one client gets status 42.
    fn handle(&self, request: Request) -> impl Future<Output = Response> + Send;

    /// Whether the server invites clients to show a certificate, as it does unless this says no. A
    /// handler that never looks at them can save its clients the question.
    fn wants_client_certificates(&self) -> bool {
        true
    }
}

impl<H, F> Handler for H
where
    H: Fn(Request) -> F + Send + Sync + 'static,
    F: Future<Output = Response> + Send,
{
    fn handle(&self, request: Request) -> impl Future<Output = Response> + Send {
        self(request)
    }
}

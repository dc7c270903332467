//! What a server may say.

use super::request::{Request, Subprotocol};
use super::status::{Reply, Status};
use crate::values::capability::Capabilities;
use rfc3986_core::Storage;

impl<S: Storage> Request<S> {
    /// Whether a server may send `status` as its first answer. This is stricter than
    /// [`body_length`](Self::body_length), which says what a client can read: a server must not ask for
    /// input if the URL has a query, nor offer the capability `a` unasked.
    ///
    /// ```
    /// use scorpion_doc::protocol::{Request, Status};
    ///
    /// let prompt = Status::parse("10 Which pier?")?;
    /// assert!(Request::parse("R scorpion://example.org/find")?.may_answer(&prompt));
    /// assert!(!Request::parse("R scorpion://example.org/find?north")?.may_answer(&prompt));
    ///
    /// let with_arguments = Status::parse("00 2a")?;
    /// assert!(Request::parse("I3a scorpion://example.org/")?.may_answer(&with_arguments));
    /// assert!(!Request::parse("I1L scorpion://example.org/")?.may_answer(&with_arguments));
    /// # Ok::<(), scorpion_doc::Error>(())
    /// ```
    pub fn may_answer<T: Storage>(&self, status: &Status<T>) -> bool {
        let has_arguments = |all: Capabilities<'_>| {
            all.iter().any(|it| (it.prefix(), it.middle(), it.suffix()) == (None, None, 'a'))
        };
        self.body_length(status).is_ok()
            && match (self.as_borrowed().subprotocol(), status.as_borrowed().reply()) {
                (_, Reply::Input { .. }) => self.url().query().is_none(),
                (Subprotocol::Interactive(asked), Reply::Interactive(agreed)) => {
                    has_arguments(asked) || !has_arguments(agreed)
                }
                _ => true,
            }
    }
}

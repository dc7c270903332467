//! A connection that cannot outlast a deadline.

use crate::net::{Deadline, Stream};
use smallweb_tls::stream::{Patience, Timed};
use std::io;
use std::pin::Pin;
use std::task::{Context, Poll};
use tokio::time::{Sleep, sleep};

/// A timeout leaves it fit for use under a new deadline.
pub(super) type Connection = Timed<Stream, Until>;

#[derive(Debug)]
pub(super) struct Until {
    pub(super) deadline: Deadline,
    alarms: [Option<Pin<Box<Sleep>>>; 2],
}

impl Until {
    pub(super) fn new(deadline: Deadline) -> Self {
        Until { deadline, alarms: [None, None] }
    }
}

impl Patience for Until {
    fn poll<T>(
        &mut self,
        direction: usize,
        context: &mut Context<'_>,
        poll: impl FnOnce(&mut Context<'_>) -> Poll<io::Result<T>>,
    ) -> Poll<io::Result<T>> {
        let (left, timed_out) = (self.deadline.left(), || Err(io::ErrorKind::TimedOut.into()));
        if left.is_zero() {
            return Poll::Ready(timed_out());
        }
        if let ready @ Poll::Ready(_) = poll(context) {
            return ready;
        }
        let alarm = self.alarms[direction].get_or_insert_with(|| Box::pin(sleep(left)));
        alarm.as_mut().poll(context).map(|()| timed_out())
    }
}

//! What the protocols share: names, addresses and connections, all under one deadline.

mod cache;
mod deadline;
mod detached;
mod dial;
mod dns;
mod failure;
mod hook;
mod network;
mod proxy;
mod server;
mod stream;
pub(crate) mod tls;

pub(crate) use deadline::Deadline;
pub(crate) use hook::Hook;
pub(crate) use network::{Network, Options};
pub(crate) use proxy::Proxy;
pub(crate) use server::{Server, with_ascii_host};
pub(crate) use stream::Stream;
#[cfg(feature = "scorpion")]
pub(crate) use {detached::detached, failure::certificate_fault};

use std::sync::{Mutex, MutexGuard, PoisonError};

/// Nothing that is locked here is left half changed by a panic.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

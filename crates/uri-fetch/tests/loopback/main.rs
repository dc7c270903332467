//! The client against DNS, HTTPS and Scorpion servers that each test starts on loopback.

mod asynchronous;
mod cabal;
mod cache;
mod certificates;
mod dns;
mod errors;
mod fediverse;
mod hooks;
mod http;
mod keys;
mod known_hosts;
mod limits;
mod odd_certificates;
mod proxy;
mod receive;
mod send;
mod servers;

use std::fmt::Debug;
use uri_fetch::{Error, ErrorKind};

const KEY: &str = "5a428b9b0368fb16486f0f899e6050f40f1852181c393d4a52e0ddff095b0c63";

#[track_caller]
fn fails<T: Debug>(result: Result<T, Error>, kind: ErrorKind, words: &str) -> Error {
    let error = result.unwrap_err();
    assert!(error.kind() == kind && error.to_string().contains(words), "{error:?}");
    error
}

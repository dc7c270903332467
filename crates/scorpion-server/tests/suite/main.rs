//! The server against uri-fetch's client on loopback, and against raw bytes in memory.

mod folder;
mod hashes;
mod limits;
mod load;
mod recorded;
mod running;
mod secrets;
mod subprotocols;
mod uploads;

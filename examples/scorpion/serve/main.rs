//! Serves a folder over Scorpion, with TLS and plain connections on one port.

mod accept;
mod clients;
mod connection;
mod file_type;
mod folder;
mod tls;

use clap::Parser;
use connection::Server;
use examples::{Outcome, finish};
use folder::Folder;
use scorpion_doc::protocol::DEFAULT_PORT;
use std::io::{self, Write};
use std::net::{IpAddr, Ipv4Addr};
use std::num::NonZeroU64;
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

/// Serves the files in a folder over Scorpion, with TLS and plain connections on one port.
///
/// A folder is answered with its default.scorp, or else a listing. Names that start with a dot are
/// hidden, except for .special and .well-known. Nothing outside the folder is served.
#[derive(Parser)]
#[command(name = "scorpion-serve")]
struct Options {
    folder: PathBuf,
    /// The address to listen on
    #[arg(long, default_value_t = Ipv4Addr::LOCALHOST.into())]
    bind: IpAddr,
    /// The port to listen on, or 0 for any that is free
    #[arg(long, default_value_t = DEFAULT_PORT)]
    port: u16,
    /// A name to answer for, besides localhost and the address itself
    #[arg(long = "host", value_name = "NAME")]
    hosts: Vec<String>,
    /// The server's certificate, in PEM [default: a self-signed one for this run]
    #[arg(long, value_name = "FILE", requires = "key")]
    cert: Option<PathBuf>,
    /// The private key of --cert, in PEM
    #[arg(long, value_name = "FILE", requires = "cert")]
    key: Option<PathBuf>,
    /// Keep the self-signed certificate and its key in this file, so that the pin lasts
    #[arg(long, value_name = "FILE", conflicts_with = "cert")]
    keep_cert: Option<PathBuf>,
    /// How soon a blocked write is tried again. Tests shorten it
    #[arg(long, hide = true, default_value = "5000")]
    write_retry_ms: NonZeroU64,
}

fn main() -> ExitCode {
    finish(run(Options::parse()))
}

fn run(options: Options) -> Outcome {
    let Options { folder, bind, port, mut hosts, cert, key, keep_cert, write_retry_ms } = options;
    let folder = Folder::open(&folder).map_err(|error| format!("{}: {error}", folder.display()))?;
    hosts.extend(["localhost".into(), bind.to_string()]);
    if let Some(path) = keep_cert.as_ref().filter(|path| folder.would_serve(path)) {
        let why = "anyone could download the private key from there; keep it outside the folder";
        return Err(format!("{}: {why}", path.display()).into());
    }
    let (tls, fingerprint) = tls::configure(cert.zip(key), keep_cert.as_deref(), &hosts)?;
    let listener = accept::listen(bind, port)
        .map_err(|error| format!("cannot listen on {bind}, port {port}: {error}"))?;
    let address = listener.local_addr()?;
    writeln!(io::stdout(), "scorpion://{address}/\nscorpions://{address}/ --pin {fingerprint}")?;

    let write_retry = Duration::from_millis(write_retry_ms.get());
    accept::serve_forever(&listener, &Server { folder, hosts, tls, write_retry })
}

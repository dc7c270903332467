//! Serves a folder over Scorpion, with TLS and plain connections on one port.

mod log;
mod stop;

use clap::Parser;
use scorpion_doc::protocol::DEFAULT_PORT;
use scorpion_server::{Certificate, Fingerprint, Folder, Limits, Server};
use smallweb_cli::{Outcome, read_file};
use std::error::Error;
use std::io::{self, Write};
use std::net::{IpAddr, Ipv4Addr};
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

/// Serves the files in a folder over Scorpion, with TLS and plain connections on one port.
///
/// A folder is answered with its default.scorp, or else a listing. Names that start with a dot are
/// hidden, except for .special and .well-known. No private key is served, and nothing outside the folder.
#[derive(Parser)]
pub(crate) struct Options {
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
    /// Let the holder of this client certificate upload and delete files. May be repeated
    #[arg(long = "uploader", value_name = "FINGERPRINT")]
    uploaders: Vec<Fingerprint>,
}

#[tokio::main]
pub(crate) async fn run(mut options: Options) -> Outcome {
    raise_descriptor_limit();
    let Options { folder: path, bind, port, .. } = &options;
    let (bind, port) = (*bind, *port);
    let folder = Folder::open(path).map_err(|error| format!("{}: {error}", path.display()))?;
    let folder = options.uploaders.drain(..).fold(folder, Folder::allow_uploads_from);
    options.hosts.extend(["localhost".into(), bind.to_string()]);
    let certificate = certificate(&options)?;
    let listener = (tokio::net::TcpListener::bind((bind, port)).await)
        .map_err(|error| format!("cannot listen on {bind}, port {port}: {error}"))?;
    let (signal, mut received) = (stop::signal()?, None);
    let (address, pin) = (listener.local_addr()?, certificate.fingerprint());
    writeln!(io::stdout(), "scorpion://{address}/\nscorpions://{address}/ --pin {pin}")?;

    let mut limits = Limits::default();
    // However slow a download is, it ends only if the server is full.
    limits.stall_time = Duration::MAX;
    limits.shutdown_time = Duration::from_secs(3);
    let server = Server::new(folder).certificate(&certificate).hosts(options.hosts).limits(limits);
    let (log, flushed) = log::start()?;
    let server = server.on_event(move |event| log.write(event.to_string()));
    server.serve_until(listener, async { received = signal.await.ok() }).await?;
    let _ = flushed.recv_timeout(Duration::from_secs(1));
    received.into_iter().for_each(stop::end_by);
    Ok(ExitCode::SUCCESS)
}

fn certificate(options: &Options) -> Result<Certificate, Box<dyn Error>> {
    Ok(match (&options.cert, &options.key, &options.keep_cert) {
        (Some(chain), Some(key), _) => Certificate::new(read_file(chain)?, read_file(key)?)
            .map_err(|error| format!("--cert: {error}"))?,
        (.., Some(path)) => Certificate::kept(path, &options.hosts)?,
        _ => Certificate::self_signed(&options.hosts)?,
    })
}

/// The usual soft limit is far below what the server can hold.
fn raise_descriptor_limit() {
    #[cfg(unix)]
    {
        use rustix::process::{Resource::Nofile, Rlimit, getrlimit, setrlimit};
        /// macOS has no hard limit, and refuses more than this.
        const OPEN_MAX: u64 = 10_240;
        let old = getrlimit(Nofile);
        let _ = setrlimit(Nofile, Rlimit { current: old.maximum, ..old }).or_else(|_| {
            setrlimit(Nofile, Rlimit { current: old.current.max(Some(OPEN_MAX)), ..old })
        });
    }
}

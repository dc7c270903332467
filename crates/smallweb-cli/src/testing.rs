//! Running a command from tests.

use rustls::ServerConfig;
use rustls::pki_types::{CertificateDer, PrivateKeyDer};
use rustls::sign::SingleCertAndKey;
use std::io::{BufRead, BufReader, Seek, Write};
use std::net::SocketAddr;
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::Arc;

/// `command` with its arguments, under `ulimit` with those in `limit`.
#[cfg(unix)]
pub fn under(limit: &str, command: &Command) -> Command {
    let mut limited = Command::new("sh");
    limited.args(["-c", &format!("ulimit {limit} && exec \"$0\" \"$@\"")]);
    limited.arg(command.get_program()).args(command.get_args());
    limited
}

/// The names in a folder, sorted.
pub fn names_in(folder: &Path) -> Vec<String> {
    let entries = std::fs::read_dir(folder).expect("the folder exists").flatten();
    let mut names: Vec<String> =
        entries.map(|it| it.file_name().to_string_lossy().into()).collect();
    names.sort();
    names
}

/// Starts `command` on an input that never comes, and sends it SIGINT once it has a draft in `folder`.
/// Gives the signal that it ended by.
#[cfg(unix)]
pub fn interrupt_draft(command: &mut Command, folder: &Path) -> Option<i32> {
    let mut child = command.stdin(Stdio::piped()).spawn().expect("the program has been built");
    let _open = child.stdin.take();
    let has_draft = (0..4000).any(|_| {
        std::thread::sleep(std::time::Duration::from_millis(5));
        names_in(folder).iter().any(|name| name.ends_with(".part"))
    });
    let sent = Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status();
    let ended = child.wait().expect("it was started");
    assert!(has_draft && sent.is_ok_and(|sent| sent.success()));
    std::os::unix::process::ExitStatusExt::signal(&ended)
}

/// How a command ended.
#[derive(Debug)]
pub struct Ran {
    /// The exit code.
    pub code: Option<i32>,
    /// Standard output.
    pub out: String,
    /// Standard error.
    pub err: String,
}

/// Runs `command` to its end on `input`.
pub fn run(command: &mut Command, input: impl AsRef<[u8]>) -> Ran {
    let mut file = tempfile::tempfile().expect("a temporary file");
    file.write_all(input.as_ref()).and_then(|()| file.rewind()).expect("a temporary file");
    let output = command.stdin(file).output().expect("`cargo test` has built the program");
    let text = |bytes| String::from_utf8(bytes).expect("the program writes UTF-8");
    Ran { code: output.status.code(), out: text(output.stdout), err: text(output.stderr) }
}

/// A running `scorpion serve`, which ends when this is dropped.
#[derive(Debug)]
pub struct Served {
    /// Where it listens.
    pub address: SocketAddr,
    /// The fingerprint of its certificate.
    pub fingerprint: String,
    child: Child,
}

impl Served {
    /// Has `command` serve `folder` on a free port.
    pub fn start(mut command: Command, folder: &Path) -> Self {
        command.args(["--port", "0"]).arg(folder).stdout(Stdio::piped()).stderr(Stdio::null());
        let mut child = command.spawn().expect("the program has been built");
        let out = BufReader::new(child.stdout.take().expect("it is piped"));
        let line = out.lines().map_while(Result::ok).nth(1).expect("the server prints two lines");
        let (address, fingerprint) = line.split_once("/ --pin ").expect("the second has the pin");
        let address = address.trim_start_matches("scorpions://").parse().expect("and the address");
        Served { address, fingerprint: fingerprint.into(), child }
    }
}

impl Drop for Served {
    fn drop(&mut self) {
        let _ = self.child.kill().and_then(|()| self.child.wait());
    }
}

/// The TLS settings of a server with this certificate chain and key. As with an `Identity`, only
/// the certificate's key is read.
///
/// # Errors
///
/// `Other`, if the key cannot be used or does not belong to the first certificate.
#[allow(deprecated, reason = "ring is what uri-fetch builds; it has no post-quantum key exchange")]
pub fn server_config(
    chain: Vec<CertificateDer<'static>>,
    key: PrivateKeyDer<'static>,
) -> Result<Arc<ServerConfig>, rustls::Error> {
    let certified = smallweb_tls::certified_key(chain, key)
        .map_err(|error| rustls::OtherError(Arc::new(error)))?;
    let config =
        ServerConfig::builder_with_provider(rustls::crypto::ring::default_provider().into())
            .with_safe_default_protocol_versions()?
            .with_no_client_auth()
            .with_cert_resolver(Arc::new(SingleCertAndKey::from(certified)));
    Ok(Arc::new(config))
}

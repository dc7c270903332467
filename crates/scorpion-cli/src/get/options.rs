//! The command line.

use clap::{Arg, Command, CommandFactory, Parser};
use scorpion_doc::protocol::ByteRange;
use scorpion_doc::{HashedUri, Uri};
use smallweb_cli::Network;
use std::error::Error;
use std::path::PathBuf;
use std::str::FromStr;
use uri_fetch::scorpion::Fingerprint;

/// Writes the file at a scorpion:, scorpions: or hashed: URL to standard output.
///
/// The exit code is 0 only if all of it came and any hash matches. Unless you say otherwise, a
/// download may take 30 seconds and 64 MiB, or with --output an hour and 64 GiB.
#[derive(Parser)]
pub(crate) struct Options {
    /// The address to fetch
    pub(crate) url: String,
    /// Read the page, and follow its links by their numbers
    #[arg(long, conflicts_with_all = ["output", "text", "range"])]
    pub(crate) browse: bool,
    /// Write to this file, which appears only once it is complete
    #[arg(short, long, value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,
    /// Render a Scorpion document as plain text, as is always done for a terminal
    #[arg(long, conflicts_with = "range")]
    pub(crate) text: bool,
    /// Fetch only these bytes: 100-200 leaves out byte 200, and 100- runs to the end
    #[arg(long)]
    pub(crate) range: Option<ByteRange>,
    /// Refuse a larger file
    #[arg(long, value_name = "BYTES")]
    pub(crate) max_size: Option<u64>,
    /// Trust only the certificate with this SHA-256 from HOST, or else from the URL's host. May be repeated
    #[arg(long, value_name = "[HOST=]FINGERPRINT")]
    pub(crate) pin: Vec<Pin>,
    /// Trust the first certificate of each server, and remember it in this file [default when browsing,
    /// unless --roots is given: scorpion/known-hosts in your folder for data, such as ~/.local/share]
    #[arg(long, value_name = "FILE", conflicts_with = "roots")]
    known_hosts: Option<PathBuf>,
    /// Remember this certificate in place of the one that the server had. May be repeated
    #[arg(long, value_name = "HOST:PORT=FINGERPRINT", value_parser = accepted)]
    pub(crate) accept: Vec<(String, Fingerprint)>,
    /// Present this client certificate to the URL's server
    #[arg(long, value_name = "FILE", requires = "key")]
    pub(crate) cert: Option<PathBuf>,
    /// The private key of --cert
    #[arg(long, value_name = "FILE", requires = "cert")]
    pub(crate) key: Option<PathBuf>,
    /// Present --cert even to a server with only TLS 1.2, where anyone on the path can read it
    #[arg(long, requires = "cert")]
    pub(crate) cert_in_clear: bool,
    #[command(flatten)]
    pub(crate) network: Network,
}

impl Options {
    /// The same options with `--browse` implied, and without those for saving a file.
    pub(crate) fn for_browsing() -> Command {
        let refuse =
            |_: &str| Err::<String, _>("only `scorpion get` saves a file or a part of one");
        Self::command()
            .about("Shows a page in the terminal, a screen at a time, and follows its links by their numbers")
            .long_about(None)
            .mut_args(|option: Arg| match option.get_id().as_str() {
                "browse" => option.hide(true).default_value("true"),
                "output" | "range" => option.hide(true).value_parser(refuse),
                "url" => option.help("The address of a page, or a file or folder on this machine"),
                "text" => option.hide(true),
                _ => option,
            })
    }

    /// The known-hosts file, if one is used.
    pub(crate) fn known_hosts(&self) -> Option<PathBuf> {
        let named = |name| std::env::var_os(name).map(PathBuf::from).filter(|it| it.is_absolute());
        let usual = || {
            let data = named("XDG_DATA_HOME").or_else(|| named("LOCALAPPDATA"));
            Some(
                data.or_else(|| Some(named("HOME")?.join(".local/share")))?
                    .join("scorpion/known-hosts"),
            )
        };
        self.known_hosts
            .clone()
            .or_else(|| usual().filter(|_| self.browse && !self.network.has_roots()))
    }
}

fn accepted(text: &str) -> Result<(String, Fingerprint), Box<dyn Error + Send + Sync>> {
    let (server, fingerprint) = text.rsplit_once('=').ok_or("expected HOST:PORT=FINGERPRINT")?;
    Ok((server.into(), fingerprint.parse()?))
}

#[derive(Clone)]
pub(crate) struct Pin {
    host: Option<String>,
    pub(crate) fingerprint: Fingerprint,
}

impl FromStr for Pin {
    type Err = uri_fetch::Error;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let (host, fingerprint) = text.rsplit_once('=').unwrap_or(("", text));
        Ok(Pin { host: (!host.is_empty()).then(|| host.into()), fingerprint: fingerprint.parse()? })
    }
}

impl Pin {
    pub(crate) fn host(&self, url: &str) -> Result<String, Box<dyn Error>> {
        match (&self.host, server_root(url)?) {
            (Some(host), _) => Ok(host.clone()),
            (None, root) if root.scheme().is("scorpions") => Ok(host_of(&root).into()),
            _ => Err("--pin needs a scorpions: URL, since scorpion: has no certificate".into()),
        }
    }
}

/// `url` without any hash around it.
pub(crate) fn target_of(url: &str) -> Result<Uri, rfc3986_core::Error> {
    match HashedUri::parse_lenient(url) {
        Ok(hashed) => hashed.target().into_owned().try_into(),
        Err(_) => Uri::parse_lenient(url),
    }
}

pub(crate) fn server_root(url: &str) -> Result<Uri, rfc3986_core::Error> {
    let mut root = target_of(url)?;
    root.set_path("/").map(|()| root)
}

pub(crate) fn host_of(url: &Uri) -> &str {
    url.authority().map_or("", |server| server.host_str())
}

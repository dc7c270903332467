//! Downloads a file over Scorpion, or reads pages and follows their links.

mod advice;
mod browse;
mod options;
mod text;

use clap::ArgMatches;
use indicatif::{ProgressBar, ProgressStyle};
pub(crate) use options::Options;
use options::{host_of, server_root};
use scorpion_doc::protocol::{CertificateScope, ScopeKind};
use smallweb_cli::{Draft, Outcome, finish, printable, read_file, report};
use std::error::Error;
use std::io::{self, IsTerminal, Read, Write};
use std::path::Path;
use std::process::ExitCode;
use std::sync::Arc;
use std::time::Duration;
use text::as_text;
use uri_fetch::scorpion::{Fingerprint, Identity, KnownHosts};
use uri_fetch::{Client, DEFAULT_MAX_SIZE, DEFAULT_TIMEOUT};

pub(crate) fn run(options: &Options, given: &ArgMatches) -> ExitCode {
    let advise = |failure: &_| advice::after(failure, options, given).unwrap_or_default();
    let outcome = client(options).and_then(|client| match options.browse {
        true => browse::run(client, &options.url, advise),
        false => download(&client, options),
    });
    let failure = outcome.as_ref().err().and_then(|error| error.downcast_ref());
    let advice = failure.map(advise);
    let code = finish(outcome);
    advice.iter().flatten().for_each(|line| report(&printable(line)));
    code
}

fn download(client: &Client, options: &Options) -> Outcome {
    let call = client.scorpion(&options.url);
    let mut download = match options.range {
        Some(range) => call.receive_range(range),
        None => call.receive(),
    }?;
    let mut out = io::stdout().lock();
    match &options.output {
        Some(path) if options.text => save(path, as_text(download)?.as_bytes(), None)?,
        Some(path) => {
            let size = download.size();
            save(path, download, size)?;
        }
        None if options.text || out.is_terminal() => {
            out.write_all(as_text(download)?.as_bytes())?
        }
        // What has gone down a pipe cannot be taken back, so it waits for the hash.
        None if download.is_hashed() => {
            let mut held = tempfile::tempfile()?;
            io::copy(&mut download, &mut held)?;
            io::Seek::rewind(&mut held)?;
            io::copy(&mut held, &mut out)?;
        }
        None => _ = io::copy(&mut download, &mut out)?,
    }
    out.flush()?;
    Ok(ExitCode::SUCCESS)
}

fn client(options: &Options) -> Result<Client, Box<dyn Error>> {
    let (timeout, max_size) = match options.output {
        Some(_) if !options.text => (Duration::from_secs(3600), 64 << 30),
        _ => (DEFAULT_TIMEOUT, DEFAULT_MAX_SIZE),
    };
    let mut builder =
        options.network.builder(timeout)?.max_size(options.max_size.unwrap_or(max_size));
    for pin in &options.pin {
        builder = builder.pin(&pin.host(&options.url)?, pin.fingerprint);
    }
    match options.known_hosts() {
        Some(path) => {
            let known = KnownHosts::new(path);
            for (server, fingerprint) in &options.accept {
                accept(
                    known.clone(),
                    server.clone(),
                    *fingerprint,
                    options.network.timeout(timeout),
                )?;
            }
            builder = builder.trust_on_first_use(Arc::new(known));
        }
        None if options.accept.is_empty() => {}
        None => return Err("--accept needs --known-hosts".into()),
    }
    if let (Some(certificate), Some(key)) = (&options.cert, &options.key) {
        let is_allowed = options.cert_in_clear;
        let scope = CertificateScope::new(ScopeKind::Prefix, &server_root(&options.url)?);
        builder = builder
            .identity(scope, Identity::new(read_file(certificate)?, read_file(key)?)?)
            .before_identity_in_clear(move |url| {
                let (host, risk) = (host_of(url), "has only TLS 1.2, so anyone on the path");
                report(&match is_allowed {
                    true => format!("warning: {host} {risk} can read your certificate"),
                    false => format!(
                        "{host} {risk} could read your certificate; --cert-in-clear sends it anyway"
                    ),
                });
                is_allowed
            });
    }
    Ok(builder.build()?)
}

/// The wait for another program's lock ends with the timeout.
fn accept(
    known: KnownHosts,
    server: String,
    fingerprint: Fingerprint,
    timeout: Duration,
) -> Result<(), Box<dyn Error>> {
    let (done, accepted) = std::sync::mpsc::channel();
    std::thread::Builder::new().spawn(move || done.send(known.accept(&server, fingerprint)))?;
    let why = "timed out waiting for the known-hosts file, which another program may have locked";
    Ok(accepted.recv_timeout(timeout).map_err(|_| why)??)
}

fn save(path: &Path, content: impl Read, size: Option<u64>) -> Result<(), Box<dyn Error>> {
    let at_path = |error: io::Error| format!("{}: {error}", path.display());
    let draft = Draft::new(path).map_err(at_path)?;
    let (bar, template) = match size {
        Some(size) => (ProgressBar::new(size), "{wide_bar} {bytes} of {total_bytes}, {eta} left"),
        None => (ProgressBar::no_length(), "{spinner} {bytes}, {bytes_per_sec}"),
    };
    bar.set_style(ProgressStyle::with_template(template)?);
    let copied = io::copy(&mut bar.wrap_read(content), &mut draft.file());
    bar.finish_and_clear();
    copied?;
    Ok(draft.replace().map_err(at_path)?)
}

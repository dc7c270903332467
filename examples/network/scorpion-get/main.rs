//! Downloads a file over Scorpion.

mod advice;
mod options;

use clap::{CommandFactory, FromArgMatches};
use examples::{Draft, Outcome, finish, printable, read_file, report};
use indicatif::{ProgressBar, ProgressStyle};
use options::{Options, host_of, server_root};
use scorpion_doc::Document;
use scorpion_doc::protocol::{CertificateScope, ScopeKind};
use std::error::Error;
use std::io::{self, IsTerminal, Read, Write};
use std::path::Path;
use std::process::ExitCode;
use std::time::Duration;
use uri_fetch::scorpion::{Download, Identity};
use uri_fetch::{Client, DEFAULT_MAX_SIZE, DEFAULT_TIMEOUT};

fn main() -> ExitCode {
    let given = Options::command().get_matches();
    let options = Options::from_arg_matches(&given).unwrap_or_else(|error| error.exit());
    let outcome = run(&options);
    let failure = outcome.as_ref().err().and_then(|error| error.downcast_ref());
    let advice = failure.and_then(|failure| advice::after(failure, &options, &given));
    let code = finish(outcome);
    advice.iter().flatten().for_each(|line| report(&printable(line)));
    code
}

fn run(options: &Options) -> Outcome {
    let client = client(options)?;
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
    if let (Some(certificate), Some(key)) = (&options.cert, &options.key) {
        let scope = CertificateScope::new(ScopeKind::Prefix, &server_root(&options.url)?);
        builder = builder
            .identity(scope, Identity::new(read_file(certificate)?, read_file(key)?)?)
            .before_identity_in_clear(|url| {
                report(&format!(
                    "warning: {} has only TLS 1.2, so anyone on the path can read your certificate",
                    host_of(url)
                ));
                true
            });
    }
    Ok(builder.build()?)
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

/// A document is rendered. Any other text is kept, without its escape sequences.
fn as_text(download: Download) -> Result<String, Box<dyn Error>> {
    let file_type = download.file().file_type();
    let (is_document, file_type) = (file_type.is_document(), file_type.to_string());
    let bytes = download.into_bytes()?;
    if is_document {
        return Ok(Document::parse(&bytes)?.to_text());
    }
    let text =
        str::from_utf8(&bytes).ok().filter(|text| !text.contains('\0')).ok_or_else(|| {
            format!(
                "the file ({file_type}) is neither a document nor UTF-8 text; save it with --output"
            )
        })?;
    let line = |line: &str| line.split('\t').map(printable).collect::<Vec<_>>().join("\t") + "\n";
    Ok(text.trim_start_matches('\u{FEFF}').lines().map(line).collect())
}

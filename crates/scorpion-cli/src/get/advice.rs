//! The command to try after TLS has failed.

use super::options::{Options, Pin, host_of, target_of};
use clap::parser::ValueSource;
use clap::{ArgMatches, CommandFactory};
use rfc3986_core::mask_secrets;
use scorpion_doc::HashedUri;
use scorpion_doc::protocol::DEFAULT_PORT;
use uri_fetch::{Error, ErrorKind};

const NEW_IDENTITY: &str = "openssl req -x509 -newkey ed25519 -nodes -days 3650 -subj /CN=me \
                            -keyout scorpion-me.key -out scorpion-me.crt";

/// A sentence, and then commands for a POSIX shell.
pub(crate) fn after(error: &Error, options: &Options, given: &ArgMatches) -> Option<Vec<String>> {
    let mut failed = target_of(error.url()?).ok()?;
    let host = host_of(&failed).to_owned();
    let command = |url: &str, added: &[&str]| {
        let words = [vec![url.into()], options_again(options, given)].concat();
        shell_line(words.iter().map(String::as_str).chain(added.iter().copied()))
    };
    // Going straight to the URL that failed must not shed a hash.
    let hashed =
        [&options.url, error.url()?].into_iter().find_map(|url| HashedUri::parse_lenient(url).ok());
    let hash = hashed.as_ref().and_then(|it| it.as_str().split_inclusive(',').next()).unwrap_or("");

    let mut lines = if let Some(fingerprint) = error.fingerprint() {
        let is_pinned = |pin: &Pin| {
            pin.host(&options.url).is_ok_and(|pinned| pinned.eq_ignore_ascii_case(&host))
        };
        let is_pinned = options.pin.iter().any(is_pinned);
        let is_remembered = !is_pinned && options.known_hosts().is_some();
        let sentence = match is_pinned || is_remembered {
            true => format!(
                "Someone may be posing as {host}. Only if you know that this certificate is its own:"
            ),
            false => format!("If you trust that this is the certificate of {host}:"),
        };
        let port = failed.authority()?.port().ok()?.unwrap_or(DEFAULT_PORT);
        let added = match is_remembered {
            true => ["--accept", &format!("{host}:{port}={fingerprint}")],
            false => ["--pin", &format!("{host}={fingerprint}")],
        };
        vec![sentence, command(&options.url, &added)]
    } else if error.needs_identity() {
        failed.set_scheme("scorpions").ok()?;
        let url = format!("{hash}{failed}");
        match options.cert {
            Some(_) if target_of(&options.url).ok()?.authority() == failed.authority() => {
                return None;
            }
            Some(_) => {
                vec![format!("To show your certificate to {host} too:"), command(&url, &[])]
            }
            None => vec![
                format!("To make a client certificate and show it to {host}:"),
                format!("  {NEW_IDENTITY}"),
                command(&url, &["--cert", "scorpion-me.crt", "--key", "scorpion-me.key"]),
            ],
        }
    } else if matches!(error.kind(), ErrorKind::Tls | ErrorKind::Certificate)
        && options.cert.is_none()
    {
        failed.set_scheme("scorpion").ok()?;
        let sentence = "No pin can mend that. To ask without TLS, so that anyone on the path can read and change the file:";
        vec![sentence.into(), command(&format!("{hash}{failed}"), &[])]
    } else {
        return None;
    };
    if std::env::args_os().any(|word| word.to_str().is_some_and(|word| mask_secrets(word) != word))
    {
        lines.push("Put the password back in place of its mask.".into());
    }
    Some(lines)
}

/// Each pin gets its host, since the URL may change.
fn options_again(options: &Options, given: &ArgMatches) -> Vec<String> {
    let mut words = Vec::new();
    for option in Options::command().get_arguments() {
        let (id, Some(long)) = (option.get_id().as_str(), option.get_long()) else { continue };
        let is_given = given.value_source(id) == Some(ValueSource::CommandLine);
        if is_given && id != "pin" {
            let flag = format!("--{long}");
            match given.get_raw(id).filter(|_| option.get_action().takes_values()) {
                Some(values) => {
                    words.extend(values.flat_map(|it| [flag.clone(), it.to_string_lossy().into()]))
                }
                None => words.push(flag),
            }
        }
    }
    for pin in &options.pin {
        let host = pin.host(&options.url).unwrap_or_default();
        words.extend(["--pin".into(), format!("{host}={}", pin.fingerprint)]);
    }
    words
}

fn shell_line<'a>(words: impl Iterator<Item = &'a str>) -> String {
    let subcommand = std::env::args_os().take(2).map(|word| quoted(&word.to_string_lossy()));
    let words: Vec<_> = subcommand.chain(words.map(|word| quoted(&mask_secrets(word)))).collect();
    format!("  {}", words.join(" "))
}

fn quoted(word: &str) -> String {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "%+,-./:=@_".contains(c);
    match !word.is_empty() && word.chars().all(is_plain) {
        true => word.into(),
        false => format!("'{}'", word.replace('\'', r"'\''")),
    }
}

//! The text of a known-hosts file.

use crate::net::Server;
use rfc3986_core::Uri;
use smallweb_text::saved::decode;
use smallweb_tls::Fingerprint;
use std::collections::HashMap;
use std::fmt::Write;

const HEADING: &str = "# Scorpion servers, and the certificates that they have shown.\n";
const ALGORITHM: &str = "sha256:";

/// A file in which every line has been checked.
#[derive(Debug)]
pub(super) struct Entries {
    /// Each line as it was written, with the server that it is about.
    lines: Vec<(String, Option<String>)>,
    known: HashMap<String, Fingerprint>,
}

impl Entries {
    /// The error says which line is damaged, and how.
    pub(super) fn parse(bytes: &[u8]) -> Result<Self, String> {
        // A guess could make another host of a damaged one.
        let saved = decode(bytes, None).ok().filter(|saved| !saved.is_guess).ok_or_else(|| {
            let is_text = |line: &&[u8]| str::from_utf8(line).is_ok_and(|it| !it.contains('\0'));
            format!(
                "line {}: it is not UTF-8",
                1 + bytes.split(|&byte| byte == b'\n').take_while(is_text).count()
            )
        })?;
        let text = if saved.text.is_empty() { HEADING } else { &saved.text };
        let mut entries = Entries { lines: Vec::new(), known: HashMap::new() };
        for (index, line) in text.lines().flat_map(|line| line.split('\r')).enumerate() {
            let damaged = |why: &str| format!("line {}: {why}", index + 1);
            let entry = read_line(line).map_err(damaged)?;
            if let Some((server, fingerprint)) = &entry
                && entries.known.entry(server.clone()).or_insert(*fingerprint) != fingerprint
            {
                return Err(damaged(&format!(
                    "{server} has another fingerprint on an earlier line"
                )));
            }
            entries.lines.push((line.into(), entry.map(|(server, _)| server)));
        }
        Ok(entries)
    }

    /// `server` is a [`key`].
    pub(super) fn get(&self, server: &str) -> Option<Fingerprint> {
        self.known.get(server).copied()
    }

    /// The file with `server`, a [`key`], set to `fingerprint` or left out. Other lines stay as they are.
    pub(super) fn with(&self, server: &str, fingerprint: Option<Fingerprint>) -> String {
        let mut entry = fingerprint.map(|it| format!("{server} {ALGORITHM}{it}"));
        let mut text = String::new();
        for (line, about) in &self.lines {
            let comment = line.find('#').map(|at| &line[at..]);
            let _ = match (about.as_deref() == Some(server)).then(|| (entry.take(), comment)) {
                None => writeln!(text, "{line}"),
                Some((Some(entry), Some(comment))) => writeln!(text, "{entry} {comment}"),
                Some((Some(entry), None)) => writeln!(text, "{entry}"),
                Some((None, _)) => Ok(()),
            };
        }
        text + &entry.map(|entry| entry + "\n").unwrap_or_default()
    }
}

/// The one spelling of `host:port`, if `text` is that.
pub(crate) fn key(text: &str) -> Option<String> {
    let (host, port) = text.rsplit_once(':')?;
    let spell = |host: &str| {
        let host = Server::host_key(host);
        let host = if host.contains(':') { format!("[{host}]") } else { host };
        let url = Uri::parse(format!("scorpions://{host}:{port}")).ok()?;
        let server = Server::of(&url, 0).ok().filter(|server| !server.host.is_empty())?;
        let authority = url.authority()?;
        (authority.port().ok()?.is_some() && authority.userinfo().is_none())
            .then(|| server.to_string())
            .filter(|_| url.path().is_empty() && url.query().is_none() && url.fragment().is_none())
    };
    // A bare IPv6 address could have lost its port, and escapes could hide anything.
    let is_clear = !host.contains('%') && host.contains(':') == host.starts_with('[');
    spell(host).filter(|_| is_clear)
}

fn read_line(line: &str) -> Result<Option<(String, Fingerprint)>, &'static str> {
    // In a comment too, where it could be all that is left of a line break.
    if line.contains(|c: char| c.is_control() && c != '\t') {
        return Err("it has a control character");
    }
    let entry = line.split('#').next().unwrap_or(line);
    match entry.split_whitespace().collect::<Vec<_>>()[..] {
        [] => Ok(None),
        [server, fingerprint] => {
            let server = key(server).ok_or("it does not start with a host, a colon and a port")?;
            let fingerprint = fingerprint.strip_prefix(ALGORITHM).and_then(|hex| hex.parse().ok());
            Ok(Some((
                server,
                fingerprint.ok_or("its fingerprint is not sha256: and 64 hex digits")?,
            )))
        }
        _ => Err("it is not a server and a fingerprint, with a space between them"),
    }
}

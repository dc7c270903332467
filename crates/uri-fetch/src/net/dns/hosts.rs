//! The hosts file.

use crate::net::lock;
use hickory_net::proto::rr::Name;
use rfc3986_core::toolkit::ascii_host;
use smallweb_text::saved::decode_saved;
use std::collections::HashMap;
use std::net::IpAddr;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, OnceLock};
use std::time::{Duration, Instant, SystemTime};

/// By name, in lower case and without a final dot.
type Hosts = HashMap<String, Vec<IpAddr>>;

/// It is parsed when first needed, and again only once it has changed.
pub(super) struct HostsFile {
    path: PathBuf,
    check_after: Duration,
    seen: Mutex<Option<Version>>,
}

struct Version {
    checked: Instant,
    /// The time of the last change, and the length.
    stamp: Option<(SystemTime, u64)>,
    /// `None` if it could not be read.
    hosts: Arc<OnceLock<Option<Hosts>>>,
}

impl HostsFile {
    pub(super) fn at(path: PathBuf, check_after: Duration) -> Self {
        HostsFile { path, check_after, seen: Mutex::default() }
    }

    pub(super) fn system_path() -> Option<PathBuf> {
        if cfg!(windows) {
            Some(PathBuf::from(std::env::var_os("SystemRoot")?).join(r"System32\drivers\etc\hosts"))
        } else {
            Some("/etc/hosts".into())
        }
    }

    pub(super) fn listed(&self, name: &Name) -> Vec<IpAddr> {
        let current = self.current();
        let hosts = current.get_or_init(|| self.read()).as_ref();
        hosts.and_then(|hosts| hosts.get(&key(&name.to_ascii()))).cloned().unwrap_or_default()
    }

    fn current(&self) -> Arc<OnceLock<Option<Hosts>>> {
        let mut seen = lock(&self.seen);
        if let Some(version) = seen.as_ref().filter(|it| it.checked.elapsed() < self.check_after) {
            return version.hosts.clone();
        }
        let stamp = self.path.metadata().and_then(|it| Ok((it.modified()?, it.len()))).ok();
        let kept =
            seen.take().filter(|it| it.stamp == stamp && !matches!(it.hosts.get(), Some(None)));
        let hosts = kept.map(|it| it.hosts).unwrap_or_default();
        seen.insert(Version { checked: Instant::now(), stamp, hosts }).hosts.clone()
    }

    fn read(&self) -> Option<Hosts> {
        let bytes = std::fs::read(&self.path).ok()?;
        // Its comments may be in any code page.
        let text =
            decode_saved(&bytes).map_or_else(|_| String::from_utf8_lossy(&bytes), |it| it.text);
        let mut hosts = Hosts::new();
        for line in text.split(['\r', '\n']) {
            let mut words = line.split('#').next().unwrap_or(line).split_whitespace();
            let Some(Ok(address)) = words.next().map(str::parse) else { continue };
            for name in words.filter_map(|name| ascii_host(name).ok()) {
                hosts.entry(key(&name)).or_default().push(address);
            }
        }
        Some(hosts)
    }
}

fn key(name: &str) -> String {
    name.trim_end_matches('.').to_ascii_lowercase()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_is_read_in_any_encoding_and_parsed_again_only_after_a_change() {
        let folder = tempfile::tempdir().unwrap();
        let file = HostsFile::at(folder.path().join("hosts"), Duration::ZERO);
        let listed = || file.listed(&Name::from_ascii("pier.test.").unwrap());
        assert!(listed().is_empty());
        let utf16 = "\u{FEFF}127.0.0.3 pier.test\r\n".encode_utf16().flat_map(u16::to_le_bytes);
        for (content, last) in [
            (b"x pier.test\n127.0.0.1\ta PIER.test.\n#::1 pier.test".to_vec(), 1),
            (b"# caf\xE9\n127.0.0.2 pier.test # \xFF\n".to_vec(), 2),
            (utf16.collect(), 3),
        ] {
            std::fs::write(&file.path, content).unwrap();
            assert_eq!(listed(), [IpAddr::from([127, 0, 0, last])]);
            assert!(file.current().get().is_some(), "it would be parsed again");
        }
    }
}

//! The hosts file.

use super::host_names::{Hosts, key, parse};
use crate::net::lock;
use hickory_net::proto::rr::Name;
use std::net::IpAddr;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, OnceLock};
use std::time::{Duration, Instant, SystemTime};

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
        Some(parse(&bytes))
    }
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

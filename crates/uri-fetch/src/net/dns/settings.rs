//! Which servers to ask, and how.

use hickory_net::NetError;
use hickory_net::proto::rr::Name;
use std::net::SocketAddr;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Duration;

#[derive(Debug, PartialEq)]
pub(super) struct Settings {
    pub(super) servers: Vec<SocketAddr>,
    /// The domains that complete a name without a dot.
    pub(super) search: Vec<Name>,
    /// For each server.
    pub(super) timeout: Duration,
    pub(super) retries: usize,
    pub(super) uses_edns: bool,
}

impl Settings {
    pub(super) fn only(servers: Vec<SocketAddr>) -> Self {
        Settings {
            servers,
            search: Vec::new(),
            timeout: Duration::from_secs(5),
            retries: 2,
            uses_edns: true,
        }
    }

    pub(super) fn of_system() -> Result<Self, NetError> {
        if cfg!(target_os = "android") {
            static HAS_PANICKED: AtomicBool = AtomicBool::new(false);
            return unless_it_panics(Self::read, &HAS_PANICKED);
        }
        Self::read()
    }

    #[cfg(target_os = "linux")]
    fn read() -> Result<Self, NetError> {
        Ok(Self::from_resolv_conf(&std::fs::read("/etc/resolv.conf")?))
    }

    #[cfg(not(target_os = "linux"))]
    fn read() -> Result<Self, NetError> {
        Ok(Self::from_hickory(hickory_resolver::system_conf::read_system_conf()?))
    }

    /// A line that cannot be read is passed over, as the system's resolver does.
    #[cfg(target_os = "linux")]
    fn from_resolv_conf(file: &[u8]) -> Self {
        let (file, _) = resolv_conf::Config::parse_with_errors(file);
        let search = file.get_last_search_or_domain().cloned().chain(file.get_system_domain());
        Settings {
            servers: file.nameservers.iter().map(|ip| SocketAddr::new(ip.into(), 53)).collect(),
            search: search.filter_map(|domain| Name::from_str_relaxed(domain).ok()).collect(),
            timeout: Duration::from_secs(file.timeout.max(1).into()),
            retries: file.attempts as usize,
            uses_edns: file.edns0,
        }
    }

    #[cfg(any(test, not(target_os = "linux")))]
    fn from_hickory(
        (config, options): (
            hickory_resolver::config::ResolverConfig,
            hickory_resolver::config::ResolverOpts,
        ),
    ) -> Self {
        let servers = config.name_servers.iter();
        Settings {
            servers: servers
                .filter_map(|it| Some((it.ip, it.connections.first()?.port).into()))
                .collect(),
            search: config.search.into_iter().chain(config.domain).collect(),
            timeout: options.timeout,
            retries: options.attempts,
            uses_edns: options.edns0,
        }
    }
}

/// Android names its servers only through `ndk_context`, which panics unless the app has set it up,
/// and has no way to ask whether it has.
fn unless_it_panics<T>(
    read: fn() -> Result<T, NetError>,
    has_panicked: &AtomicBool,
) -> Result<T, NetError> {
    let may_try = cfg!(panic = "unwind") && !has_panicked.load(Relaxed);
    may_try.then(|| std::panic::catch_unwind(read).ok()).flatten().unwrap_or_else(|| {
        has_panicked.store(true, Relaxed);
        Err("on Android, TXT records need `ndk_context` or a `dns_server`".into())
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_missing_android_context_is_an_error_and_is_not_tried_again() {
        let has_panicked = AtomicBool::new(false);
        assert!(unless_it_panics(|| Ok(()), &has_panicked).is_ok());
        let error = unless_it_panics::<()>(|| panic!("no context"), &has_panicked).unwrap_err();
        assert!(error.to_string().contains("dns_server"), "{error}");
        assert!(unless_it_panics(|| Ok(()), &has_panicked).is_err());
    }

    #[cfg(target_os = "linux")]
    #[test]
    fn resolv_conf_keeps_its_order_and_reads_as_on_other_systems() {
        let file = b"# caf\xE9\nnameserver 127.0.0.2\nnameserver ::1\nsearch b.test a.test\noptions timeout:1 edns0\n";
        let settings = Settings::from_resolv_conf(file);
        assert_eq!(settings.servers, ["127.0.0.2:53", "[::1]:53"].map(|it| it.parse().unwrap()));
        assert_eq!(
            (settings.search[0].to_ascii(), settings.timeout.as_secs()),
            ("b.test".into(), 1)
        );
        assert_eq!(
            settings,
            Settings::from_hickory(hickory_resolver::system_conf::parse_resolv_conf(file).unwrap())
        );
    }
}

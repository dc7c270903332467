//! The text of a hosts file.

use rfc3986_core::toolkit::ascii_host;
use smallweb_text::saved::decode_saved;
use std::collections::HashMap;
use std::net::IpAddr;

/// By name, in lower case and without a final dot.
pub(super) type Hosts = HashMap<String, Vec<IpAddr>>;

pub(super) fn parse(bytes: &[u8]) -> Hosts {
    // Its comments may be in any code page.
    let text = decode_saved(bytes).map_or_else(|_| String::from_utf8_lossy(bytes), |it| it.text);
    let mut hosts = Hosts::new();
    for line in text.split(['\r', '\n']) {
        let mut words = line.split('#').next().unwrap_or(line).split_whitespace();
        let Some(Ok(address)) = words.next().map(str::parse) else { continue };
        for name in words.filter_map(|name| ascii_host(name).ok()) {
            hosts.entry(key(&name)).or_default().push(address);
        }
    }
    hosts
}

pub(super) fn key(name: &str) -> String {
    name.trim_end_matches('.').to_ascii_lowercase()
}

//! Which addresses and hosts lie on the public internet.

use crate::percent;
use core::net::{IpAddr, Ipv4Addr, Ipv6Addr};

const LOCAL_V4: [([u8; 4], u32); 15] = [
    ([0, 0, 0, 0], 8),        // this network
    ([10, 0, 0, 0], 8),       // private
    ([100, 64, 0, 0], 10),    // carrier-grade NAT
    ([127, 0, 0, 0], 8),      // loopback
    ([168, 63, 129, 16], 32), // Azure's host services
    ([169, 254, 0, 0], 16),   // link-local
    ([172, 16, 0, 0], 12),    // private
    ([192, 0, 0, 0], 24),     // protocol assignments
    ([192, 0, 2, 0], 24),     // documentation
    ([192, 88, 99, 0], 24),   // 6to4 relays
    ([192, 168, 0, 0], 16),   // private
    ([198, 18, 0, 0], 15),    // benchmarking
    ([198, 51, 100, 0], 24),  // documentation
    ([203, 0, 113, 0], 24),   // documentation
    ([224, 0, 0, 0], 3),      // multicast, reserved and broadcast
];

/// Domains that no public DNS serves, and the names that hosts files give this machine and its network.
#[rustfmt::skip]
const LOCAL_DOMAINS: [&str; 13] = [
    "localhost", "localdomain", "localdomain4", "localdomain6", "local", "internal", "home.arpa", "intranet",
    "private", "corp", "home", "lan", "svc",
];

/// Whether `address` is an ordinary one on the internet: not loopback, private, link-local,
/// multicast, reserved or for documentation, nor an IPv6 form of an IPv4 address that is. Use it
/// on the addresses that your own client is about to dial.
///
/// ```
/// use rfc3986_core::is_public;
///
/// assert!(is_public([9, 8, 7, 6].into()));
/// assert!(!is_public("::ffff:192.168.0.1".parse()?));
/// # Ok::<(), std::net::AddrParseError>(())
/// ```
pub fn is_public(address: IpAddr) -> bool {
    match address {
        IpAddr::V4(address) => is_public_v4(address.to_bits()),
        IpAddr::V6(address) => is_public_v6(address),
    }
}

fn is_public_v4(bits: u32) -> bool {
    LOCAL_V4
        .iter()
        .all(|&(network, len)| (bits ^ Ipv4Addr::from(network).to_bits()) >> (32 - len) != 0)
}

fn is_public_v6(address: Ipv6Addr) -> bool {
    let joined = |high, low| u32::from(high) << 16 | u32::from(low);
    match address.segments() {
        // Mapped, NAT64 and 6to4 addresses lead to the IPv4 address inside them.
        [0, 0, 0, 0, 0, 0xFFFF, high, low]
        | [0x64, 0xFF9B, 0, 0, 0, 0, high, low]
        | [0x2002, high, low, ..] => is_public_v4(joined(high, low)),
        // Protocol assignments such as Teredo, and documentation.
        [0x2001, 0..=0x1FF | 0xDB8, ..] | [0x3FFF, 0..=0xFFF, ..] => false,
        [first, ..] => matches!(first, 0x2000..=0x3FFF),
    }
}

/// Whether `host` can lead to a [public](is_public) address, as far as its text shows. Ask before you
/// hand a stranger's host to a proxy, or to a client that dials literals without asking its resolver.
/// A name that passes may still resolve to a local address.
///
/// These do not pass:
/// - an IP address that is not public, and an `IPvFuture`;
/// - a name without a dot, such as `localhost` or `ip6-localhost`, which a resolver looks for nearby;
/// - a name under a domain for local use: `localhost`, `localdomain`, `local`, `internal`, `home.arpa`,
///   Kubernetes's `svc`, and the `intranet`, `private`, `corp`, `home` and `lan` of RFC 6762, appendix G;
/// - any host whose last label is a number, except a plain dotted quad. Resolvers disagree on the
///   others: `010.0.0.1` is 8.0.0.1 to some and 10.0.0.1 to the rest;
/// - text that is no host, or is not ASCII. Convert an international name first.
///
/// IPv6 may come with or without its brackets.
///
/// ```
/// use rfc3986_core::may_be_public;
///
/// assert!(["example.org", "9.8.7.6", "[2a00::1]"].into_iter().all(may_be_public));
/// assert!(!["localhost", "10.0.0.1", "010.0.0.1", "0x7f.1"].into_iter().any(may_be_public));
/// ```
pub fn may_be_public(host: &str) -> bool {
    if let Some(literal) = host.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')) {
        return literal.parse().is_ok_and(is_public_v6);
    }
    if let Ok(address) = host.parse() {
        return is_public(address);
    }
    let Ok(name) = percent::decode_utf8(host) else { return false };
    let name = name.trim_end_matches('.').to_ascii_lowercase();
    let Some((_, last)) = name.trim_start_matches('.').rsplit_once('.') else { return false };
    let is_under = |domain: &&str| {
        name.strip_suffix(domain).is_some_and(|rest| rest.is_empty() || rest.ends_with('.'))
    };
    name.bytes().all(|byte| byte.is_ascii_graphic() && !b":/?#[]@%\\".contains(&byte))
        && !LOCAL_DOMAINS.iter().any(is_under)
        && !is_number(last)
}

fn is_number(label: &str) -> bool {
    match label.as_bytes() {
        [b'0', b'x' | b'X', digits @ ..] => digits.iter().all(u8::is_ascii_hexdigit),
        digits => digits.iter().all(u8::is_ascii_digit),
    }
}

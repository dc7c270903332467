//! What a hosts file lists can be written and read again, and a comment lists nothing.
#![no_main]

#[path = "../../../crates/uri-fetch/src/net/dns/host_names.rs"]
mod host_names;

use host_names::parse;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut hosts = parse(bytes);
    // No URL can name these.
    hosts.retain(|name, _| !name.is_empty() && !name.contains([' ', '#']));
    let mut written = String::from("# again\n");
    for (name, addresses) in &hosts {
        assert!(name.is_ascii() && *name == host_names::key(name), "{name:?}");
        written.extend(addresses.iter().map(|address| format!("{address} {name}\n")));
    }
    assert_eq!(parse(written.as_bytes()), hosts);
    let utf16: Vec<_> = written.encode_utf16().flat_map(u16::to_be_bytes).collect();
    assert_eq!(parse(&utf16), hosts);

    let lines = bytes.split(|byte| b"\r\n".contains(byte));
    assert!(parse(&lines.flat_map(|line| [b"\n#", line].concat()).collect::<Vec<_>>()).is_empty());
});

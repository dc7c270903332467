//! A tunnel opens only on a proxy's yes, and no byte after that yes is taken from it.
#![no_main]

#[path = "../../../crates/uri-fetch/src/error.rs"]
mod error;
#[path = "../../../crates/uri-fetch/src/net/proxy.rs"]
mod proxy;
#[path = "../../../crates/uri-fetch/src/net/server.rs"]
mod server;
#[path = "../../../crates/uri-fetch/src/net/socks.rs"]
mod socks;

use std::task::{Context, Poll, Waker};

/// How many bytes of `reply` it took to open the tunnel.
fn open(proxy: &proxy::Proxy, mut reply: &[u8]) -> Result<usize, error::Error> {
    let (len, target) = (reply.len(), server::Server { host: "a.test".into(), port: 443 });
    let mut stream = tokio::io::join(&mut reply, Vec::new());
    let context = &mut Context::from_waker(Waker::noop());
    let opened = std::pin::pin!(proxy.tunnel(&mut stream, &target)).poll(context);
    let Poll::Ready(opened) = opened else { panic!("nothing here waits") };
    opened.map(|()| len - reply.len())
}

libfuzzer_sys::fuzz_target!(|reply: &[u8]| {
    for url in ["http://ann:secret@p", "socks5h://p", "socks5h://ann:secret@p"] {
        let proxy = proxy::Proxy::parse(url).unwrap();
        let used = match open(&proxy, reply) {
            Ok(used) => used,
            Err(error) => {
                let message = error.to_string();
                assert!(!message.contains(char::is_control) && !message.contains("secret"));
                continue;
            }
        };
        assert_eq!(open(&proxy, &reply[..used]).ok(), Some(used));
        assert!(open(&proxy, &reply[..used - 1]).is_err());
        assert!(match (url.starts_with("http"), reply.trim_ascii_start()) {
            (true, head) => head.starts_with(b"HTTP/1.") && head[8..].starts_with(b" 2"),
            (false, [5, 0, 5, 0, ..]) => true,
            (false, [5, 2, _, 0, 5, 0, ..]) => url.contains('@'),
            _ => false,
        });
    }
});

//! A response is never kept against its headers, nor longer for having come late.
#![no_main]

#[path = "../../../crates/uri-fetch/src/http/freshness.rs"]
mod freshness;

use freshness::{lifetime, retry_after};
use hyper::header::{CACHE_CONTROL, EXPIRES, HeaderMap, HeaderName, HeaderValue};
use std::time::{Duration, Instant, SystemTime};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let header = |line: &[u8]| {
        let (name, value) = line.split_at(line.iter().position(|&byte| byte == b':')?);
        HeaderName::from_bytes(name).ok().zip(HeaderValue::from_bytes(value[1..].trim_ascii()).ok())
    };
    let headers: HeaderMap =
        bytes.split(|&byte| byte == b'\n').take(100).filter_map(header).collect();
    let (now, second) =
        (SystemTime::UNIX_EPOCH + Duration::from_secs(1 << 30), Duration::from_secs(1));
    let kept = lifetime(200, &headers, now, Duration::ZERO);
    assert!(kept.is_zero() || headers.contains_key(CACHE_CONTROL) || headers.contains_key(EXPIRES));
    assert!(lifetime(200, &headers, now + second, second) <= kept);
    assert!(lifetime(503, &headers, now, Duration::ZERO).is_zero());
    for (added, longest) in [("no-store", Duration::ZERO), ("max-age=1", second)] {
        let mut stricter = headers.clone();
        stricter.append(CACHE_CONTROL, HeaderValue::from_static(added));
        assert!(lifetime(200, &stricter, now, Duration::ZERO) <= longest);
    }
    for time in [kept, retry_after(&headers, now).unwrap_or_default()] {
        assert!(Instant::now().checked_add(time).is_some());
    }
});

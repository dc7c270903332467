//! What a response's headers say about time (RFC 9111, section 4.2; RFC 9110, section 10.2.3).

use hyper::header::{AGE, CACHE_CONTROL, DATE, EXPIRES, HeaderMap, HeaderName, RETRY_AFTER, VARY};
use std::time::{Duration, SystemTime};

/// How much longer a private cache that never revalidates may use the response, whose head has come
/// `now`, and `delay` after the request.
pub(super) fn lifetime(
    status: u16,
    headers: &HeaderMap,
    now: SystemTime,
    delay: Duration,
) -> Duration {
    let is_settled = matches!(status, 200 | 203 | 204 | 301..=303 | 307 | 308 | 404 | 410);
    if !is_settled || items(headers, VARY).any(|name| name == "*") {
        return Duration::ZERO;
    }
    let mut max_age: Option<Duration> = None;
    for directive in items(headers, CACHE_CONTROL) {
        let (name, value) = directive.split_once('=').unwrap_or((directive, ""));
        let stated = match name.trim().to_ascii_lowercase().as_str() {
            "no-store" | "no-cache" => Duration::ZERO,
            "max-age" => seconds(value.trim_matches('"')).unwrap_or_default(),
            _ => continue,
        };
        max_age = Some(max_age.map_or(stated, |earlier| earlier.min(stated)));
    }
    let sent = date(headers, DATE).unwrap_or(now);
    let expires = || date(headers, EXPIRES)?.duration_since(sent).ok();
    let stated_age = items(headers, AGE).next().and_then(seconds).unwrap_or_default();
    let age = (stated_age + delay).max(now.duration_since(sent).unwrap_or_default());
    max_age.or_else(expires).unwrap_or_default().saturating_sub(age)
}

pub(super) fn retry_after(headers: &HeaderMap, now: SystemTime) -> Option<Duration> {
    seconds(headers.get(RETRY_AFTER)?.to_str().ok()?).or_else(|| {
        // By the server's clock, which need not agree with ours.
        let sent = date(headers, DATE).unwrap_or(now);
        Some(date(headers, RETRY_AFTER)?.duration_since(sent).unwrap_or_default())
    })
}

/// A line that is not ASCII reads as the strictest that `Vary` and `Cache-Control` can say.
fn items(headers: &HeaderMap, name: HeaderName) -> impl Iterator<Item = &str> {
    let lines = headers.get_all(name).into_iter().map(|it| it.to_str().unwrap_or("*, no-store"));
    lines.flat_map(|line| line.split(',')).map(str::trim)
}

/// Capped, so that an app can add it to an `Instant`.
fn seconds(text: &str) -> Option<Duration> {
    let is_number = !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    is_number.then(|| Duration::from_secs(text.parse().unwrap_or(u32::MAX).into()))
}

fn date(headers: &HeaderMap, name: HeaderName) -> Option<SystemTime> {
    httpdate::parse_http_date(headers.get(name)?.to_str().ok()?).ok()
}

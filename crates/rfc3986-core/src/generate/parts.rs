//! The parts of a generated reference.

use crate::parse::layout::{Components, Reference};
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use smallweb_text::generate::Dice;

const SUB_DELIMS: &str = "!$&'()*+,;=";
const MAX_LEN: usize = 200_000;

const WEB: &[&str] = &["https", "https", "https", "https", "http", "http", "http", "HTTP", "hTTps"];
#[rustfmt::skip]
const WITH_HOST: &[&str] = &[
    "demo", "file", "file", "FILE", "ftp", "ws", "wss", "ssh", "git+ssh", "gopher", "gemini", "ldap", "postgres", "javascript", "httpx",
    "a+b-c.9", "c",
];
/// Each with what its path starts with.
#[rustfmt::skip]
const WITHOUT_HOST: &[(&str, &str)] = &[
    ("demo", ""), ("demo", "/"), ("javascript", "alert(1)"), ("JavaScript", ""), ("vbscript", ""), ("data", "text/html,"),
    ("data", ";base64,"), ("mailto", "a@example.org"), ("tel", "+1"), ("urn", "example:"), ("file", "/etc/passwd"), ("file", "/C:"),
    ("about", "blank"), ("blob", "https://example.org/"), ("jar", "file:/a.jar!"), ("view-source", "https://example.org"),
    ("http", ""), ("https", "/example.org"), ("localhost", "8080"),
];
const SEGMENTS: &[&str] = &[
    "a", "b", "", ".", "..", "..", "c:d", "@", "%2e", ".%2E", "%2e%2e", "...", ".a", "..;", "a;b=c",
];
const KEYS: &[&str] = &[
    "a",
    "a",
    "b",
    "A",
    "q",
    "id",
    "url",
    "a+b",
    "a%20b",
    "%61",
    "a%5B%5D",
    "",
    "token",
    "utm_source",
];

#[derive(Default)]
pub(super) struct Parts {
    pub(super) scheme: Option<String>,
    pub(super) userinfo: Option<String>,
    pub(super) host: Option<String>,
    pub(super) port: Option<String>,
    pub(super) path: String,
    pub(super) query: Option<String>,
    pub(super) fragment: Option<String>,
}

impl Parts {
    pub(super) fn absolute(dice: &mut Dice<'_>) -> Self {
        let (scheme, mut parts) = match dice.below(8) {
            0..4 => (dice.pick(WEB), Self::with_host(dice)),
            4 | 5 => (dice.pick(WITH_HOST), Self::with_host(dice)),
            _ => {
                let (scheme, start) = dice.pick(WITHOUT_HOST);
                let parts = Self::tail(dice);
                let rest = parts.path.get(usize::from(start.is_empty())..).unwrap_or("");
                (scheme, Parts { path: [start, rest].concat(), ..parts })
            }
        };
        if parts.host.is_some() && dice.one_in(if scheme == "file" { 2 } else { 32 }) {
            parts.host = Some(String::new());
        }
        Parts { scheme: Some(scheme.into()), ..parts }
    }

    pub(super) fn relative(dice: &mut Dice<'_>) -> Self {
        let mut parts =
            if dice.one_in(5) { return Self::with_host(dice) } else { Self::tail(dice) };
        if dice.one_in(2) && !parts.path.is_empty() {
            parts.path.remove(0);
        }
        parts
    }

    pub(super) fn with_host(dice: &mut Dice<'_>) -> Self {
        let host = Some(dice.host());
        let userinfo = match dice.below(12) {
            9 => Some(dice.pick(&["example.org", "", ":", "ann:", "example.org:443"]).into()),
            10 => Some(dice.encoded(SUB_DELIMS, 300)),
            11 => Some(format!(
                "{}:{}",
                dice.encoded(SUB_DELIMS, 300),
                dice.encoded("!$&'()*+,;=:", 300)
            )),
            _ => None,
        };
        Parts { userinfo, host, port: dice.one_in(3).then(|| dice.port()), ..Self::tail(dice) }
    }

    /// A path that is empty or absolute, and perhaps a query and a fragment.
    fn tail(dice: &mut Dice<'_>) -> Self {
        let segment = |dice: &mut Dice<'_>| match dice.one_in(3) {
            true => format!("/{}", dice.pick(SEGMENTS)),
            false => format!("/{}", dice.encoded("!$&'()*+,;=:@", MAX_LEN)),
        };
        let path = repeated(dice, 4, segment).concat();
        let query = dice
            .one_in(2)
            .then(|| repeated(dice, 4, pair).join(if dice.one_in(16) { ";" } else { "&" }));
        let fragment = dice.one_in(4).then(|| {
            if dice.one_in(5) { String::new() } else { dice.encoded("!$&'()*+,;=:@/?", MAX_LEN) }
        });
        Parts { path, query, fragment, ..Parts::default() }
    }

    pub(super) fn join(&self) -> Reference {
        let authority = self.host.as_ref().map(|host| {
            let (userinfo, port) = (
                self.userinfo.iter().flat_map(|it| [it, "@"]),
                self.port.iter().flat_map(|it| [":", it]),
            );
            userinfo.chain([&**host]).chain(port).collect::<String>()
        });
        let (scheme, authority) = (self.scheme.as_deref(), authority.as_deref());
        Components {
            scheme,
            authority,
            path: &self.path,
            query: self.query.as_deref(),
            fragment: self.fragment.as_deref(),
        }
        .join()
        .expect("a path after an authority is absolute")
    }
}

/// Up to `most` items, and now and then very many of the first.
fn repeated(
    dice: &mut Dice<'_>,
    most: usize,
    item: impl Fn(&mut Dice<'_>) -> String,
) -> Vec<String> {
    let mut items: Vec<_> = (0..dice.below(most + 1)).map(|_| item(dice)).collect();
    if let Some(first) = items.first().filter(|it| it.len() < 16 && dice.one_in(48)).cloned() {
        items.resize(dice.long(1025), first);
    }
    items
}

fn pair(dice: &mut Dice<'_>) -> String {
    let key = if dice.one_in(4) { dice.encoded("+", 300) } else { dice.pick(KEYS).into() };
    match dice.below(12) {
        9 => key,
        10 => key + "=",
        11 => {
            format!("{key}={}{}/", dice.pick(&["https://", "//", "https%3A%2F%2F"]), dice.domain())
        }
        _ => format!("{key}={}", dice.encoded("!$'()*+,;=:@/?", MAX_LEN)),
    }
}

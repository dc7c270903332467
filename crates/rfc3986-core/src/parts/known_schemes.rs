//! The schemes that are written without `//`, where nothing else tells them from a word or a host.

#[rustfmt::skip]
const WITHOUT_AUTHORITY: [&str; 43] = [
    "about", "acct", "bitcoin", "blob", "callto", "cid", "data", "did", "doi", "ethereum", "facetime",
    "fax", "feed", "file", "filesystem", "geo", "hashed", "im", "jar", "javascript", "jdbc", "lightning",
    "magnet", "mailto", "matrix", "mid", "monero", "news", "nostr", "openpgp4fpr", "pkg", "pres", "rad", "sip",
    "sips", "sms", "spotify", "tag", "tel", "urn", "vbscript", "view-source", "xmpp",
];

/// Those of them that people write in prose, and that are no everyday word.
#[rustfmt::skip]
const IN_PROSE: [&str; 16] = [
    "acct", "bitcoin", "did", "geo", "hashed", "magnet", "mailto", "matrix", "nostr", "rad", "sip",
    "sips", "sms", "tel", "urn", "xmpp",
];

pub(crate) fn is_without_authority(scheme: &str) -> bool {
    WITHOUT_AUTHORITY.iter().any(|known| known.eq_ignore_ascii_case(scheme))
}

/// Whether a reference without an authority has a path that is data, in which `..` is text.
pub(crate) fn has_opaque_path(scheme: Option<&str>, path: &str) -> bool {
    !path.starts_with('/')
        && !path.is_empty()
        && scheme.is_some_and(|it| is_without_authority(it) && !it.eq_ignore_ascii_case("file"))
}

/// Whether `name` is more likely a scheme than a host.
pub(crate) fn is_well_known(name: &str) -> bool {
    let scheme = crate::Scheme(name);
    scheme.default_port().is_some()
        || is_without_authority(name)
        || ["cabal", "git", "sftp", "ssh"].iter().any(|known| scheme.is(known))
}

/// Whether `scheme`, a colon and `rest` are a URI rather than a word and what follows it.
pub(crate) fn starts_uri_in_prose(scheme: &str, rest: &str) -> bool {
    let Some(&known) = IN_PROSE.iter().find(|known| known.eq_ignore_ascii_case(scheme)) else {
        return false;
    };
    let after_word = rest.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '-');
    let starts_with_word = after_word.len() < rest.len();
    match known {
        "did" | "urn" => starts_with_word && after_word.starts_with(':'),
        "hashed" | "matrix" => starts_with_word && after_word.starts_with('/'),
        "geo" | "sms" | "tel" => {
            rest.strip_prefix(['+', '-']).unwrap_or(rest).starts_with(|c: char| c.is_ascii_digit())
        }
        "magnet" => rest.starts_with("?x") || rest.starts_with("?d"),
        "mailto" => {
            rest.trim_start_matches(['_', '+', '!', '%']).starts_with(char::is_alphanumeric)
        }
        "rad" => rest.starts_with('z'),
        _ => rest.starts_with(char::is_alphanumeric),
    }
}

//! Authorities that go on where the grammar stops, so that what was read would lead elsewhere.

/// Whether the authority of a link goes on in `rest`, which follows its host and any port.
#[inline]
pub(super) fn is_stump(is_web: bool, has_port: bool, rest: &str) -> bool {
    let starts_word = |text: &str| text.starts_with(|c: char| c.is_ascii_alphanumeric());
    match rest.as_bytes() {
        // `at://did:plc:…`, `ssh://host:path`, `host:80a` and `host:$PORT`
        [b':', b'$' | b'{' | b'%' | b'~', ..] => true,
        [b':', ..] => starts_word(&rest[1..]) && !starts_link(&rest[1..]),
        [b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z', ..] => true,
        // A placeholder, a regular expression, or a dot that was made harmless.
        [b'{', ..]
        | [b'$', b'{', ..]
        | [b'.' | b'-', b'{' | b'$', ..]
        | [b'\\', b'.', ..]
        | [b'[', b'.', b']', ..] => true,
        [b',', b'[', ..] => !is_web,
        [b',', ..] => {
            starts_word(&rest[1..])
                && !starts_link(&rest[1..])
                && is_next_host(is_web, has_port, &rest[1..])
        }
        _ => false,
    }
}

fn after_name(text: &str) -> &str {
    text.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || "-._+".contains(c))
}

fn starts_link(text: &str) -> bool {
    after_name(text).starts_with("://")
}

/// After a web address, a comma more often starts a word or the next cell than another host.
fn is_next_host(is_web: bool, has_port: bool, text: &str) -> bool {
    let rest = after_name(text);
    let name = &text[..text.len() - rest.len()];
    let has_own_port = matches!(rest.as_bytes(), [b':', b'0'..=b'9', ..]);
    let is_dotted = name.trim_end_matches('.').contains('.');
    match is_web {
        true => {
            has_port && has_own_port
                || is_dotted && !name.starts_with("www.") && (has_own_port || rest.starts_with('/'))
        }
        false => has_port || has_own_port || is_dotted || rest.starts_with('/'),
    }
}

//! Hiding secrets in text that did not parse, since error output often ends up in a log.

/// Fewer hex digits in a row give nothing away, and may be a word.
const KEY_RUN: usize = 8;

/// `text` with a `*` for each byte of a password or cabal key, so that offsets still hold.
pub(crate) fn masked(text: &str) -> String {
    let mut bytes = text.as_bytes().to_vec();
    if let Some(password) = password(text) {
        bytes[password].fill(b'*');
    }
    let lower = text.to_ascii_lowercase();
    if lower.contains("cabal:") || lower.contains("cbl:") || !text.contains(':') {
        let runs = bytes.split_mut(|byte| !byte.is_ascii_hexdigit());
        runs.filter(|run| run.len() >= KEY_RUN).for_each(|run| run.fill(b'*'));
    }
    String::from_utf8_lossy(&bytes).into()
}

fn password(text: &str) -> Option<std::ops::Range<usize>> {
    let start = text.rfind('@').and_then(|at_sign| text[..at_sign].find("//"))? + 2;
    let authority = text[start..].split(['/', '?', '#']).next()?;
    let (userinfo, _) = authority.rsplit_once('@')?;
    Some(start + userinfo.find(':')? + 1..start + userinfo.len())
}

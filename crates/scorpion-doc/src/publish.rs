//! What a server or a converter keeps to itself.

use alloc::string::String;
use memchr::memmem::find_iter;

/// How far apart the start and the end of a private key can be. Pieces of a file that overlap by so many
/// bytes can each be given to [`holds_private_key`].
pub const MAX_KEY_LEN: usize = 32 << 10;

/// Whether a file or folder with this name may be published: it does not start with a dot, or it is one
/// of `.special` and `.well-known`. Ask about each name in a path, and not about the whole path.
///
/// ```
/// use scorpion_doc::publish::is_published;
///
/// assert!(is_published("fares.gmi") && is_published(".special") && !is_published(".git"));
/// ```
pub fn is_published(name: &str) -> bool {
    !name.starts_with('.') || matches!(name, ".special" | ".well-known")
}

/// Whether `file` is a private key in DER, or has one in PEM anywhere, in ASCII or UTF-16. Text that only
/// names the first line of a key, as a manual does, holds none.
///
/// ```
/// use scorpion_doc::publish::holds_private_key;
///
/// let first_line = "-----BEGIN EC PRIVATE KEY-----\n";
/// assert!(holds_private_key(format!("{first_line}{}", "A".repeat(64)).as_bytes()));
/// assert!(!holds_private_key(format!("A key starts with {first_line}").as_bytes()));
/// ```
pub fn holds_private_key(file: &[u8]) -> bool {
    /// Room for the headers of an encrypted key and its first line, in UTF-16.
    const HEAD_LEN: usize = 1024;
    let starts = find_iter(file, b"BEGIN ").chain(find_iter(file, b"B\0E\0G\0I\0N\0 "));
    let mut heads = starts.map(|at| file[at..].iter().take(HEAD_LEN).filter(|&&byte| byte != 0));
    is_der_key(file)
        || heads.any(|head| is_pem_key(&head.map(|&byte| char::from(byte)).collect::<String>()))
}

/// `head` starts with `BEGIN`.
fn is_pem_key(head: &str) -> bool {
    /// Ed25519's is the shortest key, with 64.
    const MIN_DIGITS: usize = 60;
    let Some((label, rest)) = head.split_once("----") else { return false };
    let body = rest.trim_start_matches('-').split("----").next().unwrap_or_default();
    // In JSON a key is one line with backslashes in it.
    let is_digit = |c: char| c.is_ascii_alphanumeric() || "+/=\\-_".contains(c);
    let first_line = body.split(['\r', '\n']).skip(1).map(str::trim).find(|line| !line.is_empty());
    label.contains("PRIVATE KEY")
        && !label.contains('\n')
        && (first_line.is_some_and(|line| line.chars().all(is_digit))
            || body.split(|c| !is_digit(c)).any(|digits| digits.len() >= MIN_DIGITS))
}

/// PKCS #8, PKCS #1 and SEC 1 are each one sequence that starts with the version 0 or 1.
fn is_der_key(file: &[u8]) -> bool {
    let (len, content) = match file {
        [0x30, 0x81, len, content @ ..] | [0x30, len @ ..=0x7F, content @ ..] => {
            (usize::from(*len), content)
        }
        [0x30, 0x82, high, low, content @ ..] => {
            (u16::from_be_bytes([*high, *low]).into(), content)
        }
        _ => return false,
    };
    len <= content.len() && matches!(content, [2, 1, 0 | 1, 0x30 | 2 | 4, ..])
}

//! Addresses with a secret planted in them, for the tests and fuzzers that look for leaks.

use alloc::format;
use alloc::string::String;

/// Every planted secret has this letter between each two of its pieces, and no shape or message has it.
pub const MARK: char = 'Q';

/// `{}` stands for a password.
const PASSWORDS: [&str; 12] = [
    "https://ann:{}@example.org/a?page=2",
    "postgres://ann:{}@db/app",
    "postgres://:{}@db:5433",
    "postgres:/ann:{}@db.example.org",
    "postgres:///ann:{}@db.example.org",
    "jdbc:mysql://ann:{}@db.example.org",
    "ann:{}@proxy.example.org:8080",
    "sip:ann:{}@example.org",
    "smtp://ann@example.org:{}@mail.example.org",
    "https://ann:pw@a.example.org/,https://bob:{}@b.example.org/",
    "https://example.org/go?to=scorpion://ann:{}@example.net/",
    "hashed:0/ab,https://ann:{}@example.org/a",
];

/// `{}` stands for a token or for the value of a secret key.
const OTHERS: [&str; 7] = [
    "https://{}@git.example.org/a.git",
    "postgres://db.example.org/app?user=ann&password={}&sslmode=require",
    "jdbc:sqlserver://db.example.org:1433;PWD={};user=ann",
    "https://example.org/back#access_token={}&state=7",
    "scorpion://example.org/a.zip?X-Amz-Signature={}",
    "hashed:0/ab,a.zip?sig={}",
    "rad:z3gqcJUoA1n9HaHKufZs5FCSGazv5?token={}",
];

/// Each shape with a secret made of `pieces`, and whether it is the whole word that a message would be cut
/// to. Shapes are left out where `rfc3986_core::mask_secrets` documents that the secret cannot be told.
pub fn addresses(pieces: &[&str]) -> impl Iterator<Item = (String, bool)> + use<> {
    let secret: String = pieces.iter().map(|piece| format!("{piece}{MARK}")).collect();
    let has_delimiter = secret.contains(['/', '?', '#']);
    let makes_server = has_delimiter && secret.contains(['@', '.', '=']);
    let ends_value = ['@', '.', '&'].iter().all(|&mark| secret.contains(mark));
    let is_plain_start =
        secret.starts_with(['/', '\\']) || secret.starts_with(char::is_numeric) && has_delimiter;
    let is_word =
        !secret.contains(|c: char| c.is_whitespace() || c.is_control() || "\"'`<([“".contains(c));
    let passwords = PASSWORDS.iter().filter(move |shape| {
        !(makes_server || is_plain_start || ends_value && shape.contains("?to="))
    });
    // A token stands where a host does, and IDNA makes dots and letters of other characters.
    let may_be_host = !secret.is_ascii() || secret.to_ascii_lowercase().starts_with("localhost");
    let is_token =
        !(makes_server || has_delimiter && may_be_host || secret.contains(':') || is_plain_start);
    let has_pair = secret.contains(['&', ';']) && secret.contains('=');
    let others = OTHERS
        .iter()
        .enumerate()
        .filter(move |&(at, _)| if at == 0 { is_token } else { !has_pair });
    passwords.chain(others.map(|it| it.1)).map(move |shape| (shape.replace("{}", &secret), is_word))
}

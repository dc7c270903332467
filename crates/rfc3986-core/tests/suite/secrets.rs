//! What is masked, what stays readable, and that nothing else shows a secret.

use rfc3986_core::template::Template;
use rfc3986_core::{Iri, Uri, mask_password, mask_secrets, mask_secrets_with_keys};

/// `«…»` marks what is hidden.
fn plain_and_masked(marked: &str) -> (String, String) {
    let pieces = || marked.split(['«', '»']).enumerate();
    (
        pieces().map(|it| it.1).collect(),
        pieces().map(|(at, piece)| if at % 2 == 1 { "***" } else { piece }).collect(),
    )
}

#[test]
fn every_call_hides_the_same() {
    for marked in [
        "postgres://app:«12#ab»@db/x",
        "redis://:«/ab?c»@db",
        "mysql+async://app:«a@b#c»@db:1/x",
        "amqp://app:«1?a=b»@db/x?c",
        "postgres://app:«12/a?b=c»@db/x",
        "postgres://app:«/a?b=c»@db.example:1",
        "jdbc:postgresql://app:«ab»@db/x",
        "jdbc:oracle:«thin:scott/tiger»@db:1521",
        "http://app:«12#ab»@proxy",
        "https://ann.lee:«4/ab»@git.example.org",
        "https://ann:«4/ab/»@git.example.org",
        "postgres://app:«ab»@db:1/x?user=a@b",
        "https://ann:«ab»@example.org/@wren",
        "https:/ann:«ab»@example.org",
        "https:«ann:ab»@example.org",
        "ann:«ab»@proxy.example.org:8080",
        "u:«/a:b»@proxy",
        "//ann:«ab»@example.org",
        "smtp://ann@example.org:«ab»@mail.example.org",
        "git+https://«t0ken»@example.org/a.git@v1",
        "https://«t0/ken»@example.org/a.git",
        "https://«t0ken:x-oauth-basic»@example.org",
        "https://«t0ken:»@example.org",
        "redis://«t0ken»@db",
        "https://example.org/?to=https://«t0ken»@example.net&proxy=ann:«ab»@h:1",
        "https://example.org/?to=https%3A%2F%2F«ann%3Aab»%40h%2F%3Fsig%3D«cd»&page=2",
        "https://example.org/?user%5Bpassword%5D=«a&b»&apiKey=«c#d»&PASS%57ORD=«e»&monkey=1",
        "https://example.org/a;jsessionid=«ab»",
        "https://example.org/?AWSAccessKeyId=«a»&Expires=1&Signature=«b»&X-Goog-Signature=«c»",
        "odbc:Server=db;Pwd=«{a;b=c}»;Uid=ann",
        "cabal://«5a5a5a5a5a»?admin=«6b6b6b6b6b»",
        "https://example.org/#CABAL://«5a5a5a5a5a»",
    ] {
        let (text, masked) = plain_and_masked(marked);
        assert_eq!(mask_secrets(&text), masked);
        assert_eq!(mask_secrets(&format!("to <{text}> now")), format!("to <{masked}> now"));
        let stars = mask_password(&text);
        assert_eq!((stars.replace('*', ""), stars.len()), (masked.replace('*', ""), text.len()));
        if let Ok(reference) = rfc3986_core::UriRef::parse(&text) {
            assert_eq!(reference.masked().to_string(), masked);
            assert_eq!(format!("{reference:?}"), format!("UriRef({masked:?})"));
            assert_eq!(
                format!("{:?}", Template::parse(&text).unwrap()),
                format!("Template({masked:?})")
            );
        }
    }
}

#[test]
fn an_address_without_a_secret_stays_readable() {
    for text in [
        "mailto:ann@example.org,bob@example.org?cc=cy@example.org",
        "acct:wren@example.org",
        "ssh://git@example.org:22/a.git@v1",
        "git@example.org:a/b.git",
        "postgres://ann@db:1/x?user=a@b&sslcert=/etc/a",
        "https://example.org/@wren@example.net/1",
        "https://example.org:8444/@wren/1",
        "http://web:3001/@wren",
        "http://localhost:3000?a@b",
        "http://nas:81/a@2x.png",
        "http://cdn/npm/react@18.2.0/index.js",
        "https://example.org/.well-known/webfinger?resource=acct:wren@example.org",
        "https://example.org/?to=https://example.net/@wren&next=https%3A%2F%2Fh%2F%40wren",
        "https://example.org/?keyword=a&token_type=b&bypass=c&author=d&token=",
        "s://[::1]/a@b",
        "file:///C:/a@b",
        "urn:sha1:5a5a5a5a5a5a",
        "cabal://example.org",
    ] {
        assert_eq!(mask_password(text), text);
        assert_eq!(mask_secrets(text), text);
        assert!(Uri::parse(text).ok().is_none_or(|it| it.masked().to_string() == text), "{text}");
    }
}

#[test]
fn a_message_keeps_all_but_its_secrets() {
    for marked in [
        r#"{"url":"https://h/?token=«ab»","who":"ann@example.org","db":"s://a:«b"c»@d"}"#,
        r#"{"url":"https:\/\/«t0ken»@h\/a","body":"{\"next\":\"/a?sig=«ab»\"}"}"#,
        "error for url (https://example.org/?key=«ab»): timed out, see /a?sig=«cd», or ask ann@example.org",
        "GET https://example.org: refused for ann@example.org\r\npostgres://a:«my long one»@db failed",
        "http://db:5433: refused for ann@example.org, as did mongodb://a:1,b:2 and at://did:plc:a for b@c",
        "DATABASE_URL=postgres://a:«b»@db level=warn key=value from:ann@example.org email:'a@b.org'",
        "\u{1b}[31mhttps://«t0ken»@h\u{1b}[0m and\\nhttps://«t0ken»@h",
        "2026-01-02T12:30:00,ann@example.org,C:\\Users\\ann@work",
        "curl -x ann:«\"b\"»@proxy:8080 'redis://:«a' b»@db'",
        "s://a:«b»@c\ns://a:b\nann@example.org",
    ] {
        let (text, masked) = plain_and_masked(marked);
        assert_eq!(mask_secrets(&text), masked);
    }
}

#[test]
fn a_caller_adds_keys_and_may_hide_the_user() {
    let uri = Iri::parse("s://ann:1#é@h/?Pin=1&é=2&sig=3").unwrap();
    assert_eq!(
        uri.masked().with_keys(&["pin"]).to_string(),
        "s://ann:***@h/?Pin=***&%C3%A9=2&sig=***"
    );
    assert_eq!(uri.masked_userinfo().to_string(), "s://***@h/?Pin=1&%C3%A9=2&sig=***");
    assert_eq!(mask_secrets_with_keys("a /?Pin=1&é=2", &["é"]), "a /?Pin=1&é=***");
    assert_eq!(Uri::parse("ssh://git@h").unwrap().masked_userinfo().to_string(), "ssh://***@h");
}

#[test]
fn parts_keep_their_secrets_out_of_debug() {
    let uri = Uri::parse("https://Q@example.org/a;sid=Q?a=1&token=Q#pwd=Q").unwrap();
    let (authority, query) = (uri.authority().unwrap(), uri.query().unwrap());
    let userinfo = authority.userinfo().unwrap();
    let pairs: Vec<_> = query.pairs().chain(query.form_pairs().rev()).collect();
    let shown = format!(
        "{:?}",
        (authority, userinfo, userinfo.user(), uri.path(), query, pairs, uri.fragment())
    );
    assert!(
        !shown.replace("Query", "").contains('Q') && shown.contains("Encoded(\"1\")"),
        "{shown}"
    );
    let key = format!("cabal://{}", "5a".repeat(32));
    let authority = Uri::parse(&key).unwrap().authority().unwrap();
    assert!(!format!("{authority:?} {:?}", authority.host()).contains("5a"));
}

#[test]
fn no_error_quotes_a_character_of_a_secret() {
    for text in ["https://a^b@h", "https://h/?sig=a^b", "https://h/&pwd=a^", "a:b^c@h", "s:a;pwd=^"]
    {
        for error in [Uri::parse(text).unwrap_err(), Template::parse(text).unwrap_err()] {
            assert!(!error.to_string().contains("'^'"), "{text}: {error}");
        }
    }
    assert!(!Uri::parse_lenient("https://h/?sig=a。").unwrap_err().to_string().contains('。'));
    assert!(Uri::parse("https://h/?a=^").unwrap_err().to_string().contains("'^'"));
}

#[cfg(feature = "proptest")]
mod planted {
    use super::*;
    use proptest::prelude::*;
    use rfc3986_core::{IriRef, UriRef, uris};
    use smallweb_text::planted::{MARK, addresses};

    #[test]
    fn a_secret_of_any_characters_shows_nowhere() {
        let pieces = prop::collection::vec("[ -~]{0,3}|[0-9:/?#@]|\\PC", 1..5);
        let checked = smallweb_text::properties::accepted(1500, pieces, |pieces| {
            let mut count = 0;
            for (text, is_word) in addresses(&pieces.iter().map(String::as_str).collect::<Vec<_>>())
            {
                let (strict, lenient) = (IriRef::parse(&text), UriRef::parse_lenient(&text));
                let forms = strict.iter().map(|it| {
                    it.readable().masked().to_string() + &it.masked_userinfo().to_string()
                });
                let errors = [strict.clone().err(), lenient.clone().err(), Uri::parse(&text).err()];
                let in_message = is_word.then(|| mask_secrets(&format!("a {text} b")).into_owned());
                let shown = format!(
                    "{:?}",
                    (
                        mask_password(&text),
                        in_message,
                        forms.collect::<Vec<_>>(),
                        errors,
                        strict,
                        lenient,
                        Template::parse(&text),
                        uris(&text)
                    )
                );
                prop_assert!(!shown.replace("Query", "").contains(MARK), "{text}: {shown}");
                count += 1;
            }
            Ok(count)
        });
        assert!(checked > 20_000, "{checked}");
    }
}

#[test]
fn a_password_stays_hidden_once_its_colon_is_normalised_away() {
    for text in
        ["postgres://ann:#QQ@db", "postgres://ann:?QQ@db/a", "https://ann:#QQ:a@example.org"]
    {
        let normal = Uri::parse(text).unwrap().normalize();
        assert!(!normal.as_str().contains("ann:"), "{normal}");
        assert!(!format!("{normal:?} {}", normal.masked()).contains('Q'), "{normal}");
    }
}

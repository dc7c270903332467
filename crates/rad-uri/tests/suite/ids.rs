//! Ids are checked by range exactly as decoding would check them; revisions as git would.

use rad_uri::{CobType, ErrorKind, Id, NodeId, ObjectId, RepoId, Revision};

fn multibase(bytes: &[u8]) -> String {
    let mut digits = [0; 64];
    let len = bs58::encode(bytes).onto(&mut digits[..]).unwrap();
    format!("z{}", std::str::from_utf8(&digits[..len]).unwrap())
}

#[test]
fn a_repository_id_is_exactly_20_bytes_at_every_edge() {
    for len in 17..=23 {
        for zeros in 0..=len {
            for (first, rest) in [(0x01, 0x00), (0xFF, 0xFF), (0x80, 0x55)] {
                let bytes: Vec<u8> = std::iter::repeat_n(0, zeros)
                    .chain([first])
                    .chain(std::iter::repeat(rest))
                    .take(len)
                    .collect();
                let parsed = RepoId::parse(&multibase(&bytes)).ok();
                assert_eq!(parsed.map(|id| id.to_bytes()), (len == 20).then(|| bytes.clone()));
                assert_eq!(parsed, RepoId::from_bytes(&bytes).ok());
            }
        }
    }
}

#[test]
fn a_node_id_is_exactly_an_ed25519_key_at_every_edge() {
    for (prefix, fill, is_valid) in
        [(0x00, 0xFF, false), (0x01, 0x00, true), (0x01, 0xFF, true), (0x02, 0x00, false)]
    {
        let parsed = NodeId::parse(&multibase(&[&[0xED, prefix][..], &[fill; 32]].concat()));
        let expected =
            if is_valid { Ok([fill; 32]) } else { Err(ErrorKind::IdOutOfRange(Id::Node)) };
        assert_eq!(parsed.map(|id| id.to_bytes()).map_err(|error| error.kind()), expected);
    }
}

#[test]
fn ids_take_exactly_their_alphabet() {
    for c in (0..=255u8).map(char::from) {
        let is_base58 = c.is_ascii_alphanumeric() && !"0OIl".contains(c);
        assert_eq!(
            RepoId::parse(&format!("z2o1sXgaoyezXVqTvRk1yRFAB6y{c}d")).is_ok(),
            is_base58,
            "{c:?}"
        );
        assert_eq!(
            RepoId::parse(&format!("{c}2o1sXgaoyezXVqTvRk1yRFAB6ypd")).is_ok(),
            c == 'z',
            "{c:?}"
        );
        let digits = c.to_string().repeat(40);
        assert_eq!(
            ObjectId::parse(&digits).ok().map(|id| id.as_bytes().to_vec()),
            hex::decode(&digits).ok(),
            "{c:?}"
        );
    }
    assert_eq!(NodeId::from_did("did:key:z6mk").unwrap_err().span(), 8..12);
    assert_eq!(NodeId::from_did("did:web:a").unwrap_err().kind(), ErrorKind::NotDidKey);
    assert_eq!(CobType::parse("a.b/c").unwrap_err().kind(), ErrorKind::InvalidCobType);
}

#[test]
fn refs_that_git_refuses_parse_and_fail_the_check() {
    for name in ["main", "a.b/c-d_e", "a./b", "a.locked", "a/-b", "lock"] {
        assert_eq!(Revision::parse(name).unwrap().check_for_git(), Ok(name));
    }
    for (name, span) in [
        ("a..b", 1..3),
        ("a~1", 1..2),
        (".a", 0..1),
        ("a/.b", 1..3),
        ("ab.", 2..3),
        ("ab.lock", 2..7),
        ("a.lock/b~", 1..7),
    ] {
        let error = Revision::parse(name).unwrap().check_for_git().unwrap_err();
        assert_eq!((error.kind(), error.span()), (ErrorKind::RefusedByGit, span), "{name}");
    }
    assert_eq!(
        Revision::parse("-x").unwrap().check_for_git().unwrap_err().kind(),
        ErrorKind::LooksLikeOption
    );
}

#[test]
fn an_id_that_is_empty_or_runs_into_punctuation_is_named() {
    assert_eq!(RepoId::parse("z").unwrap_err().kind(), ErrorKind::IdLength(Id::Repo));
    let error = rad_uri::RadUri::parse("rad:z3gqcJUoA1n9-aHKufZs5FCSGazv5").unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::TrailingText, 16..17));
}

#[test]
fn only_a_revision_of_40_hex_digits_may_be_an_object() {
    let object_id = |text: &str| Revision::parse(text).unwrap().object_id();
    assert_eq!(object_id(&"aB".repeat(20)).unwrap().as_bytes(), [0xAB; 20]);
    assert_eq!(
        [object_id(&"a".repeat(39)), object_id(&"a".repeat(41)), object_id("main")],
        [None; 3]
    );
}

#[test]
fn the_builder_puts_a_node_before_the_repository() {
    let (node, repo) = (NodeId::from([7; 32]), RepoId::from_bytes(&[9; 20]).unwrap());
    assert_eq!(rad_uri::RadUri::builder(repo).node(node).build(), format!("rad://{node}/{repo}"));
}

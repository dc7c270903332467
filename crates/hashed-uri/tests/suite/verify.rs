//! Checking content.

use hashed_uri::{Algorithm, Error, ErrorKind, HashedUri, UriRef};
use std::io::{self, Read};

/// The published digests of `abc`: FIPS 180 and 202, RFC 1321 and RFC 7693.
const VECTORS: [(Algorithm, &str); 10] = [
    (Algorithm::Sha1, "a9993e364706816aba3e25717850c26c9cd0d89d"),
    (Algorithm::Sha256, "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"),
    (
        Algorithm::Sha512,
        "ddaf35a193617abacc417349ae20413112e6fa4e89a97ea20a9eeee64b55d39a2192992a274fc1a836ba3c23a3feebbd454d4423643ce80e2a9ac94fa54ca49f",
    ),
    (
        Algorithm::Sha3_512,
        "b751850b1a57168a5693cd924b6b096e08f621827444f70d884f5d0240d2712e10e116e9192af3c91a7ec57647e3934057340b4cf408d5a56592f8274eec53f0",
    ),
    (
        Algorithm::Sha3_384,
        "ec01498288516fc926459f58e2c6ad8df9b473cb0fc08c2596da7cf0e49be4b298d88cea927ac7f539f1edf228376d25",
    ),
    (Algorithm::Sha3_256, "3a985da74fe225b2045c172d6bd390bd855f086e3e9d525b46bfe24511431532"),
    (Algorithm::Sha3_224, "e642824c3f8cf24ad09234ee7d3c766fc9a3a5168d0c94ad73b46fdf"),
    (Algorithm::Md5, "900150983cd24fb0d6963f7d28e17f72"),
    (Algorithm::Blake2s256, "508c5e8c327c14e2e1a72ba34eeb452f37458b209ed63a294d999b4c86675982"),
    // RFC 7693 prints none for this length; this one is from Python's `hashlib`.
    (Algorithm::Blake2s128, "aa4938119b1dc7b87cbad0ffd200d0ae"),
];

fn every_layer() -> HashedUri {
    let layers: String = VECTORS
        .map(|(algorithm, digest)| {
            format!("hashed:{:x}/{},", algorithm.number(), digest.to_uppercase())
        })
        .concat();
    HashedUri::parse(layers).unwrap()
}

#[test]
fn digests_match_the_published_vectors() {
    for (algorithm, digest) in VECTORS {
        let uri = HashedUri::from_content(algorithm, "abc", UriRef::<&str>::default()).unwrap();
        assert_eq!(uri.layers().next().unwrap().digest().as_str(), digest, "{algorithm}");
        let error = uri.verify("abd").unwrap_err();
        assert_eq!(
            (error.kind(), &uri.as_str()[error.span()]),
            (ErrorKind::Mismatch(algorithm), digest)
        );
        assert_eq!(
            uri.as_borrowed().refuse_weak().is_err(),
            matches!(algorithm, Algorithm::Md5 | Algorithm::Sha1)
        );
    }
}

#[test]
fn every_layer_must_match_and_be_known() {
    assert_eq!(every_layer().verify("abc"), Ok(()));
    let with_wrong = every_layer().to_builder().layer(Algorithm::Md5, [0; 16]).build().unwrap();
    assert_eq!(with_wrong.verify("abc").unwrap_err().kind(), ErrorKind::Mismatch(Algorithm::Md5));
    let with_unknown = HashedUri::parse(format!("{}hashed:1e/ab,", every_layer())).unwrap();
    let error = with_unknown.verify("abc").unwrap_err();
    assert_eq!(
        (error.kind(), &with_unknown.as_str()[error.span()]),
        (ErrorKind::UnknownAlgorithm, "1e")
    );
}

#[test]
fn pieces_verify_like_the_whole() {
    let mut verifier = every_layer().verifier().unwrap();
    io::copy(&mut b"a".chain(&b"bc"[..]), &mut verifier).unwrap();
    assert_eq!(verifier.finish(), Ok(()));
}

#[test]
fn a_reader_never_reports_a_clean_end_for_wrong_content() {
    let mut reader = every_layer().verifying_reader(&b"ab"[..]).unwrap();
    assert_eq!(reader.read(&mut []).unwrap(), 0, "an empty buffer is not the end");
    assert_eq!(reader.read(&mut [0; 8]).unwrap(), 2);
    for _ in 0..2 {
        let error = reader.read(&mut [0; 8]).unwrap_err().downcast::<Error>().unwrap();
        assert!(matches!(error.kind(), ErrorKind::Mismatch(_)));
    }
}

#[test]
fn a_reader_gives_back_what_is_unread() {
    let mut reader = every_layer().verifying_reader(&b"abc"[..]).unwrap();
    reader.read_exact(&mut [0]).unwrap();
    assert_eq!(*reader.get_ref(), b"bc");
    assert_eq!(reader.into_inner(), b"bc");
}

#[test]
fn a_reader_takes_constant_memory() {
    let uri =
        HashedUri::parse("hashed:d5/7707d6ae4e027c70eea2a935c2296f21,a-million-times-a").unwrap();
    let used = allocation_counter::measure(|| {
        let mut reader = uri.verifying_reader(io::repeat(b'a').take(1_000_000)).unwrap();
        assert_eq!(io::copy(&mut reader, &mut io::sink()).unwrap(), 1_000_000);
    });
    assert!(used.bytes_total < 2000, "{used:?}");
}

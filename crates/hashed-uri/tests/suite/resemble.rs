//! Telling this format from others.

use hashed_uri::HashedUri;

#[test]
fn only_the_scheme_counts_in_any_wrapping() {
    assert!(
        ["hashed:", " “HASHED:0/ab,a”.", "<URL:hashed:x>"].into_iter().all(HashedUri::resembles)
    );
    assert!(HashedUri::resembles("$ scorpion-get -o a hashed:0/ab,a"));
    assert!(!["", "hashed", "a:hashed:0/ab,a"].into_iter().any(HashedUri::resembles));
}

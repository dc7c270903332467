//! Text that is meant as one of Radicle's identifiers, whether or not it is a valid one.

use crate::lenient::strip_own_scheme;
use crate::{NodeAddress, NodeId, RadUri, WebLink};
use smallweb_text::slices::strip_prefix_ignore_case;
use smallweb_text::wrapping::Unwrapped;

/// How every Ed25519 key starts in base58.
const NODE_START: &str = "z6Mk";
/// A bare word that starts with `z` and is this long is taken for an id.
const MIN_ID_LEN: usize = 20;

impl RadUri {
    /// Whether pasted text is meant as a repository's URI, bare id or command, so that
    /// [`parse_lenient`](Self::parse_lenient) gives the answer or the error that helps. A web link is
    /// known only by [parsing it](crate::WebLink::parse_lenient).
    ///
    /// ```
    /// assert!(rad_uri::RadUri::resembles("`rad clone rad:mistyped`"));
    /// assert!(!rad_uri::RadUri::resembles("zebra"));
    /// ```
    pub fn resembles(text: &str) -> bool {
        let pasted = Unwrapped::new(text).or_argument(has_own_scheme);
        let bare = pasted.text().trim_start_matches(['$', '%', '>', ' ']);
        let runs = |program| strip_prefix_ignore_case(bare, program).is_some();
        has_own_scheme(bare)
            || runs("rad ")
            // Most of git's commands are about other servers.
            || runs("git ") && bare.split([' ', '"', '\'']).any(names_repository)
            || is_bare_id(bare) && !NodeId::resembles(text)
    }
}

fn has_own_scheme(word: &str) -> bool {
    strip_own_scheme(word).is_some()
}

fn is_bare_id(text: &str) -> bool {
    let id = text.split(['/', '?', '#']).next().unwrap_or(text).trim_end_matches('.');
    id.starts_with('z') && id.len() >= MIN_ID_LEN && !id.contains(['.', ':', '@', ' '])
}

fn names_repository(word: &str) -> bool {
    has_own_scheme(word) || is_bare_id(word) || WebLink::parse(word).is_ok()
}

impl NodeId {
    /// Whether pasted text is meant as a node's id, bare or as a `did:key:`, valid or not.
    ///
    /// ```
    /// assert!(rad_uri::NodeId::resembles("did:key:z6MkMistyped"));
    /// ```
    pub fn resembles(text: &str) -> bool {
        let pasted = Unwrapped::new(text);
        let bare = pasted.before_punctuation();
        let id = bare.strip_prefix("did:key:").unwrap_or(bare);
        id.starts_with(NODE_START) && !id.contains(['#', '/', '?', '@'])
    }
}

impl NodeAddress {
    /// Whether pasted text is meant as a node's id and address, valid or not.
    ///
    /// ```
    /// assert!(rad_uri::NodeAddress::resembles("z6MkMistyped@seed.example:8776"));
    /// ```
    pub fn resembles(text: &str) -> bool {
        let pasted = Unwrapped::new(text);
        pasted.text().starts_with(NODE_START) && pasted.text().contains('@')
    }
}

//! Text that is meant as one of Radicle's identifiers, whether or not it is a valid one.

use crate::{NodeAddress, NodeId, RadUri};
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
        let pasted = Unwrapped::new(text);
        let bare = pasted.text().trim_start_matches(['$', '%', '>', ' ']);
        let starts = ["rad:", "web+rad:", "git+rad:", "heartwood:", "rad ", "git "];
        let id = bare.split(['/', '?', '#']).next().unwrap_or(bare).trim_end_matches('.');
        starts.iter().any(|start| strip_prefix_ignore_case(bare, start).is_some())
            || id.starts_with('z')
                && id.len() >= MIN_ID_LEN
                && !id.contains(['.', ':', '@', ' '])
                && !NodeId::resembles(text)
    }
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

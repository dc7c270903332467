//! The three kinds of id. Each is `Copy`, borrows nothing and compares by value.

use crate::grammar::{self, NODE_LEN, OBJECT_LEN, SCHEME};
use crate::{Error, ErrorKind, Id, base58};
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::str::FromStr;
use smallweb_text::slices::strip_prefix_ignore_case;

const DID_KEY: &str = "did:key:";
/// The multicodec prefix of an Ed25519 public key.
const ED25519: [u8; 2] = [0xED, 0x01];

/// Base58 text, kept as text until someone asks for the bytes. Each value has one spelling, so equal
/// text is equal value.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Multibase {
    len: u8,
    text: [u8; NODE_LEN],
}

impl Multibase {
    #[inline]
    fn from_checked(id: &str) -> Self {
        let mut text = [0; NODE_LEN];
        text[..id.len()].copy_from_slice(id.as_bytes());
        Multibase { len: id.len() as u8, text }
    }

    fn encode(bytes: &[u8]) -> Self {
        let mut text = [0; NODE_LEN];
        text[0] = b'z';
        let digits = bs58::encode(bytes).onto(&mut text[1..]).expect("the longest id fits");
        Multibase { len: 1 + digits as u8, text }
    }

    fn as_str(&self) -> &str {
        core::str::from_utf8(&self.text[..self.len.into()]).expect("base58 is ASCII")
    }

    fn decode<const N: usize>(&self) -> [u8; N] {
        base58::decode(&self.text[1..self.len.into()])
    }
}

/// A repository's id (RID): the id of a git object, in base58 after a `z`.
///
/// It has 20 bytes today. The specification announces SHA-256 ids, so the methods use slices and
/// vectors, not arrays of that length.
///
/// ```
/// use rad_uri::RepoId;
///
/// let repo = RepoId::parse("z2o1sXgaoyezXVqTvRk1yRFAB6ypd")?;
/// assert_eq!(repo.object_id().to_string(), "80b9b9a80a7c1d654067668e7f9727d811699a32");
/// assert_eq!(RepoId::from_bytes(&repo.to_bytes())?, repo);
/// # Ok::<(), rad_uri::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct RepoId(Multibase);

impl RepoId {
    /// Reads a bare id. `FromStr` and serde also take `rad:` before it, as Radicle's JSON has it.
    ///
    /// # Errors
    ///
    /// If it is not `z` and base58 for 20 bytes.
    pub fn parse(text: &str) -> Result<Self, Error> {
        grammar::whole(text, grammar::rad_rid).map(Self::from_checked)
    }

    /// The id with these bytes.
    ///
    /// # Errors
    ///
    /// If there are not 20.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Error> {
        ObjectId::from_bytes(bytes)
            .map(Self::from)
            .map_err(|error| Error::new(ErrorKind::IdOutOfRange(Id::Repo), error.span()))
    }

    #[inline]
    pub(crate) fn from_checked(id: &str) -> Self {
        RepoId(Multibase::from_checked(id))
    }

    /// The text, with its `z`.
    pub fn as_str(&self) -> &str {
        self.0.as_str()
    }

    /// Decodes the id.
    pub fn to_bytes(&self) -> Vec<u8> {
        self.object_id().as_bytes().to_vec()
    }

    /// Decodes the id without allocating.
    pub fn object_id(&self) -> ObjectId {
        ObjectId(self.0.decode())
    }
}

impl From<ObjectId> for RepoId {
    fn from(id: ObjectId) -> Self {
        RepoId(Multibase::encode(id.as_bytes()))
    }
}

/// A node's or user's id (NID): an Ed25519 public key, in base58 after a `z`.
///
/// Whether the bytes are a point on the curve is left to whoever checks a signature.
///
/// ```
/// use rad_uri::NodeId;
///
/// let node = NodeId::from_did("did:key:z6MkqkGUdp1GB9X74QrWUXv2oYBNxpP6vqUQQxALieuepyqR")?;
/// assert_eq!(node, "z6MkqkGUdp1GB9X74QrWUXv2oYBNxpP6vqUQQxALieuepyqR");
/// assert_eq!(NodeId::from_bytes(node.to_bytes()).to_did(), format!("did:key:{node}"));
/// # Ok::<(), rad_uri::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(Multibase);

impl NodeId {
    /// Reads a bare id. `FromStr` and serde also take `did:key:` before it, as Radicle's JSON has it.
    ///
    /// # Errors
    ///
    /// If it is not `z` and base58 for `ed 01` and 32 more bytes.
    pub fn parse(text: &str) -> Result<Self, Error> {
        grammar::whole(text, grammar::rad_nid).map(Self::from_checked)
    }

    /// Reads `did:key:` and an id.
    ///
    /// # Errors
    ///
    /// If either is wrong.
    pub fn from_did(text: &str) -> Result<Self, Error> {
        let id = text.strip_prefix(DID_KEY).ok_or(Error::new(ErrorKind::NotDidKey, 0..0))?;
        Self::parse(id).map_err(|error| error.shifted(DID_KEY.len()))
    }

    /// The id of this public key.
    pub fn from_bytes(key: [u8; 32]) -> Self {
        NodeId(Multibase::encode(&[&ED25519[..], &key].concat()))
    }

    #[inline]
    pub(crate) fn from_checked(id: &str) -> Self {
        NodeId(Multibase::from_checked(id))
    }

    /// The text, with its `z`.
    pub fn as_str(&self) -> &str {
        self.0.as_str()
    }

    /// Decodes the public key, without the `ed 01` before it.
    pub fn to_bytes(&self) -> [u8; 32] {
        let [_, _, key @ ..] = self.0.decode::<34>();
        key
    }

    /// `did:key:` and the id.
    pub fn to_did(&self) -> String {
        [DID_KEY, self.as_str()].concat()
    }
}

/// A git object's id. It is read in any letter case and written in lower case.
///
/// It has 20 bytes today. The methods use slices, so that longer ids can be added.
///
/// ```
/// let id = rad_uri::ObjectId::parse(&"AB".repeat(20))?;
/// assert_eq!(id.as_bytes(), [0xAB; 20]);
/// assert_eq!(id.to_string(), "ab".repeat(20));
/// # Ok::<(), rad_uri::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ObjectId([u8; OBJECT_LEN / 2]);

impl ObjectId {
    /// Reads hex digits.
    ///
    /// # Errors
    ///
    /// If there are not exactly 40.
    pub fn parse(text: &str) -> Result<Self, Error> {
        grammar::whole(text, grammar::git_obj)
    }

    /// The id with these bytes.
    ///
    /// # Errors
    ///
    /// If there are not 20.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Error> {
        bytes
            .try_into()
            .map(ObjectId)
            .map_err(|_| Error::new(ErrorKind::IdLength(Id::Object), 0..bytes.len()))
    }

    #[inline]
    pub(crate) fn from_checked(digits: &[u8; OBJECT_LEN]) -> Self {
        ObjectId(smallweb_text::slices::decode_checked_hex(digits))
    }

    /// The id's bytes.
    pub fn as_bytes(&self) -> &[u8] {
        &self.0
    }
}

impl From<[u8; 32]> for NodeId {
    fn from(key: [u8; 32]) -> Self {
        Self::from_bytes(key)
    }
}

impl fmt::Display for ObjectId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&hex::encode(self.0))
    }
}

smallweb_text::text_part!(RepoId);
smallweb_text::text_part!(NodeId);

macro_rules! id_traits {
    ($($name:ident after $prefix:expr),+) => {$(
        smallweb_text::owned_text!($name);

        impl FromStr for $name {
            type Err = Error;

            fn from_str(text: &str) -> Result<Self, Error> {
                let id = strip_prefix_ignore_case(text, $prefix).unwrap_or(text);
                Self::parse(id).map_err(|error| error.shifted(text.len() - id.len()))
            }
        }

        impl fmt::Debug for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, "{}(\"{self}\")", stringify!($name))
            }
        }
    )+};
}

id_traits!(RepoId after SCHEME, NodeId after DID_KEY, ObjectId after "");

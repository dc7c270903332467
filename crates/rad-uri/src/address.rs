//! A node and where to reach it.

use crate::grammar::{self, NODE_LEN};
use crate::{Error, ErrorKind, NodeId};
use alloc::format;
use alloc::string::String;
use core::fmt;
use rfc3986_core::toolkit::Pasted;
use rfc3986_core::toolkit::rules::require;
use rfc3986_core::{Authority, Host, Lend, Storage, UriRef};

/// `NID@host:port`, as in a URI's authority and in a node's configuration.
///
/// ```
/// use rad_uri::NodeAddress;
///
/// let address = NodeAddress::parse("z6MkqkGUdp1GB9X74QrWUXv2oYBNxpP6vqUQQxALieuepyqR@[2001:db8::1]:8776")?;
/// assert!(address.host().ip().unwrap().is_ipv6());
/// assert_eq!(address.port()?, Some(8776));
/// assert_eq!(NodeAddress::new(address.node(), address.host(), 8776)?, address);
/// # Ok::<(), rad_uri::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct NodeAddress<S = String> {
    pub(crate) text: S,
    pub(crate) layout: (),
}

smallweb_text::identifier!(
    NodeAddress,
    error: Error,
    scan: scan,
    path: "rad_uri::NodeAddress",
    example: "z6MkqkGUdp1GB9X74QrWUXv2oYBNxpP6vqUQQxALieuepyqR@seed.example.org:8776"
);

fn scan(text: &str) -> Result<(), Error> {
    grammar::whole(
        text,
        (grammar::rad_nid, require('@', ErrorKind::MissingHost), grammar::rad_host_and_port),
    )
    .map(drop)
}

impl NodeAddress {
    /// The address from its parts. The host is a name, a [`Host`] or an IP address.
    ///
    /// # Errors
    ///
    /// If `host` is not a host.
    pub fn new(node: NodeId, host: impl fmt::Display, port: u16) -> Result<NodeAddress, Error> {
        let reference = UriRef::builder().host(host).port(port).build_ref()?;
        Ok(NodeAddress { text: format!("{node}@{}", &reference.as_str()[2..]), layout: () })
    }

    /// Takes off what is around a pasted address, as [`RadUri::parse_lenient`](crate::RadUri::parse_lenient)
    /// does, then parses and normalises.
    ///
    /// # Errors
    ///
    /// If [`parse`](Self::parse) refuses the text that is left.
    pub fn parse_lenient(text: &str) -> Result<NodeAddress, Error> {
        let read =
            |text: &str| NodeAddress::parse(text).map(|it| it.normalize()).map_err(|error| error.0);
        Pasted::new(text).read(read, |address, _| address.port_str().is_empty()).map_err(Error)
    }
}

impl<'this, 'text, S: Lend<'this, 'text>> NodeAddress<S> {
    fn authority(&'this self) -> Authority<'text> {
        Authority::parse(self.as_str()).expect("a node address is an authority")
    }

    /// The host as a name or an address.
    pub fn host(&'this self) -> Host<'text> {
        self.authority().host()
    }

    /// The host as written, with any brackets. The grammar lets it be empty.
    pub fn host_str(&'this self) -> &'text str {
        self.authority().host_str()
    }

    /// The port's digits as written. The grammar allows any number of them, or none.
    pub fn port_str(&'this self) -> &'text str {
        self.authority().port_str().unwrap_or("")
    }
}

impl<S: Storage> NodeAddress<S> {
    /// The node.
    pub fn node(&self) -> NodeId {
        NodeId::from_checked(&self.text.as_ref()[..NODE_LEN])
    }

    /// The port as a number, or `None` if it is empty.
    ///
    /// # Errors
    ///
    /// If it is above 65535.
    pub fn port(&self) -> Result<Option<u16>, Error> {
        Ok(self.as_borrowed().authority().port()?)
    }

    /// The canonical spelling, with the host normalised by RFC 3986.
    #[must_use]
    pub fn normalize(&self) -> NodeAddress {
        let address = self.as_borrowed();
        let host = UriRef::parse(["//", address.host_str()].concat())
            .expect("it was checked when parsed")
            .normalize();
        NodeAddress {
            text: format!("{}@{}:{}", self.node(), &host.as_str()[2..], address.port_str()),
            layout: (),
        }
    }
}

impl<S: Storage> fmt::Debug for NodeAddress<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("NodeAddress").field(&self.text.as_ref()).finish()
    }
}

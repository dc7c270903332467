//! What a server is asked.

use crate::webfinger::documents::Link;
use crate::webfinger::documents::resource::with_scheme;
use crate::{Error, ErrorKind, FediverseId};
use alloc::string::String;
use alloc::vec::Vec;
use rfc3986_core::percent;

/// The parameters of a WebFinger request. Answer an error with status 400.
///
/// ```
/// let params = fediverse_id::webfinger::Params::parse("rel=self&resource=wren+art@example.org")?;
/// assert_eq!(params.resource(), "acct:wren+art@example.org");
/// assert_eq!(params.id()?, "@wren+art@example.org");
/// assert!(params.rels().eq(["self"]));
/// # Ok::<(), fediverse_id::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Params {
    resource: String,
    rels: Vec<String>,
}

impl Params {
    /// Reads a query, with or without its `?`. A `+` is a plus sign, and other parameters are ignored.
    ///
    /// # Errors
    ///
    /// If there is not exactly one `resource`, or a value is not UTF-8.
    pub fn parse(query: &str) -> Result<Self, Error> {
        let (mut resource, mut rels) = (None, Vec::new());
        let mut start = usize::from(query.starts_with('?'));
        for pair in query[start..].split('&') {
            let (key, value) = pair.split_once('=').unwrap_or((pair, ""));
            let end = start + pair.len();
            let decoded = || {
                percent::decode_utf8(value)
                    .map_err(|error| Error::from(error).shifted(end - value.len()))
            };
            match &*percent::decode(key) {
                b"resource" if resource.is_some() => {
                    return Err(Error::new(ErrorKind::RepeatedResource, start..end));
                }
                b"resource" => resource = Some(decoded()?),
                b"rel" if !value.is_empty() => rels.push(decoded()?.into_owned()),
                _ => {}
            }
            start = end + 1;
        }
        let resource = resource
            .filter(|resource| !resource.is_empty())
            .ok_or(Error::new(ErrorKind::MissingResource, query.len()..query.len()))?;
        Ok(Params { resource: with_scheme(&resource), rels })
    }

    /// The decoded resource. `name@host` and `@name@host` get the `acct:` that clients often omit.
    pub fn resource(&self) -> &str {
        &self.resource
    }

    /// The account that is asked for, whether its name was encoded once or twice. A profile URL
    /// gives a candidate. Check that the host is yours. To take `group:name@host` and other URLs too,
    /// give the resource to [`Target::parse`](crate::Target::parse).
    ///
    /// # Errors
    ///
    /// Those of [`FediverseId::parse_lenient`], placed within [`resource`](Self::resource).
    pub fn id(&self) -> Result<FediverseId, Error> {
        FediverseId::parse_lenient(&self.resource)
    }

    /// The relations that are asked for, in order.
    pub fn rels(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        self.rels.iter().map(String::as_str)
    }

    /// Whether `link` belongs in the answer: its relation is asked for, or none is.
    pub fn wants(&self, link: &Link) -> bool {
        self.rels.is_empty() || self.rels().any(|rel| link.has_rel(rel))
    }
}

//! What a server is asked.

use crate::reader::{Reader, Reading, unwrapped};
use crate::webfinger::documents::Link;
use crate::webfinger::documents::resource::with_scheme;
use crate::{Error, ErrorKind, FediverseId, Target};
use alloc::string::String;
use alloc::vec::Vec;
use rfc3986_core::percent;

/// The parameters of a WebFinger request. Answer an error of `parse` with status 400.
///
/// ```
/// let params = fediverse_id::webfinger::Params::parse("rel=self&resource=wren+art@example.org")?;
/// assert_eq!(params.resource(), "acct:wren+art@example.org");
/// assert_eq!(params.id()?, "@wren+art@example.org");
/// assert!(params.rels().eq(["self"]));
/// # Ok::<(), fediverse_id::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Params {
    resource: String,
    rels: Vec<String>,
}

crate::masked::masked_debug!(Params, masked: [resource, rels], plain: []);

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

    /// The account that is asked for, whether its name was encoded once or twice. A profile URL on
    /// the account's own host gives a candidate. Check that the host is yours. To take
    /// `group:name@host` and other URLs too, use [`target`](Self::target).
    ///
    /// # Errors
    ///
    /// It gives the errors of [`FediverseId::parse_lenient`], placed within
    /// [`resource`](Self::resource), and [`ErrorKind::ForeignProfile`] for a URL such as
    /// `https://other.example/@wren@example.org`. Answer that one with status 404.
    pub fn id(&self) -> Result<FediverseId, Error> {
        unwrapped(&self.resource, refuse_foreign_profile)?;
        FediverseId::parse_lenient(&self.resource)
    }

    /// The person, group or web address that is asked for.
    ///
    /// ```
    /// use fediverse_id::webfinger::Params;
    ///
    /// assert!(Params::parse("resource=group:pottery@example.org")?.target()?.is_group());
    /// assert!(Params::parse("resource=https://other.example/c/pottery@example.org")?.target().is_err());
    /// # Ok::<(), fediverse_id::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// It gives the errors of [`Target::parse`], and [`ErrorKind::ForeignProfile`] as for
    /// [`id`](Self::id).
    pub fn target(&self) -> Result<Target, Error> {
        let target = Target::parse(&self.resource)?;
        unwrapped(target.as_str(), refuse_foreign_profile)
            .map_err(|error| error.over(0..self.resource.len()))?;
        Ok(target)
    }

    /// The relations that are asked for, in order.
    pub fn rels(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        self.rels.iter().map(String::as_str)
    }

    /// Whether `link` belongs in the answer: its relation is asked for, or none is.
    pub fn wants(&self, link: &Link) -> bool {
        self.rels.is_empty() || self.rels().any(|rel| link.has_rel(rel))
    }

    /// Whether the question is about the server at `host` itself: as `acct:host@host`, as the address of
    /// its front page, or as the bare host. [`Jrd::for_instance`](crate::webfinger::Jrd::for_instance) answers it.
    ///
    /// ```
    /// let params = fediverse_id::webfinger::Params::parse("resource=https://example.org/")?;
    /// assert!(params.is_about_instance("example.org") && !params.is_about_instance("example.net"));
    /// # Ok::<(), fediverse_id::Error>(())
    /// ```
    pub fn is_about_instance(&self, host: &str) -> bool {
        let Ok(own) = crate::host::to_authority(host) else { return false };
        let is_own = |text: &str| crate::host::to_authority(text).is_ok_and(|it| it == own);
        let resource = self.resource();
        let after = |scheme| smallweb_text::slices::strip_prefix_ignore_case(resource, scheme);
        if let Some(rest) = after("https://").or_else(|| after("http://")) {
            return is_own(rest.strip_suffix('/').unwrap_or(rest));
        }
        let is_own_name =
            |name: &str| is_own(name) || name.eq_ignore_ascii_case(crate::host::split_port(&own).0);
        is_own(resource)
            || self.id().is_ok_and(|id| is_own(id.host()) && id.actor().is_some_and(is_own_name))
    }
}

/// A search box follows another server's view of an account, but that URL is not the account's.
fn refuse_foreign_profile(reader: Reader<'_>) -> Result<(), Error> {
    match reader.read() {
        Ok(Reading { id, viewer: Some(viewer), .. })
            if !FediverseId::join(id.parts().0, &viewer).eq_ignore_case(&id) =>
        {
            Err(Error::new(ErrorKind::ForeignProfile, 0..reader.0.len()))
        }
        _ => Ok(()),
    }
}

//! The document that says where a domain's WebFinger service is.

use super::decode::read_document;
use super::{Jrd, Link, MEDIA_TYPE, Request, json, link, xrd, xrd_writer};
use crate::{Error, Uri};
use alloc::string::{String, ToString};
use smallweb_text::slices::strip_prefix_ignore_case;

/// A host-meta document, in which a server says where its WebFinger service is. It is written in JSON or
/// in an XML format called XRD. The address is a template in the link whose relation is `lrdd`.
///
/// ```
/// use fediverse_id::FediverseId;
/// use fediverse_id::webfinger::{HostMeta, Request};
///
/// let host_meta = HostMeta::parse(r#"<XRD xmlns="http://docs.oasis-open.org/ns/xri/xrd-1.0">
///     <Link rel="lrdd" template="https://social.example.org/finger?r={uri}"/>
/// </XRD>"#)?;
/// let request = Request::new(&FediverseId::parse("@wren@example.org")?)?;
/// let url = host_meta.lrdd_url(&request)?;
/// assert_eq!(url, "https://social.example.org/finger?r=acct%3Awren%40example.org");
/// # Ok::<(), fediverse_id::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HostMeta(pub(crate) Jrd);

impl HostMeta {
    /// The `Content-Type` of [`to_xml`](Self::to_xml).
    pub const XML_MEDIA_TYPE: &str = "application/xrd+xml";

    /// A document that sends clients to the WebFinger service at `template`.
    ///
    /// ```
    /// use fediverse_id::webfinger::HostMeta;
    ///
    /// let host_meta = HostMeta::new("https://example.org/.well-known/webfinger?resource={uri}")?;
    /// assert_eq!(HostMeta::parse(host_meta.to_xml())?, host_meta);
    /// assert_eq!(HostMeta::parse(host_meta.to_json())?, host_meta);
    /// # Ok::<(), fediverse_id::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If `template` is not a web address with `{uri}` as its only variable.
    pub fn new(template: &str) -> Result<Self, Error> {
        let link = Link::templated("lrdd", template)?.with_media_type(MEDIA_TYPE);
        Ok(HostMeta(Jrd { links: [link].into(), ..Jrd::default() }))
    }

    /// The XRD to serve at `/.well-known/host-meta`. A character that XML cannot hold becomes U+FFFD.
    pub fn to_xml(&self) -> String {
        xrd_writer::write(&self.0)
    }

    /// The JSON to serve as `application/json` at `/.well-known/host-meta.json`.
    pub fn to_json(&self) -> String {
        json::write(&self.0).to_string()
    }

    /// Reads either form, whatever the `Content-Type` said. Character references such as `&amp;` are
    /// read, and any other `&` is text.
    ///
    /// # Errors
    ///
    /// If `bytes` are neither form, have a DTD, or are more than
    /// [`MAX_DOCUMENT_LEN`](super::MAX_DOCUMENT_LEN).
    pub fn parse(bytes: impl AsRef<[u8]>) -> Result<Self, Error> {
        read_document(bytes.as_ref(), json_or_xrd).map(HostMeta)
    }

    /// All its links and properties.
    pub fn as_jrd(&self) -> &Jrd {
        &self.0
    }

    /// The `lrdd` template whose only variable is `{uri}`. Of several, HTTPS comes first, then JSON.
    pub fn lrdd_template(&self) -> Option<&str> {
        let rank = |&(link, template): &(&Link, &str)| {
            let is_json = link.has_type(MEDIA_TYPE) || link.has_type("application/json");
            (strip_prefix_ignore_case(template, "https:").is_none(), !is_json)
        };
        let usable = self.0.with_rel("lrdd").filter_map(|link| Some((link, link.web_template()?)));
        usable.min_by_key(rank).map(|(_, template)| template)
    }

    /// The template with the resource of `request` in it.
    ///
    /// # Errors
    ///
    /// If there is no [`lrdd_template`](Self::lrdd_template), or it gives no URI.
    pub fn lrdd_url(&self, request: &Request) -> Result<Uri, Error> {
        link::expand(self.lrdd_template(), &request.resource())
    }
}

pub(crate) fn json_or_xrd(text: &str) -> Result<Jrd, Error> {
    if text.trim_ascii_start().starts_with('<') { xrd::read(text) } else { json::read(text) }
}

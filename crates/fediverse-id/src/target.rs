//! What a search box is given.

use crate::grammar::GROUP_SCHEME;
use crate::reader::{Address, Reader, Reading, unwrapped};
use crate::{Error, ErrorKind, FediverseId, Uri};
use alloc::string::String;
use core::hash::{Hash, Hasher};
use rfc3986_core::toolkit::repair;
use smallweb_text::invisible::is_blank;
use smallweb_text::slices::strip_prefix_ignore_case;

/// What a person asks to find: a person's handle, a group's, or any web address. With the `webfinger`
/// feature, `Lookup::for_target` finds the account.
///
/// ```
/// use fediverse_id::Target;
///
/// let typed = Target::parse("!pottery@example.org")?;
/// assert_eq!(typed.id().unwrap(), "@pottery@example.org");
/// assert!(typed.is_group() && !typed.is_guess());
///
/// let pasted = Target::parse("<https://example.org/c/pottery>")?;
/// assert_eq!(pasted.id(), typed.id());
/// assert!(pasted.is_group() && pasted.is_guess());
///
/// let opaque = Target::parse("https://example.org/ap/users/1154")?;
/// assert_eq!(opaque.id(), None);
/// assert_eq!(opaque.url().unwrap(), "https://example.org/ap/users/1154");
/// # Ok::<(), fediverse_id::Error>(())
/// ```
///
/// Its text is `@name@host`, `!name@host` or the URL, and reads back as the same target.
///
/// # Profile URLs
///
/// These paths show a handle, on `https:`, `http:` and `web+ap:`, or with no scheme. The name `n` may be
/// `n@host`.
///
/// | Person | Group | May be followed by |
/// |---|---|---|
/// | `/@n`, also under `/web`, `/deck` or a web client's `/host` | | `/media`, `/with_replies`, `/followers`, `/following` |
/// | `/a/n`, `/accounts/n` | | `/videos`, `/video-channels` |
/// | | `/c/n`, `/video-channels/n` | `/videos` |
/// | `/u/n`, `/user/n`, `/users/n`, `/profile/n`, `/channel/n`, `/author/n`, `/~n`, `/@/n` | `/m/n`, `/~/n` | |
///
/// A UUID, a feed such as `n.rss`, and a name with punctuation stuck to it show none. Nor does an
/// address whose fragment names an activity, as `#votes/387` and `#delete` do.
#[derive(Clone, Eq)]
#[cfg_attr(not(feature = "webfinger"), allow(dead_code))]
pub struct Target {
    text: String,
    id: Option<FediverseId>,
    url: Option<Uri>,
    is_group: bool,
    pub(crate) is_remote_view: bool,
    /// Whether it was written `group:name@host`, which only changes what a lookup asks first.
    pub(crate) is_group_uri: bool,
}

crate::masked::masked_debug!(Target, masked: [text], plain: [id, is_group]);

impl PartialEq for Target {
    fn eq(&self, other: &Self) -> bool {
        self.text == other.text
    }
}

impl Hash for Target {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.text.hash(state);
    }
}

smallweb_text::text_part!(Target);
smallweb_text::owned_text!(Target);

impl Target {
    /// Reads all that [`FediverseId::parse_lenient`] does, a group (`!name@host`, `group:name@host`,
    /// `c/name@host`, `m/name@host` or its page), or any `https:` or `http:` address.
    ///
    /// # Errors
    ///
    /// If `text` is none of these, a handle has no name, or an address has no host, has a user,
    /// or has its scheme twice. Also if a profile's address has a space, since other words may follow it.
    pub fn parse(text: &str) -> Result<Self, Error> {
        unwrapped(text, Self::read)
    }

    fn read(reader: Reader<'_>) -> Result<Self, Error> {
        if let Some(address) = reader.address() {
            let url = to_url(reader.0, &address)?;
            refuse_second_scheme(reader.0, &address)?;
            // The host stays as written, since a handle keeps a Unicode one.
            let tail = &url.as_str()
                [address.scheme().len() + url.authority().map_or(0, |it| it.as_str().len())..];
            let text = [address.scheme(), address.authority(), tail].concat();
            let reading = Reader(&text).read().ok();
            return match reader.0.find(is_blank).filter(|_| reading.is_some()) {
                // The words after a profile's address would end up in its name.
                Some(at) => Err(Error::at(ErrorKind::StrayCharacter, reader.0, at)),
                None => Ok(Target::new(text, reading, Some(url))),
            };
        }
        let reading = reader.read()?;
        if reading.id.actor().is_none() {
            return Err(Error::new(ErrorKind::MissingActor, 0..reader.0.len()));
        }
        let sign = if reading.group_mark.is_some() { "!" } else { "@" };
        let target = Target::new([sign, &reading.id.as_str()[1..]].concat(), Some(reading), None);
        let is_group_uri = strip_prefix_ignore_case(reader.0, GROUP_SCHEME).is_some();
        Ok(Target { is_group_uri, ..target })
    }

    fn new(text: String, reading: Option<Reading>, url: Option<Uri>) -> Self {
        Target {
            is_group: reading.as_ref().is_some_and(|reading| reading.group_mark.is_some()),
            is_remote_view: reading.as_ref().is_some_and(|reading| reading.viewer.is_some()),
            is_group_uri: false,
            id: reading.map(|reading| reading.id),
            text,
            url,
        }
    }

    /// An address that a program wrote, and so has no wrapping.
    #[cfg(feature = "webfinger")]
    pub(crate) fn exact_url(text: &str) -> Result<Uri, Error> {
        let address = Reader(text).address();
        to_url(text, &address.ok_or(Error::new(ErrorKind::NotAProfileUrl, 0..text.len()))?)
    }

    /// The handle, if the text shows one. It starts with `@` for a group too.
    pub fn id(&self) -> Option<&FediverseId> {
        self.id.as_ref()
    }

    /// The address, if the text was one. A `web+ap:` link, or one with no scheme, gives `https:`.
    pub fn url(&self) -> Option<&Uri> {
        self.url.as_ref()
    }

    /// Whether the text says that it is a group. An address that shows no handle may be one too.
    pub fn is_group(&self) -> bool {
        self.is_group
    }

    /// Whether [`id`](Self::id) is only guessed from a URL, so that the account may go by another
    /// handle, or not exist.
    pub fn is_guess(&self) -> bool {
        self.id.is_some() && self.url.is_some()
    }

    /// The text.
    pub fn as_str(&self) -> &str {
        &self.text
    }
}

impl core::str::FromStr for Target {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse(text)
    }
}

/// `https://https://example.org` is a valid URL, but of a host that nobody meant.
fn refuse_second_scheme(text: &str, address: &Address<'_>) -> Result<(), Error> {
    // Without the path, whose own fault would be reported instead.
    let (authority, tail) = address.rest.split_at(address.authority().len());
    let slashes = &tail[..tail.len() - tail.trim_start_matches('/').len()];
    let pasted = Uri::parse_lenient(&[address.scheme(), authority, slashes].concat());
    match pasted.err().filter(|error| error.kind() == rfc3986_core::ErrorKind::DoubledScheme) {
        Some(error) => {
            let (start, len) = (text.len() - address.rest.len(), error.span().len());
            Err(Error::from(error).over(start..start + len))
        }
        None => Ok(()),
    }
}

/// `address` is the end of `text`, within which errors are placed.
fn to_url(text: &str, address: &Address<'_>) -> Result<Uri, Error> {
    let (scheme, written) = (address.scheme(), address.authority());
    let start = text.len() - address.rest.len();
    if let Some(at) = written.find(['@', '%']) {
        return Err(Error::at(ErrorKind::StrayCharacter, text, start + at));
    }
    let place = |at: usize| start + at.saturating_sub(scheme.len());
    let url =
        repair(&[scheme, address.rest].concat()).and_then(Uri::try_from).map_err(|error| {
            let span = error.span();
            Error::from(error).over(place(span.start)..place(span.end))
        })?;
    let kind = match url.authority().filter(|authority| !authority.host_str().is_empty()) {
        None => ErrorKind::MissingHost,
        Some(authority) if matches!(authority.port(), Err(_) | Ok(Some(0))) => {
            ErrorKind::InvalidPort
        }
        Some(_) => return Ok(url),
    };
    Err(Error::new(kind, start..start + written.len()))
}

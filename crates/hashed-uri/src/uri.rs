//! The identifier type.

use crate::{Error, ErrorKind, Layer, grammar};
use alloc::string::String;
use core::fmt;
use core::ops::Range;
use rfc3986_core::toolkit::{Pasted, check_one_address, repair};
use rfc3986_core::{Lend, Storage, Uri, UriRef};
use smallweb_text::wrapping::Unwrapped;

/// `hashed:X/Y,Z`: the file at the URL `Z`, provided that its hash by algorithm `X` is `Y`.
///
/// `Z` may be absolute, relative or hashed again. `Debug` masks the secrets in it.
///
/// ```
/// use hashed_uri::{Algorithm, HashedUri};
///
/// let uri = HashedUri::parse("hashed:d5/e14a51790fc16d0312b5749429f18fc0,../tides.txt")?;
/// assert_eq!(uri.layers().next().unwrap().algorithm(), Some(Algorithm::Md5));
/// assert_eq!(uri.target(), "../tides.txt");
/// # Ok::<(), hashed_uri::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct HashedUri<S = String> {
    text: S,
    /// Where the target starts.
    layout: usize,
}

smallweb_text::identifier!(
    HashedUri,
    error: Error,
    scan: grammar::hashed_uri,
    path: "hashed_uri::HashedUri",
    example: "hashed:0/ab8974,file:///srv/help.txt"
);

impl<'this, 'text, S: Lend<'this, 'text>> HashedUri<S> {
    /// The hashes, outermost first. There is at least one.
    pub fn layers(&'this self) -> impl Iterator<Item = Layer<'text>> + Clone + use<'text, S> {
        placed_layers(self.prefix()).map(|(layer, _)| layer)
    }

    /// The innermost URL, which is what a client asks for.
    pub fn target(&'this self) -> UriRef<&'text str> {
        UriRef::parse(&self.as_str()[self.layout..]).expect("it was checked when parsed")
    }

    /// All before the target.
    pub(crate) fn prefix(&'this self) -> &'text str {
        &self.as_str()[..self.layout]
    }
}

/// Each layer of a checked prefix, with the span of its `X/Y`.
pub(crate) fn placed_layers(
    prefix: &str,
) -> impl Iterator<Item = (Layer<'_>, Range<usize>)> + Clone {
    let mut rest = prefix;
    core::iter::from_fn(move || {
        let start = prefix.len() - rest.len() + grammar::SCHEME.len();
        let layer = grammar::layer(&mut rest).ok()?;
        Some((layer, start..prefix.len() - rest.len() - 1))
    })
}

impl<S: Storage> HashedUri<S> {
    /// The canonical spelling: the layers in lower case and in their order, and the target
    /// normalised by RFC 3986.
    ///
    /// ```
    /// let uri = hashed_uri::HashedUri::parse("HASHED:1E/AB,HTTP://Example.org/./a")?;
    /// assert_eq!(uri.normalize(), "hashed:1e/ab,http://example.org/a");
    /// # Ok::<(), hashed_uri::Error>(())
    /// ```
    #[must_use]
    pub fn normalize(&self) -> HashedUri {
        let uri = self.as_borrowed();
        HashedUri::from_checked(
            uri.prefix().to_ascii_lowercase(),
            uri.target().normalize().as_str(),
        )
    }

    /// Passes this URI on unless a layer uses MD5 or SHA-1.
    ///
    /// ```
    /// let uri = hashed_uri::HashedUri::parse("hashed:d5/e14a51790fc16d0312b5749429f18fc0,a")?;
    /// assert!(uri.refuse_weak().is_err());
    /// # Ok::<(), hashed_uri::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`ErrorKind::WeakAlgorithm`], at the first such layer.
    pub fn refuse_weak(self) -> Result<Self, Error> {
        for (layer, span) in placed_layers(self.as_borrowed().prefix()) {
            if let Some(weak) = layer.algorithm().filter(|algorithm| algorithm.is_weak()) {
                return Err(Error::new(ErrorKind::WeakAlgorithm(weak), span));
            }
        }
        Ok(self)
    }
}

impl HashedUri {
    /// Reads a hashed URI as people type and paste it, and normalises it. It unwraps the text and
    /// repairs the target as [`Uri::parse_lenient`](crate::Uri::parse_lenient) does.
    ///
    /// ```
    /// let uri = hashed_uri::HashedUri::parse_lenient(" <hashed:1E/AB,my file.txt>\n")?;
    /// assert_eq!(uri, "hashed:1e/ab,my%20file.txt");
    /// # Ok::<(), hashed_uri::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a layer is wrong, or the target cannot be repaired.
    pub fn parse_lenient(text: &str) -> Result<HashedUri, Error> {
        let pasted = Pasted::new(text).or_argument(grammar::is_hashed);
        let read =
            Self::repaired(pasted.text()).and_then(|uri| Ok(pasted.check_end().map(|()| uri)?));
        pasted.finish(read.map_err(|error| error.0)).map_err(Error)
    }

    fn repaired(text: &str) -> Result<HashedUri, Error> {
        let (prefix, target) = text.split_at(grammar::layers_end(text)?);
        let in_target = |error: Error| error.shifted(prefix.len());
        // Other quotes and brackets may be part of a file's name.
        let target = Unwrapped::keeping(target, |open, _| open != '<');
        let repaired = check_one_address(target.text())
            .and_then(|()| repair(&with_brackets(target.text())))
            .map_err(|error| {
                let span = target.original_span(error.span());
                in_target(Error(Error::from(error).0.with_span(span)))
            })?;
        if grammar::is_hashed(repaired.as_str()) {
            // Blanks stand between two layers.
            return Err(in_target(Error::new(ErrorKind::WrongScheme, 0..0)));
        }
        Ok(HashedUri::from_checked(prefix.into(), repaired.as_str()).normalize())
    }

    /// Joins checked layers to a reference that is not itself hashed.
    pub(crate) fn from_checked(prefix: String, target: &str) -> HashedUri {
        HashedUri { layout: prefix.len(), text: prefix + target }
    }
}

/// Undoes the encoding of an IPv6 host by `Uri::from`.
fn with_brackets(target: &str) -> String {
    let decoded = target.replacen("%5B", "[", 1).replacen("%5D", "]", 1);
    let has_literal = UriRef::parse(&decoded)
        .is_ok_and(|it| it.host_str().is_some_and(|host| host.starts_with('[')));
    if has_literal && UriRef::parse(target).is_err() { decoded } else { target.into() }
}

impl<S: Storage> fmt::Debug for HashedUri<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let uri = self.as_borrowed();
        write!(f, "HashedUri(\"{}{}\")", uri.prefix(), uri.target().masked())
    }
}

/// The generic URI with this text. The brackets of an IPv6 host in the target are encoded, since a path holds none;
/// [`HashedUri::parse_lenient`] reads them back.
///
/// ```
/// let uri = hashed_uri::HashedUri::parse("hashed:0/ab,a.txt").unwrap();
/// assert_eq!(hashed_uri::rfc3986_core::Uri::from(uri), "hashed:0/ab,a.txt");
/// ```
impl<S: Storage> From<HashedUri<S>> for Uri {
    fn from(uri: HashedUri<S>) -> Self {
        Uri::from(&uri)
    }
}

impl<S: Storage> From<&HashedUri<S>> for Uri {
    fn from(uri: &HashedUri<S>) -> Self {
        Uri::parse(uri.text.as_ref().replace('[', "%5B").replace(']', "%5D"))
            .expect("its grammar is within RFC 3986's")
    }
}

//! Conversions to and from the `url` and `http` crates.

#[cfg(feature = "url")]
mod with_url {
    use crate::ops::repair;
    use crate::{Error, Host, Storage, Uri, percent};

    /// Encodes what the WHATWG standard leaves bare and RFC 3986 does not, such as `|`. Fails on a
    /// host that only the WHATWG standard allows.
    impl TryFrom<&url::Url> for Uri {
        type Error = Error;

        fn try_from(url: &url::Url) -> Result<Self, Error> {
            repair::repair(url.as_str())?.try_into()
        }
    }

    /// The result is normalised by the WHATWG standard, which refuses some URIs, such as `http:`.
    /// It also fails where that standard finds another host: it takes one from the path of
    /// `https:///a.example`, and reads the name `0x7f.1` as an address.
    impl<S: Storage> TryFrom<&Uri<S>> for url::Url {
        type Error = url::ParseError;

        fn try_from(uri: &Uri<S>) -> Result<Self, url::ParseError> {
            let (url, uri) = (url::Url::parse(uri.as_ref())?, uri.as_borrowed());
            let authority = uri.authority().filter(|it| !it.host_str().is_empty());
            let is_same = match (authority.map(|it| it.host()), url.host()) {
                (None, None | Some(url::Host::Domain(""))) => true,
                (None, Some(_)) => return Err(url::ParseError::EmptyHost),
                (Some(Host::Name(_)), Some(url::Host::Ipv4(_))) => {
                    return Err(url::ParseError::InvalidIpv4Address);
                }
                // In a `file:` URI this name and none mean the same.
                (Some(Host::Name(name)), None) => name.decode().eq_ignore_ascii_case(b"localhost"),
                (Some(Host::Name(name)), Some(url::Host::Domain(domain))) => {
                    let name = name.decode();
                    !name.is_ascii() || name.eq_ignore_ascii_case(&percent::decode(domain))
                }
                (Some(_), theirs) => theirs.is_some(),
            };
            if is_same { Ok(url) } else { Err(url::ParseError::InvalidDomainCharacter) }
        }
    }
}

#[cfg(feature = "http")]
mod with_http {
    use crate::ops::repair;
    use crate::parse::layout::Components;
    use crate::{Error, ErrorKind, Storage, Uri, UriRef};
    use alloc::string::{String, ToString};

    /// Encodes what `http` leaves bare and RFC 3986 does not. The target of a `CONNECT` request
    /// becomes `//host:port`.
    impl TryFrom<&http::Uri> for UriRef {
        type Error = Error;

        fn try_from(uri: &http::Uri) -> Result<Self, Error> {
            match (uri.scheme(), uri.authority()) {
                (Some(_), _) => repair::repair(&uri.to_string()),
                (None, Some(authority)) => UriRef::parse(["//", authority.as_str()].concat()),
                (None, None) => {
                    let mut tail = String::new();
                    repair::repair_tail(&mut tail, &uri.to_string());
                    let (path, query) = tail
                        .split_once('?')
                        .map_or((&*tail, None), |(path, query)| (path, Some(query)));
                    Components { path, query, ..Components::default() }.join().map(UriRef::of)
                }
            }
        }
    }

    /// Converts as for a [`UriRef`], and also fails if there is no scheme.
    impl TryFrom<&http::Uri> for Uri {
        type Error = Error;

        fn try_from(uri: &http::Uri) -> Result<Self, Error> {
            UriRef::try_from(uri)?.try_into()
        }
    }

    /// Takes `scheme://host…` and `/path…`. Fails on a fragment, which `http` would drop without a
    /// word: call `without_fragment()` first.
    impl<S: Storage> TryFrom<&UriRef<S>> for http::Uri {
        type Error = Error;

        fn try_from(reference: &UriRef<S>) -> Result<Self, Error> {
            let UriRef { text, layout } = reference.as_borrowed();
            let refuse = |start| Error::new(ErrorKind::NotAnHttpUri, start..text.len());
            let is_absolute_form = layout.scheme_end > 0 && layout.has_authority();
            let is_origin_form = layout.path_start == 0 && text.starts_with('/');
            if layout.query_end < text.len() {
                return Err(refuse(layout.query_end));
            }
            text.parse()
                .ok()
                .filter(|_| is_absolute_form || is_origin_form)
                .ok_or_else(|| refuse(0))
        }
    }

    /// Takes `scheme://host…` without a fragment, as the conversion of a [`UriRef`] does.
    impl<S: Storage> TryFrom<&Uri<S>> for http::Uri {
        type Error = Error;

        fn try_from(uri: &Uri<S>) -> Result<Self, Error> {
            Self::try_from(&UriRef::from(uri))
        }
    }
}

//! Conversions to and from the `url` and `http` crates.

#[cfg(feature = "url")]
mod with_url {
    use crate::{Error, Storage, Uri, lenient};

    /// Encodes what the WHATWG standard leaves bare and RFC 3986 does not, such as `|`. Fails on a
    /// host that only the WHATWG standard allows.
    impl TryFrom<&url::Url> for Uri {
        type Error = Error;

        fn try_from(url: &url::Url) -> Result<Self, Error> {
            lenient::repair(url.as_str())?.try_into()
        }
    }

    /// The result is normalised by the WHATWG standard, which refuses some URIs, such as `http:`.
    impl<S: Storage> TryFrom<&Uri<S>> for url::Url {
        type Error = url::ParseError;

        fn try_from(uri: &Uri<S>) -> Result<Self, url::ParseError> {
            url::Url::parse(uri.as_ref())
        }
    }
}

#[cfg(feature = "http")]
mod with_http {
    use crate::layout::Components;
    use crate::{Error, ErrorKind, Storage, Uri, UriRef, lenient};
    use alloc::string::{String, ToString};

    /// Encodes what `http` leaves bare and RFC 3986 does not. The target of a `CONNECT` request
    /// becomes `//host:port`.
    impl TryFrom<&http::Uri> for UriRef {
        type Error = Error;

        fn try_from(uri: &http::Uri) -> Result<Self, Error> {
            match (uri.scheme(), uri.authority()) {
                (Some(_), _) => lenient::repair(&uri.to_string()),
                (None, Some(authority)) => UriRef::parse(["//", authority.as_str()].concat()),
                (None, None) => {
                    let mut tail = String::new();
                    lenient::repair_tail(&mut tail, &uri.to_string());
                    let (path, query) = tail
                        .split_once('?')
                        .map_or((&*tail, None), |(path, query)| (path, Some(query)));
                    Components { path, query, ..Components::default() }.join()
                }
            }
        }
    }

    /// As for [`UriRef`], and fails without a scheme.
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

    /// As for [`UriRef`].
    impl<S: Storage> TryFrom<&Uri<S>> for http::Uri {
        type Error = Error;

        fn try_from(uri: &Uri<S>) -> Result<Self, Error> {
            Self::try_from(&UriRef::from(uri))
        }
    }
}

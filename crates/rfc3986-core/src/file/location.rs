//! What both styles read from a `file:` URI.

use crate::{Error, ErrorKind, Uri, percent};
use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;
use smallweb_text::slices::offset_in;

/// The host and path of a `file:` URI, still encoded. Both are slices of its text.
pub(super) struct Location<'a> {
    text: &'a str,
    /// With the colon of an empty port, since `file://c:/a` has its drive here.
    pub(super) host: &'a str,
    pub(super) path: &'a str,
}

impl<'a> Location<'a> {
    pub(super) fn new(uri: Uri<&'a str>) -> Result<Self, Error> {
        let (text, layout) = (uri.text, uri.layout);
        let path = uri.path().as_str();
        let mut location = Location { text, host: &path[..0], path };
        if !uri.scheme().is("file") {
            return Err(location.blame(ErrorKind::NotAFileUri, uri.scheme().as_str()));
        } else if layout.query_end > layout.path_end {
            return Err(Error::new(ErrorKind::NotAFileUri, layout.path_end..layout.query_end));
        }
        if let Some(authority) = uri.authority().filter(|it| !it.as_str().is_empty()) {
            if authority.userinfo().is_some() || authority.port() != Ok(None) {
                return Err(location.blame(ErrorKind::NotAFileUri, authority.as_str()));
            }
            location.host = authority.as_str();
        }
        // Appendix E.3.2: a UNC name as the path, after four or five slashes in all.
        if location.is_local() && path.starts_with("//") {
            let unc = path.trim_start_matches('/');
            (location.host, location.path) = unc.split_at(unc.find('/').unwrap_or(unc.len()));
        }
        Ok(location)
    }

    pub(super) fn is_local(&self) -> bool {
        self.host.is_empty() || self.host.eq_ignore_ascii_case("localhost")
    }

    /// `part` is a slice of the URI.
    pub(super) fn blame(&self, kind: ErrorKind, part: &str) -> Error {
        Error::new(kind, self.span(part))
    }

    pub(super) fn span(&self, part: &str) -> Range<usize> {
        offset_in(self.text, part)..offset_in(self.text, part) + part.len()
    }

    /// Decodes one name, which must hold none of `separators`.
    pub(super) fn name<'n>(
        &self,
        encoded: &'n str,
        separators: &[u8],
    ) -> Result<Cow<'n, [u8]>, Error> {
        let name = percent::decode(encoded);
        if name.len() < encoded.len()
            && name.iter().any(|byte| *byte == 0 || separators.contains(byte))
        {
            return Err(self.blame(ErrorKind::InvalidFileName, encoded));
        }
        Ok(name)
    }

    /// Appends the first of `separators` and a name for each segment of `path`, which is empty or
    /// absolute. Dot segments remove nothing that `out` had before.
    pub(super) fn push_names(
        &self,
        out: &mut Vec<u8>,
        path: &str,
        separators: &[u8],
    ) -> Result<(), Error> {
        let (mut starts, mut ends_in_dots) = (Vec::with_capacity(8), false);
        out.reserve(path.len());
        for segment in path.split('/').skip(1) {
            let name = self.name(segment, separators)?;
            ends_in_dots = matches!(&*name, b"." | b"..");
            if !ends_in_dots {
                starts.push(out.len());
                out.push(separators[0]);
                out.extend_from_slice(&name);
            } else if *name == *b".." {
                out.truncate(starts.pop().unwrap_or(out.len()));
            }
        }
        out.extend(ends_in_dots.then_some(separators[0]));
        Ok(())
    }

    pub(super) fn to_text(&self, path: Vec<u8>) -> Result<String, Error> {
        String::from_utf8(path).map_err(|_| {
            percent::decode_utf8(self.text)
                .err()
                .unwrap_or_else(|| self.blame(ErrorKind::InvalidUtf8, self.path))
        })
    }
}

//! What follows the repository's id in a link.

use crate::{
    CobType, Error, ErrorKind, NodeId, ObjectId, RadUri, RadUriBuilder, Resource, Revision,
};
use alloc::string::String;
use rfc3986_core::percent;
use rfc3986_core::toolkit::repair_tail;
use smallweb_text::slices::{offset_in, strip_prefix_ignore_case};

/// The unread part of a path, within the text that errors point into.
#[derive(Clone, Copy)]
pub(crate) struct Route<'a> {
    text: &'a str,
    /// Empty, or from a slash on.
    rest: &'a str,
}

impl<'a> Route<'a> {
    pub(crate) fn new(text: &'a str, path: &'a str) -> Self {
        Route { text, rest: path }
    }

    pub(super) fn rest(&self) -> &'a str {
        self.rest
    }

    /// All the unread segments, without a final slash.
    fn remainder(&self) -> Option<&'a str> {
        let rest = self.rest.strip_prefix('/')?;
        Some(rest.strip_suffix('/').unwrap_or(rest)).filter(|rest| !rest.is_empty())
    }

    pub(super) fn next(&mut self) -> Option<&'a str> {
        let segment = self.remainder()?.split('/').next()?;
        self.rest = &self.rest[1 + segment.len()..];
        Some(segment)
    }

    pub(super) fn blame(&self, kind: ErrorKind, part: &str) -> Error {
        Error::new(kind, 0..part.len()).shifted(offset_in(self.text, part))
    }

    pub(super) fn check<T>(
        &self,
        part: &'a str,
        read: impl Fn(&'a str) -> Result<T, Error>,
    ) -> Result<T, Error> {
        read(part).map_err(|error| error.shifted(offset_in(self.text, part)))
    }

    fn require(&mut self) -> Result<&'a str, Error> {
        self.next().ok_or_else(|| self.blame(ErrorKind::IncompleteResource, self.rest))
    }

    fn end(&self, builder: RadUriBuilder) -> Result<RadUriBuilder, Error> {
        self.remainder().map_or(Ok(builder), |rest| Err(self.blame(ErrorKind::UnknownRoute, rest)))
    }

    pub(crate) fn explorer(mut self, mut builder: RadUriBuilder) -> Result<RadUriBuilder, Error> {
        let mut word = self.next();
        if word == Some("remotes") {
            let node = without_did(self.require()?);
            (builder, word) = (builder.namespace(self.check(node, NodeId::parse)?), self.next());
        }
        match (word, self.remainder()) {
            (None, _) | (Some("tree" | "history"), None) => Ok(builder),
            (Some("tree"), Some(name)) => {
                match self.next().filter(|id| ObjectId::parse(id).is_ok()) {
                    Some(id) => {
                        Ok(self.with_path(builder.resource(Resource::Commit(Revision(id)))))
                    }
                    None => Err(self.blame(ErrorKind::BranchOrPath, name)),
                }
            }
            (Some("history"), Some(name)) => {
                let decoded = percent::decode_utf8_lossy(name);
                let revision =
                    Revision::parse(&decoded).map_err(|error| self.blame(error.kind(), name))?;
                Ok(builder.resource(Resource::Commit(revision)))
            }
            (Some("commits"), _) => {
                let builder = self.commit(builder)?;
                self.end(builder)
            }
            (Some("issues"), _) => self.cob(builder, CobType::ISSUE),
            (Some("patches"), _) => self.cob(builder, CobType::PATCH),
            (Some(other), _) => Err(self.blame(ErrorKind::UnknownRoute, other)),
        }
    }

    pub(super) fn clone_url(mut self, builder: RadUriBuilder) -> Result<RadUriBuilder, Error> {
        let Some(node) = self.next() else { return Ok(builder) };
        self.end(builder.namespace(self.check(node, NodeId::parse)?))
    }

    pub(super) fn raw_file(mut self, builder: RadUriBuilder) -> Result<RadUriBuilder, Error> {
        let mut after_word = self;
        match after_word.next() {
            Some("head") => Ok(after_word.with_path(builder)),
            Some("blobs") => {
                let id = after_word.require()?;
                after_word.end(builder.resource(Resource::Blob(self.check(id, ObjectId::parse)?)))
            }
            _ => self.commit(builder).map(|builder| self.with_path(builder)),
        }
    }

    fn commit(&mut self, builder: RadUriBuilder) -> Result<RadUriBuilder, Error> {
        let id = self.require()?;
        self.check(id, ObjectId::parse)?;
        Ok(builder.resource(Resource::Commit(Revision(id))))
    }

    fn cob(
        mut self,
        builder: RadUriBuilder,
        cob_type: CobType<'_>,
    ) -> Result<RadUriBuilder, Error> {
        let Some(id) = self.next() else { return Ok(builder.resource(Resource::CobSet(cob_type))) };
        let builder = builder.resource(Resource::Cob(cob_type, self.check(id, ObjectId::parse)?));
        match self
            .remainder()
            .filter(|rest| cob_type == CobType::PATCH && ObjectId::parse(rest).is_ok())
        {
            Some(revision) => Err(self.blame(ErrorKind::PatchRevision, revision)),
            None => self.end(builder),
        }
    }

    fn with_path(&self, builder: RadUriBuilder) -> RadUriBuilder {
        match self.remainder() {
            Some(path) => builder.query_pair("path", &*percent::decode(path)),
            None => builder,
        }
    }
}

pub(super) fn without_did(id: &str) -> &str {
    ["did:key:", "did%3Akey%3A"]
        .iter()
        .find_map(|did| strip_prefix_ignore_case(id, did))
        .unwrap_or(id)
}

/// Builds the normalised URI, with the query and fragment in `tail` after any that the route gave.
pub(crate) fn finish(builder: RadUriBuilder, tail: &str) -> Result<RadUri, Error> {
    let mut text = String::from(builder.build());
    match tail.strip_prefix('?').filter(|_| text.contains('?')) {
        Some(more) => repair_tail(&mut text, &["&", more].concat()),
        None => repair_tail(&mut text, tail),
    }
    Ok(RadUri::parse(text)?.normalize())
}

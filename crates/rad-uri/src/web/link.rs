//! The shapes of links, and what each names.

use super::route::{self, Route};
use crate::{Error, ErrorKind, NodeId, ObjectId, RadUri, RepoId, grammar};
use alloc::string::String;
use core::fmt;
use rfc3986_core::toolkit::{Pasted, repair};
use rfc3986_core::{Authority, Lend, Storage, Uri};
use smallweb_text::slices::{offset_in, strip_prefix_ignore_case};

/// A web address of something in Radicle: a page of an explorer, a URL to clone from, or a raw file.
///
/// | Kind | Shape |
/// |---|---|
/// | Explorer | `https://EXPLORER/nodes/SEED/RID[/remotes/NID]`, then `/tree[/OID[/PATH]]`, `/history[/REV]`, `/commits/OID`, `/issues[/OID]` or `/patches[/OID]`. Older links have `seeds` for `nodes` |
/// | User | `https://EXPLORER/nodes/SEED/users/did:key:NID` |
/// | Clone | `[git+]https://SEED/RID[.git][/NID]` |
/// | Raw | `https://SEED/raw/RID`, then `/OID/PATH`, `/head/PATH` or `/blobs/OID` |
///
/// The id is bare, or follows `rad:` or `rad%3A`. Any host can be an explorer or a seed.
///
/// ```
/// use rad_uri::WebLink;
///
/// let link = WebLink::parse("https://example.org/nodes/seed.example.org/rad:z3gqcJUoA1n9HaHKufZs5FCSGazv5/issues")?;
/// assert_eq!(link.seed(), "seed.example.org");
/// assert_eq!(link.to_uri()?, "rad:z3gqcJUoA1n9HaHKufZs5FCSGazv5/cob/xyz.radicle.issue");
///
/// // Only the repository can tell a branch from a folder.
/// let link = WebLink::parse("https://example.org/nodes/seed.example.org/z3gqcJUoA1n9HaHKufZs5FCSGazv5/tree/docs")?;
/// assert!(link.to_uri().is_err());
/// assert_eq!(link.repo().unwrap(), "z3gqcJUoA1n9HaHKufZs5FCSGazv5");
/// # Ok::<(), rad_uri::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct WebLink<S = String> {
    text: S,
    layout: Layout,
}

/// What a [`WebLink`] leads to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum WebLinkKind {
    /// An explorer's page in a repository.
    Explorer,
    /// An explorer's page of a user.
    User,
    /// A git remote on a seed.
    Clone,
    /// A file on a seed.
    Raw,
}

#[derive(Clone, Copy)]
struct Layout {
    kind: WebLinkKind,
    seed: (usize, usize),
    /// The repository's id, or the user's.
    id: (usize, usize),
    route_start: usize,
    path_end: usize,
}

smallweb_text::identifier!(
    WebLink,
    error: Error,
    scan: scan,
    path: "rad_uri::WebLink",
    example: "https://seed.example.org/z3gqcJUoA1n9HaHKufZs5FCSGazv5.git"
);

pub(crate) fn has_web_scheme(text: &str) -> bool {
    let text = strip_prefix_ignore_case(text, "git+").unwrap_or(text);
    ["https://", "http://"].iter().any(|scheme| strip_prefix_ignore_case(text, scheme).is_some())
}

fn scan(text: &str) -> Result<Layout, Error> {
    let uri = Uri::parse(text)?;
    let mut route = Route::new(text, uri.path().as_str());
    let unknown = route.blame(ErrorKind::NotAWebLink, uri.path().as_str());
    let server = uri.authority().filter(|_| has_web_scheme(text)).ok_or(unknown.clone())?;
    let (kind, seed, id) = match route.next().ok_or(unknown.clone())? {
        "nodes" | "seeds" => match (route.next(), route.next()) {
            (Some(seed), Some("users")) => (WebLinkKind::User, seed, route.next().ok_or(unknown)?),
            (Some(seed), Some(id)) => (WebLinkKind::Explorer, seed, id),
            _ => return Err(unknown),
        },
        "raw" => (WebLinkKind::Raw, server.as_str(), route.next().ok_or(unknown)?),
        id => {
            // Most pages of the web have a first segment, so only one like an id is judged as one.
            let id = without_scheme(id.strip_suffix(".git").unwrap_or(id));
            if !id.starts_with('z')
                || id.len() < 20
                || !id.bytes().all(|byte| byte.is_ascii_alphanumeric())
            {
                return Err(unknown);
            }
            (WebLinkKind::Clone, server.as_str(), id)
        }
    };
    let seed = &seed[seed.find('@').filter(|_| server == seed).map_or(0, |at| at + 1)..];
    if !Authority::parse(seed).is_ok_and(|it| !it.host_str().is_empty() && it.userinfo().is_none())
    {
        return Err(route.blame(ErrorKind::InvalidSeed, seed));
    }
    let id = match kind {
        WebLinkKind::User => {
            route.check(route::without_did(id), |id| grammar::whole(id, grammar::rad_nid))?
        }
        _ => route.check(without_scheme(id), |id| grammar::whole(id, grammar::rad_rid))?,
    };
    let span = |part: &str| (offset_in(text, part), offset_in(text, part) + part.len());
    let (route_start, path_end) = span(route.rest());
    Ok(Layout { kind, seed: span(seed), id: span(id), route_start, path_end })
}

fn without_scheme(id: &str) -> &str {
    ["rad:", "rad%3A"].iter().find_map(|scheme| strip_prefix_ignore_case(id, scheme)).unwrap_or(id)
}

impl WebLink {
    /// Reads a link as people paste it: unwrapped and repaired as by [`Uri::parse_lenient`], and
    /// without the punctuation of a sentence.
    ///
    /// # Errors
    ///
    /// If [`parse`](Self::parse) refuses the repaired link, or final punctuation could be part of a
    /// name.
    pub fn parse_lenient(text: &str) -> Result<WebLink, Error> {
        let could_continue = |link: &WebLink, next| match link.to_uri() {
            Ok(uri) => uri.could_continue(next),
            Err(_) => link.kind() != WebLinkKind::User,
        };
        Pasted::new(text)
            .read(|text| Self::repaired(text).map_err(|error| error.0), could_continue)
            .map_err(Error)
    }

    /// Once text is encoded, offsets mean nothing to the caller, so a fault is placed on all of it.
    pub(crate) fn repaired(text: &str) -> Result<WebLink, Error> {
        let repaired = String::from(repair(text)?);
        let is_same = repaired == text;
        WebLink::parse(repaired)
            .map_err(|error| if is_same { error } else { Error::new(error.kind(), 0..text.len()) })
    }
}

impl<'this, 'text, S: Lend<'this, 'text>> WebLink<S> {
    /// The host, and any port, of the seed that serves the data.
    pub fn seed(&'this self) -> Authority<'text> {
        let (start, end) = self.layout.seed;
        Authority::parse(&self.as_str()[start..end]).expect("it was checked when parsed")
    }
}

impl<S: Storage> WebLink<S> {
    /// Which of the shapes it has.
    pub fn kind(&self) -> WebLinkKind {
        self.layout.kind
    }

    fn id(&self) -> &str {
        &self.text.as_ref()[self.layout.id.0..self.layout.id.1]
    }

    fn route(&self) -> Route<'_> {
        let text = self.text.as_ref();
        Route::new(text, &text[self.layout.route_start..self.layout.path_end])
    }

    /// The repository, whatever follows it. Only a user's page has none.
    pub fn repo(&self) -> Option<RepoId> {
        (self.kind() != WebLinkKind::User).then(|| RepoId::from_checked(self.id()))
    }

    /// The node whose page this is.
    pub fn user(&self) -> Option<NodeId> {
        (self.kind() == WebLinkKind::User).then(|| NodeId::from_checked(self.id()))
    }

    /// What the link names, normalised. Its query and fragment carry over; the seed does not, since
    /// a URI names a node by its id.
    ///
    /// # Errors
    ///
    /// If the link is a user's, its route is unknown, or it has two meanings (`/tree/NAME`). Also for
    /// a revision of a patch, which a URI has no place for: see [`patch_revision`](Self::patch_revision).
    pub fn to_uri(&self) -> Result<RadUri, Error> {
        self.read(self.route())
    }

    /// The patch and its revision, in a link to `/patches/OID/REVISION`.
    pub fn patch_revision(&self) -> Option<(RadUri, ObjectId)> {
        let error = self.to_uri().err().filter(|error| error.kind() == ErrorKind::PatchRevision)?;
        let text = self.text.as_ref();
        let patch = self.read(Route::new(text, &text[self.layout.route_start..error.span().start]));
        patch.ok().zip(ObjectId::parse(&text[error.span()]).ok())
    }

    fn read(&self, route: Route<'_>) -> Result<RadUri, Error> {
        let builder = RadUri::builder(
            self.repo().ok_or_else(|| route.blame(ErrorKind::UserLink, self.id()))?,
        );
        let builder = match self.kind() {
            WebLinkKind::Clone => route.clone_url(builder),
            WebLinkKind::Raw => route.raw_file(builder),
            _ => route.explorer(builder),
        }?;
        route::finish(builder, &self.text.as_ref()[self.layout.path_end..])
    }
}

/// Masks a password, as a generic URI does.
impl<S: Storage> fmt::Debug for WebLink<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let uri = Uri::parse(self.text.as_ref()).map_err(|_| fmt::Error)?;
        write!(f, "WebLink(\"{}\")", uri.masked())
    }
}

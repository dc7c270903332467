//! The links for a URI.

use super::link::WebLink;
use crate::{CobType, Error, ErrorKind, Form, RadUri, Resource};
use alloc::format;
use alloc::string::String;
use rfc3986_core::percent::{self, Set};
use rfc3986_core::{Authority, Storage};

impl<S: Storage> RadUri<S> {
    /// The page for this URI on `explorer`, with the data from `seed`. Each is a host, and perhaps a
    /// port. [`WebLink::to_uri`] leads back.
    ///
    /// ```
    /// let uri = rad_uri::RadUri::parse("rad:z3gqcJUoA1n9HaHKufZs5FCSGazv5/cob/xyz.radicle.patch")?;
    /// assert_eq!(
    ///     uri.to_explorer_link("example.org", "seed.example.org")?,
    ///     "https://example.org/nodes/seed.example.org/rad:z3gqcJUoA1n9HaHKufZs5FCSGazv5/patches"
    /// );
    /// # Ok::<(), rad_uri::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If either server is not a host, or explorers have no page for a part: a node, a tag, a tree, a
    /// blob, or a collaborative object that is neither an issue nor a patch. A URI with a `path` has a
    /// page only if it has just one, and names its commit by id rather than by a branch. To leave those
    /// parts out, call [`repository`](Self::repository) first.
    pub fn to_explorer_link(
        &self,
        explorer: impl AsRef<str>,
        seed: impl AsRef<str>,
    ) -> Result<WebLink, Error> {
        let uri = self.as_borrowed();
        let seed = server(seed.as_ref())?;
        if seed.starts_with('[') {
            return Err(Error::new(ErrorKind::InvalidSeed, 0..seed.len()));
        }
        let explorer = server(explorer.as_ref())?;
        let mut link = format!("https://{explorer}/nodes/{seed}/rad:{}", uri.repo());
        link.extend(uri.namespace().map(|node| format!("/remotes/{node}")));
        link += &route(uri).ok_or_else(|| lost(uri))?;
        WebLink::parse(link)
    }

    /// `https://SEED/RID.git[/NID]`, which git clones without Radicle's own tools.
    ///
    /// ```
    /// let uri = rad_uri::RadUri::parse("rad:z3gqcJUoA1n9HaHKufZs5FCSGazv5")?;
    /// assert_eq!(uri.to_clone_url("seed.example.org")?, "https://seed.example.org/z3gqcJUoA1n9HaHKufZs5FCSGazv5.git");
    /// # Ok::<(), rad_uri::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If `seed` is not a host and perhaps a port, and as for [`to_git_remote`](Self::to_git_remote).
    pub fn to_clone_url(&self, seed: impl AsRef<str>) -> Result<WebLink, Error> {
        self.to_git_remote()?;
        let mut link = format!("https://{}/{}.git", server(seed.as_ref())?, self.repo());
        link.extend(self.namespace().map(|node| format!("/{node}")));
        WebLink::parse(link)
    }
}

fn server(name: &str) -> Result<&str, Error> {
    let is_server =
        |it: Authority<'_>| it.userinfo().is_none() && !matches!(it.host_str(), "" | "." | "..");
    if Authority::parse(name).is_ok_and(is_server) {
        Ok(name)
    } else {
        Err(Error::new(ErrorKind::InvalidSeed, 0..name.len()))
    }
}

fn lost(RadUri { text, layout }: RadUri<&str>) -> Error {
    let span = match layout.form {
        Form::Node => "rad://".len()..layout.repo_start - 1,
        _ => layout.namespace_end..text.len(),
    };
    Error::new(ErrorKind::NotInWebLink, span)
}

/// All that follows the repository and namespace, if explorers have a page for it.
fn route(uri: RadUri<&str>) -> Option<String> {
    let has_path = uri.paths().chain(uri.blobs()).chain(uri.trees()).next().is_some();
    let route = match uri.resource() {
        _ if uri.node().is_some() => return None,
        Some(Resource::Commit(id)) if has_path && id.object_id().is_some() => {
            let mut pairs = uri.query()?.pairs();
            let path = uri.paths().next().filter(|_| pairs.nth(1).is_none())?.decode();
            let path = percent::encode(&path, Set::Path);
            let fragment = &uri.text[uri.layout.query_end..];
            return survives_a_browser(&path).then(|| format!("/tree/{id}/{path}{fragment}"));
        }
        _ if has_path => return None,
        None => String::new(),
        Some(Resource::Commit(id)) if id.object_id().is_some() => format!("/commits/{id}"),
        Some(Resource::Commit(name)) if survives_a_browser(name.as_str()) => {
            format!("/history/{name}")
        }
        Some(Resource::CobSet(cob_type)) => word(cob_type)?.into(),
        Some(Resource::Cob(cob_type, id)) => format!("{}/{id}", word(cob_type)?),
        Some(_) => return None,
    };
    Some(route + &uri.text[uri.layout.resource_end..])
}

fn word(cob_type: CobType<'_>) -> Option<&'static str> {
    match cob_type {
        CobType::ISSUE => Some("/issues"),
        CobType::PATCH => Some("/patches"),
        _ => None,
    }
}

fn survives_a_browser(path: &str) -> bool {
    path.split('/').all(|segment| !matches!(segment, "" | "." | ".."))
}

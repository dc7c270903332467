//! The ways to write one URI.

use crate::{Error, ErrorKind, RadUri};
use rfc3986_core::Storage;

/// How the start of a [`RadUri`] is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Form {
    /// `rad:RID…`
    Plain,
    /// `rad:///RID…`
    EmptyAuthority,
    /// `rad://NID/RID…` or `rad://NID@host:port/RID…`
    Node,
    /// `rad://RID` or `rad://RID/NID`, with nothing more: a git remote.
    Legacy,
}

impl<S: Storage> RadUri<S> {
    /// The canonical spelling: `rad:RID…` where there is no node; the scheme, keyword and object id
    /// in lower case; and the host, query and fragment normalised by RFC 3986. A
    /// [`Revision`](crate::Revision) and a COB type stay as they are.
    ///
    /// ```
    /// let uri = rad_uri::RadUri::parse("RAD:///z3gqcJUoA1n9HaHKufZs5FCSGazv5/COMMIT/Main?path=%7ea")?;
    /// assert_eq!(uri.normalize(), "rad:z3gqcJUoA1n9HaHKufZs5FCSGazv5/commit/Main?path=~a");
    /// # Ok::<(), rad_uri::Error>(())
    /// ```
    #[must_use]
    pub fn normalize(&self) -> RadUri {
        let mut builder = self.to_builder();
        builder.tail = builder.tail.normalize();
        match self.as_borrowed().address() {
            Some(address) => builder.address(&address.normalize()).build(),
            None => builder.build(),
        }
    }

    /// The same URI, written with an authority even where there is no node, for tools that take only
    /// `scheme://` links.
    ///
    /// ```
    /// let uri = rad_uri::RadUri::parse("rad:z3gqcJUoA1n9HaHKufZs5FCSGazv5/tag/v1")?;
    /// assert_eq!(uri.to_authority_form(), "rad:///z3gqcJUoA1n9HaHKufZs5FCSGazv5/tag/v1");
    /// # Ok::<(), rad_uri::Error>(())
    /// ```
    #[must_use]
    pub fn to_authority_form(&self) -> RadUri {
        self.to_builder().build_with("rad:///")
    }

    /// `rad://RID[/NID]`, the only form that Radicle's git remote helper takes.
    ///
    /// ```
    /// use rad_uri::RadUri;
    ///
    /// let uri = RadUri::parse("rad:z3gqcJUoA1n9HaHKufZs5FCSGazv5/tag/v1")?;
    /// assert!(uri.to_git_remote().is_err());
    /// assert_eq!(uri.repository().to_git_remote()?, "rad://z3gqcJUoA1n9HaHKufZs5FCSGazv5");
    /// # Ok::<(), rad_uri::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a node, resource, query or fragment would be lost. To leave those parts out, call
    /// [`repository`](Self::repository) first.
    pub fn to_git_remote(&self) -> Result<RadUri, Error> {
        let RadUri { text, layout } = self.as_borrowed();
        let lost = match layout.form {
            Form::Node => "rad://".len()..layout.repo_start - 1,
            _ => layout.namespace_end..text.len(),
        };
        if !lost.is_empty() {
            return Err(Error::new(ErrorKind::NotInGitRemote, lost));
        }
        Ok(self.to_builder().build_with("rad://"))
    }

    /// `rad:RID[/NID]`: the repository and namespace alone.
    #[must_use]
    pub fn repository(&self) -> RadUri {
        let builder = RadUri::builder(self.repo());
        match self.namespace() {
            Some(namespace) => builder.namespace(namespace).build(),
            None => builder.build(),
        }
    }
}

//! The inverse of resolution.

use crate::layout::Components;
use crate::resolve::directory;
use crate::{Storage, Uri, UriRef};
use alloc::string::String;

impl<S: Storage> Uri<S> {
    /// A short reference that [`resolve`](Self::resolve)s against this base to `target`.
    ///
    /// It takes the first of these that leads back and is no longer than `target`: a bare fragment
    /// or query, a relative path, an absolute path, `//authority…`, and `target` itself. A relative
    /// path comes before a shorter absolute one because it survives moving the whole tree. Text is
    /// compared as written, so normalise both first if spelling should not matter. A target with
    /// dot segments generally comes back without them, as from any resolution.
    ///
    /// ```
    /// use rfc3986_core::Uri;
    ///
    /// let base = Uri::parse("https://example.org/charts/index.html")?;
    /// let target = Uri::parse("https://example.org/tides/today.html")?;
    /// assert_eq!(base.relativize(&target), "../tides/today.html");
    /// # Ok::<(), rfc3986_core::Error>(())
    /// ```
    pub fn relativize<T: Storage>(&self, target: &Uri<T>) -> UriRef {
        let target = target.as_borrowed();
        let whole = target.layout.split(target.text);
        let from_authority = Components { scheme: None, ..whole };
        let from_path = Components { authority: None, ..from_authority };
        let from_query = Components { path: "", ..from_path };

        // Resolving `.` gives the directory as resolution sees it, even if the base has dot segments.
        let mut buffer = String::new();
        let here = UriRef::parse(".").expect("a dot is a reference");
        let base_directory = self.resolve_into(here, &mut buffer).path().as_str();
        let relative_path = relative_path(base_directory, whole.path);

        [
            Components { query: None, ..from_query },
            from_query,
            Components { path: &relative_path, ..from_path },
            from_path,
            from_authority,
        ]
        .into_iter()
        .filter_map(|candidate| candidate.join().ok())
        .find(|candidate| {
            candidate.text.len() <= target.text.len()
                && self.resolve_into(candidate, &mut buffer) == target
        })
        .unwrap_or_else(|| target.into_owned().into())
    }
}

fn relative_path(base_directory: &str, target: &str) -> String {
    let common = base_directory
        .bytes()
        .zip(target.bytes())
        .take_while(|(left, right)| left == right)
        .count();
    let shared = directory(&target[..common]).len();
    let rest = &target[shared..];
    let mut path = "../".repeat(base_directory[shared..].matches('/').count());
    if path.is_empty() && (rest.is_empty() || rest.starts_with('/')) {
        path.push_str("./");
    }
    path + rest
}

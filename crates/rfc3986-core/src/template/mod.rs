//! URI templates, by RFC 6570 at all four levels.
//!
//! ```
//! use rfc3986_core::template::{Template, Variables};
//!
//! let template = Template::parse("https://example.org{/area*}/tides{?pier,day}")?;
//! assert!(template.variables().eq(["area", "pier", "day"]));
//!
//! let variables = Variables::new().list("area", ["de", "Föhr"]).text("pier", "north & south");
//! assert_eq!(template.expand(&variables)?, "https://example.org/de/F%C3%B6hr/tides?pier=north%20%26%20south");
//! # Ok::<(), rfc3986_core::Error>(())
//! ```

mod expand;
mod grammar;
mod variables;

pub use variables::Variables;

use crate::ops::secret::stray_userinfo;
use crate::{Error, Lend, Storage};
use alloc::string::String;
use core::fmt;
use core::ops::Range;

/// Checked text with `{…}` expressions. `Debug` masks a password. See the [module](self) for an example.
#[derive(Clone, Copy)]
pub struct Template<S = String> {
    text: S,
    layout: (),
}

smallweb_text::identifier!(Template, error: Error, scan: grammar::scan, path: "rfc3986_core::template::Template", example: "/tides{?pier}");

impl<S: Storage> Template<S> {
    /// Puts in the values. A variable that has none, or an empty list, is left out.
    ///
    /// The result is ASCII, but is a URI only if the template is made to give one. A value can add
    /// delimiters only in `{+name}` and `{#name}`. Any value can be `..`, so check what a stranger
    /// gives for a segment of the path.
    ///
    /// # Errors
    ///
    /// If a prefix, as in `{name:3}`, is asked of a list or of pairs.
    pub fn expand(&self, variables: &Variables) -> Result<String, Error> {
        expand::expand(self.text.as_ref(), variables)
    }
}

impl<'this, 'text, S: Lend<'this, 'text>> Template<S> {
    /// The name of each variable as written, in order and with repeats.
    pub fn variables(&'this self) -> impl Iterator<Item = &'text str> + Clone + use<'text, S> {
        grammar::names(self.as_str())
    }
}

impl<S: Storage> fmt::Debug for Template<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = String::from(self.text.as_ref());
        if let Some(span) = password_span(&text) {
            text.replace_range(span, "***");
        }
        f.debug_tuple("Template").field(&text).finish()
    }
}

/// A template need not be a URI, so this goes by the delimiters alone.
fn password_span(text: &str) -> Option<Range<usize>> {
    // In `host:1/@{name}` and `host:1{?key}@` the expression shows that no password is meant.
    let is_literal = |span: &Range<usize>| {
        !text[..span.end].contains('{') && !text[span.end - 1..].starts_with("/@{")
    };
    if let Some(span) = stray_userinfo(text).filter(is_literal) {
        return Some(span.start + text[span.clone()].find(':')? + 1..span.end);
    }
    let start = text.find("//")? + 2;
    let authority = text[start..].split(['/', '?', '#']).next()?;
    let (userinfo, _) = authority.rsplit_once('@')?;
    Some(start + userinfo.find(':')? + 1..start + userinfo.len())
}

//! URI templates, by RFC 6570 at all four levels: expanding them, whole or in part, and matching URIs
//! against them.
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
mod lenient;
mod matching;
mod partial;
mod style;
mod variables;

pub use variables::Variables;

use crate::secret::debug_part;
use crate::{Error, Lend, Storage};
use alloc::string::String;
use core::fmt;

/// Checked text with `{…}` expressions. `Debug` masks secrets. See the [module](self) for an example.
#[derive(Clone, Copy)]
pub struct Template<S = String> {
    text: S,
    layout: (),
}

smallweb_text::identifier!(Template, error: Error, scan: grammar::scan, path: "rfc3986_core::template::Template", example: "/tides{?pier}", format: "uri-template");

impl Template {
    /// Reads a template as API documents write it: with hyphens in its names, and perhaps with blanks,
    /// `<…>`, backticks or quotes around it.
    ///
    /// RFC 6570 has no hyphen in a name, so the result spells it `%2d`. In that lower case it expands to the hyphen
    /// itself, while `%2D` stays an escape. [`Variables`] takes a name in any of the three spellings.
    ///
    /// ```
    /// use rfc3986_core::template::{Template, Variables};
    ///
    /// let template = Template::parse_lenient("/piers{?api-version}")?;
    /// assert_eq!(template.expand(&Variables::new().text("api-version", "2"))?, "/piers?api-version=2");
    /// assert_eq!(template.matches("/piers?api-version=3").unwrap().get_text("api-version"), Some("3"));
    /// # Ok::<(), rfc3986_core::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If [`parse`](Self::parse) would fail for another reason.
    pub fn parse_lenient(text: &str) -> Result<Template, Error> {
        lenient::repaired(text).map(|text| Template { text, layout: () })
    }
}

impl<S: Storage> Template<S> {
    /// Puts in the values. A variable that has none, or an empty list, is left out.
    ///
    /// The result is ASCII, but is a URI only if the template is made to give one. A value can add
    /// delimiters only in `{+name}` and `{#name}`.
    ///
    /// # Errors
    ///
    /// If a prefix, as in `{name:3}`, is asked of a list or of pairs. Also if a value outside `{+name}` and
    /// `{#name}` would be a segment `.` or `..` of the path, and so lead elsewhere.
    pub fn expand(&self, variables: &Variables) -> Result<String, Error> {
        expand::expand(self.text.as_ref(), variables)
    }

    /// Puts in the values that are set, and leaves the other variables for later. Expanding the result
    /// with the rest gives what expanding all at once would. To settle that a variable has no value,
    /// set it to an empty list.
    ///
    /// ```
    /// use rfc3986_core::template::{Template, Variables};
    ///
    /// let template = Template::parse("/piers/{id}{?day,page}")?;
    /// let known = Variables::from_iter([("id", "7"), ("day", "1 May")]);
    /// assert_eq!(template.expand_partial(&known)?, "/piers/7?day=1%20May{&page}");
    /// # Ok::<(), rfc3986_core::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// It gives the errors of [`expand`](Self::expand). Also if no template can say what is left of an
    /// expression, which is then the error's span: `{?a,b}` with `b` alone, or `{a,b}`, `{+a,b}` and
    /// `{#a,b}` with either alone.
    pub fn expand_partial(&self, variables: &Variables) -> Result<Template, Error> {
        partial::expand_partial(self.text.as_ref(), variables)
            .map(|text| Template { text, layout: () })
    }

    /// The values with which this template expands to `uri`, up to the order of the query's pairs and
    /// the spelling of escapes. Where no variable stands twice, every expansion matches. For any one
    /// template, the time is linear in the length of `uri`.
    ///
    /// All of `uri` must match, with any scheme, host and fragment. So give a template such as
    /// `/users/{id}` the [`request_target`](crate::Uri::request_target) of a URI, and not its whole
    /// text.
    ///
    /// ```
    /// use rfc3986_core::template::Template;
    ///
    /// let route = Template::parse("file:///logs/{date}{?level,from}")?;
    /// let found = route.matches("file:///logs/1%20May?from=9&level=warn").unwrap();
    /// assert_eq!((found.get_text("date"), found.get_text("level")), (Some("1 May"), Some("warn")));
    /// assert!(route.matches("file:///logs/1/May").is_none());
    /// # Ok::<(), rfc3986_core::Error>(())
    /// ```
    ///
    /// # What matches
    ///
    /// - Every expansion, and failing that what clients really send. Then a variable also takes, unencoded,
    ///   whatever is valid in its part: `:`, `@`, `(` or `'` in a path, and `/` or `?` too in a query. `?flag`
    ///   gives empty text, a trailing `?` or `&` is nothing, and the scheme may be in another case. A template in which
    ///   a variable stands twice takes only expansions.
    /// - `{id}` never takes a `/` in a path, while `{+id}` does.
    /// - A `+` is a plus. For an HTML form, match the path alone and read [`query_pairs`](crate::Uri::query_pairs).
    /// - Any variable may be absent, and then has no value: `/users/{id}` matches `/users/`. A pair that
    ///   the template does not name is no match, unless a variable such as `{?rest*}` takes it.
    /// - Values are decoded, and may be `..` or hold a `/`. In `{+a}` and `{#a}`, the escape of a
    ///   delimiter or of invalid UTF-8 stays, since decoding it would name something else.
    /// - An exploded variable, which is one with a `*`, gives a list or pairs. Any other gives text, or
    ///   a list if it took a comma.
    ///
    /// # Which reading wins
    ///
    /// From left to right, each variable takes the shortest text that is not empty and lets the rest
    /// match: `{name}{.ext}` reads `a.tar.gz` as `a` and `tar.gz`. A prefix such as `{a:3}` takes the
    /// longest. Exploded pairs leave alone a key that names another variable. A variable that stands
    /// twice is read by these rules in each place, and the readings must agree.
    pub fn matches(&self, uri: &str) -> Option<Variables> {
        matching::matches(self.text.as_ref(), uri)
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
        debug_part(f, "Template", ["", ""], self.text.as_ref())
    }
}

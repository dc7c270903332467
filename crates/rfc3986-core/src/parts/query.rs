use crate::parse::{fast, grammar};
use crate::secret::debug_part;
use crate::{Component, Encoded, Error};
use core::fmt;
use smallweb_text::scan::{self, WINDOW, equals, mask};

/// A query, without its `?`.
///
/// ```
/// let query = rfc3986_core::Query::parse("tag=a%26b&tag=c+d&all")?;
/// let tags: Vec<_> = query.values("tag").map(|tag| tag.decode_utf8_lossy()).collect();
/// assert_eq!(tags, ["a&b", "c+d"]);
///
/// let (key, value) = query.pairs().last().unwrap();
/// assert_eq!((key.as_str(), value), ("all", None));
///
/// let (_, value) = query.form_pairs().nth(1).unwrap();
/// assert_eq!(value.unwrap().decode_utf8()?, "c d");
/// # Ok::<(), rfc3986_core::Error>(())
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Query<'a>(pub(crate) &'a str);

smallweb_text::text_part!(Query<'_>);

impl fmt::Debug for Query<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        debug_part(f, "Query", ["?", ""], self.0)
    }
}

impl<'a> Query<'a> {
    /// Checks an encoded query on its own.
    ///
    /// # Errors
    ///
    /// If `text` has a character that must be encoded here, or a `%` without two hex digits.
    pub fn parse(text: &'a str) -> Result<Self, Error> {
        if fast::is_query(text) {
            return Ok(Query(text));
        }
        grammar::whole(text, grammar::query, Component::Query).map(Query)
    }

    /// The text as written.
    pub fn as_str(&self) -> &'a str {
        self.0
    }

    /// The whole query as encoded text, for queries that are not pairs.
    pub fn as_encoded(&self) -> Encoded<'a> {
        Encoded::new(self.0)
    }

    /// The `&`-separated keys and values, in order and with repeats. `key` has no value and `key=`
    /// an empty one. Nothing is yielded for the gap in `&&`.
    pub fn pairs(
        &self,
    ) -> impl DoubleEndedIterator<Item = (Encoded<'a>, Option<Encoded<'a>>)> + Clone + use<'a> {
        Pairs(self.0)
    }

    /// Like [`pairs`](Self::pairs), but `+` decodes as a space, as HTML forms write it.
    pub fn form_pairs(
        &self,
    ) -> impl DoubleEndedIterator<Item = (Encoded<'a>, Option<Encoded<'a>>)> + Clone + use<'a> {
        self.pairs().map(|(key, value)| (key.plus_as_space(), value.map(Encoded::plus_as_space)))
    }

    /// The value of each pair whose decoded key is `key`, whether its `+` is a plus or a space. A pair without a value gives empty text.
    pub fn values<'k>(
        &self,
        key: &'k str,
    ) -> impl DoubleEndedIterator<Item = Encoded<'a>> + Clone + use<'a, 'k> {
        self.pairs().filter_map(move |pair| value_if(pair, key))
    }

    /// The first value of `key` in a form: in keys and values, `+` decodes as a space.
    ///
    /// ```
    /// let query = rfc3986_core::Query::parse("first+name=Ann+Marie")?;
    /// assert_eq!(query.form_value("first name").unwrap().decode_utf8()?, "Ann Marie");
    /// # Ok::<(), rfc3986_core::Error>(())
    /// ```
    pub fn form_value(&self, key: &str) -> Option<Encoded<'a>> {
        self.form_pairs().find_map(|pair| value_if(pair, key))
    }
}

/// The text that is yet to be read, from either end.
#[derive(Clone)]
struct Pairs<'a>(&'a str);

impl<'a> Iterator for Pairs<'a> {
    type Item = (Encoded<'a>, Option<Encoded<'a>>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        while !self.0.is_empty() {
            let text = self.0;
            let len = scan::find(text.as_bytes(), b'&').unwrap_or(text.len());
            self.0 = text.get(len + 1..).unwrap_or("");
            // Searching all that is left has no branch on the pair's own length.
            let assigned =
                mask(text.as_bytes(), |lanes| equals(lanes, b'=')).trailing_zeros() as usize;
            if assigned < len.min(WINDOW) {
                let key = &text[..assigned];
                return Some((
                    Encoded::new(key),
                    Some(Encoded::value(key, &text[assigned + 1..len])),
                ));
            } else if len > 0 {
                return Some(split_pair(&text[..len]));
            }
        }
        None
    }
}

impl DoubleEndedIterator for Pairs<'_> {
    fn next_back(&mut self) -> Option<Self::Item> {
        let text = self.0.trim_end_matches('&');
        let pair;
        (self.0, pair) = text.rsplit_once('&').unwrap_or(("", text));
        (!pair.is_empty()).then(|| split_pair(pair))
    }
}

#[inline]
pub(crate) fn split_pair(pair: &str) -> (Encoded<'_>, Option<Encoded<'_>>) {
    match scan::find(pair.as_bytes(), b'=') {
        Some(at) => (Encoded::new(&pair[..at]), Some(Encoded::value(&pair[..at], &pair[at + 1..]))),
        None => (Encoded::new(pair), None),
    }
}

fn value_if<'a>(
    (key, value): (Encoded<'a>, Option<Encoded<'a>>),
    wanted: &str,
) -> Option<Encoded<'a>> {
    let empty = Encoded::new(&key.as_str()[key.as_str().len()..]);
    key.is_key(wanted.as_bytes()).then(|| value.unwrap_or(empty))
}

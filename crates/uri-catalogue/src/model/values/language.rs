use super::Rule;
use crate::{Error, ErrorKind};
use core::hash::{Hash, Hasher};
use rfc3986_core::toolkit::rules::parse_all;
use smallweb_text::slices::strip_prefix_ignore_case;
use winnow::Parser;
use winnow::combinator::{preceded, repeat};
use winnow::token::{one_of, take_while};

/// A language tag in the syntax of RFC 3066. It is not looked up in any registry. Two tags compare
/// without regard to letter case.
///
/// ```
/// use uri_catalogue::Language;
///
/// let british = Language::parse("en-GB")?;
/// assert_eq!(british, Language::parse("en-gb")?);
/// assert!(british.is_within(Language::parse("en")?));
/// # Ok::<(), uri_catalogue::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Eq)]
pub struct Language<'a>(pub(crate) &'a str);

smallweb_text::text_part!(Language<'_>);

impl<'a> Language<'a> {
    /// Checks a tag.
    ///
    /// # Errors
    ///
    /// If `text` is not valid. The error gives the cause and the place of the first fault.
    #[inline]
    pub fn parse(text: &'a str) -> Result<Self, Error> {
        parse_all(text, language_tag, ErrorKind::InvalidLanguage).map_err(Error)?;
        Ok(Language(text))
    }

    /// The text as written.
    pub fn as_str(&self) -> &'a str {
        self.0
    }

    /// Whether this is `range`, or `range` with more subtags.
    pub fn is_within(&self, range: Language<'_>) -> bool {
        strip_prefix_ignore_case(self.0, range.0)
            .is_some_and(|rest| rest.is_empty() || rest.starts_with('-'))
    }
}

/// `Language-Tag = 1*8ALPHA *( "-" 1*8( ALPHA / DIGIT ) )`
#[inline]
fn language_tag(input: &mut &str) -> Rule<()> {
    let subtag = take_while(1..=8, |c: char| c.is_ascii_alphanumeric());
    take_while(1..=8, |c: char| c.is_ascii_alphabetic()).parse_next(input)?;
    repeat(0.., preceded(one_of('-'), subtag)).parse_next(input)
}

impl PartialEq for Language<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.0.eq_ignore_ascii_case(other.0)
    }
}

impl Hash for Language<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.to_ascii_lowercase().hash(state);
    }
}

use super::{Rule, Stop};
use crate::{Error, ErrorKind};
use alloc::borrow::Cow;
use rfc3986_core::toolkit::CharSet;
use rfc3986_core::toolkit::rules::parse_all;
use winnow::Parser;
use winnow::combinator::{alt, delimited, preceded, repeat, separated_pair};
use winnow::stream::Stream;
use winnow::token::{one_of, take_while};

/// A media type with any parameters, in the syntax of RFC 2045. It is not looked up in any registry.
///
/// `==` compares the text; see [`is`](Self::is) for the type alone.
///
/// ```
/// let media_type = uri_catalogue::MediaType::parse(r#"Text/HTML; charset="utf-8""#)?;
/// assert_eq!(media_type.essence(), "Text/HTML");
/// assert!(media_type.is("text/html"));
/// assert!(media_type.parameters().eq([("charset", "utf-8".into())]));
/// # Ok::<(), uri_catalogue::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct MediaType<'a>(pub(crate) &'a str);

smallweb_text::text_part!(MediaType<'_>);

impl<'a> MediaType<'a> {
    /// Checks a media type.
    ///
    /// # Errors
    ///
    /// If `text` is not valid. The error gives the cause and the place of the first fault.
    #[inline]
    pub fn parse(text: &'a str) -> Result<Self, Error> {
        parse_all(text, media_type, ErrorKind::InvalidMediaType).map_err(Error)?;
        Ok(MediaType(text))
    }

    /// The text as written.
    pub fn as_str(&self) -> &'a str {
        self.0
    }

    /// `type/subtype` as written, without parameters.
    pub fn essence(&self) -> &'a str {
        &self.0[..self.0.find([' ', ';']).unwrap_or(self.0.len())]
    }

    /// Whether the [`essence`](Self::essence) is this one, in any letter case.
    pub fn is(&self, essence: &str) -> bool {
        self.essence().eq_ignore_ascii_case(essence)
    }

    /// Each parameter's name as written and its value without quoting.
    pub fn parameters(&self) -> impl Iterator<Item = (&'a str, Cow<'a, str>)> + Clone + use<'a> {
        let mut rest = &self.0[self.essence().len()..];
        core::iter::from_fn(move || parameter(&mut rest).ok())
            .map(|(name, value)| (name, unescape(value)))
    }
}

/// `type "/" subtype *parameter`
#[inline]
fn media_type(input: &mut &str) -> Rule<()> {
    (name, one_of('/'), name).parse_next(input)?;
    if input.is_empty() { Ok(()) } else { repeat(0.., parameter).parse_next(input) }
}

/// A token that starts with a letter or digit, as in RFC 6838, so that `*/*` is no type.
#[inline]
fn name<'i>(input: &mut &'i str) -> Rule<&'i str> {
    token.verify(|name: &str| name.as_bytes()[0].is_ascii_alphanumeric()).parse_next(input)
}

/// `parameter = *SP ";" *SP token "=" ( token / quoted-string )`
fn parameter<'i>(input: &mut &'i str) -> Rule<(&'i str, &'i str)> {
    let semicolon = (take_while(0.., ' '), one_of(';'), take_while(0.., ' '));
    preceded(semicolon, separated_pair(token, one_of('='), alt((token, quoted_string))))
        .parse_next(input)
}

/// `token = 1*<any CHAR except SPACE, CTLs, or tspecials>`
#[inline]
fn token<'i>(input: &mut &'i str) -> Rule<&'i str> {
    const TOKEN: CharSet = CharSet::ALPHANUMERIC.with("!#$%&'*+-.^_`{|}~");
    match input.bytes().take_while(|&byte| TOKEN.contains(byte)).count() {
        0 => Err(Stop::mismatch()),
        len => Ok(input.next_slice(len)),
    }
}

/// `quoted-string = <"> *( qtext / "\" CHAR ) <">`, giving what is between the quotes
fn quoted_string<'i>(input: &mut &'i str) -> Rule<&'i str> {
    let qtext = one_of((' '..='!', '#'..='[', ']'..='~'));
    let content = repeat::<_, _, (), _, _>(0.., alt((qtext, preceded('\\', one_of(' '..='~')))));
    delimited('"', content.take(), '"').parse_next(input)
}

fn unescape(value: &str) -> Cow<'_, str> {
    if !value.contains('\\') {
        return Cow::Borrowed(value);
    }
    let mut chars = value.chars();
    core::iter::from_fn(|| {
        chars.next().and_then(|c| if c == '\\' { chars.next() } else { Some(c) })
    })
    .collect()
}

//! The specification gives `hashed:X/Y,Z` in prose. These rules say the same.

use crate::{Digest, Error, ErrorKind, Layer, MAX_LAYERS};
use rfc3986_core::UriRef;
use rfc3986_core::toolkit::rules::{Step, Stop, require};
use winnow::Parser;
use winnow::combinator::{opt, terminated};
use winnow::stream::{AsChar, Stream};
use winnow::token::take_while;

pub(crate) const SCHEME: &str = "hashed:";

type Rule<T> = Step<T, ErrorKind>;

/// `hashed-uri = 1*32layer URI-reference`. Gives the offset of the reference.
pub(crate) fn hashed_uri(text: &str) -> Result<usize, Error> {
    let target_start = layers_end(text)?;
    UriRef::parse(&text[target_start..])
        .map_err(|error| Error::from(error).shifted(target_start))?;
    Ok(target_start)
}

pub(crate) fn layers_end(text: &str) -> Result<usize, Error> {
    let mut rest = text;
    layers(&mut rest).map_err(|stop| Error(stop.locate(text, ErrorKind::WrongScheme)))?;
    Ok(text.len() - rest.len())
}

pub(crate) fn is_hashed(text: &str) -> bool {
    scheme(&mut { text }).is_ok()
}

/// `1*32layer`. Whatever starts with the scheme is a layer, never the reference.
fn layers(input: &mut &str) -> Rule<()> {
    require(layer, ErrorKind::WrongScheme).parse_next(input)?;
    for _ in 1..MAX_LAYERS {
        if opt(layer).parse_next(input)?.is_none() {
            return Ok(());
        }
    }
    if is_hashed(input) {
        Err(Stop::over(ErrorKind::TooManyLayers, input, SCHEME.len()))
    } else {
        Ok(())
    }
}

/// `layer = "hashed:" algorithm "/" digest ","`
pub(crate) fn layer<'i>(input: &mut &'i str) -> Rule<Layer<'i>> {
    scheme(input)?;
    let number =
        terminated(algorithm, require('/', ErrorKind::InvalidAlgorithm)).parse_next(input)?;
    let start = *input;
    let layer = Layer { number, digest: Digest(digest(input)?) };
    let len = layer.digest.0.len();
    if let Some(known) = layer.algorithm().filter(|known| len != 2 * known.digest_len()) {
        return Err(Stop::counted(ErrorKind::DigestLength(known), start, len));
    }
    if len == 0 || len % 2 != 0 {
        return Err(Stop::counted(ErrorKind::IncompleteDigest, start, len));
    }
    require(',', ErrorKind::MissingTarget).parse_next(input)?;
    Ok(layer)
}

/// `"hashed:"`, in any letter case
fn scheme(input: &mut &str) -> Rule<()> {
    smallweb_text::slices::strip_prefix_ignore_case(input, SCHEME).ok_or(Stop::mismatch())?;
    input.next_slice(SCHEME.len());
    Ok(())
}

/// `algorithm = 1*HEXDIG`, without a leading zero
fn algorithm<'i>(input: &mut &'i str) -> Rule<&'i str> {
    let start = *input;
    let digits = require(take_while(1.., AsChar::is_hex_digit), ErrorKind::InvalidAlgorithm)
        .parse_next(input)?;
    if digits.len() > 1 && digits.starts_with('0') {
        return Err(Stop::over(ErrorKind::LeadingZero, start, 1));
    }
    Ok(digits)
}

/// `*HEXDIG`, up to a comma or the end
fn digest<'i>(input: &mut &'i str) -> Rule<&'i str> {
    let digits = take_while(0.., AsChar::is_hex_digit).parse_next(input)?;
    if input.is_empty() || input.starts_with(',') {
        Ok(digits)
    } else {
        Err(Stop::at(ErrorKind::InvalidDigest, input))
    }
}

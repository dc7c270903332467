//! Reading a template as API documents write it.

use super::grammar::scan;
use crate::Error;
use alloc::string::String;
use smallweb_text::wrapping::Unwrapped;

/// How a name spells a hyphen that is to be expanded as a hyphen.
pub(super) const HYPHEN: &str = "%2d";

/// The text of a valid template.
pub(super) fn repaired(text: &str) -> Result<String, Error> {
    // Other brackets, and the marks of emphasis, can stand in a template.
    let pasted = Unwrapped::keeping(text, |open, _| open.is_ascii() && !"<`\"".contains(open));
    let with_hyphens = |hyphen: &str| {
        let mut out = String::with_capacity(text.len());
        for piece in pasted.text().split_inclusive('}') {
            let (literal, expression) = piece.split_at(piece.find('{').unwrap_or(piece.len()));
            // An early draft of the RFC had operators such as `{-join|&|a,b}`, which stay refused.
            let (open, names) = expression.split_at(2 * usize::from(expression.starts_with("{-")));
            out.extend([literal, open, &names.replace('-', hyphen)]);
        }
        out
    };
    // A stand-in of the same length keeps the offsets.
    scan(&with_hyphens("_"))
        .map_err(|error| Error(error.0.with_span(pasted.original_span(error.span()))))?;
    Ok(with_hyphens(HYPHEN))
}

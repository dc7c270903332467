//! Matching the usual route, such as `/users/{id}{/tab}{?page}`, straight from its text.
//!
//! Where each variable stands alone and only a delimiter can follow it, its value is all up to the next delimiter,
//! so there is nothing to choose and no list of pieces to build.

use super::sent::may_be_loose;
use crate::Encoded;
use crate::char_set::CharSet;
use crate::template::variables::{Value, Variables};
use alloc::string::String;
use smallweb_text::scan;

/// The answer, or `None` for the general matcher to find it.
#[inline]
pub(super) fn matches(template: &str, uri: &str) -> Option<Option<Variables>> {
    const IN_LITERAL: CharSet = CharSet::URI.without("?&#");
    const IN_VALUE: CharSet = CharSet::UNRESERVED.with("%");
    let (mut ours, mut theirs, mut had_choice) = (template, uri, false);
    let mut found = [("", ""); 8];
    for count in 0..found.len() {
        let literal;
        (literal, ours) = ours.split_at(IN_LITERAL.span(ours.as_bytes()));
        theirs = match theirs.strip_prefix(literal) {
            Some(rest) if ours.is_empty() && rest.is_empty() => {
                return collected(&found[..count]).map(Some);
            }
            Some(rest) if !ours.is_empty() => rest,
            // Another spelling, or a looser reading, could still match.
            _ if had_choice || may_be_loose(uri) || has_escape(uri) => return None,
            _ => return Some(None),
        };
        let expression = ours.strip_prefix('{')?;
        let (operator, expression) =
            expression.split_at(usize::from(expression.starts_with(['/', '?', '+'])));
        let (name, rest) = expression.split_at(CharSet::VARCHAR.span(expression.as_bytes()));
        ours = rest.strip_prefix('}')?;
        let len = if operator == "+" {
            let value = theirs
                .strip_suffix(ours)
                .filter(|_| IN_LITERAL.span(ours.as_bytes()) == ours.len())?;
            (IN_LITERAL.span(value.as_bytes()) == value.len()).then_some(value.len())?
        } else if !is_before_delimiter(ours) {
            return None;
        } else if let Some(rest) = theirs.strip_prefix(operator) {
            theirs =
                if operator == "?" { rest.strip_prefix(name)?.strip_prefix('=')? } else { rest };
            had_choice |= !operator.is_empty();
            IN_VALUE.span(theirs.as_bytes())
        } else {
            found[count].0 = name;
            continue;
        };
        (found[count], theirs) =
            ((name, theirs.get(..len).filter(|it| !it.is_empty())?), &theirs[len..]);
    }
    None
}

/// Whether all that `rest` of a template can write is nothing, or starts with a delimiter.
#[inline]
fn is_before_delimiter(mut rest: &str) -> bool {
    while let [b'{', b'/' | b'?', ..] = rest.as_bytes() {
        rest = &rest[rest.bytes().position(|byte| byte == b'}').map_or(rest.len(), |at| at + 1)..];
    }
    rest.is_empty() || rest.starts_with('/')
}

/// An absent variable has empty text. It is `None` if a name stands twice or a value is not UTF-8.
#[inline]
fn collected(found: &[(&str, &str)]) -> Option<Variables> {
    let mut variables = Variables::new();
    for (at, &(name, text)) in found.iter().enumerate() {
        if found[..at].iter().any(|it| it.0 == name) {
            return None;
        } else if !text.is_empty() {
            variables.set(name, Value::Text(decoded(text)?));
        }
    }
    Some(variables)
}

#[inline]
fn has_escape(text: &str) -> bool {
    scan::find(text.as_bytes(), b'%').is_some()
}

#[inline]
fn decoded(text: &str) -> Option<String> {
    if !has_escape(text) {
        return Some(text.into());
    }
    Encoded::parse(text).and_then(|it| it.decode_utf8()).ok().map(String::from)
}

#[cfg(test)]
mod tests {
    use alloc::string::String;

    fn texts(pieces: &'static [&str], len: u32) -> impl Iterator<Item = String> {
        let pick = move |choice: usize, at| pieces[choice / pieces.len().pow(at) % pieces.len()];
        (0..pieces.len().pow(len)).map(move |choice| (0..len).map(|at| pick(choice, at)).collect())
    }

    #[test]
    fn it_answers_as_the_general_matcher_does() {
        let mut answered = [0; 2];
        for template in texts(&["", "/", "x", "{a}", "{/b}", "{?a}", "{+c}"], 3) {
            for uri in texts(&["", "/", "/x", "x", "%78", "?a=x", ","], 3) {
                let Some(answer) = super::matches(&template, &uri) else { continue };
                answered[usize::from(answer.is_some())] += 1;
                assert!(answer == super::super::by_pieces(&template, &uri), "{template} {uri}");
            }
        }
        assert!(answered.iter().all(|&count| count > 1000), "{answered:?}");
    }
}

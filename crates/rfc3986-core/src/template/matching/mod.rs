//! From a URI back to the values of a template's variables.
//!
//! One pass gives each variable the text that it prefers, looking only at what stands next. That
//! settles nearly every URI. If it fails where there was a choice, a pass from the end marks the places
//! from which the rest of the template can match, and the choices are made again among those. Only a URI that
//! is no expansion is then read more loosely, so looseness changes the reading of no expansion.

mod choose;
mod feasible;
mod pieces;
mod query;
mod route;
mod sent;
mod spelling;
mod value;
mod variable;

use super::Variables;
use super::expand::expand;
use super::grammar::Modifier;
use alloc::vec::Vec;
use choose::{choose, is_better_left};
use core::ops::Range;
use feasible::Feasible;
use pieces::{Part, Pieces};

/// `template` has been checked.
pub(super) fn matches(template: &str, uri: &str) -> Option<Variables> {
    if spelling::starts_otherwise(template, uri) {
        return None;
    }
    route::matches(template, uri).unwrap_or_else(|| by_pieces(template, uri))
}

fn by_pieces(template: &str, uri: &str) -> Option<Variables> {
    let uri = spelling::canonical(uri)?;
    let mut pieces = Pieces::of(template);
    in_any_order(template, &pieces, &uri).or_else(|| {
        let uri = sent::may_be_loose(&uri).then(|| sent::with_scheme_of(template, &uri))?;
        // With a variable that stands twice, this may be an expansion that was not recognised.
        if pieces.has_repeat() {
            return in_any_order(template, &pieces, &uri);
        }
        let tidy = sent::without_gaps(&uri);
        let read = |pieces: &Pieces<'_>| {
            tidy.iter()
                .map(|it| &**it)
                .chain([&*uri])
                .find_map(|uri| in_any_order(template, pieces, uri))
        };
        read(&pieces).or_else(|| {
            pieces.loosen();
            read(&pieces)
        })
    })
}

fn in_any_order(template: &str, pieces: &Pieces<'_>, uri: &str) -> Option<Variables> {
    let sorted = query::in_template_order(pieces, uri);
    sorted
        .and_then(|sorted| in_order(template, pieces, &sorted))
        .or_else(|| in_order(template, pieces, uri))
}

fn in_order(template: &str, pieces: &Pieces<'_>, uri: &str) -> Option<Variables> {
    let bytes = uri.as_bytes();
    let mut had_choice = false;
    let look_ahead = |index, has_begun, at| pieces.may_start(index, has_begun, &bytes[at..]);
    let (variables, is_repeated) =
        read(pieces, uri, look_ahead, &mut had_choice).or_else(|| {
            let feasible = had_choice.then(|| Feasible::new(pieces, bytes))?;
            let is_feasible = |index, has_begun, at| feasible.get(index, has_begun, at);
            is_feasible(0, false, 0).then(|| read(pieces, uri, is_feasible, &mut false))?
        })?;
    // Each use of a variable was read alone, so only expanding shows whether they agree.
    let expands_back = || Some(spelling::canonical(&expand(template, &variables).ok()?)? == uri);
    (!is_repeated || expands_back()?).then_some(variables)
}

/// Gives the values, and whether a variable stands twice. `may_go_on(index, has_begun, at)` says
/// whether the pieces from `index` on may match the text from `at` on.
#[inline]
fn read(
    pieces: &Pieces<'_>,
    uri: &str,
    may_go_on: impl Fn(usize, bool, usize) -> bool,
    had_choice: &mut bool,
) -> Option<(Variables, bool)> {
    let (mut at, mut has_begun) = (0, false);
    let mut spans = Vec::new();
    for (index, piece) in pieces.iter().enumerate() {
        match &piece.part {
            Part::Literal(literal) => {
                at += uri[at..].starts_with(&**literal).then_some(literal.len())?
            }
            Part::Variable(variable) => {
                let may_end = |end| may_go_on(index + 1, !variable.is_last, end);
                let span = variable.start(has_begun, uri.as_bytes(), at).and_then(|start| {
                    Some(
                        start
                            ..choose(
                                pieces,
                                index,
                                variable,
                                uri.as_bytes(),
                                start,
                                may_end,
                                had_choice,
                            )?,
                    )
                });
                has_begun &= !variable.is_last;
                if let Some(span) = span {
                    if may_go_on(index + 1, has_begun, at) {
                        *had_choice = true;
                        if is_better_left(pieces, variable, uri.as_bytes(), at, &span) {
                            continue;
                        }
                    }
                    (at, has_begun) = (span.end, !variable.is_last);
                    spans.push((index, span));
                }
            }
        }
    }
    (at == uri.len()).then(|| collect(pieces, uri, &spans))
}

fn collect(pieces: &Pieces<'_>, uri: &str, spans: &[(usize, Range<usize>)]) -> (Variables, bool) {
    let mut variables = Variables::new();
    for (index, span) in spans {
        let Part::Variable(variable) = &pieces[*index].part else { continue };
        let value = value::read(variable, &uri[span.clone()]);
        // A prefix tells less than the whole value, or than a longer prefix.
        let is_known = |known| {
            matches!(variable.spec.modifier, Modifier::Prefix(_)) && value.is_start_of(known)
        };
        if !variables.defined(variable.spec.name).is_some_and(is_known) {
            variables.set(variable.spec.name, value);
        }
    }
    (variables, pieces.has_repeat())
}

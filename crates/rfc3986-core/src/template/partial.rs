//! Expanding the variables that are known, and leaving the others.

use super::Variables;
use super::expand::push_variable;
use super::grammar::{operator, varspec};
use super::style::Style;
use crate::parse::grammar::located;
use crate::{Error, ErrorKind};
use alloc::string::String;
use smallweb_text::slices::offset_in;

/// `template` has been checked.
pub(super) fn expand_partial(template: &str, variables: &Variables) -> Result<String, Error> {
    let (mut out, mut rest) = (String::with_capacity(template.len()), template);
    while let Some((literal, later)) = rest.split_once('{') {
        let (expression, later) = later.split_once('}').unwrap_or((later, ""));
        out.push_str(literal);
        push_expression(&mut out, template, expression, variables)?;
        rest = later;
    }
    Ok(out + rest)
}

fn push_expression(
    out: &mut String,
    template: &str,
    expression: &str,
    variables: &Variables,
) -> Result<(), Error> {
    let mut specs = expression;
    let operator = operator(&mut specs);
    let style = Style::of(operator);
    let refusal = || {
        let start = offset_in(template, expression);
        Error::new(ErrorKind::UnsplittableExpression, start - 1..start + expression.len() + 1)
    };
    // A value was written; variables that are left have an open brace.
    let (mut has_begun, mut is_open) = (false, false);
    for written in specs.split(',') {
        let spec = varspec(&mut { written }).map_err(|stop| located(stop, written))?;
        if let Some(value) = variables.defined(spec.name) {
            // What stands before this value would depend on whether an earlier variable gets one.
            if is_open && style.lead(has_begun) != Some(style.separator) {
                return Err(refusal());
            }
            out.extend(core::mem::take(&mut is_open).then_some('}'));
            push_variable(out, template, style, has_begun, spec, written, value)?;
            has_begun = true;
        } else if !variables.is_set(spec.name) {
            match (is_open, has_begun) {
                (true, _) => out.push(','),
                // No operator starts with a comma.
                (false, true) if style.separator == b',' => return Err(refusal()),
                (false, true) => out.extend(['{', style.separator.into()]),
                (false, false) => out.extend(['{'].into_iter().chain(operator.map(char::from))),
            }
            out.push_str(written);
            is_open = true;
        }
    }
    out.extend(is_open.then_some('}'));
    Ok(())
}

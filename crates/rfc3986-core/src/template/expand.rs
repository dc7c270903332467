//! RFC 6570, section 3 and appendix A.

use super::grammar::{Modifier, Varspec, operator, varspec};
use super::lenient::HYPHEN;
use super::style::Style;
use super::variables::{Value, Variables};
use crate::char_set::CharSet;
use crate::parse::grammar::unicode::escaped_char;
use crate::parse::grammar::{located, pct_encoded};
use crate::percent::escape;
use crate::{Error, ErrorKind};
use alloc::string::String;
use smallweb_text::scan;
use smallweb_text::slices::offset_in;

impl Style {
    #[inline]
    fn push_text(self, out: &mut String, text: &str) {
        push_encoded(out, text, self.allows_reserved);
    }

    /// What follows a name or a key.
    #[inline]
    fn push_assignment(self, out: &mut String, value: &str) {
        if !value.is_empty() || self.is_form || !self.is_named {
            out.push('=');
            self.push_text(out, value);
        }
    }

    #[inline]
    fn push_one(self, out: &mut String, name: &str, value: &str) {
        if self.is_named {
            push_name(out, name);
            self.push_assignment(out, value);
        } else {
            self.push_text(out, value);
        }
    }

    fn push_joined<'v>(
        self,
        out: &mut String,
        name: &str,
        items: impl Iterator<Item = &'v String>,
    ) {
        if self.is_named {
            push_name(out, name);
            out.push('=');
        }
        push_each(out, ',', items, |out, item| self.push_text(out, item));
    }

    /// Gives `None` for a prefix of what is not text.
    #[inline]
    fn push_value(
        self,
        out: &mut String,
        Varspec { name, modifier }: Varspec<'_>,
        value: &Value,
    ) -> Option<()> {
        match (value, modifier) {
            (Value::Text(text), Modifier::Prefix(length)) => {
                self.push_one(out, name, prefix(text, length, self.allows_reserved))
            }
            (Value::Text(text), _) => self.push_one(out, name, text),
            (_, Modifier::Prefix(_)) => return None,
            (Value::List(items), Modifier::None) => self.push_joined(out, name, items.iter()),
            (Value::Pairs(pairs), Modifier::None) => {
                self.push_joined(out, name, pairs.iter().flat_map(|(key, value)| [key, value]));
            }
            (Value::List(items), Modifier::Explode) => {
                push_each(out, self.separator.into(), items, |out, item| {
                    self.push_one(out, name, item)
                });
            }
            (Value::Pairs(pairs), Modifier::Explode) => {
                push_each(out, self.separator.into(), pairs, |out, (key, value)| {
                    self.push_text(out, key);
                    self.push_assignment(out, value);
                })
            }
        }
        Some(())
    }
}

/// `template` has been checked.
pub(super) fn expand(template: &str, variables: &Variables) -> Result<String, Error> {
    let mut out = String::with_capacity(template.len() + 96);
    let mut rest = template;
    while let Some(brace) = scan::find(rest.as_bytes(), b'{') {
        push_literal(&mut out, &rest[..brace]);
        rest = &rest[brace + 1..];
        let style = Style::of(operator(&mut rest));
        let (mut has_begun, mut has_more) = (false, true);
        while has_more {
            let start = rest;
            let spec = varspec(&mut rest).map_err(|stop| located(stop, template))?;
            if let Some(value) = variables.defined(spec.name) {
                push_variable(
                    &mut out,
                    template,
                    style,
                    has_begun,
                    spec,
                    &start[..start.len() - rest.len()],
                    value,
                )?;
                has_begun = true;
            }
            (has_more, rest) = (rest.starts_with(','), &rest[1..]);
        }
    }
    push_literal(&mut out, rest);
    Ok(out)
}

/// Appends one value and what stands before it. `written` is the slice of `template` that gave `spec`.
#[inline(always)]
pub(super) fn push_variable(
    out: &mut String,
    template: &str,
    style: Style,
    has_begun: bool,
    spec: Varspec<'_>,
    written: &str,
    value: &Value,
) -> Result<(), Error> {
    if let Some(lead) = style.lead(has_begun) {
        out.push(char::from(lead & 0x7F));
    }
    let (start, offset) = (out.len(), offset_in(template, written));
    let refusal = |kind| Error::new(kind, offset..offset + written.len());
    style.push_value(out, spec, value).ok_or_else(|| refusal(ErrorKind::PrefixOfComposite))?;
    let may_climb = out.as_bytes().get(start) == Some(&b'.')
        || style.separator == b'/' && scan::has_pair(&out.as_bytes()[start..], *b"/.");
    if may_climb && !style.allows_reserved && has_dot_segment(out, start, &template[offset..]) {
        return Err(refusal(ErrorKind::DotSegment));
    }
    Ok(())
}

/// Whether the value from `start` on made a segment of the path `.` or `..`, which no encoding keeps from
/// climbing. `rest` is the template from that variable on.
#[cold]
fn has_dot_segment(out: &str, start: usize, rest: &str) -> bool {
    let after = rest.split_once('}').map_or("", |it| it.1);
    // Any expression may come to nothing, and so end the segment.
    let is_ended = after.is_empty() || after.starts_with(['/', '?', '#', '{']);
    let before = out[..start].bytes().rev().take(3).take_while(|&byte| byte == b'.').count();
    let starts_segment = matches!(out.as_bytes()[..start - before], [.., b'/'])
        || start == before && after.starts_with('/');
    let mut segments = out[start - before..].split('/');
    if !is_ended {
        segments.next_back();
    }
    // In a partial expansion, `{?a}` may yet come to nothing.
    segments.skip(usize::from(!starts_segment)).any(|it| matches!(it, "." | ".."))
        && !out.match_indices(['?', '#']).any(|(at, _)| !out[..at].ends_with('{'))
}

#[inline]
fn push_name(out: &mut String, name: &str) {
    if name.bytes().any(|byte| byte == b'%') {
        out.push_str(&name.replace(HYPHEN, "-"))
    } else {
        out.push_str(name)
    }
}

#[inline]
fn push_literal(out: &mut String, literal: &str) {
    if literal.is_ascii() { out.push_str(literal) } else { push_encoded(out, literal, true) }
}

#[inline]
fn push_each<T>(
    out: &mut String,
    separator: char,
    items: impl IntoIterator<Item = T>,
    push: impl Fn(&mut String, T),
) {
    for (index, item) in items.into_iter().enumerate() {
        if index > 0 {
            out.push(separator);
        }
        push(out, item);
    }
}

/// Where reserved characters are allowed, so are escapes.
#[inline]
fn push_encoded(out: &mut String, text: &str, allows_reserved: bool) {
    let class = if allows_reserved { &CharSet::URI } else { &CharSet::UNRESERVED };
    let (bytes, plain) = (text.as_bytes(), class.span(text.as_bytes()));
    out.push_str(&text[..plain]);
    for (at, &byte) in bytes.iter().enumerate().skip(plain) {
        if class.contains(byte) || allows_reserved && pct_encoded(&bytes[at..]).is_some() {
            out.push(char::from(byte & 0x7F));
        } else {
            out.push_str(escape(byte));
        }
    }
}

/// The first `length` characters. Where escapes are allowed, those of one character count as one.
fn prefix(text: &str, length: usize, allows_escapes: bool) -> &str {
    let mut rest = text;
    for _ in 0..length {
        let Some(next) = rest.chars().next() else { break };
        let len = if allows_escapes && pct_encoded(rest.as_bytes()).is_some() {
            3 * escaped_char(rest.as_bytes()).map_or(1, char::len_utf8)
        } else {
            next.len_utf8()
        };
        rest = &rest[len..];
    }
    &text[..text.len() - rest.len()]
}

//! Following a link as a page or a header gives it.

use super::mistaken::{check_backslashes, check_host, with_file_slashes};
use super::repair::repair_in;
use super::resolve::resolved;
use crate::parse::fast;
use crate::parse::grammar::scheme_len;
use crate::parse::layout::{Charset, Reference, first_segment_has_colon};
use crate::{Error, ErrorKind};
use alloc::string::String;
use smallweb_text::slices::offset_in;

#[inline(always)]
pub(crate) fn join(
    base: Reference<&str>,
    link: &str,
    charset: Charset,
) -> Result<Reference, Error> {
    if let Ok(layout) = fast::uri_reference(link) {
        // Nearly every link is valid, and is relative to a server or names one.
        if ((layout.path_start == 0) | layout.has_name_alone()) & base.layout.has_authority() {
            return Ok(resolved(base, Reference { text: link, layout }));
        }
    }
    join_any(base, link, charset)
}

#[inline(never)]
fn join_any(base: Reference<&str>, link: &str, charset: Charset) -> Result<Reference, Error> {
    // A browser reads these as nothing, so `/<tab>/host` is another host for us as well.
    let is_ignored = |c| matches!(c, '\t' | '\n' | '\r');
    let trimmed = link.trim_matches(|c| c <= ' ');
    let text: String = trimmed.split(is_ignored).collect();
    join_clean(base, &text, charset).map_err(|error| {
        let kept = || trimmed.bytes().enumerate().filter(|it| !is_ignored(it.1.into()));
        let place = |at| kept().nth(at).map_or(trimmed.len(), |it| it.0);
        let (span, start) = (error.span(), place(error.span().start));
        let end = if span.is_empty() { start } else { place(span.end - 1) + 1 };
        Error(error.0.with_span(start..end)).shifted(offset_in(link, trimmed))
    })
}

fn join_clean(base: Reference<&str>, text: &str, charset: Charset) -> Result<Reference, Error> {
    let text = with_file_slashes(text);
    check_backslashes(&text)?;
    let path = text.split(['?', '#']).next().unwrap_or_default();
    // What precedes the colon of `1:2.html` is no scheme, so it is a name.
    let link = match scheme_len(path) == 0 && first_segment_has_colon(path) {
        true => repair_in(&["./", &text].concat(), charset)?,
        false => repair_in(&text, charset)?,
    };
    let has_hierarchy = base.layout.has_authority() || base.layout.path(base.text).starts_with('/');
    if link.layout.scheme_end == 0 && link.layout.path_end > 0 && !has_hierarchy {
        return Err(Error::new(ErrorKind::NoHierarchy, 0..path.len()));
    }
    let target = resolved(base, link.borrowed());
    if link.layout.path_start > 0 {
        check_host(target.borrowed(), &text)?;
    }
    Ok(target)
}

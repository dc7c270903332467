//! Reading what people type and paste.

use crate::grammar::{self, SCHEME};
use crate::{Error, ErrorKind, Form, RadUri};
use alloc::string::String;
use rfc3986_core::__private::{repair_tail, strip_prefix_ignore_case, trim_pasted};

impl RadUri {
    /// Reads a Radicle address as people type and paste it, and normalises it.
    ///
    /// It strips surrounding white space, invisible marks and `<…>`. It takes a bare repository id, a
    /// final slash, `web+rad:`, `heartwood://NID/RID[/NID]`, and the legacy form followed by a
    /// resource, query or fragment. It encodes what does not belong in the query and fragment.
    ///
    /// ```
    /// let uri = rad_uri::RadUri::parse_lenient(" z3gqcJUoA1n9HaHKufZs5FCSGazv5/ ")?;
    /// assert_eq!(uri, "rad:z3gqcJUoA1n9HaHKufZs5FCSGazv5");
    /// # Ok::<(), rad_uri::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If an id or the resource is wrong, or there is only a node id.
    pub fn parse_lenient(text: &str) -> Result<RadUri, Error> {
        let (offset, text) = trim_pasted(text);
        let (head, tail) = text.split_at(text.find(['?', '#']).unwrap_or(text.len()));
        let body = strip_scheme(head).ok_or(Error::new(ErrorKind::WrongScheme, offset..offset))?;
        let body_start = offset + head.len() - body.len();
        let body = body.strip_suffix('/').unwrap_or(body);
        let layout =
            grammar::whole(body, |input: &mut &str| grammar::after_scheme(input, body.len()))
                .map_err(|error| error.shifted(body_start))?;

        let mut repaired = String::from(SCHEME);
        repaired.push_str(if layout.form == Form::Legacy {
            &body[layout.repo_start..]
        } else {
            body
        });
        repair_tail(&mut repaired, tail);
        Ok(RadUri::parse(repaired)?.normalize())
    }
}

/// What follows a scheme that means `rad:`, or all of a text that has no scheme.
fn strip_scheme(head: &str) -> Option<&str> {
    let known = [SCHEME, "web+rad:", "heartwood:"]
        .into_iter()
        .find_map(|scheme| strip_prefix_ignore_case(head, scheme));
    let has_other_scheme = head.find([':', '/', '@']).is_some_and(|at| head[at..].starts_with(':'));
    known.or((!has_other_scheme && !head.starts_with('/')).then_some(head))
}

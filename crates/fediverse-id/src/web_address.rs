//! Which of a stranger's addresses may go into a page.

use rfc3986_core::Authority;
use smallweb_text::slices::strip_prefix_ignore_case;

/// Keeps `javascript:` and its like from callers who put the address in a page.
pub(crate) fn is_web_address(text: &str) -> bool {
    let rest = strip_prefix_ignore_case(text, "https://")
        .or_else(|| strip_prefix_ignore_case(text, "http://"));
    let authority = rest.and_then(|rest| rest.split(['/', '?', '#']).next()).unwrap_or("");
    // Some servers write IRIs, so only what is ASCII is held to the grammar.
    let ascii = authority.replace(|c: char| !c.is_ascii(), "x");
    Authority::parse(&ascii).is_ok_and(|it| it.userinfo().is_none() && !it.host_str().is_empty())
        && !text.contains(|c: char| c.is_control() || matches!(c, '"' | '<' | '>' | '\\'))
}

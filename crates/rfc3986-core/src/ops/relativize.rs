//! The inverse of resolution.

use crate::UriRef;
use crate::ops::resolve::resolve;
use crate::parse::layout::{Components, Layout, Reference};
use alloc::string::String;

pub(crate) fn relativize(base: Reference<&str>, target: Reference<&str>) -> Reference {
    let whole = target.layout.split(target.text);
    let from_authority = Components { scheme: None, ..whole };
    let from_path = Components { authority: None, ..from_authority };
    let from_query = Components { path: "", ..from_path };

    // Resolving `.` gives the directory as resolution sees it, even if the base has dot segments.
    let mut buffer = String::new();
    let here = UriRef::parse(".").expect("a dot is a reference");
    let base_directory = resolve_again(base, here.view(), &mut buffer).path(&buffer);
    let relative_path = relative_path(base_directory, whole.path);

    [
        Components { query: None, ..from_query },
        from_query,
        Components { path: &relative_path, ..from_path },
        from_path,
        from_authority,
    ]
    .into_iter()
    .filter_map(|candidate| candidate.join().ok())
    .filter(|candidate| candidate.text.len() <= target.text.len())
    .find(|candidate| {
        resolve_again(base, candidate.borrowed(), &mut buffer);
        buffer == target.text
    })
    .unwrap_or_else(|| target.into_owned())
}

/// Replaces the content of `buffer`.
fn resolve_again(base: Reference<&str>, reference: Reference<&str>, buffer: &mut String) -> Layout {
    buffer.clear();
    resolve(base, reference, buffer)
}

fn relative_path(base_directory: &str, target: &str) -> String {
    let common = base_directory
        .bytes()
        .zip(target.bytes())
        .take_while(|(left, right)| left == right)
        .count();
    let shared = target.as_bytes()[..common]
        .iter()
        .rposition(|&byte| byte == b'/')
        .map_or(0, |slash| slash + 1);
    let rest = &target[shared..];
    let mut path = "../".repeat(base_directory[shared..].matches('/').count());
    if path.is_empty() && (rest.is_empty() || rest.starts_with('/')) {
        path.push_str("./");
    }
    path + rest
}

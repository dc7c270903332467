//! Paths within a site. They start at its root and have `/` between names, and a folder's ends in one.

use rfc3986_core::percent::{self, Set};
use scorpion_doc::import::Date;

/// The path without its extension.
pub(crate) fn stem(path: &str) -> &str {
    path.rsplit_once('.')
        .filter(|(_, extension)| !extension.contains('/'))
        .map_or(path, |(stem, _)| stem)
}

/// The folder with its final slash, and the name.
pub(crate) fn split_folder(path: &str) -> (&str, &str) {
    path.split_at(path.rfind('/').map_or(0, |at| at + 1))
}

/// The root, which is empty, and each folder on the way to `path`.
pub(crate) fn folders_above(path: &str) -> impl DoubleEndedIterator<Item = &str> {
    [""].into_iter().chain(path.match_indices('/').map(|(at, _)| &path[..=at]))
}

/// An index goes by the name of its folder.
pub(crate) fn folder_and_name(path: &str) -> (&str, &str) {
    match split_folder(stem(path)) {
        (folder, "index" | "_index") => split_folder(folder.trim_end_matches('/')),
        parts => parts,
    }
}

/// Whether it is in a folder that a protocol gives a meaning to.
pub(crate) fn is_special(path: &str) -> bool {
    path.split('/').any(|name| matches!(name, ".special" | ".well-known"))
}

/// The decoded path that `link` names from the file `from`. As on a server, `..` stops at the root.
pub(crate) fn joined(from: &str, link: &str) -> Option<String> {
    let start = if link.starts_with('/') { "" } else { split_folder(from).0 };
    let mut names: Vec<_> = start.split_terminator('/').map(Into::into).collect();
    let mut is_folder = false;
    for segment in link.split('/') {
        let name = percent::decode_utf8(segment).ok().filter(|name| !name.contains('/'))?;
        is_folder = matches!(&*name, "" | "." | "..");
        if name == ".." {
            names.pop();
        } else if !is_folder {
            names.push(name);
        }
    }
    Some(names.join("/") + if is_folder && !names.is_empty() { "/" } else { "" })
}

/// A URL for the path `to` from the file `from`, which does not depend on where the root is.
pub(crate) fn relative(from: &str, to: &str) -> String {
    let folders = split_folder(from).0.split_inclusive('/');
    let shared =
        folders.clone().zip(to.split_inclusive('/')).take_while(|(own, other)| own == other);
    let (count, len) = shared.fold((0, 0), |(count, len), (name, _)| (count + 1, len + name.len()));
    let url = "../".repeat(folders.count() - count) + &percent::encode(&to[len..], Set::Path);
    let needs_dot =
        url.is_empty() || url.split('/').next().is_some_and(|first| first.contains(':'));
    if needs_dot { format!("./{url}") } else { url }
}

/// As Zola spells a name or a heading: `Don't wait: café` is `don-t-wait-cafe`.
pub(crate) fn slug(text: &str) -> String {
    let mut slug = String::with_capacity(text.len());
    let ascii = deunicode::deunicode_with_tofu_cow(text, "-");
    for word in ascii.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty()) {
        slug.extend([if slug.is_empty() { "" } else { "-" }, word]);
    }
    slug.make_ascii_lowercase();
    slug
}

/// Splits `2020-01-02-slug`, `2020/01/02/slug` or `2020-01-02T10:00:00Z_slug`.
pub(crate) fn split_date(name: &str) -> Option<(Date, &str)> {
    let fits = |text: &str, form: &str| {
        let fits = |(byte, form): (u8, u8)| match form {
            b'0' => byte.is_ascii_digit(),
            b'-' => b"-/".contains(&byte),
            b'+' => b"+-".contains(&byte),
            _ => byte == form,
        };
        (text.len() >= form.len() && text.bytes().zip(form.bytes()).all(fits)).then_some(form.len())
    };
    let mut len = fits(name, "0000-00-00")?;
    if let Some(time) = fits(&name[len..], "T00:00:00") {
        len += time;
        len += fits(&name[len..], "Z").or(fits(&name[len..], "+00:00")).unwrap_or(0);
    }
    let date = Some(Date::new(&name[..len])).filter(|date| date.day().is_some())?;
    Some((date, name[len..].strip_prefix(['-', '_']).unwrap_or(name)))
}

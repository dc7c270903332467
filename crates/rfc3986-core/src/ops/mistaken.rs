//! Text that could be made a valid reference, but not the one that was meant.

use crate::parse::grammar::scheme_len;
use crate::parse::layout::Reference;
use crate::{Authority, Error, ErrorKind, Scheme};
use alloc::borrow::Cow;
use smallweb_text::slices::strip_prefix_ignore_case;

/// Whether `text` starts like `C:\` or `C:/`.
pub(crate) fn starts_with_drive(text: &str) -> bool {
    matches!(text.as_bytes(), [b'A'..=b'Z' | b'a'..=b'z', b':', b'/' | b'\\', ..])
}

/// Editors send `file:///C:\a`. After a drive or for a share, a backslash can only divide names.
pub(crate) fn with_file_slashes(text: &str) -> Cow<'_, str> {
    let Some(rest) = strip_prefix_ignore_case(text, "file:") else { return text.into() };
    let path = rest.trim_start_matches(['/', '\\']);
    let (path, tail) = path.split_at(path.find(['?', '#']).unwrap_or(path.len()));
    let has_drive = starts_with_drive(path)
        || path.get(1..5).is_some_and(|it| it.eq_ignore_ascii_case("%3A\\"));
    let slashes = match () {
        () if has_drive && path.contains('\\') => "///",
        () if rest.starts_with("\\\\") && rest.len() == 2 + path.len() + tail.len() => "//",
        () => return text.into(),
    };
    [&text[.."file:".len()], slashes, &path.replace('\\', "/"), tail].concat().into()
}

/// Refuses a Windows path, and backslashes where a browser would take them for the `//` before a host.
pub(crate) fn check_backslashes(text: &str) -> Result<(), Error> {
    // No scheme has one letter, but examples use lower-case ones from all over the alphabet.
    let is_drive = matches!(text.as_bytes(), [_, b':', b'\\', ..] | [b'A'..=b'Z' | b'c'..=b'e', b':', b'/', ..]);
    if is_drive && starts_with_drive(text) && !text[2..].starts_with("//") {
        return Err(Error::new(ErrorKind::WindowsPath, 0..3));
    }
    let start = scheme_len(text);
    let slashes = &text[start..text.len() - text[start..].trim_start_matches(['/', '\\']).len()];
    if slashes.contains('\\')
        && (slashes.len() > 1 || start > 0 && names_server(&text[..start - 1]))
    {
        return Err(Error::new(ErrorKind::Backslashes, start..start + slashes.len()));
    }
    Ok(())
}

fn names_server(scheme: &str) -> bool {
    Scheme(scheme).default_port().is_some()
}

/// A scheme that has a default port always names a server. The error's span is in `written`.
pub(crate) fn check_host(uri: Reference<&str>, written: &str) -> Result<(), Error> {
    let has_host = Authority::of(uri.text, uri.layout).is_some_and(|it| !it.host_str().is_empty());
    if has_host || !uri.layout.scheme(uri.text).is_some_and(names_server) {
        return Ok(());
    }
    let start = scheme_len(written);
    let slashes = written[start..].bytes().take_while(|&byte| byte == b'/').count();
    let kind = if slashes == 2 || start + slashes == written.len() {
        ErrorKind::NoHost
    } else {
        ErrorKind::WrongSlashes
    };
    Err(Error::new(kind, start..start + slashes))
}

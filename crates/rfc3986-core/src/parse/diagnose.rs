//! A second look at refused text, for the mistake behind the first character that did not fit.

use super::grammar::{ends_authority, scheme_len};
use crate::fault::{Cause, Found};
use crate::secret::may_be_secret_at;
use crate::{Component, Error, ErrorKind};

/// Adds the likely cause to an error in the reference `text`, and takes any secret out of it.
#[inline]
pub(crate) fn explain(error: Error, text: &str) -> Error {
    use ErrorKind::{ColonInFirstSegment, InvalidCharacter};
    let may_have_cause = matches!(
        error.kind(),
        ColonInFirstSegment | InvalidCharacter(Component::Host | Component::Port)
    ) || may_be_secret_at(text, error.0.start);
    if may_have_cause { look_for_cause(error, text) } else { error }
}

#[cold]
fn look_for_cause(error: Error, text: &str) -> Error {
    let scheme = &text[..scheme_len(text)];
    let start = scheme.len() + if text[scheme.len()..].starts_with("//") { 2 } else { 0 };
    let is_git_over_ssh = matches!(scheme, "ssh:" | "git:" | "git+ssh:" | "ssh+git:");
    let error = explain_authority(Error(error.0.without_secrets(text)), text, start);
    match (error.kind(), error.0.found) {
        (_, Found::Cause(_)) => error,
        (ErrorKind::InvalidCharacter(Component::Port), _) if is_git_over_ssh => {
            because(error, Cause::Scp)
        }
        _ if start == 0 && is_scp_address(text) => because(error, Cause::Scp),
        _ => error,
    }
}

/// As [`explain`], where user information could begin at `start`.
pub(crate) fn explain_authority(error: Error, text: &str, start: usize) -> Error {
    let (Some(before), rest) = (text.get(start..error.0.start), &text[error.0.start..]) else {
        return error;
    };
    let after_literal = match before.strip_prefix('[') {
        Some(literal) => literal.split_once(']').map_or("", |(_, after)| after),
        None => before,
    };
    if rest.contains('@') && after_literal.contains(':') {
        let is_likely = !before.bytes().any(ends_authority);
        return because(error, if is_likely { Cause::Password } else { Cause::PerhapsPassword });
    }
    let is_list = match error.kind() {
        ErrorKind::InvalidCharacter(Component::Host | Component::Port) => {
            rest.starts_with(',') || rest.starts_with('[') && before.ends_with(',')
        }
        _ => false,
    };
    if is_list { because(error, Cause::HostList) } else { error }
}

/// `user@host:path`
fn is_scp_address(text: &str) -> bool {
    let Some((login, path)) = text.split_once(':') else { return false };
    let is_name = |name: &str| !name.is_empty() && !name.contains([' ', '/', '?', '#', '@']);
    login.split_once('@').is_some_and(|(user, host)| is_name(user) && is_name(host))
        && !path.starts_with("//")
        && !starts_with_port(path)
}

/// Whether `text` is digits up to the end of an authority.
pub(crate) fn starts_with_port(text: &str) -> bool {
    let digits = text.bytes().take_while(u8::is_ascii_digit).count();
    digits > 0 && text.as_bytes().get(digits).copied().is_none_or(ends_authority)
}

pub(crate) fn because(mut error: Error, cause: Cause) -> Error {
    error.0.found = Found::Cause(cause);
    error
}

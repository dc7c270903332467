//! Reading what people type and paste.

use crate::grammar::{self, SCHEME};
use crate::web::route::{self, Route};
use crate::web::{WebLink, has_web_scheme};
use crate::{Error, ErrorKind, Form, RadUri, RadUriBuilder, RepoId};
use rfc3986_core::toolkit::Pasted;
use smallweb_text::slices::{offset_in, strip_prefix_ignore_case};

/// The routes of an explorer that no URI has, and so are safe to read after an id.
const EXPLORER_WORDS: [&str; 5] = ["commits", "history", "issues", "patches", "remotes"];
const COMMANDS: [&str; 8] =
    ["checkout", "clone", "fork", "inspect", "ls-remote", "seed", "sync", "unseed"];
/// Options that only steer the transfer, and whether each takes a value.
const OPTIONS: [(&str, bool); 6] = [
    ("--timeout", true),
    ("--scope", true),
    ("--depth", true),
    ("--no-confirm", false),
    ("--fetch", false),
    ("--verbose", false),
];

impl RadUri {
    /// Reads a Radicle address as people type and paste it, and normalises it.
    ///
    /// Blanks, quotes and brackets around it go, as in [`rfc3986_core::Uri::parse_lenient`], and so
    /// does the punctuation of a sentence after an id. It takes:
    ///
    /// - a [`WebLink`], and an explorer's words after an id, as in `rad:RID/issues/OID`;
    /// - a bare repository id, `web+rad:`, `git+rad:`, `heartwood://NID/RID[/NID]`, and a final slash;
    /// - a command such as `rad clone rad:RID` or `git clone URL FOLDER`, and after a `$ ` prompt any
    ///   command that has one such address, whatever its options;
    /// - the [legacy form](crate::Form::Legacy), `rad://RID`, followed by a resource, query or fragment.
    ///
    /// It encodes what does not belong in the query and fragment.
    ///
    /// ```
    /// for pasted in [
    ///     "`rad clone rad:z3gqcJUoA1n9HaHKufZs5FCSGazv5`",
    ///     " z3gqcJUoA1n9HaHKufZs5FCSGazv5.",
    ///     "https://seed.example.org/z3gqcJUoA1n9HaHKufZs5FCSGazv5.git",
    /// ] {
    ///     assert_eq!(rad_uri::RadUri::parse_lenient(pasted)?, "rad:z3gqcJUoA1n9HaHKufZs5FCSGazv5");
    /// }
    /// # Ok::<(), rad_uri::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If an id or the resource is wrong, there is only a node id, or [`WebLink::to_uri`] fails. Also
    /// if `rad://` has an id wholly in lower case, and if final punctuation could be part of a ref,
    /// query or fragment: inside `<…>` or backticks it is.
    pub fn parse_lenient(text: &str) -> Result<RadUri, Error> {
        let read = |text: &str| {
            let address = command_argument(text).unwrap_or(text);
            read(address).map_err(|error| error.shifted(offset_in(text, address)).0)
        };
        Pasted::new(text).or_argument(is_address).read(read, RadUri::could_continue).map_err(Error)
    }
}

/// Whether an argument is meant as a repository's address, even a mistyped one.
fn is_address(word: &str) -> bool {
    has_web_scheme(word) || strip_own_scheme(word).is_some() || RepoId::parse(word).is_ok()
}

/// The address in a command that has no prompt, and no option that could change what it means.
fn command_argument(text: &str) -> Option<&str> {
    let mut is_value = false;
    let words = text.strip_prefix(['$', '%', '>']).unwrap_or(text).split_whitespace();
    let mut words = words.filter(|word| {
        let option = OPTIONS.iter().find(|option| word.split('=').next() == Some(option.0));
        let takes_next = option.is_some_and(|option| option.1 && !word.contains('='));
        !core::mem::replace(&mut is_value, takes_next) && option.is_none()
    });
    let (program, command, address) = (words.next()?, words.next()?, words.next()?);
    let is_folder =
        |word: &str| command == "clone" && !word.starts_with('-') && !word.contains(':');
    let is_whole = words.next().is_none_or(is_folder) && words.next().is_none();
    let unquoted =
        ['"', '\''].iter().find_map(|&quote| address.strip_prefix(quote)?.strip_suffix(quote));
    (matches!(program, "rad" | "git") && COMMANDS.contains(&command) && is_whole)
        .then_some(unquoted.unwrap_or(address))
}

fn read(text: &str) -> Result<RadUri, Error> {
    if has_web_scheme(text) {
        return read_link(text);
    }
    let (head, tail) = text.split_at(text.find(['?', '#']).unwrap_or(text.len()));
    let body = strip_scheme(head).ok_or(Error::new(ErrorKind::WrongScheme, 0..0))?;
    let builder = read_body(body.strip_suffix('/').unwrap_or(body));
    route::finish(builder.map_err(|error| error.shifted(offset_in(text, body)))?, tail)
}

fn read_link(text: &str) -> Result<RadUri, Error> {
    let link = WebLink::repaired(text).map_err(|error| match error.kind() {
        // With no path, it is more likely an id after the wrong scheme.
        ErrorKind::NotAWebLink if error.span().is_empty() => {
            Error::new(ErrorKind::WrongScheme, 0..0)
        }
        _ => error,
    })?;
    link.to_uri()
        .map_err(|error| if link == text { error } else { Error::new(error.kind(), 0..text.len()) })
}

/// Reads what lies between the scheme and the query.
fn read_body(body: &str) -> Result<RadUriBuilder, Error> {
    if let Some(host) = body
        .strip_prefix("//")
        .and_then(|rest| rest.split(['/', '@']).next())
        .filter(|id| is_lower_cased(id))
    {
        return Err(Error::new(ErrorKind::LowerCasedId, 2..2 + host.len()));
    }
    match read_parts(body) {
        Err(error)
            if error.kind() == ErrorKind::UnknownResource
                && EXPLORER_WORDS.contains(&&body[error.span()]) =>
        {
            let (ids, route) = body.split_at(error.span().start - 1);
            let builder = read_parts(ids)?;
            if route.starts_with("/remotes") && builder.clone().build().namespace().is_some() {
                return Err(error);
            }
            Route::new(body, route).explorer(builder)
        }
        other => other,
    }
}

fn read_parts(body: &str) -> Result<RadUriBuilder, Error> {
    let layout = grammar::whole(body, |input: &mut &str| grammar::after_scheme(input, body.len()))?;
    let body = if layout.form == Form::Legacy { &body[layout.repo_start..] } else { body };
    Ok(RadUri::parse([SCHEME, body].concat())?.to_builder())
}

/// By chance, about one repository id in two million has no capital.
fn is_lower_cased(id: &str) -> bool {
    let letters = id.bytes().filter(u8::is_ascii_lowercase).count();
    let digits = id.bytes().filter(u8::is_ascii_digit).count();
    id.starts_with('z') && id.len() >= 26 && letters >= 8 && letters + digits == id.len()
}

/// What follows a scheme that means `rad:`.
pub(crate) fn strip_own_scheme(text: &str) -> Option<&str> {
    [SCHEME, "rad%3A", "web+rad:", "git+rad:", "heartwood:"]
        .into_iter()
        .find_map(|scheme| strip_prefix_ignore_case(text, scheme))
}

/// What follows a scheme that means `rad:`, or all of a text that has no scheme.
fn strip_scheme(head: &str) -> Option<&str> {
    let has_other_scheme = head.find([':', '/', '@']).is_some_and(|at| head[at..].starts_with(':'));
    strip_own_scheme(head).or((!has_other_scheme && !head.starts_with('/')).then_some(head))
}

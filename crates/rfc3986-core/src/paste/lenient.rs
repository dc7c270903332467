//! Reading a reference as people paste it.

use super::Pasted;
use super::words::{check_one_address, is_url};
use crate::char_set::CharSet;
use crate::fault::{Cause, Found};
use crate::ops::mistaken::{check_backslashes, check_host, with_file_slashes};
use crate::ops::repair::repair_in;
use crate::parse::fast;
use crate::parse::grammar::scheme_len;
use crate::parse::layout::{Charset, Layout, Reference};
use crate::parts::known_schemes::is_well_known;
use crate::{Error, ErrorKind, Iri, IriRef, Scheme, Uri, UriRef};

impl Uri {
    /// Reads a URI as people type and paste it. A valid URI reads as itself, unless it is plainly
    /// not what was meant: see the errors.
    ///
    /// - Surrounding white space and invisible marks go. So do paired quotes, backticks and brackets,
    ///   with any punctuation after them and a `URL:` label in `<…>`. Lines inside them are joined.
    /// - Markdown goes: `**…**`, `~~…~~` and the like, and all of `[text](address)` but the address.
    ///   Of a command after a `$ ` prompt, the one argument that is a URL stays.
    /// - What does not belong in the path, query or fragment is encoded, as is user information that
    ///   is not ASCII. Existing escapes stay.
    /// - In `file:///C:\src\a.rs`, which editors send, backslashes become slashes.
    /// - With `idna` a Unicode host is converted. Nothing is normalised.
    ///
    /// A final `.`, `,` or `)` is valid in a URI, and stays. To leave those of a sentence out, find
    /// the URI with [`uris`](crate::uris).
    ///
    /// ```
    /// let uri = rfc3986_core::Uri::parse_lenient(" <https://example.org/my café?\n  a[]=50%>.")?;
    /// assert_eq!(uri, "https://example.org/my%20caf%C3%A9?a%5B%5D=50%25");
    /// # Ok::<(), rfc3986_core::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If there is no scheme or the authority is wrong: a guess could name another server. Also if
    /// the text ends in punctuation that would have to be encoded, such as `。` or an unpaired `"`,
    /// has a line break or tab outside brackets, or has a second address after a space. Also if it is a Windows
    /// path, starts like `http://http://` or `https:\\`, or is a web address without a host.
    #[inline]
    pub fn parse_lenient(text: &str) -> Result<Uri, Error> {
        absolute(text, Charset::Ascii).map(Uri::of)
    }
}

impl UriRef {
    /// Like [`Uri::parse_lenient`], for a reference that needs no scheme. Since `(a)`, `[a]`, `'a'` and
    /// `_a_` may be the names of files, such marks go only from around a scheme.
    ///
    /// ```
    /// assert_eq!(rfc3986_core::UriRef::parse_lenient("../my file.pdf")?, "../my%20file.pdf");
    /// # Ok::<(), rfc3986_core::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If [`Uri::parse_lenient`] would fail for any reason but a missing scheme. Also if the first
    /// segment has a colon and so may be a mistyped scheme.
    pub fn parse_lenient(text: &str) -> Result<UriRef, Error> {
        relative(text, Charset::Ascii).map(UriRef::of)
    }
}

impl Iri {
    /// Like [`Uri::parse_lenient`], but what an IRI can hold is not encoded.
    ///
    /// ```
    /// let iri = rfc3986_core::Iri::parse_lenient("“https://möwe.example/mein café”")?;
    /// assert_eq!(iri, "https://möwe.example/mein%20café");
    /// # Ok::<(), rfc3986_core::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// It gives the errors of [`Uri::parse_lenient`].
    pub fn parse_lenient(text: &str) -> Result<Iri, Error> {
        absolute(text, Charset::Unicode).map(Iri::of)
    }
}

impl IriRef {
    /// Like [`UriRef::parse_lenient`], but what an IRI can hold is not encoded.
    ///
    /// ```
    /// assert_eq!(rfc3986_core::IriRef::parse_lenient("<../mein café>")?, "../mein%20café");
    /// # Ok::<(), rfc3986_core::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// It gives the errors of [`UriRef::parse_lenient`].
    pub fn parse_lenient(text: &str) -> Result<IriRef, Error> {
        relative(text, Charset::Unicode).map(IriRef::of)
    }
}

#[inline]
fn absolute(text: &str, charset: Charset) -> Result<Reference, Error> {
    as_it_stands(text, fast::uri(text)).map_or_else(|| pasted_absolute(text, charset), Ok)
}

#[inline]
fn relative(text: &str, charset: Charset) -> Result<Reference, Error> {
    as_it_stands(text, fast::uri_reference(text)).map_or_else(|| pasted_relative(text, charset), Ok)
}

/// Most pasted text is valid, and has a host that is no second scheme.
#[inline(always)]
fn as_it_stands(text: &str, scanned: Result<Layout, Error>) -> Option<Reference> {
    let layout = scanned.ok()?;
    // A second scheme reads as a host with an empty port, or as one before `//`.
    let is_suspect = layout.path_start > 0
        && (!layout.has_name_alone() || text.as_bytes()[layout.path_start..].starts_with(b"//"));
    let reference = Reference { text, layout };
    (!is_suspect || check_meant(reference, text).is_ok()).then(|| reference.into_owned())
}

#[inline(never)]
fn pasted_absolute(text: &str, charset: Charset) -> Result<Reference, Error> {
    let pasted = Pasted::new(text).or_argument(is_url);
    let read = match scheme_len(pasted.text()) {
        0 => check_backslashes(pasted.text()).and(Err(fast::scheme_fault(pasted.text()))),
        _ => pasted.check_end().and_then(|()| repair_unless_mistaken(pasted.text(), charset)),
    };
    pasted.finish(read.map_err(|error| error.0)).map_err(Error)
}

fn pasted_relative(text: &str, charset: Charset) -> Result<Reference, Error> {
    let is_part = |open, enclosed: &str| {
        ("({'*_~=|".contains(open) || open == '[' && !text.contains("]("))
            && scheme_len(Pasted::new(enclosed).text()) == 0
    };
    let pasted = Pasted::keeping(text, is_part).or_argument(is_url);
    let read = pasted.check_end().and_then(|()| repair_unless_mistaken(pasted.text(), charset));
    pasted.finish(read.map_err(|error| error.0)).map_err(Error)
}

/// Does not repair a password that a delimiter has cut, as in `//app:12#a#b@host`, where the start of
/// the password passes for a port or a host.
pub(super) fn repair_unless_mistaken(text: &str, charset: Charset) -> Result<Reference, Error> {
    check_one_address(text)?;
    let text = &*with_file_slashes(text);
    check_backslashes(text)?;
    let repaired = repair_in(text, charset)?;
    let parts = repaired.layout.split(&repaired.text);
    let is_cut = parts.authority.is_some_and(|authority| {
        authority.ends_with(':') || authority.contains(':') && parts.path.is_empty()
    });
    let is_in_password = |error: &Error| {
        error.0.found == Found::Cause(Cause::PerhapsPassword)
            && !text[..error.0.start].contains('=')
    };
    match is_cut.then(|| fast::iri_reference(text)) {
        Some(Err(error)) if is_in_password(&error) => Err(error),
        _ => check_meant(repaired.borrowed(), text).map(|()| repaired),
    }
}

fn check_meant(reference: Reference<&str>, written: &str) -> Result<(), Error> {
    check_one_scheme(written)?;
    check_backslashes(written)?;
    check_host(reference, written)
}

/// Refuses `http://http://host`, which is valid but means a host named `http`.
fn check_one_scheme(text: &str) -> Result<(), Error> {
    let (scheme, rest) = text.split_at(scheme_len(text));
    let rest = rest.strip_prefix("//").unwrap_or(rest);
    let (name, after) = rest.split_at(CharSet::SCHEME.span(rest.as_bytes()));
    let first = Scheme(scheme.strip_suffix(':').unwrap_or(scheme));
    let has_authority = scheme.len() + rest.len() < text.len();
    let is_web = |it: Scheme<'_>| it.is("http") || it.is("https");
    let is_doubled = match after.as_bytes() {
        _ if scheme.is_empty() => false,
        // In `blob:https://…` and its like the second scheme belongs.
        [b':', b'/', ..] if !has_authority => is_web(first) && is_web(Scheme(name)),
        [b':', b'/', b'/', ..] => first.is(name) || is_well_known(name),
        [b':' | b'/', b'/', ..] => is_web(first) && is_web(Scheme(name)),
        _ => false,
    };
    let start = text.len() - rest.len();
    if is_doubled {
        Err(Error::new(ErrorKind::DoubledScheme, start..start + name.len()))
    } else {
        Ok(())
    }
}

//! Unordered Labels File Identification.

use crate::error::{Error, ErrorKind};
use alloc::collections::BTreeSet;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use rfc3986_core::Storage;
use rfc3986_core::toolkit::rules::{Step, Stop, parse_all, require};
use winnow::Parser;
use winnow::combinator::opt;
use winnow::token::{one_of, take_while};

/// The most names that `+` may join in one label. Expanding them costs the square of their number.
pub const MAX_ULFI_CHAIN: usize = 32;
const _: () = assert!(MAX_ULFI_CHAIN == 32, "the message of UlfiChainTooLong names it");

/// A file type as a set of labels, such as `text:plain` or `gzip<text>`. `==` compares the text;
/// see [`is_equivalent`](Self::is_equivalent) for the meaning.
///
/// ```
/// use scorpion_doc::Ulfi;
///
/// let labels = Ulfi::parse("text:markup+xml+svg[1.1]")?;
/// assert_eq!(labels.normalize(), "markup:markup.xml:markup.xml.svg[1.1]:text");
/// assert!(labels.has("markup.xml") && labels.has("markup.xml.svg"));
/// # Ok::<(), scorpion_doc::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Ulfi<S = String> {
    text: S,
    layout: (),
}

smallweb_text::identifier!(Ulfi, error: Error, scan: scan, path: "scorpion_doc::Ulfi", example: "gzip<text>");

impl<S: Storage> Ulfi<S> {
    /// Every label once, sorted, with `+` expanded. Parameters stay with the last name of a chain.
    pub fn labels(&self) -> Vec<String> {
        expand(self.text.as_ref()).into_iter().collect()
    }

    /// The [`labels`](Self::labels) joined by `:`, or `:` alone if there are none.
    pub fn normalize(&self) -> Ulfi {
        Ulfi { text: join(expand(self.text.as_ref())), layout: () }
    }

    /// Whether both have the same labels, in whatever order and spelling.
    pub fn is_equivalent<T: Storage>(&self, other: &Ulfi<T>) -> bool {
        expand(self.text.as_ref()) == expand(other.text.as_ref())
    }

    /// Whether this has every label of `other`. A bare name there matches with any parameters here;
    /// otherwise what is in brackets must be the same.
    pub fn includes<T: Storage>(&self, other: &Ulfi<T>) -> bool {
        let labels = expand(self.text.as_ref());
        let names: BTreeSet<&str> = labels.iter().map(|label| split_name(label).0).collect();
        expand(other.text.as_ref())
            .iter()
            .all(|label| labels.contains(label) || names.contains(&**label))
    }

    /// Whether this has `label`, by the rules of [`includes`](Self::includes). It is false for a
    /// malformed label.
    pub fn has(&self, label: &str) -> bool {
        Ulfi::parse(label).is_ok_and(|label| self.includes(&label))
    }

    /// What is in the brackets of each label with this name, as written: `text` for `gzip<text>`.
    pub fn parameters(&self, name: &str) -> impl Iterator<Item = &str> {
        parts(self.text.as_ref()).filter_map(move |part| {
            let (chain, brackets) = split_name(part);
            let is_named =
                chain.bytes().map(|byte| if byte == b'+' { b'.' } else { byte }).eq(name.bytes());
            brackets.get(1..brackets.len().checked_sub(1)?).filter(|_| is_named)
        })
    }
}

impl<S: Storage> fmt::Debug for Ulfi<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Ulfi").field(&self.text.as_ref()).finish()
    }
}

fn parts(checked: &str) -> impl Iterator<Item = &str> {
    let mut depth = 0;
    let parts = checked.split(move |c| {
        depth += i32::from(matches!(c, '[' | '<')) - i32::from(matches!(c, ']' | '>'));
        c == ':' && depth == 0
    });
    parts.filter(|part| !part.is_empty())
}

fn split_name(part: &str) -> (&str, &str) {
    part.split_at(part.find(['[', '<']).unwrap_or(part.len()))
}

fn expand(checked: &str) -> BTreeSet<String> {
    let mut labels = BTreeSet::new();
    for part in parts(checked) {
        let (chain, brackets) = split_name(part);
        let name = chain.replace('+', ".");
        labels.extend(chain.match_indices('+').map(|(at, _)| String::from(&name[..at])));
        labels.insert(match brackets.strip_prefix('<').and_then(|inner| inner.strip_suffix('>')) {
            Some(inner) => format!("{name}<{}>", join(expand(inner))),
            None => name + brackets,
        });
    }
    labels
}

fn join(labels: BTreeSet<String>) -> String {
    if labels.is_empty() { ":".into() } else { Vec::from_iter(labels).join(":") }
}

fn scan(text: &str) -> Result<(), Error> {
    parse_all(text, |input: &mut &str| ulfi(input, true), ErrorKind::InvalidUlfi)
        .map_err(Error::from_fault)
}

/// `ulfi = [part] *(":" [part])`, and not empty
fn ulfi(input: &mut &str, may_nest: bool) -> Step<(), ErrorKind> {
    let start = *input;
    loop {
        opt(|input: &mut &str| part(input, may_nest)).parse_next(input)?;
        if opt(':').parse_next(input)?.is_none() {
            let is_empty = input.len() == start.len();
            return if is_empty { Err(Stop::at(ErrorKind::InvalidUlfi, input)) } else { Ok(()) };
        }
    }
}

/// `part = chain ["[" *parameter-char "]" / "<" ulfi ">"]`
fn part(input: &mut &str, may_nest: bool) -> Step<(), ErrorKind> {
    chain(input)?;
    if opt('[').parse_next(input)?.is_some() {
        take_while(0.., |c: char| c.is_ascii_graphic() && !"/\\\"'[]<>(){}".contains(c))
            .parse_next(input)?;
        require(']', ErrorKind::InvalidUlfi).parse_next(input)?;
    } else if may_nest && opt('<').parse_next(input)?.is_some() {
        ulfi(input, false)?;
        require('>', ErrorKind::InvalidUlfi).parse_next(input)?;
    }
    Ok(())
}

/// `chain = (ALPHA / "_") *name-char *(("." / "+") 1*name-char)`
fn chain(input: &mut &str) -> Step<(), ErrorKind> {
    let is_name_char = |c: char| c.is_ascii_alphanumeric() || c == '-' || c == '_';
    (one_of(('a'..='z', 'A'..='Z', '_')), take_while(0.., is_name_char)).parse_next(input)?;
    let mut names = 1;
    while let Some(joint) = opt(one_of(['.', '+'])).parse_next(input)? {
        names += usize::from(joint == '+');
        if names > MAX_ULFI_CHAIN {
            return Err(Stop::over(ErrorKind::UlfiChainTooLong, input, 0));
        }
        require(take_while(1.., is_name_char), ErrorKind::InvalidUlfi).parse_next(input)?;
    }
    Ok(())
}

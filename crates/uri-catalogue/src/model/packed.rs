//! A record's fields in one string, without the names of standard fields or any separators.
//!
//! ```text
//! packed    = *standard *extension
//! standard  = index length value       ; the index of its name in `STANDARD`
//!           / code value               ; one byte for the name and a usual length
//! extension = name place length value  ; the place is how many standard fields stand before it
//! length    = %x00-7E / %x7F 5%x00-7F  ; the long form has seven bits to a byte, highest first
//! ```
//!
//! All but the values is ASCII, so the whole is a `str` and its slices need no checking. Standard
//! fields come first, so finding one takes at most nine steps. Equal fields pack to equal strings.

use super::field::STANDARD;
use crate::Field;
use alloc::boxed::Box;
use alloc::string::String;
use core::iter;
use core::ops::Range;

const LONG: u8 = 0x7F;
const LONG_DIGITS: usize = 5;

/// The lengths that have a code. URIs and descriptions vary too much for any to be worth one.
const fn usual_lens(field: Field) -> Range<usize> {
    match field {
        Field::Name => 1..29,
        Field::Date => 19..20,
        Field::Category => 1..15,
        Field::Rating => 1..2,
        Field::Language => 2..6,
        Field::MediaType => 8..27,
        Field::Id => 1..11,
        Field::Uri | Field::Description | Field::Extension => 0..0,
    }
}

struct Codes {
    /// For each standard field, the code of its shortest usual length.
    first: [u8; STANDARD.len()],
    /// The field of each index or code, and the length or 0. They end below the `X` that starts an
    /// extension.
    meanings: [(Field, u8); b'X' as usize],
}

const CODES: Codes = {
    let mut codes =
        Codes { first: [0; STANDARD.len()], meanings: [(Field::Uri, 0); b'X' as usize] };
    let (mut index, mut code) = (0, STANDARD.len());
    while index < STANDARD.len() {
        let (field, mut lens) = (STANDARD[index], usual_lens(STANDARD[index]));
        (codes.first[index], codes.meanings[index]) = (code as u8, (field, 0));
        while lens.start < lens.end {
            codes.meanings[code] = (field, lens.start as u8);
            (code, lens.start) = (code + 1, lens.start + 1);
        }
        index += 1;
    }
    codes
};

#[derive(Debug, Default)]
pub(crate) struct Packer {
    standard: String,
    extensions: String,
    standard_count: u8,
}

impl Packer {
    /// `field` must be standard and new, and `value` under 4 GiB.
    #[inline(always)]
    pub(crate) fn push_standard(&mut self, field: Field, value: &str) {
        let usual = usual_lens(field);
        if usual.contains(&value.len()) {
            let code = CODES.first[field as usize] + (value.len() - usual.start) as u8;
            self.standard.push(seven_bits(code.into()));
            self.standard.push_str(value);
        } else {
            push_value(&mut self.standard, field as u8, value);
        }
        self.standard_count += 1;
    }

    /// `name` must be valid, and `value` under 4 GiB. It gives the offset that
    /// [`is_named`](Self::is_named) takes.
    #[inline]
    pub(crate) fn push_extension(&mut self, name: &str, value: &str) -> usize {
        let start = self.extensions.len();
        self.extensions.push_str(name);
        push_value(&mut self.extensions, self.standard_count, value);
        start
    }

    /// Only as many bytes are compared as `name` has, however long the name at `start` is.
    pub(crate) fn is_named(&self, start: usize, name: &str) -> bool {
        let rest = self.extensions.as_bytes()[start..].strip_prefix(name.as_bytes());
        rest.and_then(<[u8]>::first).is_some_and(|&byte| is_place(byte))
    }

    pub(crate) fn fields(&self) -> impl Iterator<Item = (&str, &str)> {
        in_order(Standard(&self.standard), Extensions(&self.extensions))
    }

    #[inline]
    pub(crate) fn pack(&self) -> Packed {
        let mut text = String::with_capacity(self.standard.len() + self.extensions.len());
        text.push_str(&self.standard);
        text.push_str(&self.extensions);
        Packed(text.into_boxed_str())
    }

    #[inline]
    pub(crate) fn clear(&mut self) {
        self.standard.clear();
        self.extensions.clear();
        self.standard_count = 0;
    }
}

#[inline(always)]
fn seven_bits(bits: u64) -> char {
    char::from(bits as u8 & 0x7F)
}

#[inline(always)]
fn push_value(out: &mut String, mark: u8, value: &str) {
    let len = value.len() as u64;
    out.push(seven_bits(mark.into()));
    out.push(seven_bits(len.min(LONG.into())));
    if len >= LONG.into() {
        out.extend((0..LONG_DIGITS).rev().map(|digit| seven_bits(len >> (7 * digit))));
    }
    out.push_str(value);
}

/// The value after the one-byte mark that starts `text`, and the rest.
#[inline]
fn split_value(text: &str) -> (&str, &str) {
    match text.as_bytes()[1] {
        LONG => {
            let (digits, rest) = text[2..].split_at(LONG_DIGITS);
            rest.split_at(digits.bytes().fold(0, |len, digit| len << 7 | usize::from(digit)))
        }
        len => text[2..].split_at(len.into()),
    }
}

/// No name has such a byte.
fn is_place(byte: u8) -> bool {
    usize::from(byte) <= STANDARD.len()
}

#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Packed(Box<str>);

impl Packed {
    #[inline]
    pub(crate) fn get(&self, field: Field) -> Option<&str> {
        Standard(&self.0).find(|found| found.0 == field).map(|found| found.1)
    }

    pub(crate) fn fields(&self) -> impl Iterator<Item = (&str, &str)> + Clone {
        in_order(Standard(&self.0), self.after_standard())
    }

    pub(crate) fn extensions(&self) -> impl Iterator<Item = (&str, &str)> + Clone {
        self.after_standard().map(|(_, field)| field)
    }

    fn after_standard(&self) -> Extensions<'_> {
        let mut standard = Standard(&self.0);
        standard.by_ref().for_each(drop);
        Extensions(standard.0)
    }
}

#[derive(Clone)]
struct Standard<'a>(&'a str);

impl<'a> Iterator for Standard<'a> {
    type Item = (Field, &'a str);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let &(field, len) = CODES.meanings.get(usize::from(*self.0.as_bytes().first()?))?;
        let value;
        (value, self.0) =
            if len == 0 { split_value(self.0) } else { self.0[1..].split_at(len.into()) };
        Some((field, value))
    }
}

/// Gives each place, name and value.
#[derive(Clone)]
struct Extensions<'a>(&'a str);

impl<'a> Iterator for Extensions<'a> {
    type Item = (u8, (&'a str, &'a str));

    fn next(&mut self) -> Option<Self::Item> {
        let (name, rest) = self.0.split_at(self.0.bytes().position(is_place)?);
        let value;
        (value, self.0) = split_value(rest);
        Some((rest.as_bytes()[0], (name, value)))
    }
}

fn in_order<'a>(
    mut standard: Standard<'a>,
    extensions: Extensions<'a>,
) -> impl Iterator<Item = (&'a str, &'a str)> + Clone {
    let (mut extensions, mut standard_count) = (extensions.peekable(), 0);
    iter::from_fn(move || {
        if let Some((_, field)) = extensions.next_if(|&(place, _)| place == standard_count) {
            return Some(field);
        }
        let (field, value) = standard.next()?;
        standard_count += 1;
        Some((field.label(), value))
    })
}

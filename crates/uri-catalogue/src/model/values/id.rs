use crate::{Error, ErrorKind};
use alloc::boxed::Box;
use alloc::format;
use core::fmt;
use core::num::NonZeroU64;

/// A record's number: a positive integer of any length. It compares by value.
///
/// ```
/// use uri_catalogue::Id;
///
/// assert_eq!(Id::parse("007")?, Id::new(7)?);
/// let long = Id::parse("340282366920938463463374607431768211456")?;
/// assert!(long > Id::new(u64::MAX)? && long.to_u64().is_none());
/// # Ok::<(), uri_catalogue::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Id(Value);

/// The order of variants and fields makes the derived `Ord` numeric.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Value {
    Small(NonZeroU64),
    Large { len: usize, digits: Box<str> },
}

super::from_text!(Id);

impl Id {
    /// An ID from a number.
    ///
    /// # Errors
    ///
    /// If `number` is zero.
    pub fn new(number: u64) -> Result<Self, Error> {
        NonZeroU64::new(number).map(Id::from).ok_or(Error::new(ErrorKind::InvalidId, 0..0))
    }

    /// Reads decimal digits. It allocates only beyond `u64::MAX`.
    ///
    /// # Errors
    ///
    /// If `text` has anything else, or is zero.
    #[inline]
    pub fn parse(text: &str) -> Result<Self, Error> {
        // `parse` of a number takes a sign too.
        match text.parse() {
            Ok(number) if !text.starts_with('+') => return Ok(Id(Value::Small(number))),
            _ => {}
        }
        let digits = text.trim_start_matches('0');
        if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(Error::new(ErrorKind::InvalidId, 0..text.len()));
        }
        Ok(Id::from_digits(digits))
    }

    /// The number, if it fits.
    #[inline]
    pub fn to_u64(&self) -> Option<u64> {
        match self.0 {
            Value::Small(number) => Some(number.get()),
            Value::Large { .. } => None,
        }
    }

    #[inline]
    fn from_digits(digits: &str) -> Self {
        let large = |_| Value::Large { len: digits.len(), digits: digits.into() };
        Id(digits.parse().map_or_else(large, Value::Small))
    }

    pub(crate) fn successor(&self) -> Self {
        let digits = format!("0{self}");
        let kept = digits.trim_end_matches('9');
        let (head, last) = kept.split_at(kept.len() - 1);
        let raised = char::from(last.as_bytes()[0] + 1);
        let sum = format!("{head}{raised}{}", "0".repeat(digits.len() - kept.len()));
        Id::from_digits(sum.trim_start_matches('0'))
    }
}

impl From<NonZeroU64> for Id {
    fn from(number: NonZeroU64) -> Self {
        Id(Value::Small(number))
    }
}

/// Without leading zeros.
impl fmt::Display for Id {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Value::Small(number) => number.fmt(f),
            Value::Large { digits, .. } => f.pad_integral(true, "", digits),
        }
    }
}

impl fmt::Debug for Id {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Id({self})")
    }
}

use crate::{Error, ErrorKind};
use core::fmt;

/// From 1, the lowest, to 5.
///
/// ```
/// use uri_catalogue::Rating;
///
/// assert_eq!(Rating::parse("5")?, Rating::MAX);
/// assert!(Rating::new(0).is_err());
/// # Ok::<(), uri_catalogue::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Rating(u8);

super::from_text!(Rating);

impl Rating {
    /// 1.
    pub const MIN: Rating = Rating(1);
    /// 5.
    pub const MAX: Rating = Rating(5);

    /// A rating from a number.
    ///
    /// # Errors
    ///
    /// If `number` is not 1 to 5.
    pub fn new(number: u8) -> Result<Self, Error> {
        match number {
            1..=5 => Ok(Rating(number)),
            _ => Err(Error::new(ErrorKind::InvalidRating, 0..0)),
        }
    }

    /// Reads a decimal integer.
    ///
    /// # Errors
    ///
    /// If `text` is not 1 to 5.
    #[inline]
    pub fn parse(text: &str) -> Result<Self, Error> {
        match text.trim_start_matches('0').as_bytes() {
            [digit @ b'1'..=b'5'] => Ok(Rating(digit - b'0')),
            _ => Err(Error::new(ErrorKind::InvalidRating, 0..text.len())),
        }
    }

    /// The number.
    pub fn get(self) -> u8 {
        self.0
    }
}

impl fmt::Display for Rating {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

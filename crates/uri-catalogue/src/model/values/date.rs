use crate::{Error, ErrorKind};
use core::fmt;

/// A second in UTC, on a real day of the years 0 to 9999. Dates order by time.
///
/// ```
/// use uri_catalogue::Date;
///
/// let date = Date::parse("31/10/2007 19:03:34")?;
/// assert_eq!((date.year(), date.month(), date.day()), (2007, 10, 31));
/// assert!(date < Date::new(2008, 1, 1, 0, 0, 0)?);
/// assert!(Date::parse("29/02/2023 00:00:00").is_err());
/// # Ok::<(), uri_catalogue::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Date {
    year: u16,
    month: u8,
    day: u8,
    hour: u8,
    minute: u8,
    second: u8,
}

super::from_text!(Date);

/// A zero stands for any digit.
const SHAPE: &[u8; 19] = b"00/00/0000 00:00:00";

impl Date {
    /// The earliest date, for a range that is open below.
    pub const MIN: Date = Date { year: 0, month: 1, day: 1, hour: 0, minute: 0, second: 0 };
    /// The latest date, for a range that is open above.
    pub const MAX: Date = Date { year: 9999, month: 12, day: 31, hour: 23, minute: 59, second: 59 };

    /// A date from its parts, largest first.
    ///
    /// # Errors
    ///
    /// If there is no such date or time. The span is that of the part in `DD/MM/YYYY hh:mm:ss`.
    #[inline]
    pub fn new(
        year: u16,
        month: u8,
        day: u8,
        hour: u8,
        minute: u8,
        second: u8,
    ) -> Result<Self, Error> {
        let (kind, span) = if year > 9999 {
            (ErrorKind::InvalidYear, 6..10)
        } else if !(1..=12).contains(&month) {
            (ErrorKind::InvalidMonth, 3..5)
        } else if day == 0 || day > 28 && day > days_in_month(year, month) {
            (ErrorKind::InvalidDay, 0..2)
        } else if hour > 23 || minute > 59 || second > 59 {
            (ErrorKind::InvalidTime, 11..19)
        } else {
            return Ok(Date { year, month, day, hour, minute, second });
        };
        Err(Error::new(kind, span))
    }

    /// Reads `DD/MM/YYYY hh:mm:ss`.
    ///
    /// # Errors
    ///
    /// If `text` has another form, or there is no such date or time.
    #[inline]
    pub fn parse(text: &str) -> Result<Self, Error> {
        let fits = |(&byte, &shape): (&u8, &u8)| byte ^ shape <= if shape == b'0' { 9 } else { 0 };
        let bytes = text.as_bytes();
        // Without an early exit, this compiles to vector code.
        let all_fit =
            |bytes: &[u8; 19]| bytes.iter().zip(SHAPE).fold(true, |all, pair| all & fits(pair));
        if !bytes.try_into().is_ok_and(all_fit) {
            let at = bytes.iter().zip(SHAPE).take_while(|&pair| fits(pair)).count();
            return Err(Error::new(ErrorKind::InvalidDate, at..text.len()));
        }
        let pair = |at: usize| (bytes[at] - b'0') * 10 + (bytes[at + 1] - b'0');
        let year = u16::from(pair(6)) * 100 + u16::from(pair(8));
        Date::new(year, pair(3), pair(0), pair(11), pair(14), pair(17))
    }

    /// 0 to 9999.
    pub fn year(self) -> u16 {
        self.year
    }

    /// 1 to 12.
    pub fn month(self) -> u8 {
        self.month
    }

    /// 1 to 31.
    pub fn day(self) -> u8 {
        self.day
    }

    /// 0 to 23.
    pub fn hour(self) -> u8 {
        self.hour
    }

    /// 0 to 59.
    pub fn minute(self) -> u8 {
        self.minute
    }

    /// 0 to 59.
    pub fn second(self) -> u8 {
        self.second
    }

    /// The same moment in UTC, for a date that is `offset` minutes ahead of it, and less than a day.
    pub(super) fn into_utc(self, offset: i16) -> Result<Self, Error> {
        const DAY: i16 = 24 * 60;
        let minutes = i16::from(self.hour) * 60 + i16::from(self.minute) - offset;
        let Date { year, month, day, .. } = self;
        let (year, month, day) = match minutes.div_euclid(DAY) {
            0 => (year, month, day),
            ..0 if day > 1 => (year, month, day - 1),
            ..0 if month > 1 => (year, month - 1, days_in_month(year, month - 1)),
            ..0 => (year.wrapping_sub(1), 12, 31),
            _ if day < days_in_month(year, month) => (year, month, day + 1),
            _ if month < 12 => (year, month + 1, 1),
            _ => (year + 1, 1, 1),
        };
        let minutes = minutes.rem_euclid(DAY);
        Date::new(year, month, day, (minutes / 60) as u8, (minutes % 60) as u8, self.second)
    }
}

#[inline]
pub(super) fn days_in_month(year: u16, month: u8) -> u8 {
    let is_leap = year % if year % 100 == 0 { 400 } else { 4 } == 0;
    match month {
        2 => 28 + u8::from(is_leap),
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    }
}

/// `DD/MM/YYYY hh:mm:ss`
impl fmt::Display for Date {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Date { year, month, day, hour, minute, second } = self;
        write!(f, "{day:02}/{month:02}/{year:04} {hour:02}:{minute:02}:{second:02}")
    }
}

impl fmt::Debug for Date {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Date({self})")
    }
}

//! Conversions with `jiff`. Every cast is of a part whose range fits both types.

use crate::{Date, Error, ErrorKind};
use jiff::Timestamp;
use jiff::civil::DateTime;
use jiff::tz::Offset;

fn out_of_range() -> Error {
    Error::new(ErrorKind::InvalidYear, 6..10)
}

impl From<Date> for DateTime {
    fn from(date: Date) -> Self {
        jiff::civil::date(date.year() as i16, date.month() as i8, date.day() as i8).at(
            date.hour() as i8,
            date.minute() as i8,
            date.second() as i8,
            0,
        )
    }
}

/// Takes the time as UTC and drops any fraction of a second. Fails before the year 0.
impl TryFrom<DateTime> for Date {
    type Error = Error;

    fn try_from(time: DateTime) -> Result<Self, Error> {
        let year = time.year().try_into().map_err(|_| out_of_range())?;
        let [month, day, hour, minute, second] =
            [time.month(), time.day(), time.hour(), time.minute(), time.second()]
                .map(i8::unsigned_abs);
        Date::new(year, month, day, hour, minute, second)
    }
}

/// Fails after `Timestamp::MAX`, in the last two days of the year 9999.
impl TryFrom<Date> for Timestamp {
    type Error = Error;

    fn try_from(date: Date) -> Result<Self, Error> {
        Offset::UTC.to_timestamp(date.into()).map_err(|_| out_of_range())
    }
}

/// Drops any fraction of a second. Fails before the year 0.
///
/// ```
/// let moment: jiff::Timestamp = "2007-10-31T20:03:34+01:00".parse()?;
/// assert_eq!(uri_catalogue::Date::try_from(moment)?.to_string(), "31/10/2007 19:03:34");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
impl TryFrom<Timestamp> for Date {
    type Error = Error;

    fn try_from(moment: Timestamp) -> Result<Self, Error> {
        Offset::UTC.to_datetime(moment).try_into()
    }
}

//! Dates as seconds since 1970.

use super::Date;
use super::date::days_in_month;

const DAY: i64 = 86_400;

/// The days from the start of the year 0 to the start of `year`.
fn days_before(year: i64) -> i64 {
    365 * year + (year + 3) / 4 - (year + 99) / 100 + (year + 399) / 400
}

impl Date {
    /// The system's time, or the nearest date to it.
    ///
    /// ```
    /// use uri_catalogue::Date;
    ///
    /// assert!(Date::now() > Date::parse("01/01/2020 00:00:00")?);
    /// # Ok::<(), uri_catalogue::Error>(())
    /// ```
    #[cfg(feature = "std")]
    pub fn now() -> Date {
        let seconds = std::time::UNIX_EPOCH.elapsed().map_or(0, |time| time.as_secs());
        i64::try_from(seconds).ok().and_then(Self::from_unix_seconds).unwrap_or(Date::MAX)
    }

    /// The date so many seconds after the start of 1970, if that is in the years 0 to 9999.
    ///
    /// ```
    /// let date = uri_catalogue::Date::from_unix_seconds(951_782_400).unwrap();
    /// assert_eq!(date.to_string(), "29/02/2000 00:00:00");
    /// assert_eq!(date.unix_seconds(), 951_782_400);
    /// ```
    pub fn from_unix_seconds(seconds: i64) -> Option<Date> {
        let days = u32::try_from(seconds.div_euclid(DAY) + days_before(1970)).ok()?;
        // No year is longer than 366 days, so this starts at most 21 years early.
        let mut years = u16::try_from(days / 366).ok()?..=9999;
        let year = years.find(|&year| days_before(i64::from(year) + 1) > days.into())?;
        let (mut month, mut day) = (1, i64::from(days) - days_before(year.into()));
        while day >= days_in_month(year, month).into() {
            day -= i64::from(days_in_month(year, month));
            month += 1;
        }
        let time = seconds.rem_euclid(DAY);
        let [day, hour, minute, second] =
            [day + 1, time / 3600, time / 60 % 60, time % 60].map(|part| part as u8);
        Date::new(year, month, day, hour, minute, second).ok()
    }

    /// 1 for Monday. 1970 began on a Thursday.
    pub(super) fn weekday(self) -> u8 {
        (self.unix_seconds().div_euclid(DAY) + 3).rem_euclid(7) as u8 + 1
    }

    /// The seconds since the start of 1970.
    pub fn unix_seconds(self) -> i64 {
        let months = (1..self.month()).map(|month| i64::from(days_in_month(self.year(), month)));
        let [day, hour, minute, second] =
            [self.day(), self.hour(), self.minute(), self.second()].map(i64::from);
        let days =
            days_before(self.year().into()) - days_before(1970) + months.sum::<i64>() + day - 1;
        days * DAY + hour * 3600 + minute * 60 + second
    }
}

//! chrono's naive types.

use chrono::{Datelike, NaiveDate, NaiveDateTime, NaiveTime, Timelike};

use super::{Calendar, Clock, Day};

/// chrono holds a leap second as a 59th that lasts for two.
const SECOND: u32 = 1_000_000_000;

pub(super) enum Chrono {}

impl Calendar for Chrono {
    type Date = NaiveDate;
    type Time = NaiveTime;
    type DateTime = NaiveDateTime;

    fn date((year, month, day): Day) -> Option<NaiveDate> {
        NaiveDate::from_ymd_opt(year, month.into(), day.into())
    }

    fn day(date: &NaiveDate) -> Day {
        (date.year(), date.month() as u8, date.day() as u8)
    }

    fn time((hour, minute, second, nanosecond): Clock) -> Option<NaiveTime> {
        let leap = u32::from(second == 60);
        let (second, nanosecond) = (u32::from(second) - leap, nanosecond + leap * SECOND);
        NaiveTime::from_hms_nano_opt(hour.into(), minute.into(), second, nanosecond)
    }

    fn clock(time: &NaiveTime) -> Clock {
        let second = time.second() + time.nanosecond() / SECOND;
        let [hour, minute, second] = [time.hour(), time.minute(), second].map(|it| it as u8);
        (hour, minute, second, time.nanosecond() % SECOND)
    }

    fn join(date: NaiveDate, time: NaiveTime) -> NaiveDateTime {
        date.and_time(time)
    }

    fn split(both: &NaiveDateTime) -> (NaiveDate, NaiveTime) {
        (both.date(), both.time())
    }
}

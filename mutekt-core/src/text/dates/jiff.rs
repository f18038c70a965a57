//! jiff's civil types.

use jiff::civil::{Date, DateTime, Time};

use super::{Calendar, Clock, Day};

pub(super) enum Jiff {}

impl Calendar for Jiff {
    type Date = Date;
    type Time = Time;
    type DateTime = DateTime;

    fn date((year, month, day): Day) -> Option<Date> {
        Date::new(year.try_into().ok()?, month as i8, day as i8).ok()
    }

    fn day(date: &Date) -> Day {
        (date.year().into(), date.month() as u8, date.day() as u8)
    }

    fn time((hour, minute, second, nanosecond): Clock) -> Option<Time> {
        Time::new(hour as i8, minute as i8, second as i8, nanosecond as i32).ok()
    }

    fn clock(time: &Time) -> Clock {
        let [hour, minute, second] = [time.hour(), time.minute(), time.second()].map(|it| it as u8);
        (hour, minute, second, time.subsec_nanosecond() as u32)
    }

    fn join(date: Date, time: Time) -> DateTime {
        date.to_datetime(time)
    }

    fn split(both: &DateTime) -> (Date, Time) {
        (both.date(), both.time())
    }
}

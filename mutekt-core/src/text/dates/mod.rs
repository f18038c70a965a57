//! Dates and times with no zone, in the one notation that people can type and browsers exchange.
//!
//! The libraries' own `FromStr` will not do: chrono's needs seconds and cannot read its `Display`,
//! and jiff's drops a time or an offset that the type has no room for.

#[cfg(feature = "chrono")]
mod chrono;
#[cfg(feature = "jiff")]
mod jiff;

use super::numeral::plain;
use super::standard::codec_if;
use super::{Codec, Locale, Message, TextKind};

/// Year, month and day.
type Day = (i32, u8, u8);
/// Hour, minute, second and nanosecond.
type Clock = (u8, u8, u8, u32);

/// The types of one library, which checks that a day or a time exists.
trait Calendar: 'static {
    type Date: 'static;
    type Time: 'static;
    type DateTime: 'static;

    fn date(day: Day) -> Option<Self::Date>;
    fn day(date: &Self::Date) -> Day;
    fn time(clock: Clock) -> Option<Self::Time>;
    fn clock(time: &Self::Time) -> Clock;
    fn join(date: Self::Date, time: Self::Time) -> Self::DateTime;
    fn split(both: &Self::DateTime) -> (Self::Date, Self::Time);
}

/// The codec of `T` if it is a date or a time.
pub(super) fn codec<T: 'static>() -> Option<Codec<T>> {
    let codec = None;
    #[cfg(feature = "jiff")]
    let codec = codec.or_else(codec_in::<T, jiff::Jiff>);
    #[cfg(feature = "chrono")]
    let codec = codec.or_else(codec_in::<T, chrono::Chrono>);
    codec
}

fn codec_in<T: 'static, C: Calendar>() -> Option<Codec<T>> {
    codec_if(date_codec::<C>)
        .or_else(|| codec_if(time_codec::<C>))
        .or_else(|| codec_if(date_time_codec::<C>))
}

fn date_codec<C: Calendar>() -> Codec<C::Date> {
    let read = |text: &str| C::date(read_day(text)?);
    let write = |date: &C::Date| write_day(C::day(date));
    codec_of(read, write, Message::NotADate).with_kind(TextKind::Date)
}

fn time_codec<C: Calendar>() -> Codec<C::Time> {
    let read = |text: &str| C::time(read_clock(text)?);
    let write = |time: &C::Time| write_clock(C::clock(time));
    codec_of(read, write, Message::NotATime).with_kind(TextKind::Time)
}

fn date_time_codec<C: Calendar>() -> Codec<C::DateTime> {
    let read = |text: &str| {
        let (day, clock) = text.split_once(['T', 't', ' '])?;
        let (day, clock) = (read_day(day)?, read_clock(clock.trim_start())?);
        Some(C::join(C::date(day)?, C::time(clock)?))
    };
    let write = |both: &C::DateTime| {
        let (date, time) = C::split(both);
        let (day, clock) = (write_day(C::day(&date)), write_clock(C::clock(&time)));
        let gap = if Locale::current().is_for_machine {
            'T'
        } else {
            ' '
        };
        format!("{day}{gap}{clock}")
    };
    codec_of(read, write, Message::NotADateTime).with_kind(TextKind::DateTime)
}

fn codec_of<T: 'static>(
    read: fn(&str) -> Option<T>,
    write: fn(&T) -> String,
    refusal: Message<'static>,
) -> Codec<T> {
    let parse = move |text: &str| {
        let text: String = text.chars().filter_map(plain).collect();
        match text.trim() {
            "" => Err(Message::Blank.into()),
            text => read(text).ok_or_else(|| refusal.into()),
        }
    };
    Codec::new(parse, write)
}

/// The year comes first and has four digits or more, so no other order can be taken for this one.
fn read_day(text: &str) -> Option<Day> {
    let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
    let (year, rest) = unsigned.split_once('-')?;
    let (month, day) = rest.split_once('-')?;
    let year: i32 = digits(year, 4, 6)?;
    let year = if text.starts_with('-') { -year } else { year };
    Some((year, digits(month, 1, 2)?, digits(day, 1, 2)?))
}

fn read_clock(text: &str) -> Option<Clock> {
    let (hour, rest) = text.split_once(':')?;
    let (minute, rest) = rest.split_once(':').unwrap_or((rest, "00"));
    let (second, fraction) = rest.split_once(['.', ',']).unwrap_or((rest, "0"));
    let nanosecond = digits::<u32>(fraction, 1, 9)? * 10_u32.pow(9 - fraction.len() as u32);
    Some((
        digits(hour, 1, 2)?,
        digits(minute, 2, 2)?,
        digits(second, 2, 2)?,
        nanosecond,
    ))
}

fn digits<N: std::str::FromStr>(text: &str, fewest: usize, most: usize) -> Option<N> {
    let fits = (fewest..=most).contains(&text.len()) && text.bytes().all(|it| it.is_ascii_digit());
    text.parse().ok().filter(|_| fits)
}

fn write_day((year, month, day): Day) -> String {
    let sign = if year < 0 { "-" } else { "" };
    format!("{sign}{:04}-{month:02}-{day:02}", year.unsigned_abs())
}

fn write_clock((hour, minute, second, nanosecond): Clock) -> String {
    let mut fraction = format!("{nanosecond:09}");
    // A browser's input goes blank if it is given anything finer than a millisecond.
    if Locale::current().is_for_machine {
        fraction.truncate(3);
    }
    match (second, fraction.trim_end_matches('0')) {
        (0, "") => format!("{hour:02}:{minute:02}"),
        (_, "") => format!("{hour:02}:{minute:02}:{second:02}"),
        (_, fraction) => format!("{hour:02}:{minute:02}:{second:02}.{fraction}"),
    }
}

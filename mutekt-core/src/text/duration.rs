//! A `Duration` as numbers with units: `1h 30m`, `90s`, `1.5 hours`.

use std::time::Duration;

use super::numeral::{Numeral, Wanted, plain};
use super::{Codec, Message, ParseError};

const SECOND: u128 = 1_000_000_000;

/// Nanoseconds, and the names of that unit. The first name is the one shown.
const UNITS: [(u128, &[&str]); 7] = [
    (86_400 * SECOND, &["d", "day", "days"]),
    (3_600 * SECOND, &["h", "hr", "hrs", "hour", "hours"]),
    (60 * SECOND, &["m", "min", "mins", "minute", "minutes"]),
    (SECOND, &["s", "sec", "secs", "second", "seconds"]),
    (1_000_000, &["ms", "msec", "millisecond", "milliseconds"]),
    (1_000, &["us", "µs", "μs", "microsecond", "microseconds"]),
    (1, &["ns", "nanosecond", "nanoseconds"]),
];

pub(super) fn codec() -> Codec<Duration> {
    Codec::new(parse, display)
}

fn display(duration: &Duration) -> String {
    let (mut rest, mut terms) = (duration.as_nanos(), Vec::new());
    for (size, names) in UNITS {
        if rest >= size {
            terms.push(format!("{}{}", rest / size, names[0]));
            rest %= size;
        }
    }
    if terms.is_empty() {
        return "0s".to_owned();
    }
    terms.join(" ")
}

fn parse(text: &str) -> Result<Duration, ParseError> {
    let text: String = text.chars().filter_map(plain).collect();
    let mut rest = text.trim();
    // Only zero is the same in every unit.
    if rest == "0" {
        return Ok(Duration::ZERO);
    }
    let (mut total, mut is_used) = (0_u128, [false; UNITS.len()]);
    loop {
        let (number, after) = rest.split_at(rest.find(char::is_alphabetic).unwrap_or(rest.len()));
        rest = after.trim_start_matches(char::is_alphabetic);
        let unit = unit_named(&after[..after.len() - rest.len()]);
        let is_number = number.starts_with(|c: char| c.is_ascii_digit() || ".,".contains(c));
        // After `1h,` the comma could part two terms, or start a fraction.
        let is_clear = !is_used.contains(&true) || !number.starts_with(['.', ',']);
        let Some(unit) = unit.filter(|&unit| is_number && is_clear && !is_used[unit]) else {
            return Err(Message::NotADuration.into());
        };
        is_used[unit] = true;
        total = total.saturating_add(nanoseconds(number, UNITS[unit].0)?);
        rest = rest.trim_start();
        if rest.is_empty() {
            let seconds = u64::try_from(total / SECOND).map_err(|_| too_long())?;
            return Ok(Duration::new(seconds, (total % SECOND) as u32));
        }
    }
}

fn unit_named(name: &str) -> Option<usize> {
    let is_named = |known: &&str| known.eq_ignore_ascii_case(name);
    // A capital `M` often means months.
    let unit = UNITS
        .iter()
        .position(|(_, names)| names.iter().any(is_named));
    unit.filter(|_| name != "M")
}

fn nanoseconds(number: &str, unit: u128) -> Result<u128, ParseError> {
    let numeral = Numeral::read(number, Wanted::Decimal)?;
    let decimals = numeral.decimals();
    let digits = numeral.shifted(decimals).to_integer();
    let scaled = digits.and_then(|digits| digits.parse::<u128>().ok()?.checked_mul(unit));
    match (scaled, 10_u128.checked_pow(decimals as u32)) {
        (Some(scaled), Some(divisor)) if scaled.is_multiple_of(divisor) => Ok(scaled / divisor),
        _ if decimals == 0 => Err(too_long()),
        _ => Err(Message::TooManyDigits.into()),
    }
}

fn too_long() -> ParseError {
    let max = &display(&Duration::MAX);
    Message::TooLarge { max }.into()
}

//! Reads the ways in which people write a number into one exact form.

use super::{Locale, Message, ParseError};

const MAX_CHARS: usize = 1000;

/// The digits of `u128::MAX`.
const MAX_INTEGER_DIGITS: i64 = 39;

/// Decides how a lone separator before three digits is read, as in `1,000` and `1.000`.
#[derive(Clone, Copy)]
pub(super) enum Wanted {
    Integer,
    Decimal,
}

/// `digits` times ten to the `exponent`. The digits have no zero at either end, so 0 has none.
#[derive(Clone)]
pub struct Numeral {
    negative: bool,
    digits: String,
    exponent: i64,
    /// The decimals as they were written, zeros at the end included.
    pub(super) written_decimals: i64,
}

impl Numeral {
    pub(super) fn read(text: &str, wanted: Wanted) -> Result<Self, ParseError> {
        if text.chars().nth(MAX_CHARS).is_some() {
            return Err(Message::TooLong { limit: MAX_CHARS }.into());
        }
        let text: String = text.chars().filter_map(plain).collect();
        let (negative, unsigned) = split_sign(text.trim());
        let (mantissa, exponent) = match unsigned.trim_start().split_once(['e', 'E']) {
            Some((mantissa, exponent)) => (mantissa, Some(read_exponent(exponent)?)),
            None => (unsigned.trim_start(), None),
        };
        let is_known = |c: char| c.is_ascii_digit() || ".,' ".contains(c);
        if !mantissa.chars().all(is_known) || !mantissa.contains(|c: char| c.is_ascii_digit()) {
            return Err(not_a_number());
        }

        let stated = Locale::current().stated();
        let lone = lone_separator(mantissa).filter(|_| exponent.is_none());
        let parts = match (stated, lone) {
            (Some(separators), _) => separators.split(mantissa),
            (None, Some((left, separator, right))) => match (wanted, separator) {
                (Wanted::Integer, ',') => Some((mantissa, "")),
                (Wanted::Decimal, '.') => Some((left, right)),
                _ => return Err(ambiguous(negative, left, right)),
            },
            (None, None) => Some(split_fraction(mantissa)),
        };
        match (parts, stated) {
            (Some((whole, fraction)), _) if is_well_grouped(whole) && is_digits(fraction) => {
                Ok(Self::new(negative, whole, fraction).shifted(exponent.unwrap_or(0)))
            }
            (_, Some(separators)) => {
                let example = &separators.write(match wanted {
                    Wanted::Integer => "1234",
                    Wanted::Decimal => "1234.5",
                });
                Err(Message::WrongSeparators { example }.into())
            }
            (_, None) => Err(Message::MisplacedSeparators.into()),
        }
    }

    /// Reads what a number's `Display` wrote.
    pub(super) fn of_formatted(text: &str) -> Option<Self> {
        let (negative, unsigned) = split_sign(text);
        let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
        is_digits(whole).then(|| Self::new(negative, whole, fraction))
    }

    fn new(negative: bool, whole: &str, fraction: &str) -> Self {
        let digits = whole.chars().filter(char::is_ascii_digit);
        let digits: String = digits.chain(fraction.chars()).collect();
        let significant = digits.trim_end_matches('0');
        Self {
            negative,
            digits: significant.trim_start_matches('0').to_owned(),
            exponent: (digits.len() - significant.len()) as i64 - fraction.len() as i64,
            written_decimals: fraction.len() as i64,
        }
    }

    /// This times ten to the `power`.
    pub(super) fn shifted(mut self, power: i64) -> Self {
        self.exponent += power;
        self.written_decimals -= power;
        self
    }

    pub(super) fn is_zero(&self) -> bool {
        self.digits.is_empty()
    }

    /// How many decimals it takes to write it exactly.
    pub(super) fn decimals(&self) -> i64 {
        if self.is_zero() {
            0
        } else {
            (-self.exponent).max(0)
        }
    }

    /// The number written out in full, unless no integer type could hold it.
    pub(super) fn to_integer(&self) -> Option<String> {
        if self.is_zero() {
            return Some("0".to_owned());
        }
        if self.exponent > MAX_INTEGER_DIGITS {
            return None;
        }
        let zeros = "0".repeat(usize::try_from(self.exponent).ok()?);
        Some(format!("{}{}{zeros}", sign(self.negative), self.digits))
    }

    /// With this many decimals, and a half rounded away from zero. Not for typed exponents,
    /// which have no bound.
    pub(super) fn to_fixed(&self, decimals: i64) -> String {
        let digit_at = |power: i64| {
            let from_end = usize::try_from(power - self.exponent).ok();
            let digit = from_end.and_then(|at| self.digits.bytes().nth_back(at));
            digit.map_or(0, |digit| digit - b'0')
        };
        let highest = (self.digits.len() as i64 + self.exponent).max(1);
        let mut carry = u8::from(digit_at(-decimals - 1) >= 5);
        let mut digits = String::new();
        for power in -decimals..=highest {
            if power == 0 && decimals > 0 {
                digits.insert(0, '.');
            }
            let sum = digit_at(power) + carry;
            digits.insert(0, char::from(b'0' + sum % 10));
            carry = sum / 10;
        }
        let digits = digits.trim_start_matches('0');
        let zero = if digits.starts_with(|c: char| c.is_ascii_digit()) {
            ""
        } else {
            "0"
        };
        let is_negative = self.negative && digits.contains(|c| ('1'..='9').contains(&c));
        format!("{}{zero}{digits}", sign(is_negative))
    }

    pub(super) fn to_scientific(&self) -> String {
        format!("{}0{}e{}", sign(self.negative), self.digits, self.exponent)
    }
}

/// The ASCII character that `c` stands for, or none if it is an invisible mark.
pub(super) fn plain(c: char) -> Option<char> {
    let from = |first: char, ascii: u8| char::from(ascii + (c as u32 - first as u32) as u8);
    Some(match c {
        '\u{200B}' | '\u{200E}' | '\u{200F}' | '\u{061C}' | '\u{FEFF}' => return None,
        '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}' => return None,
        '！'..='～' => from('！', b'!'),
        '\u{0660}'..='\u{0669}' => from('\u{0660}', b'0'),
        '\u{06F0}'..='\u{06F9}' => from('\u{06F0}', b'0'),
        '\u{0966}'..='\u{096F}' => from('\u{0966}', b'0'),
        '\u{2212}' | '\u{2010}'..='\u{2013}' => '-',
        '\u{2019}' | '\u{066C}' => '\'',
        '\u{066B}' => '.',
        // A tab or a line break parts two pasted numbers; it does not group the digits of one.
        _ if c.is_whitespace() && !c.is_control() => ' ',
        _ => c,
    })
}

fn split_sign(text: &str) -> (bool, &str) {
    let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
    (text.starts_with('-'), unsigned)
}

fn read_exponent(text: &str) -> Result<i64, ParseError> {
    let (negative, digits) = split_sign(text);
    if digits.is_empty() || !is_digits(digits) {
        return Err(not_a_number());
    }
    let size = i64::from(digits.parse().unwrap_or(u32::MAX));
    Ok(if negative { -size } else { size })
}

/// Splits text such as `1,234`, whose one separator could start a fraction or a group.
fn lone_separator(mantissa: &str) -> Option<(&str, char, &str)> {
    let separator = mantissa.chars().find(|c| matches!(c, '.' | ','))?;
    let (left, right) = mantissa.split_once(separator)?;
    (is_first_group(left, 3) && is_group(right, 3)).then_some((left, separator, right))
}

/// The last point or comma starts the fraction, unless it repeats and so marks groups.
fn split_fraction(mantissa: &str) -> (&str, &str) {
    let last = mantissa.chars().rfind(|c| matches!(c, '.' | ','));
    last.filter(|&mark| mantissa.matches(mark).count() == 1)
        .and_then(|mark| mantissa.split_once(mark))
        .unwrap_or((mantissa, ""))
}

/// Groups of three with one kind of separator, or India's groups of two before a last three.
fn is_well_grouped(whole: &str) -> bool {
    let Some(separator) = whole.chars().find(|c| !c.is_ascii_digit()) else {
        return true;
    };
    let groups: Vec<&str> = whole.split(separator).collect();
    let [first, middle @ .., last] = groups.as_slice() else {
        return false;
    };
    let fits = |size| is_first_group(first, size) && middle.iter().all(|g| is_group(g, size));
    is_group(last, 3) && (fits(3) || separator == ',' && fits(2))
}

fn is_first_group(text: &str, size: usize) -> bool {
    (1..=size).contains(&text.len()) && is_digits(text) && !text.starts_with('0')
}

fn is_group(text: &str, size: usize) -> bool {
    text.len() == size && is_digits(text)
}

fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

fn sign(negative: bool) -> &'static str {
    if negative { "-" } else { "" }
}

fn not_a_number() -> ParseError {
    Message::NotANumber.into()
}

fn ambiguous(negative: bool, left: &str, right: &str) -> ParseError {
    let sign = sign(negative);
    let decimal = format!("{left}.{right}");
    let decimal = decimal.trim_end_matches('0').trim_end_matches('.');
    let (larger, smaller) = (&format!("{sign}{left}{right}"), &format!("{sign}{decimal}"));
    Message::Ambiguous { larger, smaller }.into()
}

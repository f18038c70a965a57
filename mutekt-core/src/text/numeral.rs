//! Reads the ways in which people write a number into one exact form.

use super::ParseError;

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
pub(super) struct Numeral {
    negative: bool,
    digits: String,
    exponent: i64,
}

impl Numeral {
    pub(super) fn read(text: &str, wanted: Wanted) -> Result<Self, ParseError> {
        if text.chars().nth(MAX_CHARS).is_some() {
            return Err(ParseError::new(format!(
                "A number has at most {MAX_CHARS} characters"
            )));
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

        let (whole, fraction) = match lone_separator(mantissa).filter(|_| exponent.is_none()) {
            Some((left, separator, right)) => match (wanted, separator) {
                (Wanted::Integer, ',') => (mantissa, ""),
                (Wanted::Decimal, '.') => (left, right),
                _ => return Err(ambiguous(negative, left, right)),
            },
            None => split_fraction(mantissa),
        };
        if !is_well_grouped(whole) || !is_digits(fraction) {
            return Err(ParseError::new(
                "The separators in this number are misplaced",
            ));
        }

        let digits = whole.chars().filter(char::is_ascii_digit);
        let digits: String = digits.chain(fraction.chars()).collect();
        let significant = digits.trim_end_matches('0');
        let shift = (digits.len() - significant.len()) as i64 - fraction.len() as i64;
        Ok(Self {
            negative,
            digits: significant.trim_start_matches('0').to_owned(),
            exponent: exponent.unwrap_or(0) + shift,
        })
    }

    pub(super) fn is_zero(&self) -> bool {
        self.digits.is_empty()
    }

    pub(super) fn is_whole(&self) -> bool {
        self.is_zero() || self.exponent >= 0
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

    pub(super) fn to_scientific(&self) -> String {
        format!("{}0{}e{}", sign(self.negative), self.digits, self.exponent)
    }
}

/// The ASCII character that `c` stands for, or none if it is an invisible mark.
fn plain(c: char) -> Option<char> {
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
    ParseError::new("Enter a number")
}

fn ambiguous(negative: bool, left: &str, right: &str) -> ParseError {
    let sign = sign(negative);
    let decimal = format!("{left}.{right}");
    let decimal = decimal.trim_end_matches('0').trim_end_matches('.');
    ParseError::new(format!(
        "This is ambiguous: it could mean {sign}{left}{right} or {sign}{decimal}"
    ))
}

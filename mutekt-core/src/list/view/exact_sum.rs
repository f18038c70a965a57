//! A sum of floats with no rounding: a fixed-point number wide enough for every `f64`.

const DIGIT_BITS: usize = 32;
/// The 2,098 bits that an `f64` can reach, and room for carries.
const DIGITS: usize = 68;
const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;
/// The lowest bit is worth two to the power of this.
const LEAST_EXPONENT: i32 = -1074;

#[derive(Clone)]
pub struct ExactSum {
    /// Lowest first, and never carried: each has room for 2³¹ terms, and a term that is taken out
    /// gives its room back.
    digits: [i64; DIGITS],
    nans: i64,
    /// How many are positive, and how many negative.
    infinities: [i64; 2],
}

impl Default for ExactSum {
    fn default() -> Self {
        Self {
            digits: [0; DIGITS],
            nans: 0,
            infinities: [0; 2],
        }
    }
}

impl ExactSum {
    /// `times` is 1, or -1 to take out a term that was added.
    pub(super) fn add(&mut self, term: f64, times: i64) {
        if term.is_nan() {
            self.nans += times;
        } else if term.is_infinite() {
            self.infinities[usize::from(term < 0.0)] += times;
        } else {
            let bits = term.abs().to_bits();
            // A subnormal has no leading one, and the scale of the least normal number.
            let shift = (bits >> FRACTION_BITS).saturating_sub(1);
            let mantissa = bits - (shift << FRACTION_BITS);
            let (first, offset) = (shift as usize / DIGIT_BITS, shift as usize % DIGIT_BITS);
            let wide = u128::from(mantissa) << offset;
            let times = if term < 0.0 { -times } else { times };
            for (nth, digit) in self.digits[first..first + 3].iter_mut().enumerate() {
                *digit += times * i64::from((wide >> (nth * DIGIT_BITS)) as u32);
            }
        }
    }

    /// The nearest `f64`.
    pub(super) fn rounded(&self) -> f64 {
        match (self.nans, self.infinities) {
            (0, [0, 0]) => match self.magnitude(1) {
                Some(digits) => nearest(&digits),
                None => self.magnitude(-1).map_or(0.0, |digits| -nearest(&digits)),
            },
            (0, [_, 0]) => f64::INFINITY,
            (0, [0, _]) => f64::NEG_INFINITY,
            _ => f64::NAN,
        }
    }

    /// The digits of `sign` times the sum, carried. `None` if that is negative.
    fn magnitude(&self, sign: i64) -> Option<[u32; DIGITS]> {
        let mut carry = 0;
        let digits = self.digits.map(|digit| {
            let sum = sign * digit + carry;
            carry = sum >> DIGIT_BITS;
            sum as u32
        });
        (carry == 0).then_some(digits)
    }
}

fn nearest(digits: &[u32; DIGITS]) -> f64 {
    let top = digits.iter().rposition(|digit| *digit != 0).unwrap_or(0);
    let (rest, leading) = digits.split_at(top.saturating_sub(2));
    let leading = leading[..3].iter().rev();
    let leading = leading.fold(0, |high: u128, low| high << DIGIT_BITS | u128::from(*low));
    // Far below the bit that is rounded to, so it only tells a tie from a little more.
    let has_more = rest.iter().any(|digit| *digit != 0);
    let exponent = LEAST_EXPONENT + (rest.len() * DIGIT_BITS) as i32;
    // In two steps, since the whole factor may not be a normal number.
    (leading | u128::from(has_more)) as f64
        * power_of_two(exponent / 2)
        * power_of_two(exponent - exponent / 2)
}

fn power_of_two(exponent: i32) -> f64 {
    f64::from_bits(((exponent + f64::MAX_EXP - 1) as u64) << FRACTION_BITS)
}

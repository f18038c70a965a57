//! Sums that a term can be taken out of again, leaving no trace.

use std::{any::type_name, time::Duration};

use super::exact_sum::ExactSum;
use crate::{
    list::{Keyed, List},
    reflect::value::StateValue,
};

/// A number that [`ListView::sum`](crate::ListView::sum) can add: an integer, a float, a `Duration`,
/// or with its feature a `Decimal`. The trait is sealed.
#[diagnostic::on_unimplemented(
    message = "a view cannot sum `{Self}`",
    note = "return an integer, a float, a `Duration` or a `Decimal`, and `map` the sum to your own type"
)]
pub trait Summable: Term {}

impl<N: Term> Summable for N {}

pub trait Term: StateValue {
    type Total: Clone + Default + Send + Sync;

    fn count_in(total: &mut Self::Total, term: Self, sign: Sign);
    /// `None` if it does not fit.
    fn from_total(total: &Self::Total) -> Option<Self>;
}

#[derive(Clone, Copy, PartialEq)]
pub enum Sign {
    Add = 1,
    Remove = -1,
}

/// The sum of one version of a list.
pub(super) struct Summed<T, N: Term> {
    rows: List<T>,
    total: N::Total,
}

impl<T: Keyed, N: Term> Summed<T, N> {
    pub fn of(rows: &List<T>, last: Option<&Self>, term: &impl Fn(&T) -> N) -> Self {
        let mut total = N::Total::default();
        if let Some(last) = last
            && let Some(changes) = rows.changes_since(&last.rows)
        {
            total.clone_from(&last.total);
            for change in changes.iter().filter(|change| !change.has_only_moved()) {
                for (row, sign) in [(change.old, Sign::Remove), (change.new, Sign::Add)] {
                    if let Some((_, row)) = row {
                        N::count_in(&mut total, term(row), sign);
                    }
                }
            }
        } else {
            for row in rows {
                N::count_in(&mut total, term(row), Sign::Add);
            }
        }
        let rows = rows.clone();
        Self { rows, total }
    }

    pub fn value(&self) -> N {
        N::from_total(&self.total).unwrap_or_else(|| {
            let name = type_name::<N>();
            panic!("the sum of a view does not fit in `{name}`: give `sum` a wider type")
        })
    }
}

macro_rules! integers {
    ($($integer:ty)*) => {$(
        impl Term for $integer {
            /// The wrapped sum, and how often it has wrapped upwards.
            type Total = (Self, isize);

            fn count_in((sum, wraps): &mut Self::Total, term: Self, sign: Sign) {
                let (new, has_wrapped) = match sign {
                    Sign::Add => sum.overflowing_add(term),
                    Sign::Remove => sum.overflowing_sub(term),
                };
                if has_wrapped {
                    *wraps += if new < *sum { 1 } else { -1 };
                }
                *sum = new;
            }

            fn from_total(&(sum, wraps): &Self::Total) -> Option<Self> {
                (wraps == 0).then_some(sum)
            }
        }
    )*};
}

integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

impl Term for f64 {
    type Total = ExactSum;

    fn count_in(total: &mut ExactSum, term: Self, sign: Sign) {
        total.add(term, sign as i64);
    }

    fn from_total(total: &ExactSum) -> Option<Self> {
        Some(total.rounded())
    }
}

impl Term for f32 {
    type Total = ExactSum;

    fn count_in(total: &mut ExactSum, term: Self, sign: Sign) {
        total.add(term.into(), sign as i64);
    }

    fn from_total(total: &ExactSum) -> Option<Self> {
        Some(total.rounded() as Self)
    }
}

impl Term for Duration {
    /// Nanoseconds.
    type Total = <u128 as Term>::Total;

    fn count_in(total: &mut Self::Total, term: Self, sign: Sign) {
        u128::count_in(total, term.as_nanos(), sign);
    }

    fn from_total(total: &Self::Total) -> Option<Self> {
        let nanos = u128::from_total(total).filter(|nanos| *nanos <= Self::MAX.as_nanos())?;
        Some(Self::from_nanos_u128(nanos))
    }
}

/// A `Decimal`'s own `+` rounds past 28 digits, and its `-` would not undo that.
#[cfg(feature = "rust_decimal")]
impl Term for rust_decimal::Decimal {
    /// For each scale, the sum of the mantissas.
    type Total = [i128; 29];

    fn count_in(total: &mut Self::Total, term: Self, sign: Sign) {
        total[term.scale() as usize] += term.mantissa() * sign as i128;
    }

    fn from_total(total: &Self::Total) -> Option<Self> {
        let mut parts = (0..).zip(total).filter(|(_, mantissa)| **mantissa != 0);
        parts.try_fold(Self::ZERO, |sum, (scale, mantissa)| {
            let fits = |dropped: u32| {
                let unit = 10_i128.pow(dropped);
                let rounded = (mantissa + mantissa.signum() * (unit / 2)) / unit;
                Self::try_from_i128_with_scale(rounded, scale - dropped).ok()
            };
            sum.checked_add((0..=scale).find_map(fits)?)
        })
    }
}

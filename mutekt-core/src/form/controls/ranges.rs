//! `#[mutekt(range = ..)]`, and the rule that it stands for.

use std::collections::{BTreeMap, HashMap, VecDeque};
use std::ops::{RangeFrom, RangeInclusive, RangeToInclusive};

use super::{Control, FormField};
use crate::form::problem::Problem;
use crate::reflect::value::StateValue;
use crate::text::{self, Builtin, Locale, Message};

/// A built-in number.
pub trait Number: Builtin + StateValue + Copy + PartialOrd {
    /// Whether it is an integer.
    const IS_WHOLE: bool;
    /// The nearest `f64`.
    fn to_f64(self) -> f64;
    /// The nearest value of this type.
    fn from_f64(value: f64) -> Self;
}

/// A type that may have a range: a number, or a container whose items are numbers.
#[diagnostic::on_unimplemented(
    message = "`range` is for numbers, and `{Self}` is not one",
    label = "remove the range, or write a rule with `Form::check`"
)]
pub trait HasRange {
    /// The type of the range's ends.
    type Number: Number;
}

macro_rules! numbers {
    ($($number:ty)*) => {$(
        impl Number for $number {
            const IS_WHOLE: bool = 0.5 as $number == 0 as $number;

            fn to_f64(self) -> f64 {
                self as f64
            }

            fn from_f64(value: f64) -> Self {
                (if Self::IS_WHOLE { value.round() } else { value }) as Self
            }
        }

        #[diagnostic::do_not_recommend]
        impl HasRange for $number {
            type Number = Self;
        }
    )*};
}
with_numbers!(numbers);

macro_rules! containers {
    ($([$($parameters:tt)*] $container:ty,)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<T: HasRange, $($parameters)*> HasRange for $container {
            type Number = T::Number;
        }
    )*};
}

containers! {
    [] Option<T>,
    [] Box<T>,
    [] Vec<T>,
    [] VecDeque<T>,
    [const N: usize] [T; N],
    [K] BTreeMap<K, T>,
    [K, S] HashMap<K, T, S>,
}

/// The ends of a range, both included.
#[derive(Clone, Copy)]
pub struct Limits<N> {
    pub(super) min: Option<N>,
    pub(super) max: Option<N>,
}

/// A range that includes its ends.
#[diagnostic::on_unimplemented(
    message = "this is not a range of `{N}` that includes its ends",
    label = "write `low..=high`, `low..` or `..=high`, with ends of the field's type"
)]
pub trait IntoLimits<N> {
    /// Its ends.
    fn into_limits(self) -> Limits<N>;
}

#[diagnostic::do_not_recommend]
impl<N> IntoLimits<N> for RangeInclusive<N> {
    fn into_limits(self) -> Limits<N> {
        let (min, max) = self.into_inner();
        Limits {
            min: Some(min),
            max: Some(max),
        }
    }
}

#[diagnostic::do_not_recommend]
impl<N> IntoLimits<N> for RangeFrom<N> {
    fn into_limits(self) -> Limits<N> {
        Limits {
            min: Some(self.start),
            max: None,
        }
    }
}

#[diagnostic::do_not_recommend]
impl<N> IntoLimits<N> for RangeToInclusive<N> {
    fn into_limits(self) -> Limits<N> {
        Limits {
            min: None,
            max: Some(self.end),
        }
    }
}

impl<N: Number> Limits<N> {
    pub(super) fn check(&self, value: &N) -> Result<(), String> {
        if self.min.is_none_or(|min| *value >= min) && self.max.is_none_or(|max| *value <= max) {
            return Ok(());
        }
        let [min, max] = [self.min, self.max].map(|end| end.as_ref().map(text::display));
        let message = match (min.as_deref(), max.as_deref()) {
            (Some(min), Some(max)) => Message::OutOfRange { min, max },
            (Some(min), None) => Message::TooSmall { min },
            (None, max) => Message::TooLarge {
                max: max.unwrap_or_default(),
            },
        };
        Err(Locale::current().word(message).into_owned())
    }

    pub(super) fn clamp(&self, value: N) -> N {
        let below = self.min.filter(|min| value < *min);
        below
            .or(self.max.filter(|max| value > *max))
            .unwrap_or(value)
    }
}

/// Every number in `field` that is out of its range.
pub(super) fn collect_problems(field: &FormField, problems: &mut Vec<Problem>) {
    match field.control() {
        Control::Number(number) => {
            let message = number.range_error();
            problems.extend(message.map(|message| Problem::broken(field.place_id(), message)));
        }
        Control::List(list) if let Some(of_rows) = &list.range_problems => {
            problems.extend(of_rows())
        }
        _ => {
            for child in field.children() {
                collect_problems(&child, problems);
            }
        }
    }
}

//! A sum keeps no trace of the terms that have left it.

use std::{
    panic::{AssertUnwindSafe, catch_unwind},
    time::Duration,
};

use mutekt_core::{Summable, prelude::*};
use proptest::prelude::*;

use crate::{depot, heard::Heard, numbers, parts, seeded};

/// The sum of `terms`, after each of `passing` has been in the list and left again.
fn sum_after<N: Summable>(terms: &[N], passing: &[N]) -> N {
    let all = [terms, passing].concat();
    let rows = Mutable::from_value(parts(0..all.len() as i32));
    let sum = rows
        .live_view()
        .sum(move |part| all[part.id as usize].clone());
    _ = catch_unwind(AssertUnwindSafe(|| sum.get()));
    rows.update(|rows| rows.truncate(terms.len()));
    sum.get()
}

#[test]
fn a_sum_of_floats_does_not_drift_over_a_million_edits() {
    let (depot, mut random) = (depot(0..64), numbers(1));
    let sum = depot.parts.live_view().sum(|part| part.weight);
    let mut weigh_all = |weight: &dyn Fn(u32) -> f64| {
        let weigh = |part: &mut crate::Part| part.weight = weight(random());
        depot.parts.update(|parts| parts.edit_all(weigh).unwrap());
        sum.get()
    };
    // So few rows are always followed one by one, and never summed anew.
    for _ in 0..1_000_000 / 64 {
        weigh_all(&|bits| (f64::from(bits) - 1e9) * 10_f64.powi(bits as i32 % 60 - 30));
    }
    let last = weigh_all(&|bits| f64::from(bits % 1_000) / 8.0);
    assert_eq!(
        last,
        depot.parts.get().iter().map(|it| it.weight).sum::<f64>()
    );
}

#[test]
fn nans_and_infinities_count_only_while_their_rows_hold_them() {
    let depot = depot([4, 4, 4]);
    let sum = depot.parts.live_view().sum(|part| part.weight);
    let heard = Heard::changes_of(&sum);
    let (up, down) = (f64::INFINITY, f64::NEG_INFINITY);
    for (id, weight) in [
        (0, up),
        (1, down),
        (2, f64::NAN),
        (0, 2.0),
        (2, 3.0),
        (1, 0.5),
    ] {
        depot.parts.row(&id).unwrap().weight.set(weight);
    }
    assert_eq!(format!("{:?}", heard.take()), "[inf, NaN, -inf, 5.5]");
}

#[test]
fn floats_are_added_exactly_and_rounded_once() {
    let (max, least, half_step) = (f64::MAX, f64::from_bits(1), f64::EPSILON / 2.0);
    assert_eq!(sum_after(&[0.1; 10], &[1e300]), 1.0);
    assert_eq!(sum_after(&[max, max, -max], &[]), max);
    assert_eq!(sum_after(&[-max, -max], &[max]), f64::NEG_INFINITY);
    assert_eq!(sum_after(&[least, least], &[max]), f64::from_bits(2));
    assert_eq!(sum_after(&[1.0, half_step], &[]), 1.0);
    assert_eq!(sum_after(&[1.0, half_step, least], &[]), 1.0 + f64::EPSILON);
    assert_eq!(sum_after(&[0.25_f32, -2.0], &[1e30]), -1.75);
    assert_eq!(sum_after::<f64>(&[], &[f64::NAN]), 0.0);
}

proptest! {
    #![proptest_config(seeded(2_000))]

    #[test]
    fn two_floats_sum_as_the_processor_adds_them(a: u64, near in 0..1_u64 << 58, is_opposite: bool) {
        let [a, b] = [a, a ^ near ^ u64::from(is_opposite) << 63].map(f64::from_bits);
        let sum = sum_after(&[a, b], &[a * 3.0]);
        prop_assert!(sum == a + b || (sum.is_nan() && (a + b).is_nan()));
    }
}

#[test]
fn an_integer_sum_may_overflow_on_the_way() {
    assert_eq!(sum_after(&[100_i8, 100, -128, -70], &[127, 127]), 2);
    assert_eq!(sum_after(&[u128::MAX], &[u128::MAX, 9]), u128::MAX);
    let second = Duration::from_secs(1);
    assert_eq!(sum_after(&[second, second], &[Duration::MAX]), 2 * second);
}

#[test]
#[should_panic = "does not fit in `u8`: give `sum` a wider type"]
fn a_sum_that_does_not_fit_says_so() {
    sum_after(&[200_u8, 100], &[]);
}

#[cfg(feature = "rust_decimal")]
#[test]
fn a_decimal_sum_keeps_no_rounding_of_a_term_that_has_left() {
    use rust_decimal::Decimal;

    let third = Decimal::ONE / Decimal::from(3);
    let prices = [Decimal::new(1_999, 2), Decimal::new(5, 1)];
    assert_eq!(
        sum_after(&prices, &[third, Decimal::MAX]).to_string(),
        "20.49"
    );
    assert_eq!(
        sum_after(&[third; 300], &[]).round_dp(20),
        Decimal::from(100)
    );
}

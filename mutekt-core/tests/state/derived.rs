//! Rule 10.

use std::task::Poll;

use mutekt_core::{computed, prelude::*};

use crate::{
    heard::Heard,
    models::{Counter, MutableSample, Sample, panic_of},
    polling::Polled,
};

fn counted_double(of: &impl Readable<Value = i64>) -> (StateFlow<i64>, Counter) {
    let runs = Counter::default();
    let counter = runs.clone();
    let doubled = of.map(move |value| {
        counter.add();
        value * 2
    });
    (doubled, runs)
}

#[test]
fn nothing_is_computed_while_unread() {
    let model = MutableSample::default();
    let (doubled, runs) = counted_double(&model.a);
    let _unpolled = doubled.stream();
    (1..5).for_each(|a| model.a.set(a));
    assert_eq!(runs.take(), 0);
    assert_eq!((doubled.get(), runs.take()), (8, 1));
}

#[test]
fn it_is_recomputed_only_when_an_input_changed() {
    let model = MutableSample::default();
    let (doubled, runs) = counted_double(&model.a);
    let _observers = [(); 3].map(|()| doubled.observe(|_| {}));
    model.b.set(1);
    model.a.set(0);
    model.update(|model| model.name.push('x'));
    assert_eq!((doubled.get(), runs.take()), (0, 1));
    model.a.set(1);
    assert_eq!((doubled.get(), runs.take()), (2, 1));
}

#[test]
fn an_equal_result_stops_the_chain() {
    let model = MutableSample::default();
    let (doubled, runs) = counted_double(&model.a.map(|a| a / 10));
    let heard = Heard::changes_of(&doubled);
    (1..=10).for_each(|a| model.a.set(a));
    assert_eq!((heard.take(), runs.take()), (vec![2], 2));
}

#[test]
fn combine_sees_one_update_as_one_change() {
    let model = MutableSample::default();
    let heard = Heard::changes_of(&combine((&model.a, &model.b.map(|b| *b)), |(a, b)| {
        (*a, *b)
    }));
    model.update(|model| (model.a, model.b) = (1, 2));
    assert_eq!(heard.take(), [(1, 2)]);
}

#[test]
fn combine_takes_eight_handles_of_any_kind_and_model() {
    let (model, other) = (MutableSample::default(), Mutable::from_value(1_i64));
    let (flow, binding) = (model.as_state_flow(), other.to_binding());
    let sum = combine(
        (
            &model,
            &model.a,
            &flow.b,
            &model.name,
            &other,
            &binding,
            &flow.ratio,
            &other.map(|n| n * 100),
        ),
        |(whole, a, b, name, c, d, ratio, e)| {
            whole.a + a + b + name.len() as i64 + c + d + *ratio as i64 + e
        },
    );
    model.set(Sample {
        a: 1,
        b: 2,
        ratio: 3.0,
        name: "four".into(),
    });
    assert_eq!(sum.get(), 113);
}

#[test]
fn a_ladder_of_shared_values_is_read_in_linear_time() {
    let count = Mutable::from_value(0_u64);
    let top = (0..60).fold(count.as_state_flow(), |below, _| {
        combine((&below, &below), |(a, b)| a + b)
    });
    let heard = Heard::changes_of(&top);
    count.set(1);
    assert_eq!(heard.take(), [1 << 60]);
}

#[test]
fn flat_map_follows_only_the_latest_flow() {
    let (first, second) = (Mutable::from_value(1), Mutable::from_value(10));
    let flows = [first.as_state_flow(), second.as_state_flow()];
    let choice = Mutable::from_value(0);
    let chosen = choice.flat_map(move |choice: &usize| flows[*choice].map(|value| *value));
    let (heard, mut stream) = (Heard::changes_of(&chosen), Polled::new(chosen.stream()));

    first.set(2);
    choice.set(1);
    stream.drain();
    assert_eq!(
        (first.subscriber_count(), second.subscriber_count()),
        (0, 2)
    );
    first.set(3);
    assert_eq!(stream.take_wakes(), 0);
    second.set(11);
    assert_eq!((heard.take(), stream.take_wakes()), (vec![2, 10, 11], 1));
}

#[test]
fn a_derived_stream_ends_when_all_of_its_models_have_closed() {
    let (a, b) = (Mutable::from_value(1), Mutable::from_value(2));
    let mut stream = Polled::new(combine((&a, &b), |(a, b)| a + b).stream());
    drop(a);
    assert_eq!((*stream.drain()[0], stream.poll_next()), (3, Poll::Pending));
    b.set(5);
    drop(b);
    assert_eq!(
        (*stream.drain()[0], stream.poll_next()),
        (6, Poll::Ready(None))
    );
}

#[test]
fn a_derived_model_has_fields_that_wake_separately() {
    let count = Mutable::from_value(0);
    let model = count.map(|count| Sample {
        a: *count,
        b: count / 2,
        ratio: f64::NAN,
        ..Sample::default()
    });
    let (b, ratio) = (Heard::changes_of(&model.b), Heard::changes_of(&model.ratio));
    (1..=4).for_each(|value| count.set(value));
    assert_eq!((model.a.get(), b.take(), ratio.calls()), (4, vec![1, 2], 0));
}

#[test]
fn a_derived_option_keeps_its_last_value_while_none() {
    let count = Mutable::from_value(2);
    let even = count.map(|count| Some(*count).filter(|count| count % 2 == 0));
    let inside = even.some().unwrap();
    let presence = Heard::changes_of(&inside.presence());
    count.set(3);
    assert_eq!((inside.get(), even.some().is_none()), (2, true));
    count.set(4);
    assert_eq!((inside.get(), presence.take()), (4, vec![false, true]));
}

#[test]
fn a_function_that_panics_can_be_read_again_later() {
    let divisor = Mutable::from_value(1);
    let quotient = divisor.map(|divisor| 12 / divisor);
    let heard = Heard::changes_of(&quotient);
    divisor.set(0);
    assert!(panic_of(|| assert_eq!(quotient.get(), 0)).contains("divide by zero"));
    divisor.set(4);
    assert_eq!(heard.take(), [3]);
}

#[test]
fn a_flat_map_recovers_when_the_flow_that_it_switched_to_stops_panicking() {
    let (divides, divisor) = (Mutable::from_value(false), Mutable::from_value(0));
    let quotient = divisor.map(|divisor| 12 / divisor);
    let idle = Mutable::from_value(0).as_state_flow();
    let heard = Heard::changes_of(&divides.flat_map(move |&divides| match divides {
        true => quotient.clone(),
        false => idle.clone(),
    }));
    divides.set(true);
    divisor.set(4);
    assert_eq!(heard.take(), [3]);
}

/// `wrap` is given a NaN and a number that is written once.
fn calls_with_nan<T: StateValue>(wrap: fn(f64, i64) -> T) -> (usize, usize) {
    let model = MutableSample::default();
    model.ratio.set(f64::NAN);
    let whole = model.clone();
    let heard = [
        model.map(move |model| wrap(model.ratio, model.a)),
        combine((&model, &model.b), move |(it, _)| wrap(it.ratio, it.a)),
        model.flat_map(move |it| Mutable::from_value(wrap(it.ratio, it.a)).as_state_flow()),
        computed(move |read| read.with(&whole, |it| wrap(it.ratio, it.a))),
    ]
    .map(|flow| Heard::changes_of(&flow));

    model.b.set(1);
    let unrelated = heard.iter().map(Heard::calls).sum();
    model.a.set(1);
    (unrelated, heard.iter().map(Heard::calls).sum())
}

#[test]
fn a_result_that_stays_nan_wakes_nobody() {
    assert_eq!(calls_with_nan(|nan, _| nan), (0, 0));
    assert_eq!(calls_with_nan(|nan, _| nan as f32), (0, 0));
    assert_eq!(calls_with_nan(|nan, _| Some(nan)), (0, 0));
}

#[test]
fn a_result_that_holds_a_nan_wakes_only_when_the_rest_of_it_changes() {
    assert_eq!(calls_with_nan(|nan, a| (nan, a)), (0, 4));
    assert_eq!(calls_with_nan(|nan, a| (a as f64, nan)), (0, 4));
    assert_eq!(calls_with_nan(|nan, a| vec![nan, a as f64]), (0, 4));
}

#[test]
fn a_struct_that_holds_a_nan_is_silent_unless_an_input_changes_and_misses_no_change() {
    #[derive(Clone, PartialEq)]
    struct Mean {
        value: f64,
        count: i64,
    }
    let model = MutableSample::default();
    let heard = Heard::changes_of(&model.a.map(|&count| Mean {
        value: f64::NAN,
        count,
    }));
    model.b.set(1);
    model.update(|model| model.name.push('x'));
    assert_eq!(heard.calls(), 0);
    model.a.set(1);
    assert_eq!(heard.calls(), 1);
}

#[test]
fn a_value_that_was_read_sees_its_input_go_and_return() {
    let option = Mutable::from_value(Some(1));
    let doubled = option.some().unwrap().map(|inside| inside * 2);
    for value in [Some(1), None, Some(1)] {
        option.set(value);
        for _ in 0..2 {
            assert_eq!((doubled.get(), doubled.is_present()), (2, value.is_some()));
        }
    }
}

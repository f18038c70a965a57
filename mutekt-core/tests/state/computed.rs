//! `computed`, whose inputs change as it runs.

use std::{
    sync::{Arc, OnceLock},
    task::Poll,
};

use mutekt_core::{adapter::on_stale, computed, prelude::*};

use crate::{
    heard::Heard,
    models::{Counter, MutableSample, panic_of},
    polling::Polled,
};

/// Shows `first`, which holds 1, until `uses_second` is set. `second` holds 10.
struct Choice {
    uses_second: Mutable<bool>,
    first: Mutable<i32>,
    second: Mutable<i32>,
    shown: StateFlow<i32>,
    runs: Counter,
}

fn choice() -> Choice {
    let (uses_second, runs) = (Mutable::from_value(false), Counter::default());
    let [first, second] = [1, 10].map(Mutable::from_value);
    let (flag, counter) = (uses_second.as_state_flow(), runs.clone());
    let flows = [first.as_state_flow(), second.as_state_flow()];
    let shown = computed(move |read| {
        counter.add();
        read.get(&flows[usize::from(read.get(&flag))])
    });
    Choice {
        uses_second,
        first,
        second,
        shown,
        runs,
    }
}

#[test]
fn it_runs_only_when_read_and_only_after_a_change_of_what_it_last_read() {
    let it = choice();
    it.first.set(2);
    assert_eq!(it.runs.take(), 0);
    assert_eq!((it.shown.get(), it.runs.take()), (2, 1));
    it.second.set(11);
    assert_eq!((it.shown.get(), it.runs.take()), (2, 0));
    it.uses_second.set(true);
    assert_eq!((it.shown.get(), it.runs.take()), (11, 1));
    it.first.set(3);
    assert_eq!((it.shown.get(), it.runs.take()), (11, 0));
}

#[test]
fn observers_streams_and_transitions_move_with_its_inputs() {
    let it = choice();
    let heard = Heard::changes_of(&it.shown);
    let mut stream = Polled::new(it.shown.stream());
    let mut steps = Polled::new(it.shown.transitions(8));

    it.first.set(2);
    it.uses_second.set(true);
    assert_eq!(*stream.drain()[0], 10);
    let counts = [&it.first, &it.second].map(Readable::subscriber_count);
    assert_eq!((counts, it.shown.subscriber_count()), ([0, 3], 3));

    it.first.set(3);
    assert_eq!(stream.take_wakes(), 0);
    it.second.set(11);
    assert_eq!((stream.take_wakes(), *stream.drain()[0]), (1, 11));
    assert_eq!((heard.take(), it.runs.take()), (vec![2, 10, 11], 4));
    let steps = steps.drain().into_iter().map(|step| *step.unwrap());
    assert_eq!(Vec::from_iter(steps), [1, 2, 10, 11]);
}

#[test]
fn a_stale_listener_moves_with_its_inputs_at_each_read() {
    let (it, calls) = (choice(), Counter::default());
    it.shown.get();
    let counter = calls.clone();
    let _subscription = on_stale(&it.shown, move || counter.add());
    it.shown.get();

    it.uses_second.set(true);
    assert_eq!((calls.take(), it.runs.take()), (1, 1));
    assert_eq!(it.shown.get(), 10);
    it.first.set(2);
    assert_eq!(calls.take(), 0);
    it.second.set(11);
    assert_eq!((calls.take(), it.shown.get()), (1, 11));
}

#[test]
fn its_stream_ends_when_the_models_that_it_last_read_have_closed() {
    let it = choice();
    let mut stream = Polled::new(it.shown.stream());
    drop(it.uses_second);
    assert_eq!((*stream.drain()[0], stream.poll_next()), (1, Poll::Pending));
    drop(it.first);
    assert_eq!(stream.poll_next(), Poll::Ready(None));
}

#[test]
fn a_function_that_reads_nothing_runs_once() {
    let runs = Counter::default();
    let counter = runs.clone();
    let constant = computed(move |_| counter.add());
    let _heard = Heard::changes_of(&constant.map(|()| ()));
    constant.get();
    assert_eq!(runs.take(), 1);
}

#[test]
fn a_write_while_it_runs_does_not_give_it_two_commits() {
    let model = MutableSample::default();
    let fields = model.clone();
    let pair = computed(move |read| {
        let a = read.get(&fields.a);
        fields.update(|model| (model.a, model.b) = (1, 1));
        (a, read.get(&fields.b.map(|b| *b)))
    });
    assert_eq!((pair.get(), pair.get()), ((0, 0), (1, 1)));
}

#[test]
fn a_place_that_appears_while_it_runs_makes_it_start_again() {
    let option = Mutable::from_value(None);
    let held = option.clone();
    let pair = computed(move |read| {
        let whole = read.get(&held);
        held.set(Some(1));
        (whole, read.get(&held.some().unwrap()))
    });
    assert_eq!(pair.get(), (Some(1), 1));
}

#[test]
fn an_input_that_it_no_longer_reads_is_not_computed() {
    let divisor = Mutable::from_value(4);
    let (guard, quotient) = (divisor.clone(), divisor.map(|divisor| 12 / divisor));
    let safe = computed(move |read| (read.get(&guard) != 0).then(|| read.get(&quotient)));
    assert_eq!(safe.get(), Some(3));
    divisor.set(0);
    assert_eq!(safe.get(), None);
}

#[test]
fn it_follows_rows_as_they_come_and_go() {
    #[derive(Clone, PartialEq, MutableModel)]
    struct Line {
        #[mutekt(key)]
        id: u8,
        cents: u32,
    }
    let lines = Mutable::from_value(List::<Line>::new());
    let shown = lines.as_state_flow();
    let heard = Heard::changes_of(&computed(move |read| {
        let keys = read.get(&shown.keys());
        let rows = keys.iter().filter_map(|key| shown.row(key));
        rows.map(|row| read.get(&row.cents)).sum::<u32>()
    }));
    lines.push(Line { id: 1, cents: 5 }).unwrap();
    lines.push(Line { id: 2, cents: 7 }).unwrap();
    lines.row(&2).unwrap().cents.set(8);
    lines.remove(&1);
    lines.row(&2).unwrap().cents.set(9);
    assert_eq!(heard.take(), [5, 12, 13, 8, 9]);
}

#[test]
fn subscribers_of_a_function_that_panics_at_first_hear_the_change_that_mends_it() {
    let (divisor, calls) = (Mutable::from_value(0), Counter::default());
    let (input, counter) = (divisor.clone(), calls.clone());
    let quotient = computed(move |read| 12 / read.get(&input));
    let heard = Heard::changes_of(&quotient.map(|quotient| *quotient));
    let _subscription = on_stale(&quotient, move || counter.add());
    assert!(panic_of(|| _ = quotient.get()).contains("divide by zero"));
    divisor.set(4);
    assert_eq!((heard.take(), calls.take()), (vec![3], 1));
}

#[test]
fn one_that_reads_itself_panics_and_works_again_once_it_does_not() {
    type ReadItself = fn(&mutekt_core::InputReader, &StateFlow<u32>) -> u32;
    let ways: [ReadItself; 3] = [
        |read, itself| read.get(itself),
        |read, itself| read.get(&itself.map(|n| n + 1)),
        |_, itself| itself.get(),
    ];
    for read_itself in ways {
        let (loops, itself) = (Mutable::from_value(false), Arc::new(OnceLock::new()));
        let (flag, own) = (loops.clone(), itself.clone());
        let flow = itself.get_or_init(|| {
            computed(move |read| match read.get(&flag) {
                true => read_itself(read, own.get().unwrap()),
                false => 7,
            })
        });
        assert_eq!(flow.get(), 7);
        loops.set(true);
        assert!(panic_of(|| _ = flow.get()).contains("reads itself"));
        loops.set(false);
        assert_eq!(flow.get(), 7);
    }
}

//! What derived values cost, in counts.

use mutekt_core::{computed, prelude::*};

use crate::{
    allocations::{allocations_in, bytes_kept_by},
    heard::Heard,
    models::MutableSample,
};

#[test]
fn reading_an_unchanged_chain_again_walks_none_of_it() {
    let first = Mutable::from_value(0);
    let last = (0..100).fold(first.as_state_flow(), |flow, _| flow.map(|n| n + 1));
    for value in 0..2 {
        first.set(value);
        assert!(allocations_in(|| assert_eq!(last.get(), value + 100)) > 0);
        assert_eq!(allocations_in(|| assert_eq!(last.get(), value + 100)), 0);
    }
}

#[test]
fn an_observed_map_allocates_three_times_for_a_write() {
    let model = MutableSample::default();
    let allocations_under = |maps| {
        let observe = |_| model.a.map(|a| a + 1).observe(|_| {});
        let _observers = Vec::from_iter((0..maps).map(observe));
        let write = || model.a.update(|a| *a += 1);
        write();
        allocations_in(write)
    };
    // The queue of observers may grow too.
    assert!(allocations_under(50) <= 50 * 3 + 15);
}

#[derive(Clone, PartialEq, MutableModel)]
struct Cell {
    #[mutekt(key)]
    id: u32,
    value: u32,
}

fn rows_of_one_model(count: u32) -> Vec<Mutable<u32>> {
    let cells = Mutable::from_value(List::new());
    let add = |id| {
        cells.push(Cell { id, value: 1 }).unwrap();
        cells.row(&id).unwrap().value.clone()
    };
    (0..count).map(add).collect()
}

fn separate_models(count: u32) -> Vec<Mutable<u32>> {
    (0..count).map(|_| Mutable::from_value(1)).collect()
}

fn fold(inputs: &[Mutable<u32>]) -> StateFlow<u32> {
    let add = |sum, input| combine((&sum, input), |(sum, input)| sum + input);
    inputs[1..].iter().fold(inputs[0].as_state_flow(), add)
}

fn loop_over(inputs: &[Mutable<u32>]) -> StateFlow<u32> {
    let inputs = inputs.to_vec();
    computed(move |read| inputs.iter().map(|input| read.get(input)).sum())
}

#[test]
fn a_sum_of_thousands_of_inputs_takes_memory_in_proportion_to_them() {
    for make_inputs in [rows_of_one_model, separate_models] {
        for sum_of in [fold, loop_over] {
            let [small, large] = [500, 2_000].map(|count| {
                let (inputs, mut kept) = (make_inputs(count), None);
                bytes_kept_by(|| {
                    let sum = sum_of(&inputs);
                    let heard = Heard::changes_of(&sum);
                    inputs[0].set(2);
                    assert_eq!((heard.take(), sum.get()), (vec![count + 1], count + 1));
                    kept = Some(heard);
                })
            });
            assert!(large < small * 5, "{small} bytes, then {large}");
        }
    }
}

#[test]
fn a_computed_that_keeps_switching_keeps_no_more_memory() {
    let (model, turn) = (MutableSample::default(), Mutable::from_value(0));
    let (fields, counter) = (model.clone(), turn.clone());
    let shown = computed(move |read| match read.get(&counter) % 2 {
        0 => read.get(&fields.a),
        _ => read.get(&fields.b.map(|b| b + 1)),
    });
    let _subscription = shown.observe(|_| {});
    let switch = |times| (0..times).for_each(|_| turn.update(|turn| *turn += 1));
    switch(10);
    assert_eq!(bytes_kept_by(|| switch(1_000)), 0);
}

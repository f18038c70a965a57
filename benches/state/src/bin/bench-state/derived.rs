//! Derived values, beside the memos of Leptos.

use std::hint::black_box;

use bench_measure::{Target, race, row};
use bench_state::{NOTES, in_vec};
use mutekt_core::{computed, prelude::*};
use reactive_graph::{
    computed::Memo,
    effect::ImmediateEffect,
    owner::Owner,
    signal::RwSignal,
    traits::{Get, Set},
};

pub fn run() {
    Owner::new().with(|| {
        let work = "Write under 50 observed `map`s";
        row(
            work,
            "Leptos memos with effects",
            Target::Times(0.39),
            || race(observed_maps(50), observed_memos(50)),
        );
        let work = "Read again the end of an unchanged chain of 10 `map`s";
        row(work, "Leptos memos", Target::Times(1.5), || {
            race(chain_of_maps(10), chain_of_memos(10))
        });
        let work = "Write one input of a `computed` of 1,000, and read it";
        row(work, "a Leptos memo", Target::None, || {
            race(computed_sum(1_000), memo_sum(1_000))
        });
        for (kind, is_one_model) in [("one model", true), ("as many models", false)] {
            let work = format!("Make and observe a `combine` fold of 2,000 inputs, of {kind}");
            row(&work, "200 inputs", Target::None, || {
                race(fold(2_000, is_one_model), fold(200, is_one_model))
            });
        }
    });
}

fn observed_maps(maps: u64) -> impl FnMut(u64) {
    let count = in_vec(NOTES).mutable().count.clone();
    let observe = |offset: u64| {
        let sum = count.map(move |count| count + offset);
        sum.observe(|sum| _ = black_box(*sum))
    };
    let observers: Vec<_> = (0..maps).map(observe).collect();
    move |n| black_box((&count, &observers)).0.set(n)
}

fn observed_memos(memos: u64) -> impl FnMut(u64) {
    let count = RwSignal::new(0);
    let observe = |offset: u64| {
        let sum = Memo::new(move |_| count.get() + offset);
        ImmediateEffect::new_isomorphic(move || _ = black_box(sum.get()))
    };
    let effects: Vec<_> = (0..memos).map(observe).collect();
    move |n| black_box((&count, &effects)).0.set(n)
}

fn chain_of_maps(length: usize) -> impl FnMut(u64) {
    let count = in_vec(NOTES).mutable().count.clone();
    let last = (0..length).fold(count.as_state_flow(), |flow, _| flow.map(|n| n + 1));
    move |_| _ = black_box(black_box((&last, &count)).0.get())
}

fn chain_of_memos(length: usize) -> impl FnMut(u64) {
    let count = RwSignal::new(0_u64);
    let first = Memo::new(move |_| count.get() + 1);
    let last = (1..length).fold(first, |memo, _| Memo::new(move |_| memo.get() + 1));
    move |_| _ = black_box(black_box(&last).get())
}

#[derive(Clone, PartialEq, MutableModel)]
struct Cell {
    #[mutekt(key)]
    id: u64,
    value: u64,
}

fn rows(count: u64) -> Vec<Mutable<u64>> {
    let cells = Mutable::from_value(List::new());
    let add = |id| {
        cells.push(Cell { id, value: 0 }).expect("ids are unique");
        cells.row(&id).expect("it was just added").value.clone()
    };
    (0..count).map(add).collect()
}

fn computed_sum(count: u64) -> impl FnMut(u64) {
    let inputs = rows(count);
    let written = inputs[inputs.len() / 2].clone();
    let sum = computed(move |read| inputs.iter().map(|input| read.get(input)).sum::<u64>());
    move |n| {
        written.set(n);
        black_box(sum.get());
    }
}

fn memo_sum(count: u64) -> impl FnMut(u64) {
    let inputs: Vec<_> = (0..count).map(|_| RwSignal::new(0)).collect();
    let written = inputs[inputs.len() / 2];
    let sum = Memo::new(move |_| inputs.iter().map(Get::get).sum::<u64>());
    move |n| {
        written.set(n);
        black_box(sum.get());
    }
}

fn fold(count: u64, is_one_model: bool) -> impl FnMut(u64) {
    let inputs = match is_one_model {
        true => rows(count),
        false => (0..count).map(Mutable::from_value).collect(),
    };
    move |_| {
        let add = |sum, input| combine((&sum, input), |(sum, input)| sum + input);
        let sum = inputs[1..].iter().fold(inputs[0].as_state_flow(), add);
        drop(sum.observe(|sum| _ = black_box(*sum)));
    }
}

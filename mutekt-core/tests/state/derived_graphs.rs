//! Random graphs of derived values over two models, beside plain functions of the same fields.

use std::{
    sync::atomic::{AtomicBool, Ordering::SeqCst},
    thread,
};

use mutekt_core::{adapter::on_stale, computed, prelude::*};
use proptest::{collection::vec, prelude::*};

use crate::{
    heard::Heard,
    models::{Counter, MutableSample},
    polling::Polled,
};

const FIELDS: usize = 4;

/// A kind of derived value, and three earlier values that it may read.
type Recipe = (u8, [usize; 3]);

fn recipes() -> impl Strategy<Value = Vec<Recipe>> {
    vec((0..5_u8, [0..99_usize, 0..99, 0..99]), 1..12)
}

fn fields_of(models: &[MutableSample; 2]) -> [Mutable<i64>; FIELDS] {
    [&models[0].a, &models[0].b, &models[1].a, &models[1].b].map(Clone::clone)
}

fn flows(fields: &[Mutable<i64>], recipes: &[Recipe]) -> Vec<StateFlow<i64>> {
    let mut flows = Vec::from_iter(fields.iter().map(Mutable::as_state_flow));
    for (kind, inputs) in recipes {
        let [x, y, z] = inputs.map(|input| flows[input % flows.len()].clone());
        flows.push(match kind {
            0 => x.map(|x| x / 2),
            1 => combine((&x, &y), |(x, y)| (x + y) % 7),
            2 => x.flat_map(move |x| if x % 2 == 0 { &y } else { &z }.clone()),
            3 => computed(move |read| read.get(if read.get(&x) % 2 == 0 { &y } else { &z })),
            _ => computed(move |read| read.get(&x.map(|x| x / 2)) + read.get(&y)),
        });
    }
    flows
}

fn values(fields: [i64; FIELDS], recipes: &[Recipe]) -> Vec<i64> {
    let mut values = fields.to_vec();
    for (kind, inputs) in recipes {
        let [x, y, z] = inputs.map(|input| values[input % values.len()]);
        values.push(match kind {
            0 => x / 2,
            1 => (x + y) % 7,
            2 | 3 => [y, z][x as usize % 2],
            _ => x / 2 + y,
        });
    }
    values
}

proptest! {
    #![proptest_config(ProptestConfig { failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn every_kind_of_reader_sees_what_the_plain_functions_give(
        recipes in recipes(),
        writes in vec((0..FIELDS, 0..6_i64, 0..99_usize), 0..30),
    ) {
        let fields = fields_of(&Default::default());
        // A graph each, so that one reader does not do the work of another.
        let [read, observed, recorded, shown] = [(); 4].map(|()| flows(&fields, &recipes));
        let last = read.len() - 1;
        let heard = Heard::changes_of(&observed[last]);
        let mut steps = Polled::new(recorded[last].transitions(64));
        let stale_calls = Counter::default();
        let counter = stale_calls.clone();
        let _subscription = on_stale(&shown[last], move || counter.add());

        let (mut plain, mut on_screen) = ([0; FIELDS], shown[last].get());
        let mut changes = vec![on_screen];
        for (field, value, probe) in writes {
            fields[field].set(value);
            plain[field] = value;
            let (expected, probe) = (values(plain, &recipes), probe % read.len());
            changes.push(expected[last]);
            if stale_calls.take() > 0 {
                on_screen = shown[last].get();
            }
            prop_assert_eq!(on_screen, expected[last]);
            for graph in [&read, &observed, &shown] {
                prop_assert_eq!(graph[probe].get(), expected[probe]);
            }
        }
        changes.dedup();
        prop_assert_eq!(&heard.take()[..], &changes[1..]);
        let steps = Vec::from_iter(steps.drain().into_iter().map(|step| *step.unwrap()));
        prop_assert_eq!(steps, changes);
    }

    #[test]
    fn transitions_that_were_put_off_keep_their_order_and_end_on_the_latest(
        recipes in recipes(),
        writes in vec((0..2_usize, 0..6_i64), 0..30),
    ) {
        let fields = fields_of(&Default::default());
        let flow = flows(&fields, &recipes).pop().unwrap();
        let mut steps = Polled::new(flow.transitions(64));
        let (mut plain, mut changes) = ([0; FIELDS], vec![0]);
        Mutable::from_value(()).update(|()| {
            for (field, value) in writes {
                fields[field].set(value);
                plain[field] = value;
                changes.extend(values(plain, &recipes).pop());
            }
        });
        changes.dedup();
        let steps = Vec::from_iter(steps.drain().into_iter().map(|step| *step.unwrap()));
        prop_assert_eq!(steps.last(), changes.last());
        let mut rest = changes.iter();
        prop_assert!(steps.iter().all(|step| rest.any(|it| it == step)), "{steps:?} {changes:?}");
    }
}

#[test]
fn readers_that_race_a_writer_see_whole_commits_and_none_older_than_they_have_seen() {
    let model = MutableSample::default();
    let fields = [model.a.clone(), model.b.clone()];
    let recipes = [(0, [0; 3]), (2, [0, 1, 2]), (3, [1, 2, 0]), (4, [3, 4, 0])];
    let flow = flows(&fields, &recipes).pop().unwrap();
    let expected = |n: i64| {
        let (followed, chosen) = ([n, n / 2][n as usize % 2], [n / 2, n][n as usize % 2]);
        followed / 2 + chosen
    };
    let both = combine((&flow, &model.a), |(value, a)| (*value, *a));

    let is_done = AtomicBool::new(false);
    thread::scope(|threads| {
        for _ in 0..2 {
            threads.spawn(|| {
                while !is_done.load(SeqCst) {
                    let before = model.a.get();
                    let (value, a) = both.get();
                    assert!(value == expected(a) && a >= before);
                }
            });
        }
        (1..=20_000).for_each(|n| model.update(|model| (model.a, model.b) = (n, n)));
        is_done.store(true, SeqCst);
    });
    assert_eq!(both.get(), (expected(20_000), 20_000));
}

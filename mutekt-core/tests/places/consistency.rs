//! Rules 7 to 10 for every kind of place at once, with writers and readers on several threads.

use std::{
    sync::{Arc, Mutex},
    thread,
};

use futures::executor::block_on_stream;
use mutekt_core::prelude::*;

const WRITERS: u32 = 3;
const WRITES_EACH: u32 = 600;
const LAST: u32 = WRITERS * WRITES_EACH;

#[derive(Clone, PartialEq, MutableModel)]
struct Row {
    #[mutekt(key)]
    id: u8,
    step: u32,
}

/// Every field follows from `step`, and they change at different rates.
#[derive(Clone, PartialEq, MutableModel)]
struct Clock {
    step: u32,
    halves: u32,
    pair: (u32, u32),
    option: Option<u32>,
    rows: List<Row>,
}

fn clock_at(step: u32) -> Clock {
    let rows = Vec::from_iter((step % 3 != 2).then_some(Row { id: 1, step }));
    Clock {
        step,
        halves: step / 2,
        pair: (step / 5, step / 7),
        option: (step % 8 < 4).then_some(step / 2),
        rows: rows.try_into().unwrap(),
    }
}

/// The step, read beside a value of each kind. What disagrees with it goes to `faults`.
fn checked_step(clock: &StateFlow<Clock>, faults: &Arc<Mutex<Vec<String>>>) -> StateFlow<u32> {
    let while_present = |place: StateFlow<u32>| {
        combine((&place, &place.presence()), |(value, is_present)| {
            is_present.then_some(*value)
        })
    };
    let row = while_present(clock.rows.row(&1).unwrap().step.clone());
    let option = while_present(clock.option.some().unwrap());
    let of_derived = while_present(clock.map(Clone::clone).option.some().unwrap());
    let ends = [
        clock.pair.project(|pair| &pair.0),
        clock.pair.map(|pair| pair.1),
    ];
    let chosen = clock
        .halves
        .flat_map(move |halves| ends[*halves as usize % 2].clone());
    let keys = clock.rows.keys();

    let faults = faults.clone();
    let inputs = (&row, &option, &of_derived, &chosen, &keys, &clock.step);
    combine(
        inputs,
        move |(row, option, of_derived, chosen, keys, &step)| {
            let at = clock_at(step);
            let seen = (*row, *option, *of_derived, *chosen, keys.len());
            let end = [at.pair.0, at.pair.1][at.halves as usize % 2];
            let row = at.rows.first().map(|row| row.step);
            if seen != (row, at.option, at.option, end, at.rows.len()) {
                faults.lock().unwrap().push(format!("{seen:?} at {step}"));
            }
            step
        },
    )
}

#[test]
fn every_kind_of_reader_sees_whole_commits_in_order_and_ends_on_the_last() {
    let (clock, faults) = (clock_at(0).mutable(), Arc::default());
    let step = checked_step(&clock.as_state_flow(), &faults);
    let heard = crate::heard::Heard::changes_of(&step);
    let (stream, transitions) = (step.stream(), step.transitions(usize::MAX));

    let (streamed, recorded) = thread::scope(|threads| {
        let streamed = threads.spawn(|| Vec::from_iter(block_on_stream(stream).map(|it| *it)));
        let recorded =
            threads.spawn(|| Vec::from_iter(block_on_stream(transitions).map(|it| *it.unwrap())));
        for _ in 0..WRITERS {
            let (clock, step) = (clock.clone(), &step);
            threads.spawn(move || {
                for _ in 0..WRITES_EACH {
                    let mut written = 0;
                    clock.update(|clock| {
                        written = clock.step + 1;
                        *clock = clock_at(written);
                    });
                    assert!(step.get() >= written);
                }
            });
        }
        drop(clock);
        (streamed.join().unwrap(), recorded.join().unwrap())
    });

    assert_eq!(*faults.lock().unwrap(), [""; 0]);
    assert_eq!(recorded, Vec::from_iter(0..=LAST));
    for steps in [streamed, heard.take()] {
        assert!(steps.is_sorted_by(|a, b| a < b));
        assert_eq!(steps.last(), Some(&LAST));
    }
}

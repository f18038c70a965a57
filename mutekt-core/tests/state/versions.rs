//! Writes under snapshots go to spare versions of the model. Nothing but their cost may show that.

use std::{
    collections::{BTreeMap, HashMap},
    sync::Arc,
    thread,
};

use mutekt_core::prelude::*;
use proptest::{
    prelude::*,
    test_runner::{RngSeed, TestRunner},
};

use crate::models::{Counter, CountsClones};

/// Not a standard key, so finding its row counts as the user's code.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Id(u32);

#[derive(Clone, Debug, PartialEq, Default, MutableModel)]
struct Row {
    #[mutekt(key)]
    id: u32,
    title: String,
    token: Option<Arc<u32>>,
}

#[derive(Clone, PartialEq, MutableModel)]
struct Book {
    count: u32,
    tags: Vec<String>,
    token: Option<Arc<u32>>,
    open: Option<Row>,
    listed: List<Row>,
    plain: Vec<Row>,
    sorted: BTreeMap<u32, Row>,
    hashed: HashMap<Id, Row>,
    bulk: CountsClones,
}

/// More than a spare lists one by one.
const ROWS: u32 = 50;

fn row(id: u32) -> Row {
    Row {
        id,
        ..Row::default()
    }
}

fn book(clones: &Counter) -> Book {
    let rows = Vec::from_iter((0..ROWS).map(row));
    Book {
        count: 0,
        tags: Vec::new(),
        token: None,
        open: Some(row(0)),
        listed: rows.clone().try_into().unwrap(),
        sorted: rows.iter().map(|row| (row.id, row.clone())).collect(),
        hashed: rows.iter().map(|row| (Id(row.id), row.clone())).collect(),
        plain: rows,
        bulk: CountsClones(clones.clone()),
    }
}

const ROW_HOMES: u32 = 5;

fn row_in(book: &MutableBook, home: u32, id: u32) -> Option<MutableRow> {
    match home {
        0 => book.listed.row(&id),
        1 => book.plain.row(&id),
        2 => book.sorted.row(&id),
        3 => book.hashed.row(&Id(id)),
        _ => book.open.some(),
    }
}

fn edit_plain_row(book: &mut Book, home: u32, id: u32, edit: impl FnOnce(&mut Row)) {
    let row = match home {
        0 => return book.listed.edit(&id, edit).unwrap_or_default(),
        1 => book.plain.iter_mut().find(|row| row.id == id),
        2 => book.sorted.get_mut(&id),
        3 => book.hashed.get_mut(&Id(id)),
        _ => book.open.as_mut(),
    };
    if let Some(row) = row {
        edit(row);
    }
}

/// The clones of the whole model in 100 frames, each of which holds this many snapshots.
fn clones_in_frames(snapshots: usize, write: impl Fn(&MutableBook, u32)) -> usize {
    let clones = Counter::default();
    let model = book(&clones).mutable();
    let _observer = model.observe(|_| {});
    let mut held = Vec::new();
    for frame in 0..100 {
        held.push(model.snapshot());
        write(&model, frame);
        held.drain(..(held.len() + 1).saturating_sub(snapshots));
    }
    clones.take()
}

#[track_caller]
fn assert_clones_one_for_each_snapshot(write: impl Fn(&MutableBook, u32)) {
    assert_eq!([1, 2].map(|held| clones_in_frames(held, &write)), [1, 2]);
}

#[test]
fn typing_in_a_row_or_an_option_under_snapshots_does_not_clone_the_model_each_frame() {
    for home in 0..ROW_HOMES {
        assert_clones_one_for_each_snapshot(|book, frame| {
            let row = row_in(book, home, frame % ROWS).unwrap();
            row.title.set(frame.to_string());
        });
    }
}

#[test]
fn replacing_values_that_need_a_drop_under_snapshots_does_not_clone_the_model_each_frame() {
    assert_clones_one_for_each_snapshot(|book, frame| book.tags.set(vec![frame.to_string()]));
    assert_clones_one_for_each_snapshot(|book, frame| book.token.set(Some(Arc::new(frame))));
    assert_clones_one_for_each_snapshot(|book, frame| book.listed.push(row(ROWS + frame)).unwrap());
}

#[test]
fn many_writes_in_each_frame_do_not_clone_the_model_each_frame() {
    assert_clones_one_for_each_snapshot(|book, frame| {
        for id in 0..ROWS {
            book.sorted.row(&id).unwrap().title.set(frame.to_string());
        }
    });
}

#[test]
fn writes_between_frames_do_not_cost_the_next_frame_a_clone() {
    let clones = Counter::default();
    let model = book(&clones).mutable();
    for frame in 0..100 {
        (0..10).for_each(|n| model.tags.set(vec![n.to_string()]));
        let _held = model.snapshot();
        model.count.set(frame);
    }
    assert_eq!(clones.take(), 1);
}

#[test]
fn an_observer_that_writes_under_two_snapshots_makes_three_clones_in_all() {
    let clones = Counter::default();
    let model = book(&clones).mutable();
    let tags = model.tags.clone();
    let mut last_frame = model.snapshot();
    let _copy = model.count.observe(move |n| tags.set(vec![n.to_string()]));
    for frame in 1..100 {
        let this_frame = model.snapshot();
        model.count.set(frame);
        last_frame = this_frame;
    }
    assert_eq!(last_frame.tags, ["98"]);
    assert!(clones.take() <= 3);
}

#[test]
fn with_no_snapshot_a_write_to_a_row_with_a_standard_key_clones_no_other_field() {
    let clones = Counter::default();
    let model = book(&clones).mutable();
    for home in [0, 1, 2, 4] {
        row_in(&model, home, 1).unwrap().title.set("x".into());
    }
    assert_eq!(clones.take(), 0);
}

#[test]
fn a_spare_that_is_no_longer_written_is_freed() {
    let (model, token) = (book(&Counter::default()).mutable(), Arc::new(0));
    model.token.set(Some(token.clone()));
    model.with(|_| model.count.set(1));
    assert_eq!(Arc::strong_count(&token), 3);
    (0..300).for_each(|n| model.tags.set(vec![n.to_string()]));
    assert_eq!(Arc::strong_count(&token), 2);
}

#[test]
fn a_value_replaced_under_a_snapshot_is_dropped_with_that_snapshot() {
    for home in 0..ROW_HOMES {
        let (model, token) = (book(&Counter::default()).mutable(), Arc::new(0));
        let row = row_in(&model, home, 1).unwrap();
        row.token.set(Some(token.clone()));
        let held = model.snapshot();
        row.token.set(None);
        assert!(Arc::strong_count(&token) > 1);
        thread::spawn(|| drop(held)).join().unwrap();
        assert_eq!(Arc::strong_count(&token), 1, "home {home}");
    }
}

#[test]
fn a_snapshot_dropped_during_an_update_frees_the_replaced_value_when_that_ends() {
    let (model, token) = (book(&Counter::default()).mutable(), Arc::new(0));
    model.token.set(Some(token.clone()));
    let held = model.snapshot();
    model.token.set(None);
    let refused = model.count.try_update(|_| {
        thread::spawn(|| drop(held)).join().unwrap();
        Err::<(), _>(())
    });
    assert_eq!((refused.is_err(), Arc::strong_count(&token)), (true, 1));
}

#[test]
fn racing_writers_and_snapshots_lose_no_write_and_keep_no_replaced_value() {
    let (model, token) = (book(&Counter::default()).mutable(), Arc::new(0));
    thread::scope(|threads| {
        for home in 0..ROW_HOMES {
            let (model, token) = (&model, &token);
            threads.spawn(move || {
                let row = row_in(model, home, 1).unwrap();
                for _ in 0..200 {
                    let _held = model.snapshot();
                    row.token.set(Some(token.clone()));
                    row.title.update(|title| title.push('x'));
                    row.token.set(None);
                }
            });
        }
    });
    for home in 0..ROW_HOMES {
        assert_eq!(row_in(&model, home, 1).unwrap().title.get().len(), 200);
    }
    assert_eq!(Arc::strong_count(&token), 1);
}

#[test]
fn any_mix_of_writes_and_snapshots_matches_a_plain_struct() {
    let steps = prop::collection::vec((0..12_u8, 0..ROW_HOMES, 0..3_u32, any::<u32>()), 0..60);
    let mut runner = TestRunner::new(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        cases: 64,
        failure_persistence: None,
        ..ProptestConfig::default()
    });
    let outcome = runner.run(&steps, |steps| {
        let mut plain = book(&Counter::default());
        let (model, mut held) = (plain.clone().mutable(), Vec::new());
        for (step, home, id, value) in steps {
            let mut retitle = |id| {
                edit_plain_row(&mut plain, home, id, |row| row.title = value.to_string());
                if let Some(row) = row_in(&model, home, id) {
                    row.title.set(value.to_string());
                }
            };
            match step {
                0..=2 => retitle(id),
                3 => (0..ROWS).for_each(retitle),
                4 => {
                    plain.count = value;
                    model.count.set(value);
                }
                5 => {
                    plain.open = (id > 0).then(|| row(id));
                    model.open.set(plain.open.clone());
                }
                6 => {
                    plain.plain.rotate_left(1);
                    plain.plain[0] = row(id);
                    model.plain.set(plain.plain.clone());
                }
                7 => {
                    plain.sorted.remove(&id);
                    plain.listed.remove(&id);
                    let places = (&model.sorted, &model.listed);
                    update_together(places, |(a, b)| _ = (a.remove(&id), b.remove(&id))).unwrap();
                }
                8 if id == 0 => model.set(plain.clone()),
                8..=10 => held.push((model.snapshot(), plain.clone())),
                _ => held.truncate(id as usize),
            }
            if value % 2 == 0 && !held.is_empty() {
                held.remove(0);
            }
            prop_assert!(model.with(|model| *model == plain));
            prop_assert!(held.iter().all(|(snapshot, then)| **snapshot == *then));
        }
        Ok(())
    });
    outcome.unwrap();
}

#[test]
fn a_model_keeps_at_most_three_spares_and_none_after_a_write_of_the_whole() {
    let (model, token) = (book(&Counter::default()).mutable(), Arc::new(0));
    model.token.set(Some(token.clone()));
    let held = Vec::from_iter((0..10).map(|n| (model.snapshot(), model.count.set(n))));
    drop(held);
    assert_eq!(Arc::strong_count(&token), 2 + 3);
    model.update(|_| {});
    assert_eq!(Arc::strong_count(&token), 2);
}

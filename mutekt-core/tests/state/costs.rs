//! Guards what makes the common paths quick, by counting.

use mutekt_core::prelude::*;

use crate::{allocations::allocations_in, models::Counter};

struct CountsClones(Counter);

impl Clone for CountsClones {
    fn clone(&self) -> Self {
        self.0.add();
        Self(self.0.clone())
    }
}

impl PartialEq for CountsClones {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

#[derive(Clone, PartialEq, MutableModel)]
struct Screen {
    count: u64,
    title: String,
    bulk: CountsClones,
}

fn screen() -> (MutableScreen, Counter) {
    let clones = Counter::default();
    let model = Mutable::new(Screen {
        count: 0,
        title: String::new(),
        bulk: CountsClones(clones.clone()),
    });
    model.count.get();
    (model, clones)
}

#[test]
fn unwatched_reads_and_writes_of_a_number_allocate_nothing() {
    let (model, clones) = screen();
    let allocations = allocations_in(|| {
        model.count.set(1);
        model.count.update(|count| *count += 1);
        assert_eq!(
            model.count.get() + *model.count.snapshot() + model.snapshot().count,
            6
        );
    });
    assert_eq!((allocations, clones.take()), (0, 0));
}

#[test]
fn a_watched_write_of_a_field_clones_no_other_field() {
    let (model, clones) = screen();
    let _subscribers = (
        model.observe(|_| {}),
        model.count.transitions(1),
        model.count.stream(),
    );
    (1..10).for_each(|count| model.count.set(count));
    model.title.update(|title| title.push('x'));
    assert_eq!(clones.take(), 0);
}

#[test]
fn writing_under_a_snapshot_clones_the_model_once_and_then_allocates_nothing() {
    let (model, clones) = screen();
    let write = |count| {
        let _held = model.snapshot();
        model.count.set(count);
    };
    (0..3).for_each(write);
    assert_eq!(allocations_in(|| (3..100).for_each(write)), 0);
    assert_eq!(clones.take(), 1);
}

#[test]
fn typing_while_two_frames_hold_snapshots_clones_the_model_twice() {
    let (model, clones) = screen();
    let mut last_frame = model.snapshot();
    for _ in 0..100 {
        let this_frame = model.snapshot();
        model.title.update(|title| title.push('x'));
        last_frame = this_frame;
    }
    assert_eq!((last_frame.title.len(), clones.take()), (99, 2));
}

#[test]
fn a_spare_version_does_not_copy_the_field_that_is_about_to_be_replaced() {
    let (model, _) = screen();
    let write = |title: String| {
        let _held = model.snapshot();
        model.title.set(title);
    };
    let mut titles = (1..50).map(|length| "x".repeat(length * 100));
    titles.by_ref().take(3).for_each(write);
    let titles: Vec<_> = titles.collect();
    assert_eq!(allocations_in(|| titles.into_iter().for_each(write)), 0);
}

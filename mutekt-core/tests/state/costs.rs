//! Guards what makes the common paths quick, by counting.

use mutekt_core::{adapter::on_stale, prelude::*};

use crate::{
    allocations::{allocations_in, bytes_kept_by},
    models::{Counter, CountsClones},
};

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
fn watched_reads_and_writes_of_a_number_allocate_nothing() {
    let (model, clones) = screen();
    let _subscribers = (
        model.count.observe(|_| {}),
        model.observe(|_| {}),
        on_stale(&model.count, || {}),
    );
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
    let _observer = model.count.observe(|_| {});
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

#[test]
fn a_watched_write_of_a_lone_number_allocates_nothing() {
    let count = Mutable::from_value(0);
    let _observer = count.observe(|_| {});
    assert_eq!(allocations_in(|| count.set(1)), 0);
}

#[test]
fn a_snapshot_and_a_cloned_handle_allocate_and_clone_nothing() {
    let (model, clones) = screen();
    let allocations = allocations_in(|| drop((model.snapshot().clone(), model.count.clone())));
    assert_eq!((allocations, clones.take()), (0, 0));
}

#[test]
fn update_clones_its_place_once() {
    let (model, clones) = screen();
    let _observer = model.observe(|_| {});
    model.update(|model| model.count = 1);
    model.bulk.update(|_| {});
    assert_eq!(clones.take(), 2);
}

#[test]
fn a_field_that_is_not_used_costs_only_its_handle() {
    #[derive(Clone, PartialEq, Default, MutableModel)]
    struct One {
        a: u8,
    }
    #[derive(Clone, PartialEq, Default, MutableModel)]
    struct Five {
        a: u8,
        b: u8,
        c: u8,
        d: u8,
        e: u8,
    }

    let (one, five) = (MutableOne::default(), MutableFive::default());
    let extra = bytes_kept_by(|| _ = five.a.get()) - bytes_kept_by(|| _ = one.a.get());
    let handle_and_slot = size_of::<Mutable<u8>>() + size_of::<usize>();
    assert_eq!(extra, 4 * handle_and_slot.cast_signed());
}

#[test]
fn an_observer_of_a_derived_value_writes_the_model_without_cloning_it() {
    let (model, clones) = screen();
    let title = model.title.clone();
    let label = model.count.map(u64::to_string);
    let _copy = label.observe(move |label| title.set(label.clone()));
    model.count.set(1);
    assert_eq!((model.title.get(), clones.take()), ("1".into(), 0));
}

#[test]
fn a_write_inside_a_row_or_a_projection_clones_what_encloses_it_once() {
    #[derive(Clone, PartialEq, MutableModel)]
    struct Row {
        #[mutekt(key)]
        id: u8,
        count: u64,
        bulk: CountsClones,
    }

    let (model, clones) = screen();
    let count = model.project(|it| &it.count, |it| &mut it.count);
    count.set(1);
    assert_eq!(clones.take(), 1);

    let row = |id| Row {
        id,
        count: 0,
        bulk: CountsClones(clones.clone()),
    };
    let plain = Mutable::from_value(vec![row(0), row(1)]);
    let listed = Mutable::from_value(List::try_from([row(0), row(1)]).ok().unwrap());
    for row in [plain.row(&1), listed.row(&1)].map(Option::unwrap) {
        let _observer = row.observe(|_| {});
        row.count.update(|count| *count += 1);
        assert_eq!(clones.take(), 1);
    }
}

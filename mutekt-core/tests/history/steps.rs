//! What makes a step.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Duration;

use mutekt_core::prelude::*;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::{counter, undo_all};

const HOUR: Duration = Duration::from_secs(3600);

#[test]
fn each_change_is_a_step_and_an_equal_write_is_none() {
    let (count, history) = counter(100);
    [1, 1, 2, 1].into_iter().for_each(|n| count.set(n));
    assert_eq!(undo_all(&history, &count), [2, 1, 0]);
}

#[test]
fn a_new_change_drops_what_could_be_redone() {
    let (count, history) = counter(100);
    count.set(1);
    history.undo();
    count.set(2);
    assert!(!history.redo());
    assert_eq!(undo_all(&history, &count), [0]);
}

#[test]
fn the_oldest_steps_go_at_the_limit() {
    for (limit, kept) in [(0, &[][..]), (2, &[3, 2]), (usize::MAX, &[3, 2, 1, 0])] {
        let (count, history) = counter(limit);
        (1..=4).for_each(|n| count.set(n));
        assert_eq!(undo_all(&history, &count), kept);
    }
}

#[test]
fn the_flows_tell_observers_what_is_possible() {
    let (count, history) = counter(100);
    let possible = combine((&history.can_undo(), &history.can_redo()), |(u, r)| {
        (*u, *r)
    });
    let (sender, seen) = std::sync::mpsc::channel();
    let _watching = possible.observe(move |now| sender.send(*now).unwrap());
    count.set(1);
    history.undo();
    history.clear();
    let expected = [(false, false), (true, false), (false, true), (false, false)];
    assert_eq!(seen.try_iter().collect::<Vec<_>>(), expected);
}

#[test]
fn clearing_keeps_the_value_and_goes_on_recording() {
    let (count, history) = counter(100);
    count.set(1);
    history.clear();
    count.set(2);
    assert_eq!(undo_all(&history, &count), [1]);
}

#[test]
fn nested_groups_make_one_step() {
    let (count, history) = counter(100);
    count.set(1);
    history.group(|| {
        count.set(2);
        history.group(|| count.set(3));
        history.end_step();
        count.set(4);
    });
    count.set(5);
    assert_eq!(undo_all(&history, &count), [4, 1, 0]);
}

#[test]
fn a_group_that_ends_where_it_began_is_no_step() {
    let (count, history) = counter(100);
    history.group(|| {});
    history.group(|| [1, 0].into_iter().for_each(|n| count.set(n)));
    assert!(!history.can_undo().get());
}

#[test]
fn a_panic_ends_its_group() {
    let (count, history) = counter(100);
    let writes = || {
        count.set(1);
        panic!("in a group");
    };
    assert!(catch_unwind(AssertUnwindSafe(|| history.group(writes))).is_err());
    count.set(2);
    assert_eq!(undo_all(&history, &count), [1, 0]);
}

#[test]
fn undo_during_a_drag_takes_back_the_drag_so_far() {
    let (count, history) = counter(100);
    let drag = history.begin_group();
    (1..=3).for_each(|n| count.set(n));
    history.undo();
    assert_eq!(count.get(), 0);
    (7..=9).for_each(|n| count.set(n));
    drop(drag);
    assert_eq!(undo_all(&history, &count), [0]);
}

#[test]
fn quick_changes_merge_but_never_with_a_group_or_across_an_undo() {
    let (count, history) = counter(100);
    let history = history.merge_within(HOUR);
    (1..=3).for_each(|n| count.set(n));
    history.group(|| count.set(4));
    (5..=6).for_each(|n| count.set(n));
    history.end_step();
    count.set(7);
    history.undo();
    history.redo();
    count.set(8);
    assert_eq!(undo_all(&history, &count), [7, 6, 4, 3, 0]);
}

#[test]
fn a_pause_starts_a_new_step() {
    let (count, history) = counter(100);
    let pause = Duration::from_millis(2);
    let history = history.merge_within(pause);
    count.set(1);
    std::thread::sleep(pause);
    count.set(2);
    assert_eq!(undo_all(&history, &count), [1, 0]);
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(7),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_run_matches_a_plain_list_of_values(
        limit in 0..6_usize,
        actions in prop::collection::vec(-2..4, 0..60),
    ) {
        let (count, history) = counter(limit);
        let (mut values, mut at) = (vec![0], 0);
        for action in actions {
            match action {
                -2 => {
                    prop_assert_eq!(history.undo(), at > 0);
                    at -= usize::from(at > 0);
                }
                -1 => {
                    prop_assert_eq!(history.redo(), at + 1 < values.len());
                    at = (at + 1).min(values.len() - 1);
                }
                value => {
                    count.set(value);
                    if value != values[at] {
                        values.splice(at + 1.., [value]);
                        values.drain(..values.len().saturating_sub(limit + 1));
                        at = values.len() - 1;
                    }
                }
            }
            prop_assert_eq!(count.get(), values[at]);
            prop_assert_eq!(history.can_undo().get(), at > 0);
            prop_assert_eq!(history.can_redo().get(), at + 1 < values.len());
        }
    }
}

use mutekt_core::prelude::*;

use crate::{MutablePair, Pair, add_one, explore, race};

#[test]
fn two_writers_of_one_field_lose_nothing() {
    explore(|| {
        let pair = MutablePair::default();
        race(&pair.left, |left| add_one(&left), || add_one(&pair.left));
        assert_eq!(pair.get(), Pair { left: 2, right: 0 });
    });
}

#[test]
fn a_write_to_a_field_and_one_to_the_whole_model_both_survive() {
    explore(|| {
        let pair = MutablePair::default();
        let both = |pair: &mut Pair| (pair.left, pair.right) = (pair.left + 1, 1);
        race(&pair.left, |left| add_one(&left), || pair.update(both));
        assert_eq!(pair.get(), Pair { left: 2, right: 1 });
    });
}

#[test]
fn one_of_two_compare_and_sets_wins() {
    explore(|| {
        let count = Mutable::from_value(0);
        let rival = count.clone();
        let rival = crate::spawn(move || rival.compare_and_set(&0, 1));
        let won = count.compare_and_set(&0, 2);
        assert_ne!(won, rival.join().unwrap());
        assert_eq!(count.get(), if won { 2 } else { 1 });
    });
}

#[test]
fn a_snapshot_is_one_whole_commit_and_stays_so() {
    explore(|| {
        let pair = MutablePair::default();
        let write_twice = |pair: MutablePair| {
            pair.set(Pair { left: 1, right: 1 });
            pair.update(|pair| (pair.left, pair.right) = (2, 2));
        };
        let (snapshot, first_seen) = race(&pair, write_twice, || {
            let snapshot = pair.snapshot();
            let seen = Pair::clone(&snapshot);
            assert!(pair.right.get() >= seen.left);
            (snapshot, seen)
        });
        assert_eq!(first_seen.left, first_seen.right);
        assert_eq!(*snapshot, first_seen);
    });
}

#[test]
fn a_rejected_write_is_seen_by_no_reader_and_no_writer() {
    explore(|| {
        let pair = MutablePair::default();
        let reject = |pair: MutablePair| {
            let rejected = pair.try_update(|pair| {
                pair.left = 9;
                Err::<(), _>(())
            });
            assert!(rejected.is_err());
        };
        race(&pair, reject, || {
            assert_eq!(pair.left.get(), 0);
            add_one(&pair.right);
        });
        assert_eq!(pair.get(), Pair { left: 0, right: 1 });
    });
}

#[test]
fn a_reader_does_not_wait_for_a_closure() {
    explore(|| {
        let count = Mutable::from_value(0);
        count.update(|value| {
            *value = 1;
            race(&count, |count| assert_eq!(count.get(), 0), || ());
        });
        assert_eq!(count.get(), 1);
    });
}

/// One of them looks again, sleeps, loses the turn to a newcomer, and then goes first.
#[test]
fn a_writer_that_keeps_losing_the_turn_still_gets_it() {
    explore(|| {
        let count = Mutable::from_value(0);
        let thrice = || (0..3).for_each(|_| add_one(&count));
        race(&count, |count| add_one(&count), thrice);
        assert_eq!(count.get(), 4);
    });
}

#[test]
fn three_writers_all_get_a_turn() {
    explore(|| {
        let count = Mutable::from_value(0);
        let two_more = |count: Mutable<u8>| race(&count, |it| add_one(&it), || add_one(&count));
        race(&count, two_more, || add_one(&count));
        assert_eq!(count.get(), 3);
    });
}

#[test]
fn places_written_together_are_seen_together_and_lose_no_other_write() {
    explore(|| {
        let pair = MutablePair::default();
        let both = |pair: MutablePair| {
            let places = (&pair.left, &pair.right);
            update_together(places, |(left, right)| (*left, *right) = (*left + 1, 1)).unwrap();
        };
        race(&pair, both, || {
            pair.with(|pair| assert_eq!(pair.left, pair.right));
            add_one(&pair.left);
        });
        assert_eq!(pair.get(), Pair { left: 2, right: 1 });
    });
}

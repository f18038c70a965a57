use mutekt_core::prelude::*;

use crate::{MutablePair, Pair, explore, heard::Heard, race};

#[test]
fn combine_never_mixes_two_commits() {
    explore(|| {
        let pair = MutablePair::default();
        let doubled = pair.right.map(|right| right * 2);
        let both = combine((&pair.left, &doubled), |(left, doubled)| (*left, *doubled));
        let seen = race(
            &pair,
            |pair| pair.set(Pair { left: 1, right: 1 }),
            || both.get(),
        );
        assert!(matches!(seen, (0, 0) | (1, 2)), "{seen:?}");
        assert_eq!(both.get(), (1, 2));
    });
}

#[test]
fn an_observer_of_two_models_ends_on_the_latest_of_both() {
    explore(|| {
        let (a, b) = (Mutable::from_value(0), Mutable::from_value(0));
        let heard = Heard::changes_of(&combine((&a, &b), |(a, b)| a + b));
        race(&a, |a| a.set(1), || b.set(2));
        assert!(matches!(heard.take()[..], [3] | [1 | 2, 3]));
    });
}

#[test]
fn flat_map_does_not_miss_a_write_to_the_flow_that_it_is_switching_to() {
    explore(|| {
        let (use_second, second) = (Mutable::from_value(false), Mutable::from_value(1));
        let flows = [
            Mutable::from_value(0).as_state_flow(),
            second.as_state_flow(),
        ];
        let chosen = use_second.flat_map(move |&second| flows[usize::from(second)].clone());
        let heard = Heard::changes_of(&chosen);
        race(&second, |second| second.set(2), || use_second.set(true));
        assert!(matches!(heard.take()[..], [2] | [1, 2]));
    });
}

#[test]
fn a_reader_does_not_mix_its_commit_with_what_a_later_reader_has_computed() {
    explore(|| {
        let pair = MutablePair::default();
        let left = pair.left.map(|left| *left);
        let both = combine((&left, &pair.right), |(left, right)| (*left, *right));
        let write_and_read = move |pair: MutablePair| {
            pair.set(Pair { left: 1, right: 1 });
            assert_eq!(left.get(), 1);
        };
        let seen = race(&pair, write_and_read, || both.get());
        assert!(matches!(seen, (0, 0) | (1, 1)), "{seen:?}");
    });
}

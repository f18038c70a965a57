use std::sync::{
    Arc,
    atomic::{AtomicBool, Ordering::SeqCst},
};

use mutekt_core::{adapter::on_stale, computed, prelude::*};

use crate::{MutablePair, Pair, explore, heard::Heard, polling::Polled, race};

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

/// Shows `left` of the pair, or `right` once `uses_right` is set.
fn choice(uses_right: &Mutable<bool>, pair: &MutablePair) -> StateFlow<u8> {
    // Made here, since loom cannot see the cell in which a model keeps its fields' handles.
    let fields = [pair.left.clone(), pair.right.clone()];
    let uses_right = uses_right.clone();
    computed(move |read| read.get(&fields[usize::from(read.get(&uses_right))]))
}

#[test]
fn a_read_after_a_write_sees_it_whatever_another_reader_has_noted() {
    explore(|| {
        let count = Mutable::from_value(0);
        let doubled = count.map(|count| *count).map(|count| count * 2);
        let write_and_read = || {
            count.set(1);
            doubled.get()
        };
        assert_eq!(race(&doubled, |it| _ = it.get(), write_and_read), 2);
        assert_eq!(doubled.get(), 2);
    });
}

#[test]
fn computed_never_mixes_two_commits() {
    explore(|| {
        let pair = MutablePair::default();
        let (left, right) = (pair.left.clone(), pair.right.map(|right| *right));
        let both = computed(move |read| (read.get(&left), read.get(&right)));
        let other = both.clone();
        let write_and_read = move |pair: MutablePair| {
            pair.set(Pair { left: 1, right: 1 });
            assert_eq!(other.get(), (1, 1));
        };
        let seen = race(&pair, write_and_read, || both.get());
        assert!(matches!(seen, (0, 0) | (1, 1)), "{seen:?}");
        assert_eq!(both.get(), (1, 1));
    });
}

#[test]
fn an_observer_of_a_computed_does_not_miss_a_write_to_its_new_input() {
    explore(|| {
        let (uses_right, pair) = (Mutable::from_value(false), MutablePair::default());
        let heard = Heard::changes_of(&choice(&uses_right, &pair));
        race(&pair.right, |right| right.set(2), || uses_right.set(true));
        assert_eq!(heard.take(), [2]);
    });
}

#[test]
fn a_slow_reader_does_not_leave_a_stale_listener_at_the_old_inputs() {
    explore(|| {
        let (uses_right, pair) = (Mutable::from_value(false), MutablePair::default());
        let shown = choice(&uses_right, &pair);
        let is_stale = Arc::new(AtomicBool::new(false));
        let flag = is_stale.clone();
        let _subscription = on_stale(&shown, move || flag.store(true, SeqCst));
        let draw = || {
            while is_stale.swap(false, SeqCst) {
                shown.get();
            }
        };
        let switch = || {
            uses_right.set(true);
            is_stale.store(true, SeqCst);
            draw();
        };
        race(&shown, |shown| _ = shown.get(), switch);
        draw();
        pair.right.set(1);
        assert!(is_stale.load(SeqCst));
    });
}

#[test]
fn transitions_of_two_models_have_a_step_for_each_of_two_racing_commits() {
    explore(|| {
        let (a, b) = (Mutable::from_value(0), Mutable::from_value(0));
        let mut steps = Polled::new(combine((&a, &b), |(a, b)| a + b).transitions(4));
        race(&a, |a| a.set(1), || b.set(2));
        let steps = Vec::from_iter(steps.drain().into_iter().map(|step| *step.unwrap()));
        assert!(matches!(steps[..], [0, 1 | 2, 3]), "{steps:?}");
    });
}

#[test]
fn a_screen_that_read_a_value_which_is_taken_back_is_told() {
    explore(|| {
        let count = Mutable::from_value(0_u8);
        let shown = count.map(|count| *count);
        let (told, tells) = std::sync::mpsc::channel();
        let _subscription = mutekt_core::adapter::on_change(&shown, move || _ = told.send(()));
        let there_and_back = |count: Mutable<u8>| {
            Mutable::from_value(()).update(|()| [1, 0].into_iter().for_each(|n| count.set(n)));
        };
        let read = race(&count, there_and_back, || shown.get());
        assert!(read == 0 || tells.try_recv().is_ok());
    });
}

//! Writes while snapshots are held, taken and dropped.

use std::sync::Arc;

use mutekt_core::prelude::*;

use crate::{MutablePair, Pair, add_one, explore, heard::Heard, race};

#[derive(Clone, Default, PartialEq, MutableModel)]
struct Holder {
    count: u8,
    token: Option<Arc<()>>,
}

fn holding(token: &Arc<()>) -> MutableHolder {
    let token = Some(token.clone());
    Holder { count: 0, token }.mutable()
}

#[test]
fn two_writers_under_snapshots_lose_nothing_and_change_no_snapshot() {
    explore(|| {
        let pair = MutablePair::default();
        let heard = Heard::changes_of(&pair);
        let write = |pair: &MutablePair, field: &Mutable<u8>| {
            let held = pair.snapshot();
            let seen = Pair::clone(&held);
            add_one(field);
            assert_eq!(*held, seen);
        };
        let there = move |pair: MutablePair| write(&pair, &pair.left);
        race(&pair, there, || write(&pair, &pair.right));
        let both = Pair { left: 1, right: 1 };
        assert_eq!((heard.take().last(), &pair.get()), (Some(&both), &both));
    });
}

#[test]
fn a_snapshot_taken_in_the_middle_of_a_write_stays_as_it_was() {
    explore(|| {
        let pair = MutablePair::default();
        let write = |pair: MutablePair| [&pair.left, &pair.right].map(add_one);
        let take = || {
            let held = pair.snapshot();
            (Pair::clone(&held), held)
        };
        let (seen, held) = race(&pair, move |pair| _ = write(pair), take);
        assert!(seen == *held && seen.left >= seen.right);
        assert_eq!(pair.get(), Pair { left: 1, right: 1 });
    });
}

#[test]
fn a_value_replaced_while_a_reader_comes_and_goes_is_dropped() {
    explore(|| {
        let token = Arc::new(());
        let model = holding(&token);
        race(
            &model,
            |model| _ = model.with(|_| model.count.get()),
            || model.token.set(None),
        );
        assert_eq!(Arc::strong_count(&token), 1);
    });
}

#[test]
fn a_snapshot_handed_back_during_other_writes_frees_its_value_and_takes_back_none() {
    explore(|| {
        let token = Arc::new(());
        let model = holding(&token);
        let held = model.snapshot();
        model.token.set(None);
        let write = |model: MutableHolder| {
            assert!(model.count.try_update(|_| Err::<(), _>(())).is_err());
            model.with(|_| add_one(&model.count));
        };
        race(&model, write, || drop(held));
        assert_eq!(Arc::strong_count(&token), 1);
        model.with(|_| add_one(&model.count));
        assert!(model.with(|model| model.count == 2 && model.token.is_none()));
    });
}

#[test]
fn two_snapshots_handed_back_at_once_both_free_their_values() {
    explore(|| {
        let token = Arc::new(());
        let model = holding(&token);
        let [first, second] = [0, 1].map(|_| {
            let held = model.snapshot();
            add_one(&model.count);
            held
        });
        model.token.set(None);
        race(&(), |()| drop(first), || drop(second));
        assert_eq!(Arc::strong_count(&token), 1);
    });
}

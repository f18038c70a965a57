//! Deep models and long chains, on the default stack of a test's thread.

use std::sync::{Arc, OnceLock};

use mutekt_core::{computed, prelude::*};

use crate::{heard::Heard, models::panic_of, polling::Polled};

#[test]
fn a_row_two_hundred_levels_down_is_written_heard_and_removed() {
    #[derive(Clone, Default, PartialEq, MutableModel)]
    struct Reply {
        #[mutekt(key)]
        id: u8,
        likes: u32,
        replies: List<Self>,
    }
    let thread = MutableReply::default();
    let mut deepest = thread.clone();
    for _ in 0..200 {
        deepest.replies.push(Reply::default()).unwrap();
        deepest = deepest.replies.row(&0).unwrap();
    }
    let heard = Heard::changes_of(&deepest.likes);
    deepest.likes.set(1);
    thread.replies.remove(&0);
    assert_eq!(
        (heard.take(), deepest.is_present(), deepest.likes.get()),
        (vec![1], false, 1)
    );
}

/// `link` adds one to the flow before it. Its second argument is the head of the chain.
fn assert_long_chains_work(link: fn(StateFlow<u32>, &StateFlow<u32>) -> StateFlow<u32>) {
    for length in [5_000, 20_000] {
        let first = Mutable::from_value(0);
        let head = first.as_state_flow();
        let chain = || (0..length).fold(head.clone(), |flow, _| link(flow, &head));
        drop(chain());

        let last = chain();
        assert_eq!(last.get(), length);
        let (heard, mut steps) = (Heard::changes_of(&last), Polled::new(last.transitions(4)));
        first.set(1);
        assert_eq!((heard.take(), steps.drain().len()), (vec![length + 1], 2));
    }
}

#[test]
fn a_long_chain_of_maps_is_read_observed_and_dropped() {
    assert_long_chains_work(|before, _| before.map(|n| n + 1));
}

#[test]
fn a_long_chain_of_combines_is_read_observed_and_dropped() {
    assert_long_chains_work(|before, head| combine((head, &before), |(_, n)| n + 1));
}

#[test]
fn a_long_chain_of_flat_maps_is_read_observed_and_dropped() {
    assert_long_chains_work(|before, head| head.flat_map(move |_| before.map(|n| n + 1)));
    assert_long_chains_work(|before, _| {
        before.flat_map(|n| Mutable::from_value(n + 1).as_state_flow())
    });
}

#[test]
fn a_long_chain_of_computed_values_is_read_observed_and_dropped() {
    assert_long_chains_work(|before, head| {
        // Reading the head first makes each function run inside the next, after every write.
        let head = head.clone();
        computed(move |read| read.with(&head, |_| read.get(&before) + 1))
    });
}

#[test]
fn every_link_of_a_long_chain_is_freed_when_the_drop_returns() {
    let (first, token) = (Mutable::from_value(0), Arc::new(()));
    let last = (0..1_000).fold(first.as_state_flow(), |flow, _| {
        let token = token.clone();
        flow.map(move |_| Arc::strong_count(&token))
    });
    assert_eq!(last.get(), 1_001);
    drop(last);
    assert_eq!(Arc::strong_count(&token), 1);
}

#[test]
fn computed_values_that_nest_without_end_are_refused() {
    fn endless() -> StateFlow<u32> {
        computed(|read| read.get(&endless()))
    }
    assert!(panic_of(|| _ = endless().get()).contains("more than 50000"));
}

#[test]
fn a_flat_map_that_follows_itself_panics() {
    let itself = Arc::new(OnceLock::<StateFlow<u32>>::new());
    let followed = itself.clone();
    let flow = Mutable::from_value(()).flat_map(move |()| followed.get().unwrap().map(|n| n + 1));
    assert!(panic_of(|| _ = itself.get_or_init(|| flow).get()).contains("reads itself"));
}

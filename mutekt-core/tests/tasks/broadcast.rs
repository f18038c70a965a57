use std::sync::Arc;
use std::task::Poll;
use std::thread;

use mutekt_core::prelude::*;

use crate::polling::Polled;

#[test]
fn every_receiver_hears_what_was_sent_after_it_joined() {
    let news = Broadcast::new(8);
    news.send(1);
    let mut early = Polled::new(news.receiver());
    assert!(early.poll_next().is_pending());
    news.send(2);
    assert_eq!(early.take_wakes(), 1);
    let mut late = Polled::new(news.receiver());
    news.send(3);

    assert_eq!((early.drain(), late.drain()), (vec![2, 3], vec![3]));
    drop(news);
    assert_eq!(early.poll_next(), Poll::Ready(None));
}

#[test]
fn a_new_receiver_starts_with_the_replayed_events() {
    let news = Broadcast::with_replay(8, 2);
    (1..=3).for_each(|n| news.send(n));
    let mut inbox = Polled::new(news.receiver());
    news.send(4);
    assert_eq!(inbox.drain(), [2, 3, 4]);
}

#[test]
#[should_panic(expected = "a replay of 3 events does not fit in a capacity of 2")]
fn a_replay_larger_than_the_capacity_is_refused() {
    Broadcast::<u8>::with_replay(2, 3);
}

#[test]
fn a_slow_receiver_loses_its_oldest_events_and_holds_up_nobody() {
    let news = Broadcast::new(2);
    let (slow, quick) = (news.receiver(), news.receiver());
    for n in 1..=5 {
        news.send(n);
        assert_eq!(quick.try_recv(), Some(n));
    }
    assert_eq!((slow.missed(), quick.missed()), (3, 0));
    assert_eq!(Polled::new(slow).drain(), [4, 5]);
}

#[test]
fn nothing_is_kept_for_a_receiver_that_has_gone() {
    let (news, event) = (Broadcast::new(8), Arc::new(()));
    let inbox = news.receiver();
    news.send(event.clone());
    drop(inbox);
    news.send(event.clone());
    assert_eq!(Arc::strong_count(&event), 1);
}

#[test]
fn receivers_agree_on_the_order_of_racing_senders() {
    let news = Broadcast::new(2000);
    let [mut one, mut other] = [(); 2].map(|()| Polled::new(news.receiver()));
    thread::scope(|threads| {
        threads.spawn(|| (0..1000).for_each(|n| news.send(n)));
        threads.spawn(|| (1000..2000).for_each(|n| news.send(n)));
    });
    let order = one.drain();
    assert_eq!(order.len(), 2000);
    assert_eq!(order, other.drain());
}

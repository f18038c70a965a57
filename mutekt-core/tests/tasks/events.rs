use std::sync::{Arc, Mutex};
use std::task::Poll;
use std::thread;

use futures::StreamExt;
use futures::executor::block_on;
use mutekt_core::callback_stream;
use mutekt_core::prelude::*;

use crate::polling::Polled;

#[test]
fn the_same_event_sent_twice_before_anyone_listens_arrives_twice_in_order() {
    let events = Events::new(8);
    for toast in ["saved", "saved", "sent"] {
        events.send(toast).unwrap();
    }
    assert_eq!(
        Polled::new(events.receiver()).drain(),
        ["saved", "saved", "sent"]
    );
    assert_eq!(events.receiver().try_recv(), None);
}

#[test]
fn a_full_queue_gives_the_event_back_and_keeps_the_others() {
    struct NeitherCloneNorDebug(u8);
    let events = Events::new(1);
    events.send(NeitherCloneNorDebug(1)).unwrap();

    let error = events.send(NeitherCloneNorDebug(2)).unwrap_err();
    assert_eq!(error.to_string(), "the event queue is full");
    assert_eq!(error.into_inner().0, 2);
    assert_eq!(events.receiver().try_recv().unwrap().0, 1);
    events.send(NeitherCloneNorDebug(3)).unwrap();
}

#[test]
#[should_panic(expected = "capacity of at least 1")]
fn a_queue_with_no_room_at_all_is_refused() {
    Events::<u8>::new(0);
}

#[test]
fn the_largest_capacity_reserves_nothing() {
    assert!(Events::new(usize::MAX).send(1).is_ok());
}

#[test]
fn a_send_wakes_a_waiting_receiver_once() {
    let events = Events::new(8);
    let mut inbox = Polled::new(events.receiver());
    assert_eq!(inbox.poll_next(), Poll::Pending);

    events.send(1).unwrap();
    assert_eq!(inbox.take_wakes(), 1);
    assert_eq!(inbox.drain(), [1]);
    events.send(2).unwrap();
    assert_eq!(inbox.take_wakes(), 1);
}

#[test]
fn a_receiver_that_is_woken_and_then_dropped_strands_no_event() {
    let events = Events::new(8);
    let [mut leaving, mut staying] = [(); 2].map(|()| Polled::new(events.receiver()));
    assert!(leaving.poll_next().is_pending() && staying.poll_next().is_pending());

    events.send("toast").unwrap();
    drop(leaving);
    assert_eq!(staying.take_wakes(), 1);
    assert_eq!(staying.drain(), ["toast"]);
}

#[test]
fn the_stream_ends_after_the_last_event_of_the_last_sender() {
    let events = Events::new(8);
    let (other, mut inbox) = (events.clone(), Polled::new(events.receiver()));
    drop(events);
    assert_eq!(inbox.poll_next(), Poll::Pending);

    other.send(1).unwrap();
    drop(other);
    assert_eq!(inbox.poll_next(), Poll::Ready(Some(1)));
    assert_eq!(inbox.poll_next(), Poll::Ready(None));
    assert_eq!(inbox.poll_next(), Poll::Ready(None));
}

#[test]
fn a_dropped_inbox_frees_its_subscription() {
    let events = Events::<u8>::new(8);
    let arrivals = events.receiver().arrivals();
    let mut inbox = Polled::new(events.receiver());
    assert!(inbox.poll_next().is_pending());
    assert_eq!(arrivals.subscriber_count(), 1);
    drop(inbox);
    assert_eq!(arrivals.subscriber_count(), 0);
}

#[test]
fn a_handler_may_send_another_event() {
    let (events, seen) = (Events::new(8), Arc::new(Mutex::new(Vec::new())));
    let (inbox, sender, log) = (events.receiver(), events.clone(), seen.clone());
    let _handler = inbox.arrivals().observe(move |_| {
        while let Some(count) = inbox.try_recv() {
            log.lock().unwrap().push(count);
            if count > 0 {
                sender.send(count - 1).unwrap();
            }
        }
    });
    events.send(2).unwrap();
    assert_eq!(*seen.lock().unwrap(), [2, 1, 0]);
}

#[test]
fn a_waiting_send_goes_through_when_there_is_room() {
    let events = Events::new(1);
    events.send(1).unwrap();
    let mut sending = Polled::new(Box::pin(events.send_when_room(2)));
    assert!(sending.poll().is_pending());

    assert_eq!(events.receiver().try_recv(), Some(1));
    assert_eq!(sending.take_wakes(), 1);
    assert!(sending.poll().is_ready());
    assert_eq!(events.receiver().try_recv(), Some(2));
}

#[test]
fn many_senders_and_receivers_deliver_each_event_once_and_in_order() {
    let events = Events::new(4);
    let receivers = [(); 3].map(|()| {
        let inbox = events.receiver();
        thread::spawn(move || block_on(inbox.collect::<Vec<(usize, usize)>>()))
    });
    for sender in 0..3 {
        let events = events.clone();
        thread::spawn(move || (0..1000).for_each(|n| block_on(events.send_when_room((sender, n)))));
    }
    drop(events);

    let mut all = Vec::new();
    for heard in receivers.map(|receiver| receiver.join().unwrap()) {
        for sender in 0..3 {
            assert!(heard.iter().filter(|event| event.0 == sender).is_sorted());
        }
        all.extend(heard);
    }
    all.sort_unstable();
    assert!(
        all.into_iter()
            .eq((0..3).flat_map(|sender| (0..1000).map(move |n| (sender, n))))
    );
}

#[test]
fn a_callback_stream_stays_registered_until_it_is_dropped() {
    let sensor = Mutable::from_value(1);
    let register = |events: Events<i32>| sensor.observe(move |value| events.send(*value).unwrap());
    let mut readings = Polled::new(callback_stream(8, register));
    sensor.set(2);
    assert_eq!(readings.drain(), [1, 2]);

    drop(readings);
    assert_eq!(sensor.subscriber_count(), 0);
}

#[test]
fn a_callback_stream_ends_when_its_source_lets_go_of_the_sender() {
    let stream = callback_stream(8, |events| events.send("only").unwrap());
    assert_eq!(block_on(stream.collect::<Vec<_>>()), ["only"]);
}

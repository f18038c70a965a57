use std::sync::{Arc, Mutex};
use std::thread;

use leptos::prelude::*;
use mutekt_core::prelude::*;
use mutekt_leptos::prelude::*;

use crate::fixtures::*;

fn collect(inbox: &Inbox<u32>) -> impl Fn() -> Vec<u32> + use<> {
    let seen = Arc::new(Mutex::new(Vec::new()));
    let log = seen.clone();
    inbox.on_event(move |event| log.lock().unwrap().push(event));
    move || seen.lock().unwrap().clone()
}

#[test]
fn events_from_before_the_screen_and_from_other_threads_arrive_once_in_order() {
    let (_owner, events) = (owner(), Events::new(8));
    events.send(1).unwrap();
    events.send(1).unwrap();
    let seen = collect(&events.receiver());
    thread::scope(|scope| _ = scope.spawn(|| events.send(2).unwrap()));
    assert_eq!(seen(), [1, 1, 2]);
}

#[test]
fn what_is_sent_after_a_screen_has_gone_waits_for_the_next() {
    let (_root, events) = (owner(), Events::new(8));
    let first = Owner::new().with(|| collect(&events.receiver()));
    events.send(1).unwrap();
    let second = collect(&events.receiver());
    assert_eq!((first(), second()), (vec![], vec![1]));
}

#[test]
fn a_handler_that_closes_its_screen_takes_no_further_event() {
    let (_root, events) = (owner(), Events::new(8));
    (1..=2).for_each(|event| events.send(event).unwrap());
    let screen = Owner::new();
    screen.with(|| {
        events
            .receiver()
            .on_event(|_| Owner::current().unwrap().cleanup())
    });
    assert_eq!(events.receiver().try_recv(), Some(2));
}

#[test]
fn a_handler_has_its_screens_context_and_may_send() {
    let (root, events, replies) = (owner(), Events::new(8), Events::new(8));
    let (screen, again, reply) = (root.child(), events.clone(), replies.clone());
    screen.with(|| {
        provide_context(100_u32);
        events.receiver().on_event(move |event: u32| {
            reply.send(expect_context::<u32>() + event).unwrap();
            if event > 0 {
                again.send(event - 1).unwrap();
            }
        });
    });
    events.send(2).unwrap();
    assert_eq!(collect(&replies.receiver())(), [102, 101, 100]);
    assert_eq!(Owner::current(), Some(root));
}

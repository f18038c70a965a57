//! Rule 7, on one thread.

use std::sync::{Arc, Mutex, mpsc};

use mutekt_core::prelude::*;

use crate::{
    heard::Heard,
    models::{Counter, MutableSample},
};

#[test]
fn an_observer_hears_the_current_value_and_then_each_change_until_dropped() {
    let count = Mutable::from_value(1);
    let (sender, heard) = mpsc::channel();
    let subscription = count.observe(move |count| sender.send(*count).unwrap());
    count.set(2);
    count.set(1);
    drop(subscription);
    count.set(3);
    assert_eq!(Vec::from_iter(heard), [1, 2, 1]);
}

#[test]
fn every_observer_ends_on_a_clamped_value() {
    let volume = Mutable::from_value(0);
    let before = Heard::changes_of(&volume);
    let _clamp = volume.observe({
        let volume = volume.clone();
        move |value| volume.set((*value).min(10))
    });
    let after = Heard::changes_of(&volume);
    volume.set(99);
    assert_eq!(
        (volume.get(), before.take(), after.take()),
        (10, vec![99, 10], vec![10])
    );
}

#[test]
fn a_write_inside_an_observer_is_delivered_after_it_returns() {
    let model = MutableSample::default();
    let (log, order) = mpsc::channel();
    let _b = model.b.observe({
        let log = log.clone();
        move |b| log.send(format!("b is {b}")).unwrap()
    });
    let b = model.b.clone();
    let _a = model.a.observe(move |a| {
        b.set(*a);
        log.send(format!("wrote {}", b.get())).unwrap();
    });
    model.a.set(1);
    assert_eq!(
        Vec::from_iter(order.try_iter()),
        ["b is 0", "wrote 0", "wrote 1", "b is 1"]
    );
}

#[test]
fn a_long_chain_of_writes_from_an_observer_needs_no_stack() {
    let count = Mutable::from_value(0);
    let _next = count.observe({
        let count = count.clone();
        move |value| count.set((value + 1).min(100_000))
    });
    assert_eq!(count.get(), 100_000);
}

#[test]
fn an_observer_may_drop_its_own_subscription() {
    let count = Mutable::from_value(0);
    let slot = Arc::new(Mutex::new(None));
    let calls = Counter::default();
    let subscription = count.observe({
        let (slot, calls, count) = (slot.clone(), calls.clone(), count.clone());
        move |value| {
            calls.add();
            if *value == 1 {
                count.set(2);
                drop(slot.lock().unwrap().take());
                assert_eq!(count.subscriber_count(), 0);
            }
        }
    });
    *slot.lock().unwrap() = Some(subscription);
    count.set(1);
    count.set(3);
    assert_eq!((calls.take(), Arc::strong_count(&slot)), (2, 1));
}

#[test]
fn an_observer_dropped_by_an_earlier_one_is_not_called() {
    let count = Mutable::from_value(0);
    let slot = Arc::new(Mutex::new(None));
    let _first = count.observe({
        let slot = slot.clone();
        move |_| drop(slot.lock().unwrap().take())
    });
    let (sender, heard) = mpsc::channel();
    *slot.lock().unwrap() = Some(count.observe(move |count| sender.send(*count).unwrap()));
    count.set(1);
    assert_eq!(Vec::from_iter(heard), [0]);
}

#[test]
fn an_observer_may_subscribe_another_which_hears_each_value_once() {
    let count = Mutable::from_value(0);
    let (sender, heard) = mpsc::channel();
    let mut inner = Vec::new();
    let _outer = count.observe({
        let count = count.clone();
        move |value| {
            if *value == 1 {
                let sender = sender.clone();
                inner.push(count.observe(move |count| sender.send(*count).unwrap()));
            }
        }
    });
    count.set(1);
    count.set(2);
    assert_eq!(Vec::from_iter(heard.try_iter()), [1, 2]);
}

#[test]
fn an_observer_that_panics_harms_neither_the_commit_nor_the_others() {
    let count = Mutable::from_value(0);
    let calls = Counter::default();
    let _touchy = count.observe({
        let calls = calls.clone();
        move |count| {
            calls.add();
            assert_ne!(*count, 1);
        }
    });
    let other = Heard::changes_of(&count);
    count.set(1);
    assert_eq!(count.get(), 1);
    count.set(2);
    assert_eq!((other.take(), calls.take()), (vec![1, 2], 3));
}

#[test]
fn observers_run_in_the_order_in_which_they_subscribed() {
    let count = Mutable::from_value(0);
    let (log, order) = mpsc::channel();
    let subscribe = |id| {
        let log = log.clone();
        (id, count.observe(move |_| log.send(id).unwrap()))
    };
    let mut subscriptions = Vec::from_iter((0..9).map(subscribe));
    subscriptions.retain(|(id, _)| id % 3 == 0);
    subscriptions.push(subscribe(9));
    order.try_iter().for_each(drop);
    count.set(1);
    assert_eq!(Vec::from_iter(order.try_iter()), [0, 3, 6, 9]);
}

#[test]
fn subscriber_count_covers_the_whole_model_and_no_unobserved_derived_value() {
    let model = MutableSample::default();
    let sum = combine((&model.a, &model.b), |(a, b)| a + b);
    assert_eq!((sum.get(), model.subscriber_count()), (0, 0));
    let subscribers = (
        model.a.observe(|_| {}),
        model.stream(),
        model.name.transitions(1),
        sum.observe(|_| {}),
        sum.stream(),
    );
    assert_eq!(
        (model.ratio.subscriber_count(), sum.subscriber_count()),
        (5, 5)
    );
    drop(subscribers);
    assert_eq!(model.subscriber_count(), 0);
}

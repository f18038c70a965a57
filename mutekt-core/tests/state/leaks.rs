//! Rule 11.

use std::{
    pin::Pin,
    sync::Arc,
    task::{Context, Wake, Waker},
};

use futures::Stream;
use mutekt_core::prelude::*;

use crate::{allocations::bytes_kept_by, models::MutableSample, polling::Polled};

#[test]
fn polling_a_pending_stream_a_million_times_keeps_memory_flat() {
    let model = MutableSample::default();
    let mut stream = Polled::new(model.a.stream());
    stream.drain();
    let kept =
        bytes_kept_by(|| (0..1_000_000).for_each(|_| assert!(stream.poll_next().is_pending())));
    assert_eq!(kept, 0);
}

#[test]
fn a_million_dropped_streams_leave_nothing() {
    let field = MutableSample::default().a.clone();
    let kept = bytes_kept_by(|| (0..1_000_000).for_each(|_| drop(field.stream())));
    assert_eq!((kept, field.subscriber_count()), (0, 0));
}

#[test]
fn many_subscribers_at_once_give_all_their_memory_back() {
    let field = MutableSample::default().a.clone();
    let subscribe = |_| {
        (
            field.observe(|_| {}),
            field.transitions(2),
            field.map(|a| a + 1).observe(|_| {}),
        )
    };
    let kept = bytes_kept_by(|| {
        let _subscribers = Vec::from_iter((0..2_000).map(subscribe));
        field.set(1);
    });
    assert_eq!((kept, field.subscriber_count()), (0, 0));
}

#[test]
fn a_dropped_stream_or_future_frees_its_waker_at_once() {
    struct Idle;

    impl Wake for Idle {
        fn wake(self: Arc<Self>) {}
    }

    let count = Mutable::from_value(0);
    let idle = Arc::new(Idle);
    let (mut stream, mut transitions, mut future) = (
        count.stream(),
        count.transitions(1),
        count.wait_for(|_| false),
    );
    {
        let waker = Waker::from(idle.clone());
        let mut context = Context::from_waker(&waker);
        while Pin::new(&mut stream).poll_next(&mut context).is_ready() {}
        while Pin::new(&mut transitions)
            .poll_next(&mut context)
            .is_ready()
        {}
        assert!(Pin::new(&mut future).poll(&mut context).is_pending());
    }
    assert_eq!(Arc::strong_count(&idle), 4);
    drop((stream, transitions, future));
    assert_eq!(Arc::strong_count(&idle), 1);
}

#[test]
fn memory_does_not_grow_with_commits() {
    let model = MutableSample::default();
    let _subscribers = (
        model.observe(|_| {}),
        model.a.stream(),
        model.a.transitions(4),
        model.map(|m| m.a),
    );
    let write = |round| {
        let _held = model.snapshot();
        model.a.set(round);
        model.b.set(round);
    };
    (0..20).for_each(write);
    assert_eq!(bytes_kept_by(|| (20..20_000).for_each(write)), 0);
}

#[derive(Clone, PartialEq, Default, MutableModel)]
struct Holder {
    count: u32,
    token: Option<Arc<()>>,
}

#[test]
fn idle_field_subscribers_pin_no_copy_of_the_model() {
    let token = Arc::new(());
    let model = Mutable::new(Holder {
        count: 0,
        token: Some(token.clone()),
    });
    let subscribe = |count| {
        let derived = model.count.map(|count| count + 1);
        let mut streams = [model.count.stream(), derived.stream()].map(Polled::new);
        let yielded = streams.each_mut().map(Polled::drain);
        let observer = model.count.observe(|_| {});
        model.update(|model| model.count = count);
        (streams, yielded, observer, model.count.transitions(2))
    };
    let _subscribers = Vec::from_iter((1..50).map(subscribe));
    assert_eq!(Arc::strong_count(&token), 2);
}

#[test]
fn a_replaced_value_is_dropped_even_after_writes_under_snapshots() {
    let token = Arc::new(());
    let model = Mutable::new(Holder {
        count: 0,
        token: Some(token.clone()),
    });
    for count in 1..5 {
        let _held = model.snapshot();
        model.count.set(count);
    }
    model.token.set(None);
    assert_eq!(Arc::strong_count(&token), 1);
}

#[test]
fn a_model_is_freed_with_its_last_handle() {
    let kept = bytes_kept_by(|| {
        let model = MutableSample::default();
        let field = model.a.clone();
        let sum = combine((&model.a, &model.as_state_flow().b), |(a, b)| a + b);
        let _subscribers = (
            sum.observe(move |_| field.set(1)),
            sum.transitions(2),
            sum.presence().stream(),
        );
        model.b.set(2);
    });
    assert_eq!(kept, 0);
}

#[test]
fn writes_through_handles_that_are_made_anew_leave_nothing_in_an_idle_spare() {
    #[derive(Clone, PartialEq, Default, MutableModel)]
    struct Boxed {
        count: Box<u32>,
    }

    let model = MutableBoxed::default();
    let write = |count| model.count.inside_box().set(count);
    model.with(|_| write(1));
    (0..100).for_each(write);
    assert_eq!(bytes_kept_by(|| (0..5_000).for_each(write)), 0);
    model.with(|_| write(7));
    assert_eq!(*model.count.get(), 7);
}

use std::{
    sync::{Arc, Barrier},
    thread,
};

use mutekt_core::prelude::*;

use crate::{ms, pass, server::*};

#[tokio::test(start_paused = true)]
async fn polls_follow_each_other_by_the_period_and_go_on_after_an_error() {
    let (scope, key, server) = setup();
    let query = scope.query(&key, server.fetch()).poll_every(ms(100));
    let query = query.start();
    let _screen = query.value().observe(|_| {});
    pass(500).await;
    server.answer(0, "A").await;
    pass(100).await;
    server.fail(1, "down").await;
    pass(100).await;
    assert_eq!(
        (&*shown(&query), server.gaps()),
        ("A loading", vec![600, 100])
    );
}

#[tokio::test(start_paused = true)]
async fn polling_stops_with_the_last_subscriber_and_catches_up_for_the_next() {
    let (scope, key, server) = setup();
    let query = scope.query(&key, server.fetch()).poll_every(ms(100));
    let query = query.start();
    let screen = query.is_loading().observe(|_| {});
    server.answer(0, "A").await;
    pass(50).await;
    drop(screen);
    let _not_of_the_query = key.observe(|_| {});
    pass(950).await;

    let _screen = query.error().observe(|_| {});
    pass(0).await;
    assert_eq!(server.gaps(), [1_000]);
}

#[tokio::test(start_paused = true)]
async fn a_refresh_puts_off_the_next_poll() {
    let (scope, key, server) = setup();
    let query = scope.query(&key, server.fetch()).poll_every(ms(100));
    let query = query.start();
    let _screen = query.value().observe(|_| {});
    server.answer(0, "A").await;
    pass(60).await;
    query.refresh();
    server.answer(1, "A").await;
    pass(100).await;
    assert_eq!(server.gaps(), [60, 100]);
}

#[tokio::test(start_paused = true)]
async fn polling_goes_on_if_the_key_leaves_and_returns_just_as_a_poll_is_due() {
    let (scope, key, server) = setup();
    let query = scope.query(&key, server.fetch()).fresh_for(ms(1_000));
    let query = query.poll_every(ms(100)).start();
    server.answer(0, "A").await;
    pass(10).await;
    key.set("b");
    server.answer(1, "B").await;
    key.set("a");
    let sent_back = key.clone();
    let _screen = query.value().observe(move |value| {
        if value.as_deref() == Some("B") {
            sent_back.set("a");
        }
    });

    // The writer's `update` holds its observers back, so the poll is the first to see the key.
    let steps = Arc::new(Barrier::new(2));
    let writer = thread::spawn({
        let steps = steps.clone();
        move || {
            Mutable::from_value(()).update(|()| {
                key.set("b");
                steps.wait();
                steps.wait();
            });
        }
    });
    steps.wait();
    pass(90).await;
    steps.wait();
    writer.join().unwrap();
    pass(100).await;
    assert_eq!(server.asked(), ["a", "b", "a"]);
}

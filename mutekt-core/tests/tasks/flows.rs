//! These run on tokio's paused clock: a sleep lets every task run, and takes no real time.

use std::time::Duration;

use futures::{StreamExt, stream};
use mutekt_core::prelude::*;
use tokio::time::Instant;

use crate::ms;

#[tokio::test]
async fn state_in_follows_the_stream_and_closes_on_its_last_value() {
    let (scope, prices) = (Scope::new(), Events::new(8));
    let price = scope.state_in(prices.receiver(), 0);
    assert_eq!(price.get(), 0);

    prices.send(5).unwrap();
    drop(prices);
    assert_eq!(
        price.wait_for(|_| false).await.err(),
        Some(WaitError::Closed)
    );
    assert_eq!(price.get(), 5);
}

#[tokio::test]
async fn a_stream_that_never_waits_neither_hogs_the_thread_nor_outlives_its_scope() {
    let scope = Scope::new();
    let count = scope.state_in(stream::iter(0_u64..), 0);
    count.wait_for(|count| *count > 1000).await.unwrap();
    drop(scope);
    assert_eq!(
        count.wait_for(|_| false).await.err(),
        Some(WaitError::Closed)
    );
}

/// Polls every 100 ms with a grace of 250 ms. The flow holds the count of polls made so far.
fn polling(scope: &Scope) -> (StateFlow<u32>, Mutable<u32>) {
    let (starts, polls) = (Mutable::from_value(0), Mutable::from_value(0));
    let started = starts.clone();
    let poll = move || {
        started.update(|starts| *starts += 1);
        let polls = polls.clone();
        ticks(ms(100)).map(move |_| {
            polls.update(|polls| *polls += 1);
            polls.get()
        })
    };
    (scope.state_in_while_subscribed(poll, ms(250), 0), starts)
}

#[tokio::test(start_paused = true)]
async fn a_poll_stops_after_the_grace_time_keeps_its_value_and_restarts() {
    let scope = Scope::new();
    let (polls, starts) = polling(&scope);
    sleep(ms(1000)).await;
    assert_eq!((polls.get(), starts.get()), (0, 0));

    let screen = polls.observe(|_| {});
    sleep(ms(110)).await;
    assert_eq!(polls.get(), 2);

    drop(screen);
    sleep(ms(10_000)).await;
    assert_eq!(
        polls.get(),
        4,
        "it polls at 200 and 300 ms, and stops at 360"
    );

    let _screen = polls.stream();
    sleep(ms(10)).await;
    assert_eq!((polls.get(), starts.get()), (5, 2));
}

#[tokio::test(start_paused = true)]
async fn a_subscriber_within_the_grace_time_keeps_the_same_stream_running() {
    let scope = Scope::new();
    let (polls, starts) = polling(&scope);
    for _ in 0..5 {
        // Gone before the task has had a chance to see it.
        drop(polls.observe(|_| {}));
        sleep(ms(210)).await;
    }
    assert_eq!((polls.get(), starts.get()), (11, 1));
    sleep(ms(10_000)).await;
    assert_eq!(polls.get(), 11);
}

#[tokio::test(start_paused = true)]
async fn a_poll_runs_for_as_long_as_any_subscriber_or_derived_subscriber_stays() {
    let scope = Scope::new();
    let (polls, starts) = polling(&scope);
    let (direct, derived) = (polls.observe(|_| {}), polls.map(|n| n * 2).observe(|_| {}));
    drop(direct);
    sleep(ms(1010)).await;
    assert_eq!((polls.get(), starts.get()), (11, 1));

    drop(derived);
    sleep(ms(10_000)).await;
    assert_eq!(polls.get(), 13);
}

#[tokio::test(start_paused = true)]
async fn a_stream_that_ends_runs_again_only_for_a_later_subscriber() {
    let (scope, mut run) = (Scope::new(), 0);
    let load = move || {
        run += 1;
        stream::iter([run])
    };
    let loaded = scope.state_in_while_subscribed(load, Duration::ZERO, 0);
    for expected in 1..=2 {
        let screen = loaded.observe(|_| {});
        sleep(ms(1000)).await;
        assert_eq!(loaded.get(), expected);
        drop(screen);
        sleep(ms(5)).await;
    }
}

#[tokio::test(start_paused = true)]
async fn debounce_passes_on_only_the_value_that_stays() {
    let (scope, typed) = (Scope::new(), Mutable::from_value(""));
    let settled = scope.debounce(&typed, ms(300));
    let seen = settled.transitions(16);
    for text in ["a", "ab", "abc"] {
        typed.set(text);
        sleep(ms(290)).await;
        assert_eq!(settled.get(), "");
    }
    sleep(ms(20)).await;
    assert_eq!(settled.get(), "abc");

    typed.set("abcd");
    sleep(ms(100)).await;
    typed.set("abc");
    sleep(ms(1000)).await;
    drop(scope);
    assert_eq!(
        seen.map(|text| *text.unwrap()).collect::<Vec<_>>().await,
        ["", "abc"]
    );
    assert_eq!(typed.subscriber_count(), 0);
}

#[tokio::test(start_paused = true)]
async fn debounce_delivers_the_last_value_of_a_source_that_closes_at_once() {
    let (scope, typed, start) = (Scope::new(), Mutable::from_value(0), Instant::now());
    let settled = scope.debounce(&typed, ms(300));
    typed.set(1);
    sleep(ms(10)).await;
    drop(typed);
    assert_eq!(
        settled.wait_for(|_| false).await.err(),
        Some(WaitError::Closed)
    );
    assert_eq!((settled.get(), start.elapsed()), (1, ms(10)));
}

#[tokio::test(start_paused = true)]
async fn dropping_a_debounce_stops_the_poll_that_it_follows() {
    let scope = Scope::new();
    let (polls, _) = polling(&scope);
    let settled = scope.debounce(&polls, ms(10));
    sleep(ms(110)).await;
    drop(settled);
    sleep(ms(10_000)).await;
    assert_eq!((polls.get(), polls.subscriber_count()), (4, 0));

    drop(polls);
    sleep(ms(1)).await;
    assert_eq!(
        format!("{:?}", scope.handle()),
        "ScopeHandle { tasks: 0, .. }"
    );
}

#[tokio::test(start_paused = true)]
async fn a_debounce_goes_on_for_whatever_still_reads_it() {
    let (scope, typed) = (Scope::new(), Mutable::from_value((0, 0)));
    let settled = || scope.debounce(&typed, ms(10));
    let (part, derived) = (settled().project(|it| &it.0), settled().map(|it| it.0));
    let mut stream = settled().stream();
    typed.set((1, 1));
    sleep(ms(20)).await;
    assert_eq!((part.get(), derived.get()), (1, 1));
    assert_eq!(*stream.next().await.unwrap(), (1, 1));
}

#[tokio::test(start_paused = true)]
async fn debounce_keeps_its_sources_equality_and_secrets() {
    #[derive(Clone, Debug, PartialEq, Default, MutableModel)]
    struct Safe {
        angle: f64,
        #[mutekt(secret)]
        code: String,
    }
    let (scope, safe) = (Scope::new(), MutableSafe::default());
    safe.code.set("hunter2".into());
    let angle = scope.debounce(&safe.angle, ms(300));
    let heard = angle.transitions(8);
    let (whole, code) = (
        scope.debounce(&safe, ms(300)),
        scope.debounce(&safe.code, ms(300)),
    );
    assert!(!format!("{whole:?} {code:?}").contains("hunter2"));

    safe.angle.set(-0.0);
    drop(safe);
    assert_eq!(heard.count().await, 2);
}

#[tokio::test(start_paused = true)]
async fn ticks_start_at_once_and_do_not_pile_up_behind_slow_work() {
    let start = Instant::now();
    let refreshes = ticks(ms(100)).then(|tick| async move {
        let began = start.elapsed();
        sleep(ms(250)).await;
        (tick, began)
    });
    let began: Vec<_> = refreshes.take(3).collect().await;
    assert_eq!(began, [(0, ms(0)), (1, ms(350)), (2, ms(700))]);
}

//! These run on tokio's paused clock, but for the last.

use futures::{StreamExt, executor::block_on};
use mutekt_core::prelude::*;
use tokio::time::Instant;

use crate::ms;

/// Each value of the flow, and the millisecond at which it came.
fn timed(flow: &StateFlow<u32>) -> (Mutable<Vec<(u32, u128)>>, Subscription) {
    let (log, start) = (Mutable::from_value(Vec::new()), Instant::now());
    let written = log.clone();
    let note = move |value: &u32| {
        written.update(|log| log.push((*value, start.elapsed().as_millis())));
    };
    (log, flow.observe(note))
}

#[tokio::test(start_paused = true)]
async fn it_passes_the_first_change_at_once_then_one_a_period_and_ends_on_the_latest() {
    let (scope, source) = (Scope::new(), Mutable::from_value(0));
    let (log, _subscription) = timed(&scope.throttle(&source, ms(100)));
    for value in 1..=8 {
        source.set(value);
        sleep(ms(30)).await;
    }
    sleep(ms(760)).await;
    source.set(9);
    source.set(10);
    sleep(ms(1000)).await;

    let first_burst = [(0, 0), (1, 0), (4, 100), (7, 200), (8, 300)];
    assert_eq!(log.get()[..5], first_burst);
    assert_eq!(log.get()[5..], [(9, 1000), (10, 1100)]);
}

#[tokio::test(start_paused = true)]
async fn a_change_that_is_taken_back_within_the_period_starts_no_other() {
    let (scope, source) = (Scope::new(), Mutable::from_value(0));
    let (log, _subscription) = timed(&scope.throttle(&source, ms(100)));
    [1, 2, 1].into_iter().for_each(|value| source.set(value));
    sleep(ms(110)).await;
    source.set(3);
    assert_eq!(log.get(), [(0, 0), (1, 0), (3, 110)]);
}

#[tokio::test(start_paused = true)]
async fn it_closes_after_the_final_value_of_a_source_that_closes() {
    for (last, closes_at) in [(0, 0), (1, 0), (2, 100)] {
        let (scope, source, start) = (Scope::new(), Mutable::from_value(0), Instant::now());
        let throttled = scope.throttle(&source, ms(100));
        (1..=last).for_each(|value| source.set(value));
        drop(source);
        throttled.wait_for(|_| false).await.unwrap_err();
        assert_eq!((throttled.get(), start.elapsed()), (last, ms(closes_at)));
    }
}

#[tokio::test(start_paused = true)]
async fn it_lets_go_of_its_source_when_it_or_its_scope_is_dropped() {
    let (scope, source) = (Scope::new(), Mutable::from_value(0));
    drop(scope.throttle(&source, ms(100)));
    sleep(ms(1)).await;
    assert_eq!(source.subscriber_count(), 0);

    let throttled = scope.throttle(&source, ms(100));
    drop(scope);
    source.set(1);
    throttled.wait_for(|_| false).await.unwrap_err();
    assert_eq!((throttled.get(), source.subscriber_count()), (0, 0));
}

#[tokio::test(start_paused = true)]
async fn a_value_that_equals_nothing_is_not_passed_again_and_again() {
    let (scope, source) = (Scope::new(), Mutable::from_value([0.0]));
    let steps = scope.throttle(&source, ms(100)).transitions(64);
    source.set([f32::NAN]);
    sleep(ms(1000)).await;
    drop(scope);
    assert_eq!(steps.count().await, 2);
}

#[test]
fn under_a_flood_it_never_goes_back_and_ends_on_the_latest() {
    let (scope, source) = (Scope::new(), Mutable::from_value(0));
    let steps = scope.throttle(&source, ms(0)).transitions(4_096);
    std::thread::scope(|threads| {
        for _ in 0..2 {
            threads.spawn(|| (0..2_000).for_each(|_| source.update(|count| *count += 1)));
        }
    });
    drop(source);
    let steps: Vec<_> = block_on(steps.map(|step| *step.unwrap()).collect());
    assert!(steps.is_sorted(), "{steps:?}");
    assert_eq!(steps.last(), Some(&4_000));
}

#[test]
fn it_ends_on_the_latest_when_a_derived_value_that_it_passed_is_taken_back_unheard() {
    let mut runtime = tokio::runtime::Builder::new_current_thread();
    let runtime = runtime.enable_time().start_paused(true).build().unwrap();
    let pass = |millis| runtime.block_on(async { sleep(ms(millis)).await });
    let source = Mutable::from_value(0);
    let (_scope, throttled) = runtime.block_on(async {
        let scope = Scope::new();
        let throttled = scope.throttle(&source.map(|value| *value), ms(100));
        (scope, throttled)
    });
    source.set(1);
    source.set(2);
    pass(10);

    // The period ends between two writes whose observers run late.
    Mutable::from_value(()).update(|()| {
        source.set(3);
        pass(100);
        assert_eq!(throttled.get(), 3);
        source.set(2);
    });
    pass(1000);
    assert_eq!(throttled.get(), 2);
}

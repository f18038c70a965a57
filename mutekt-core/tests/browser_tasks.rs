//! Scopes and timers on the browser's event loop.

#![cfg(all(target_arch = "wasm32", feature = "scope"))]

use std::cell::Cell;
use std::future::pending;
use std::rc::Rc;
use std::time::Duration;

use futures::{StreamExt, stream};
use mutekt_core::{computed, prelude::*};
use wasm_bindgen_test::{wasm_bindgen_test, wasm_bindgen_test_configure};

wasm_bindgen_test_configure!(run_in_browser);

fn ms(millis: u64) -> Duration {
    Duration::from_millis(millis)
}

#[wasm_bindgen_test]
async fn a_task_need_not_be_send_while_scopes_and_timers_are() {
    fn send_and_sync<T: Send + Sync>(value: T) -> T {
        value
    }
    let (scope, local) = (send_and_sync(Scope::new()), Rc::new(7));
    let job = scope.launch(async move {
        send_and_sync(sleep(ms(1))).await;
        local
    });
    assert_eq!(job.await, Ok(Rc::new(7)));
}

#[wasm_bindgen_test]
async fn dropping_a_scope_cancels_a_slow_request_and_frees_what_it_held() {
    let (scope, held) = (Scope::new(), Rc::new(()));
    let holder = held.clone();
    let request = scope.launch(async move {
        sleep(ms(3_600_000)).await;
        drop(holder);
    });
    sleep(ms(1)).await;
    drop(scope);
    assert_eq!(request.await, Err(JobError::Cancelled));
    assert_eq!(Rc::strong_count(&held), 1);
}

#[wasm_bindgen_test]
async fn the_latest_task_starts_once_the_previous_one_is_gone() {
    let (scope, held) = (Scope::new(), Rc::new(()));
    let holder = held.clone();
    let slow = scope.launch_latest("search", async move {
        pending::<()>().await;
        drop(holder);
    });
    sleep(ms(1)).await;
    let quick = scope.launch_latest("search", async move { Rc::strong_count(&held) });
    assert_eq!((quick.await, slow.await), (Ok(1), Err(JobError::Cancelled)));
}

#[wasm_bindgen_test]
async fn sleeps_end_in_the_order_of_their_lengths() {
    let (scope, ended) = (Scope::new(), Events::new(8));
    for millis in [60, 0, 30] {
        let ended = ended.clone();
        scope.launch(async move {
            sleep(ms(millis)).await;
            ended.send(millis)
        });
    }
    assert_eq!(
        ended.receiver().take(3).collect::<Vec<_>>().await,
        [0, 30, 60]
    );
}

#[wasm_bindgen_test]
async fn a_sleep_too_long_for_set_timeout_does_not_end_at_once() {
    let scope = Scope::new();
    let jobs = [ms(1 << 31), ms(1 << 32), Duration::MAX].map(|long| scope.launch(sleep(long)));
    sleep(ms(30)).await;
    assert!(!jobs.iter().any(Job::is_finished));
}

#[wasm_bindgen_test]
async fn a_stream_that_never_waits_does_not_freeze_the_page() {
    let scope = Scope::new();
    let count = scope.state_in(stream::iter(0_u64..), 0);
    sleep(ms(5)).await;
    drop(scope);
    assert_eq!(
        count.wait_for(|_| false).await.err(),
        Some(WaitError::Closed)
    );
    assert!(count.get() > 0);
}

#[wasm_bindgen_test]
async fn debounce_passes_on_only_the_value_that_stays() {
    let (scope, typed) = (Scope::new(), Mutable::from_value(""));
    let seen = scope.debounce(&typed, ms(10)).transitions(8);
    for text in ["a", "ab"] {
        typed.set(text);
        scope.launch(async {}).await.unwrap();
    }
    drop(typed);
    assert_eq!(
        seen.map(|text| *text.unwrap()).collect::<Vec<_>>().await,
        ["", "ab"]
    );
}

#[wasm_bindgen_test]
async fn throttle_passes_on_the_first_change_and_the_last() {
    let (scope, percent) = (Scope::new(), Mutable::from_value(0));
    let seen = scope.throttle(&percent, ms(10)).transitions(8);
    (1..=100).for_each(|done| percent.set(done));
    drop(percent);
    assert_eq!(
        seen.map(|done| *done.unwrap()).collect::<Vec<_>>().await,
        [0, 1, 100]
    );
}

#[wasm_bindgen_test]
async fn a_cancelled_task_leaves_the_rest_of_an_inbox() {
    let (scope, events) = (Scope::new(), Events::new(8));
    (0..8).for_each(|event| events.send(event).unwrap());
    let (handle, mut inbox) = (scope.handle(), events.receiver());
    let reader = scope.launch_latest("reader", async move {
        while inbox.next().await.is_some() {
            handle.cancel_latest("reader");
        }
    });
    assert_eq!(reader.await, Err(JobError::Cancelled));
    assert_eq!(events.receiver().try_recv(), Some(1));
}

#[wasm_bindgen_test]
fn the_longest_chains_that_the_manual_allows_fit_the_stack() {
    let first = Mutable::from_value(0);
    let maps = (0..20_000).fold(first.as_state_flow(), |flow, _| flow.map(|n| n + 1));
    let last = (0..200).fold(maps, |flow, _| computed(move |read| read.get(&flow) + 1));
    assert_eq!(last.get(), 20_200);
}

#[wasm_bindgen_test]
async fn a_poll_stops_without_subscribers_and_restarts_with_one() {
    let (scope, streams) = (Scope::new(), Events::new(8));
    let (made, mut run) = (streams.clone(), 0);
    let poll = move || {
        run += 1;
        let alive = Events::<()>::new(1);
        made.send(alive.receiver()).unwrap();
        ticks(ms(1)).map(move |_| {
            let _held_by_the_stream = &alive;
            run
        })
    };
    let runs = scope.state_in_while_subscribed(poll, ms(5), 0);

    for expected in 1..=2 {
        runs.wait_for(move |run| *run == expected).await.unwrap();
        let mut stream_alive = streams.receiver().try_recv().unwrap();
        assert_eq!(stream_alive.next().await, None);
        assert_eq!(runs.get(), expected);
    }
}

#[wasm_bindgen_test]
async fn blocking_work_runs_in_a_later_turn() {
    let (scope, has_run) = (Scope::new(), Rc::new(Cell::new(false)));
    let flag = has_run.clone();
    let work = scope.launch(run_blocking(move || flag.set(true)));
    scope.launch(async {}).await.unwrap();
    assert!(!has_run.get());
    work.await.unwrap();
    assert!(has_run.get());
}

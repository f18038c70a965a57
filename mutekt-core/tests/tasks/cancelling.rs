//! Cancelling what never has to wait.

use std::sync::mpsc;

use futures::{Stream, StreamExt, executor::block_on, stream};
use mutekt_core::{callback_stream, prelude::*, run_blocking_cancellable};

use crate::ms;

/// How many items a task takes, if it is cancelled at its first. `feed` keeps the stream ready.
fn items_taken(
    stream: impl Stream<Item: Send> + Send + 'static,
    feed: impl Fn() + Send + 'static,
) -> u32 {
    let (scope, taken) = (Scope::new(), Mutable::from_value(0));
    let (handle, count) = (scope.handle(), taken.clone());
    let job = scope.launch_latest("reader", async move {
        let mut stream = Box::pin(stream.take(50));
        while stream.next().await.is_some() {
            count.update(|count| *count += 1);
            feed();
            handle.cancel_latest("reader");
        }
    });
    assert_eq!(block_on(job), Err(JobError::Cancelled));
    taken.get()
}

fn hundred_events() -> Events<u32> {
    let events = Events::new(100);
    (0..100).for_each(|event| events.send(event).unwrap());
    events
}

#[test]
fn a_cancelled_task_takes_no_more_from_a_flow_that_is_always_ready() {
    let count = Mutable::from_value(0);
    let add = || {
        let count = count.clone();
        move || count.update(|count| *count += 1)
    };
    let flow = count.as_state_flow();
    let waits = stream::repeat(()).then(move |()| flow.wait_for(|_| true));
    assert_eq!(items_taken(count.stream(), add()), 1);
    assert_eq!(items_taken(count.map(|n| n * 2).stream(), add()), 1);
    assert_eq!(items_taken(count.transitions(8), add()), 1);
    assert_eq!(items_taken(waits, add()), 1);
    assert_eq!(items_taken(ticks(ms(0)), || {}), 1);
}

#[test]
fn a_cancelled_task_takes_no_more_from_a_full_inbox() {
    let broadcast = Broadcast::with_replay(100, 100);
    (0..100).for_each(|event| broadcast.send(event));
    let callbacks = callback_stream(100, |events| {
        (0..100).for_each(|event| events.send(event).unwrap());
    });
    let merged = stream::select_all([hundred_events().receiver(), hundred_events().receiver()]);

    assert_eq!(items_taken(hundred_events().receiver(), || {}), 1);
    assert_eq!(items_taken(broadcast.receiver(), || {}), 1);
    assert_eq!(items_taken(callbacks, || {}), 1);
    assert_eq!(items_taken(merged, || {}), 1);
}

#[test]
fn a_cancelled_task_stops_at_a_send_for_which_there_is_room() {
    let events = Events::new(100);
    let sends =
        stream::repeat(events).then(|events| async move { events.send_when_room(()).await });
    assert_eq!(items_taken(sends, || {}), 1);
}

#[test]
fn the_task_that_replaces_a_reader_of_an_inbox_gets_the_rest() {
    let (scope, events) = (Scope::new(), hundred_events());
    let ((report, reports), (release, released)) = (mpsc::channel(), mpsc::channel::<()>());
    let mut inbox = events.receiver();
    scope.launch_latest("reader", async move {
        while let Some(event) = inbox.next().await {
            report.send(event).unwrap();
            released.recv().ok();
        }
    });
    assert_eq!(reports.recv(), Ok(0));

    let rest = scope.launch_latest("reader", events.receiver().collect::<Vec<_>>());
    drop((release, events));
    assert_eq!(block_on(rest), Ok(Vec::from_iter(1..100)));
}

#[tokio::test]
async fn state_in_takes_no_more_from_any_stream_once_its_scope_has_dropped() {
    let scope = Scope::new();
    let handle = scope.handle();
    let mut scope = Some(scope);
    let numbers = stream::iter(1..).inspect(move |n| drop(scope.take_if(|_| *n == 3)));
    let latest = handle.state_in(numbers, 0);
    latest.wait_for(|_| false).await.unwrap_err();
    assert_eq!(latest.get(), 3);
}

#[test]
fn a_cancelled_task_that_blocks_on_a_stream_does_not_hang() {
    let (scope, mut inbox) = (Scope::new(), hundred_events().receiver());
    let handle = scope.handle();
    let job = scope.launch_latest("reader", async move {
        handle.cancel_latest("reader");
        block_on(inbox.next())
    });
    assert_eq!(block_on(job), Ok(Some(0)));
}

#[test]
fn blocking_work_sees_that_its_task_was_replaced() {
    let (scope, (report, reports)) = (Scope::new(), mpsc::channel());
    let work = run_blocking_cancellable(move |cancellation| {
        report.send(cancellation.is_cancelled()).unwrap();
        while !cancellation.is_cancelled() {
            std::thread::yield_now();
        }
        report.send(true).unwrap();
    });
    let first = scope.launch_latest("search", work);
    assert_eq!(reports.recv(), Ok(false));

    let second = scope.launch_latest("search", run_blocking_cancellable(|it| it.is_cancelled()));
    assert_eq!(reports.recv(), Ok(true));
    assert_eq!(block_on(first), Err(JobError::Cancelled));
    assert_eq!(block_on(second), Ok(false));
}

//! Queries and commands on the browser's event loop.

#![cfg(all(target_arch = "wasm32", feature = "scope"))]

use std::{cell::Cell, future::pending, rc::Rc, time::Duration};

use mutekt_core::prelude::*;
use wasm_bindgen_test::{wasm_bindgen_test, wasm_bindgen_test_configure};

wasm_bindgen_test_configure!(run_in_browser);

fn ms(millis: u64) -> Duration {
    Duration::from_millis(millis)
}

fn send_and_sync<T: Send + Sync>(value: T) -> T {
    value
}

#[wasm_bindgen_test]
async fn a_fetch_need_not_be_send_and_is_timed_retried_cached_and_polled() {
    let (scope, key, calls) = (Scope::new(), Mutable::from_value(1), Rc::new(Cell::new(0)));
    let fetch = move |key: u32| {
        let calls = calls.clone();
        async move {
            match calls.replace(calls.get() + 1) {
                0 => pending().await,
                1 => Err("down"),
                call => Ok((key, call)),
            }
        }
    };
    let query = scope.query(&key, fetch).timeout(ms(5), || "slow");
    let query = query.retries(2).retry_pause(ms(1)).poll_every(ms(20));
    let query = send_and_sync(query.fresh_for(ms(60_000)).start());
    let value = query.value();
    assert_eq!(
        *value.wait_for(Option::is_some).await.unwrap(),
        Some((1, 2))
    );

    key.set(2);
    let polled = value.wait_for(|value| value.is_some_and(|(_, call)| call > 4));
    assert_eq!(polled.await.unwrap().unwrap().0, 2);
    key.set(1);
    assert_eq!(
        (value.get(), query.is_loading().get()),
        (Some((1, 2)), false)
    );
}

#[wasm_bindgen_test]
async fn a_commands_input_action_and_result_need_not_be_send() {
    let (scope, total) = (Scope::new(), Rc::new(Cell::new(0)));
    let counted = total.clone();
    let double = scope.command(|number: Rc<u32>| async move {
        sleep(ms(1)).await;
        Ok::<_, ()>(Rc::new(*number * 2))
    });
    let double = send_and_sync(double.on_success(move |result| counted.set(**result)));
    assert_eq!(double.run(Rc::new(4)).unwrap().await, Ok(Ok(Rc::new(8))));

    let cut_short = double.run(Rc::new(5)).unwrap();
    drop(scope);
    assert_eq!(cut_short.await, Err(JobError::Cancelled));
    assert_eq!((total.get(), double.is_running().get()), (8, false));
}

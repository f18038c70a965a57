//! On the shared runtime, with real threads.

use std::{
    sync::{
        Arc,
        atomic::{AtomicUsize, Ordering::SeqCst},
    },
    thread,
};

use futures::executor::block_on;
use mutekt_core::prelude::*;

#[test]
fn racing_keys_refreshes_and_readers_never_pair_a_key_with_anothers_answer() {
    let (scope, key) = (Scope::new(), Mutable::from_value(0_u32));
    let fetch = |key: u32| async move { Ok::<_, ()>(key) };
    let query = scope.query(&key, fetch).cache_size(3).start();
    let pair = combine((&key, &query.value()), |(key, value)| (*key, *value));
    thread::scope(|threads| {
        threads.spawn(|| (1..=2_000).for_each(|turn| key.set(turn % 7)));
        threads.spawn(|| (0..500).for_each(|_| query.refresh()));
        for _ in 0..2_000 {
            let (key, value) = pair.get();
            assert!(value.is_none_or(|value| value == key), "{key} {value:?}");
        }
    });
    block_on(query.is_loading().wait_for(|is_loading| !is_loading)).unwrap();
    assert_eq!(query.value().get(), Some(key.get()));
}

#[test]
fn of_racing_clicks_one_runs_at_a_time() {
    let (scope, running) = (Scope::new(), Arc::new(AtomicUsize::new(0)));
    let save = scope.command(move |()| {
        let running = running.clone();
        async move {
            let others = running.fetch_add(1, SeqCst);
            tokio::task::yield_now().await;
            running.fetch_sub(1, SeqCst);
            Ok::<_, ()>(others)
        }
    });
    let click = || Vec::from_iter((0..300).filter_map(|_| save.run(())));
    let jobs = thread::scope(|threads| {
        let clickers = [(); 3].map(|()| threads.spawn(click));
        clickers.map(|clicker| clicker.join().unwrap())
    });
    let results: Vec<_> = jobs.into_iter().flatten().map(block_on).collect();
    assert!(!results.is_empty() && results.iter().all(|others| *others == Ok(Ok(0))));
    assert!(save.can_run().get());
}

use std::{future::pending, sync::Arc};

use mutekt_core::prelude::*;

use crate::{allocations::bytes_kept_by, heard::Heard, ms, pass, server::*};

#[tokio::test(start_paused = true)]
async fn a_cached_value_shows_while_it_is_fetched_again() {
    let (scope, key, server) = setup();
    let query = scope.query(&key, server.fetch()).start();
    server.answer(0, "A").await;
    key.set("b");
    server.answer(1, "B").await;
    key.set("a");
    assert_eq!(shown(&query), "A loading");
    server.answer(2, "A2").await;
    assert_eq!(shown(&query), "A2");
}

#[tokio::test(start_paused = true)]
async fn a_fresh_value_is_not_fetched_again_until_it_is_old() {
    let (scope, key, server) = setup();
    let query = scope.query(&key, server.fetch()).fresh_for(ms(100)).start();
    server.answer(0, "A").await;
    key.set("b");
    server.answer(1, "B").await;

    let heard = Heard::changes_of(&screen(&query));
    pass(99).await;
    key.set("a");
    pass(1).await;
    key.set("b");
    assert_eq!(heard.take(), ["A", "B loading"]);
    pass(0).await;
    assert_eq!(server.asked(), ["a", "b", "b"]);
}

#[tokio::test(start_paused = true)]
async fn invalidating_outdates_other_keys_and_their_requests_and_refreshing_does_not() {
    let (scope, key, server) = setup();
    let query = scope.query(&key, server.fetch()).fresh_for(ms(900)).start();
    server.answer(0, "A").await;
    key.set("b");
    query.refresh();
    pass(0).await;
    key.set("a");
    assert_eq!(shown(&query), "A");

    key.set("c");
    query.invalidate();
    server.answer(1, "from before").await;
    key.set("b");
    assert_eq!(shown(&query), "- loading");
    key.set("a");
    assert_eq!(shown(&query), "A loading");
}

#[tokio::test(start_paused = true)]
async fn the_key_used_longest_ago_makes_room() {
    let (scope, key, server) = setup();
    let query = scope.query(&key, server.fetch()).cache_size(2);
    let query = query.fresh_for(ms(900)).start();
    server.answer(0, "A").await;
    key.set("b");
    server.answer(1, "B").await;
    key.set("a");
    key.set("c");
    server.answer(2, "C").await;

    key.set("a");
    assert_eq!(shown(&query), "A");
    key.set("b");
    assert_eq!(shown(&query), "- loading");
}

#[tokio::test(start_paused = true)]
async fn a_query_with_no_cache_still_shows_its_answer() {
    let (scope, key, server) = setup();
    let query = scope.query(&key, server.fetch()).cache_size(0).start();
    server.answer(0, "A").await;
    assert_eq!(shown(&query), "A");
}

#[test]
fn memory_is_flat_after_ten_thousand_keys_whether_or_not_they_are_answered() {
    let mut runtime = tokio::runtime::Builder::new_current_thread();
    let runtime = runtime.enable_time().start_paused(true).build().unwrap();
    let _inside = runtime.enter();
    let (scope, key, token) = (Scope::new(), Mutable::from_value(0_u32), Arc::new(()));
    let fetch = {
        let token = Arc::downgrade(&token);
        move |key: u32| {
            let value = (vec![key; 256], token.upgrade());
            async move {
                match key % 4 {
                    0 => pending().await,
                    1 => Err(()),
                    _ => Ok(value),
                }
            }
        }
    };
    let query = scope.query(&key, fetch).retries(2).start();
    let _screen = query.value().observe(|_| {});
    let visit = |keys: std::ops::Range<u32>| {
        runtime.block_on(async {
            for next in keys {
                key.set(next);
                pass(0).await;
            }
        })
    };

    let warm = bytes_kept_by(|| visit(0..2_000));
    let kept = bytes_kept_by(|| visit(2_000..12_000));
    assert!(warm > 64 * 1024 && kept < 8 * 1024, "{warm}, then {kept}");
    // The cache, the flow's clone, three requests left behind, and ours.
    assert_eq!(Arc::strong_count(&token), 64 + 1 + 3 + 1);
}

use std::io;

use mutekt_core::prelude::*;

use crate::{heard::Heard, ms, pass, server::*};

#[tokio::test(start_paused = true)]
async fn retries_come_after_growing_pauses_and_only_the_last_error_shows() {
    let (scope, key, server) = setup();
    let query = scope.query(&key, server.fetch()).retries(9).start();
    let heard = Heard::changes_of(&screen(&query));
    let pauses = [250, 500, 1_000, 2_000, 4_000, 8_000, 16_000, 30_000, 30_000];
    for (attempt, pause) in pauses.into_iter().enumerate() {
        server.fail(attempt, "not yet").await;
        pass(pause).await;
    }
    server.fail(9, "down").await;
    pass(100_000).await;
    assert_eq!(server.gaps(), pauses.map(u128::from));
    assert_eq!(heard.take(), ["- down"]);
}

#[tokio::test(start_paused = true)]
async fn an_error_that_is_not_worth_a_retry_shows_at_once() {
    let (scope, key, server) = setup();
    let query = scope.query(&key, server.fetch()).retries(5);
    let query = query.retry_if(|error| error.to_string() == "busy");
    let query = query.retry_pause(ms(10)).start();
    server.fail(0, "busy").await;
    pass(10).await;
    server.fail(1, "forbidden").await;
    assert_eq!(shown(&query), "- forbidden");
}

#[tokio::test(start_paused = true)]
async fn a_refresh_during_a_pause_asks_at_once_and_counts_anew() {
    let (scope, key, server) = setup();
    let query = scope.query(&key, server.fetch()).retries(1).start();
    server.fail(0, "one").await;
    pass(100).await;
    query.refresh();
    server.fail(1, "two").await;
    pass(250).await;
    server.answer(2, "A").await;
    pass(10_000).await;
    assert_eq!((&*shown(&query), server.gaps()), ("A", vec![100, 250]));
}

#[tokio::test(start_paused = true)]
async fn a_former_key_gets_no_retry() {
    let (scope, key, server) = setup();
    let _query = scope.query(&key, server.fetch()).retries(3).start();
    server.fail(0, "before the key went").await;
    key.set("b");
    pass(0).await;
    key.set("c");
    server.fail(1, "after the key went").await;
    pass(10_000).await;
    assert_eq!(server.asked(), ["a", "b", "c"]);
}

#[tokio::test(start_paused = true)]
async fn each_attempt_has_its_own_timeout() {
    let (scope, key, server) = setup();
    let query = scope.query(&key, server.fetch()).retries(1);
    let query = query.timeout(ms(100), || io::ErrorKind::TimedOut.into());
    let query = query.start();
    pass(449).await;
    assert_eq!((&*shown(&query), server.gaps()), ("- loading", vec![350]));
    pass(1).await;
    assert_eq!(query.error().get().unwrap().kind(), io::ErrorKind::TimedOut);
    assert!(server.open().is_empty());
}

//! Panics, cancels and drops.

use std::{
    future::Ready,
    io,
    panic::{AssertUnwindSafe, catch_unwind},
};

use mutekt_core::{
    prelude::*,
    query::{Failure, QueryStatus},
};

use crate::{pass, server::*};

#[tokio::test(start_paused = true)]
async fn a_panic_in_the_fetch_has_its_own_flag_and_a_refresh_recovers() {
    let (scope, key, server) = setup();
    let query = scope.query(&key, server.fetch()).retries(3).start();
    server.panic(0).await;
    assert_eq!((&*shown(&query), query.has_panicked().get()), ("-", true));

    query.refresh();
    assert!(!query.has_panicked().get());
    server.answer(1, "A").await;
    assert_eq!(shown(&query), "A");
}

#[tokio::test(start_paused = true)]
async fn a_panic_before_the_future_is_made_harms_no_writer_and_no_later_key() {
    let (scope, key, _) = setup();
    let fetch = |key: &'static str| -> Ready<io::Result<String>> {
        assert_ne!(key, "a");
        std::future::ready(Ok(key.to_uppercase()))
    };
    let query = scope.query(&key, fetch).start();
    pass(0).await;
    assert_eq!(query.status().get(), QueryStatus::Panicked);
    key.set("b");
    pass(0).await;
    assert_eq!(shown(&query), "B");
}

#[tokio::test(start_paused = true)]
async fn a_cancel_keeps_the_value_and_drops_the_request() {
    let (scope, key, server) = setup();
    let query = scope.query(&key, server.fetch()).start();
    server.answer(0, "A").await;
    query.cancel();
    assert_eq!(query.status().get(), QueryStatus::Ready);

    query.refresh();
    pass(0).await;
    query.cancel();
    assert_eq!(query.status().get(), QueryStatus::Cancelled);
    pass(0).await;
    assert_eq!((&*shown(&query), server.open().len()), ("A", 0));
}

#[tokio::test(start_paused = true)]
async fn a_query_whose_scope_is_gone_never_loads_and_still_follows_its_key() {
    let (scope, key, server) = setup();
    let query = scope.query(&key, server.fetch()).start();
    server.answer(0, "A").await;
    query.refresh();
    pass(0).await;
    let handle = scope.handle();
    drop(scope);
    pass(0).await;
    assert_eq!((&*shown(&query), server.open().len()), ("A", 0));

    key.set("b");
    query.refresh();
    assert_eq!(shown(&query), "-");
    assert_eq!(shown(&handle.query(&key, server.fetch()).start()), "-");
    pass(0).await;
    assert_eq!((server.asked().len(), key.subscriber_count()), (2, 0));
}

#[tokio::test(start_paused = true)]
async fn a_query_lasts_as_long_as_any_of_its_flows() {
    let (scope, key, server) = setup();
    let value = scope.query(&key, server.fetch()).start().value();
    server.answer(0, "A").await;
    assert_eq!(value.get().unwrap(), "A");

    key.set("b");
    pass(0).await;
    drop(value);
    pass(0).await;
    assert_eq!((server.open().len(), key.subscriber_count()), (0, 0));
}

#[test]
fn a_failure_is_a_field_that_is_equal_only_to_its_clones() {
    #[derive(Clone, PartialEq, Default, MutableModel)]
    struct Screen {
        error: Option<Failure<io::Error>>,
    }
    let fail = || Some(Failure::new(io::Error::other("down")));
    let screen = MutableScreen::default();
    let heard = crate::heard::Heard::changes_of(&screen.error);
    screen.error.set(fail());
    screen.error.set(screen.error.get());
    screen.error.set(fail());
    assert_eq!(heard.calls(), 2);
    assert_ne!(Failure::new(()), Failure::new(()));
}

#[tokio::test(start_paused = true)]
async fn a_key_that_panics_fails_its_readers_and_loses_no_answer() {
    let (scope, text, server) = setup();
    let key = text.map(|text| {
        text.strip_suffix('!')
            .map_or(*text, |_| panic!("on purpose"))
    });
    let query = scope.query(&key, server.fetch()).start();
    pass(0).await;

    text.set("a!");
    server.answer(0, "A").await;
    assert!(catch_unwind(AssertUnwindSafe(|| shown(&query))).is_err());
    assert!(catch_unwind(AssertUnwindSafe(|| query.set_value("stray".into()))).is_err());
    text.set("a");
    assert_eq!(shown(&query), "A");
}

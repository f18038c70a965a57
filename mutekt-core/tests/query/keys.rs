use futures::{FutureExt, StreamExt};
use mutekt_core::{prelude::*, query::QueryStatus};

use crate::{heard::Heard, ms, pass, server::*};

#[tokio::test(start_paused = true)]
async fn the_three_flows_change_in_one_commit() {
    let (scope, key, server) = setup();
    let query = scope.query(&key, server.fetch()).start();
    let mut steps = screen(&query).transitions(16);

    server.answer(0, "A").await;
    query.refresh();
    server.fail(1, "down").await;
    query.refresh();
    server.answer(2, "A2").await;
    key.set("b");

    let steps = std::iter::from_fn(|| steps.next().now_or_never()?);
    let steps: Vec<_> = steps.map(|step| step.unwrap().to_string()).collect();
    let expected = [
        "- loading",
        "A",
        "A loading",
        "A down",
        "A loading",
        "A2",
        "- loading",
    ];
    assert_eq!(steps, expected);
}

#[tokio::test(start_paused = true)]
async fn an_answer_that_arrives_out_of_order_never_shows_under_a_newer_key() {
    let (scope, key, server) = setup();
    let query = scope.query(&key, server.fetch()).start();
    let heard = Heard::changes_of(&screen(&query));
    for next in ["b", "c"] {
        pass(0).await;
        key.set(next);
    }
    server.fail(1, "down").await;
    server.answer(2, "C").await;
    server.answer(0, "A").await;
    assert_eq!(heard.take(), ["C"]);
}

#[tokio::test(start_paused = true)]
async fn an_earlier_observer_of_the_key_sees_no_answer_of_the_old_key() {
    let (scope, key, server) = setup();
    let slot = Mutable::from_value(None);
    let seen = Mutable::from_value(Vec::new());
    let query = std::sync::Arc::new(std::sync::OnceLock::new());
    let _early = key.observe({
        let (query, seen) = (query.clone(), seen.clone());
        move |_| seen.update(|seen| seen.extend(query.get().map(shown)))
    });
    let query = query.get_or_init(|| scope.query(&key, server.fetch()).start());
    server.answer(0, "A").await;

    key.set("b");
    // Inside an `update`, no observer runs at all.
    slot.update(|slot| {
        key.set("a");
        *slot = Some(shown(query));
    });
    assert_eq!(seen.get(), ["- loading", "A loading"]);
    assert_eq!(slot.get().unwrap(), "A loading");
}

#[tokio::test(start_paused = true)]
async fn a_key_that_goes_and_returns_shares_its_request() {
    let (scope, key, server) = setup();
    let query = scope.query(&key, server.fetch()).start();
    for next in ["b", "a"] {
        pass(0).await;
        key.set(next);
    }
    server.answer(1, "B").await;
    assert_eq!(shown(&query), "- loading");
    server.answer(0, "A").await;
    assert_eq!((&*shown(&query), server.asked()), ("A", vec!["a", "b"]));
}

#[tokio::test(start_paused = true)]
async fn many_readers_and_refreshes_in_one_turn_share_a_request() {
    let (scope, key, server) = setup();
    let query = scope.query(&key, server.fetch()).start();
    let readers = [query.clone(), query.clone()].map(|query| {
        query.refresh();
        Heard::changes_of(&query.value())
    });
    server.answer(0, "A").await;
    assert_eq!(readers.map(|reader| reader.calls()), [1, 1]);
    assert_eq!(server.asked(), ["a"]);
}

#[tokio::test(start_paused = true)]
async fn a_refresh_drops_the_request_that_it_overtakes() {
    let (scope, key, server) = setup();
    let query = scope.query(&key, server.fetch()).start();
    pass(0).await;
    query.refresh();
    server.answer(1, "new").await;
    server.answer(0, "old").await;
    assert_eq!(shown(&query), "new");
}

#[tokio::test(start_paused = true)]
async fn only_three_requests_for_former_keys_go_on() {
    let (scope, key, server) = setup();
    let _query = scope.query(&key, server.fetch()).start();
    for next in ["b", "c", "d", "e", "f", "c"] {
        pass(0).await;
        key.set(next);
    }
    pass(0).await;
    assert_eq!(server.open(), ["c", "d", "e", "f"]);
}

#[tokio::test(start_paused = true)]
async fn a_debounce_holds_back_new_keys_but_not_the_first_or_a_refresh() {
    let (scope, key, server) = setup();
    let query = scope.query(&key, server.fetch()).debounce(ms(100)).start();
    server.answer(0, "A").await;
    for next in ["b", "c"] {
        key.set(next);
        assert_eq!(shown(&query), "- loading");
        pass(99).await;
    }
    assert_eq!(server.asked(), ["a"]);
    pass(1).await;
    key.set("d");
    query.refresh();
    pass(500).await;
    assert_eq!(server.asked(), ["a", "c", "d"]);
    assert_eq!(server.gaps(), [199, 0]);
}

#[tokio::test(start_paused = true)]
async fn keep_previous_shows_the_last_value_but_not_the_last_error() {
    let (scope, key, server) = setup();
    let query = scope.query(&key, server.fetch()).keep_previous().start();
    server.answer(0, "A").await;
    key.set("b");
    server.fail(1, "down").await;
    assert_eq!(shown(&query), "A down");
    key.set("c");
    assert_eq!(shown(&query), "A loading");
    server.answer(2, "C").await;
    key.set("b");
    assert_eq!(shown(&query), "C loading", "a kept value is not cached");
    key.set("a");
    assert_eq!(shown(&query), "A loading");
}

#[tokio::test(start_paused = true)]
async fn nothing_runs_or_shows_while_the_key_is_none() {
    let (scope, _, server) = setup();
    let key = Mutable::from_value(None);
    let query = scope.query_if_some(&key, server.fetch());
    let query = query.keep_previous().start();
    query.refresh();
    query.set_value("stray".into());
    pass(10).await;
    assert_eq!((&*shown(&query), server.asked().len()), ("-", 0));

    key.set(Some("a"));
    server.answer(0, "A").await;
    assert_eq!(shown(&query), "A");
    key.set(None);
    assert_eq!(shown(&query), "-");
    assert_eq!(query.status().get(), QueryStatus::Idle);
}

#[tokio::test(start_paused = true)]
async fn a_value_that_is_set_stands_in_for_the_request() {
    let (scope, key, server) = setup();
    let query = scope.query(&key, server.fetch()).start();
    query.set_value("given".into());
    pass(10).await;
    assert_eq!((&*shown(&query), server.asked().len()), ("given", 0));
}

#[tokio::test(start_paused = true)]
async fn one_query_can_be_the_key_of_another() {
    let (scope, key, server) = setup();
    let user = scope.query(&key, server.fetch()).start();
    let length = |name: String| async move { Ok::<_, ()>(name.len()) };
    let length = scope.query_if_some(&user.value(), length).start();
    server.answer(0, "Ada").await;
    assert_eq!(length.value().get(), Some(3));
    key.set("b");
    assert_eq!(length.value().get(), None);
}

#[tokio::test(start_paused = true)]
async fn an_equal_answer_wakes_no_reader_of_the_value() {
    let (scope, key, server) = setup();
    let query = scope.query(&key, server.fetch()).start();
    server.answer(0, "A").await;
    let heard = Heard::changes_of(&query.value());
    query.refresh();
    server.answer(1, "A").await;
    assert_eq!(heard.calls(), 0);
}

#[tokio::test(start_paused = true)]
async fn a_key_that_returns_before_any_observer_has_run_is_still_followed() {
    let (scope, key, server) = setup();
    let query = scope.query(&key, server.fetch()).start();
    server.answer(0, "A").await;

    Mutable::from_value(()).update(|()| {
        key.set("b");
        query.set_value("B".into());
        key.set("a");
    });
    pass(0).await;
    assert_eq!((&*shown(&query), server.open()), ("A loading", vec!["a"]));
    server.answer(1, "A2").await;
    assert_eq!(shown(&query), "A2");
}

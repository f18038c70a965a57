use std::io;

use mutekt_core::{prelude::*, query::Command};

use crate::{heard::Heard, ms, pass, server::*};

fn state(command: &Command<&'static str, String, io::Error>) -> StateFlow<String> {
    let flows = (
        &command.is_running(),
        &command.error(),
        &command.has_panicked(),
    );
    combine(flows, |(is_running, error, has_panicked)| {
        let mut words = vec![if *is_running { "running" } else { "idle" }.to_owned()];
        words.extend(error.as_ref().map(ToString::to_string));
        words.extend(has_panicked.then(|| "panicked".into()));
        words.join(" ")
    })
}

#[tokio::test(start_paused = true)]
async fn a_second_click_is_refused_and_the_next_run_clears_the_error() {
    let (scope, _, server) = setup();
    let save = scope.command(server.fetch());
    let heard = Heard::changes_of(&state(&save));

    let failed = save.run("a").unwrap();
    assert!(!save.can_run().get() && save.run("b").is_none());
    server.fail(0, "down").await;
    assert_eq!(failed.await.unwrap().err(), save.error().get());

    let saved = save.run("c").unwrap();
    server.answer(1, "C").await;
    assert_eq!(saved.await.unwrap().unwrap(), "C");
    assert_eq!(heard.take(), ["running", "idle down", "running", "idle"]);
    assert_eq!(server.asked(), ["a", "c"]);
}

#[tokio::test(start_paused = true)]
async fn every_condition_must_hold() {
    let (scope, _, server) = setup();
    let [is_valid, is_online] = [false, false].map(Mutable::from_value);
    let save = scope.command(server.fetch()).enabled_when(&is_valid);
    let save = save.enabled_when(&is_online);
    let heard = Heard::changes_of(&save.can_run());
    is_online.set(true);
    assert!(save.run("a").is_none());
    is_valid.set(true);
    assert!(save.run("a").is_some());
    assert_eq!(heard.take(), [true, false]);
}

#[tokio::test(start_paused = true)]
async fn a_cancel_frees_the_command_at_once_and_the_old_run_cannot_end_the_new() {
    let (scope, _, server) = setup();
    let save = scope.command(server.fetch());
    let first = save.run("a").unwrap();
    pass(0).await;
    save.cancel();
    let second = save.run("b").unwrap();
    assert_eq!(first.await.err(), Some(JobError::Cancelled));
    pass(0).await;
    assert_eq!(
        (&*state(&save).get(), server.open()),
        ("running", vec!["b"])
    );

    second.cancel();
    pass(0).await;
    assert_eq!(state(&save).get(), "idle");
}

#[tokio::test(start_paused = true)]
async fn an_observer_may_cancel_a_run_as_it_starts() {
    let (scope, _, server) = setup();
    let save = scope.command(server.fetch());
    let cancelled = save.clone();
    let _observer = save.is_running().observe(move |_| cancelled.cancel());
    assert_eq!(
        save.run("a").unwrap().await.err(),
        Some(JobError::Cancelled)
    );
    assert_eq!((&*state(&save).get(), server.asked().len()), ("idle", 0));
}

#[tokio::test(start_paused = true)]
async fn a_panic_in_the_action_or_in_a_hook_ends_the_run() {
    let (scope, _, server) = setup();
    let save = scope.command(server.fetch());
    let save = save.on_success(|value| assert_eq!(value, "good"));
    let job = save.run("a").unwrap();
    server.panic(0).await;
    assert!(matches!(job.await, Err(JobError::Panicked(_))));
    assert_eq!(state(&save).get(), "idle panicked");

    for (request, answer, expected) in [(1, "bad", "idle panicked"), (2, "good", "idle")] {
        save.run("a");
        server.answer(request, answer).await;
        assert_eq!(state(&save).get(), expected);
    }
}

#[tokio::test(start_paused = true)]
async fn the_end_of_the_scope_ends_a_run_and_disables_the_command() {
    let (scope, _, server) = setup();
    let [save, idle] = [(); 2].map(|()| scope.command(server.fetch()));
    save.run("a");
    pass(0).await;
    drop(scope);
    assert!(idle.run("b").is_none());
    pass(0).await;
    assert_eq!((&*state(&save).get(), server.open().len()), ("idle", 0));
    assert!(!save.can_run().get() && !idle.can_run().get());
}

#[tokio::test(start_paused = true)]
async fn a_run_outlives_its_command_and_leaves_no_task() {
    let (scope, _, server) = setup();
    let job = scope.command(server.fetch()).run("a").unwrap();
    server.answer(0, "A").await;
    assert_eq!(job.await.unwrap().unwrap(), "A");
    assert!(format!("{scope:?}").contains("tasks: 0"));
}

#[tokio::test(start_paused = true)]
async fn a_timeout_is_an_error_like_any_other() {
    let (scope, _, server) = setup();
    let toasts = Mutable::from_value(Vec::new());
    let shown = toasts.clone();
    let save = scope
        .command(server.fetch())
        .timeout(ms(100), || io::Error::other("slow"))
        .on_error(move |error| shown.update(|all| all.push(error.to_string())));
    save.run("a");
    pass(100).await;
    assert_eq!(
        (&*state(&save).get(), toasts.get()),
        ("idle slow", vec!["slow".into()])
    );
    save.clear_error();
    assert_eq!(state(&save).get(), "idle");
}

#[tokio::test(start_paused = true)]
async fn only_a_success_refreshes_queries_and_they_load_before_the_run_ends() {
    let (scope, key, reads) = setup();
    let writes = Server::default();
    let query = scope.query(&key, reads.fetch()).start();
    let save = scope.command(writes.fetch()).refreshes(&query);
    reads.answer(0, "old").await;

    save.run("a");
    writes.fail(0, "down").await;
    save.run("a");
    let is_busy = combine((&save.is_running(), &query.is_loading()), |(a, b)| a | b);
    let heard = Heard::changes_of(&is_busy);
    writes.answer(1, "saved").await;
    assert_eq!((reads.asked().len(), heard.calls()), (2, 0));
    reads.answer(1, "new").await;
    assert_eq!(shown(&query), "new");
}

#[tokio::test(start_paused = true)]
async fn overlapping_runs_count_as_running_until_the_last_and_keep_an_error() {
    let (scope, _, server) = setup();
    let save = scope.command(server.fetch()).allow_overlap();
    assert!(save.run("a").is_some() && save.run("b").is_some());
    server.fail(0, "down").await;
    assert_eq!(state(&save).get(), "running down");
    server.answer(1, "B").await;
    assert_eq!(state(&save).get(), "idle down");
}

#[tokio::test(start_paused = true)]
async fn a_cancel_during_the_panic_of_another_command_is_no_panic() {
    let (scope, _, server) = setup();
    let broken = scope.command(server.fetch());
    let broken = broken.on_success(|_| panic!("on purpose"));
    let other = scope.command(server.fetch());
    broken.run("a");
    other.run("b");
    let cancelled = other.clone();
    let _observer = broken.has_panicked().observe(move |has_panicked| {
        if *has_panicked {
            cancelled.cancel();
        }
    });
    server.answer(0, "A").await;
    assert_eq!(state(&other).get(), "idle");
}

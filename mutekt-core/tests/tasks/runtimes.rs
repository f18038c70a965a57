use std::future::pending;
use std::thread;
use std::time::{Duration, Instant};

use futures::executor::block_on;
use mutekt_core::prelude::*;
use tokio::runtime::{Builder, Runtime};

use crate::ms;
use crate::polling::Polled;

fn runtime(name: &str) -> Runtime {
    let mut builder = Builder::new_multi_thread();
    builder.worker_threads(1).thread_name(name).enable_time();
    builder.build().unwrap()
}

fn thread_of_a_task(scope: &Scope) -> String {
    block_on(scope.launch(async { thread::current().name().unwrap().to_owned() })).unwrap()
}

#[test]
fn a_task_runs_on_the_ambient_runtime_else_its_scopes_else_the_shared_one() {
    let (home, ambient) = (runtime("home"), runtime("ambient"));
    let scope = home.block_on(async { Scope::new() });
    assert_eq!(thread_of_a_task(&scope), "home");
    {
        let _inside = ambient.enter();
        assert_eq!(thread_of_a_task(&scope), "ambient");
    }
    assert_eq!(thread_of_a_task(&Scope::new()), "mutekt-worker");
}

#[test]
fn a_scope_outlives_the_runtime_that_it_was_made_in() {
    let home = runtime("home");
    let scope = home.block_on(async { Scope::new() });
    let interrupted = scope.launch_latest("name", pending::<()>());
    drop(home);

    assert_eq!(block_on(interrupted), Err(JobError::Cancelled));
    assert_eq!(thread_of_a_task(&scope), "mutekt-worker");
    assert_eq!(block_on(scope.launch_latest("name", async { 1 })), Ok(1));
}

#[test]
fn sleep_needs_no_runtime_and_does_not_end_early() {
    let start = Instant::now();
    block_on(sleep(ms(20)));
    assert!(start.elapsed() >= ms(20));
}

#[test]
fn the_longest_sleep_just_waits() {
    assert!(Polled::new(sleep(Duration::MAX)).poll().is_pending());
}

#[tokio::test(start_paused = true)]
async fn sleep_follows_a_paused_clock_even_if_it_was_made_outside_the_runtime() {
    let day = Duration::from_secs(86_400);
    let made_outside = thread::spawn(move || sleep(day)).join().unwrap();
    let start = tokio::time::Instant::now();
    made_outside.await;
    assert_eq!(start.elapsed(), day);
}

#[tokio::test]
async fn blocking_work_leaves_the_thread_free_for_other_tasks() {
    let (scope, (send, receive)) = (Scope::new(), std::sync::mpsc::channel());
    let blocked = scope.launch(run_blocking(move || receive.recv()));
    scope.launch(async move { send.send("from the same thread") });
    assert_eq!(blocked.await, Ok(Ok("from the same thread")));
}

#[test]
fn blocking_work_needs_no_runtime() {
    let worker = block_on(run_blocking(|| thread::current().id()));
    assert_ne!(worker, thread::current().id());
}

#[tokio::test]
async fn a_panic_in_blocking_work_reaches_the_job() {
    let scope = Scope::new();
    let job = scope.launch(run_blocking(|| panic!("disk on fire")));
    assert_eq!(
        job.await,
        Err::<(), _>(JobError::Panicked("disk on fire".into()))
    );
}

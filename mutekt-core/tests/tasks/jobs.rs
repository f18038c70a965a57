use std::future::pending;
use std::sync::Arc;

use futures::StreamExt;
use mutekt_core::prelude::*;

use crate::{OnDrop, ms};

#[tokio::test(start_paused = true)]
async fn dropping_a_view_model_during_a_slow_request_cancels_it_and_frees_the_model() {
    struct ViewModel {
        state: Mutable<(Arc<()>, &'static str)>,
        scope: Scope,
    }
    let witness = Arc::new(());
    let view_model = ViewModel {
        state: Mutable::from_value((witness.clone(), "loading")),
        scope: Scope::new(),
    };
    let state = view_model.state.clone();
    let request = view_model.scope.launch(async move {
        sleep(ms(60_000)).await;
        state.update(|state| state.1 = "done");
    });
    let shown = view_model.state.map(|state| state.1).stream();
    sleep(ms(10)).await;

    drop(view_model);
    assert_eq!(request.await, Err(JobError::Cancelled));
    assert_eq!(
        shown.map(|text| *text).collect::<Vec<_>>().await,
        ["loading"]
    );
    assert_eq!(Arc::strong_count(&witness), 1);
}

#[tokio::test(start_paused = true)]
async fn dropping_a_job_leaves_its_task_running() {
    let (scope, done) = (Scope::new(), Mutable::from_value(false));
    let flag = done.clone();
    drop(scope.launch(async move {
        sleep(ms(5)).await;
        flag.set(true);
    }));
    sleep(ms(6)).await;
    assert!(done.get());
}

#[tokio::test(start_paused = true)]
async fn cancelling_one_job_leaves_the_others() {
    let scope = Scope::new();
    let [cancelled, kept] = [(); 2].map(|()| scope.launch(sleep(ms(5))));
    sleep(ms(1)).await;
    cancelled.cancel();
    assert!(!kept.is_finished());
    assert_eq!(
        (cancelled.await, kept.await),
        (Err(JobError::Cancelled), Ok(()))
    );
}

#[tokio::test]
async fn a_job_cancelled_before_it_starts_never_runs() {
    let scope = Scope::new();
    let job = scope.launch(async { "ran" });
    job.cancel();
    assert_eq!(job.await, Err(JobError::Cancelled));
}

#[tokio::test(start_paused = true)]
async fn a_finished_job_keeps_its_result_through_a_cancel_and_the_end_of_its_scope() {
    let scope = Scope::new();
    let job = scope.launch(async { 7 });
    sleep(ms(1)).await;
    assert!(job.is_finished());
    job.cancel();
    drop(scope);
    assert_eq!(job.await, Ok(7));
}

#[tokio::test]
async fn a_panic_becomes_the_jobs_error_and_harms_no_other_task() {
    let (scope, number) = (Scope::new(), 7);
    let literal = scope.launch(async { panic!("out of tea") });
    let formatted = scope.launch_latest("name", async move { panic!("error {number}") });
    assert_eq!(
        literal.await,
        Err::<(), _>(JobError::Panicked("out of tea".into()))
    );
    assert_eq!(
        formatted.await,
        Err::<(), _>(JobError::Panicked("error 7".into()))
    );
    assert_eq!(scope.launch_latest("name", async { 1 }).await, Ok(1));
}

#[tokio::test]
async fn a_task_that_panics_while_it_is_dropped_still_finishes() {
    let scope = Scope::new();
    let bomb = OnDrop(|| panic!("in a destructor"));
    scope.launch_latest("name", async move {
        let _bomb = bomb;
        pending::<()>().await;
    });
    assert_eq!(scope.launch_latest("name", async { 1 }).await, Ok(1));
}

#[tokio::test]
async fn a_handle_launches_while_its_scope_lives_and_nothing_after() {
    let scope = Scope::new();
    let (outer, inner) = (scope.handle(), scope.handle());
    let nested = outer.launch(async move { inner.launch(async { 1 }).await });
    assert_eq!(nested.await, Ok(Ok(1)));

    drop(scope);
    let late = outer.launch(async { 2 });
    assert!(late.is_finished());
    assert_eq!(late.await, Err(JobError::Cancelled));
}

#[tokio::test]
async fn a_task_may_drop_its_own_scope() {
    let scope = Scope::new();
    let job = scope.handle().launch(async move {
        drop(scope);
        pending::<()>().await;
    });
    assert_eq!(job.await, Err(JobError::Cancelled));
}

#[tokio::test]
async fn a_scope_forgets_the_tasks_that_have_ended() {
    let scope = Scope::new();
    for n in 0..100 {
        scope
            .launch_latest(format!("row {n}"), async {})
            .await
            .unwrap();
    }
    let _running = scope.launch(pending::<()>());
    assert_eq!(
        format!("{:?}", scope.handle()),
        "ScopeHandle { tasks: 1, .. }"
    );
}

//! These run on tokio's paused clock: a sleep lets every task run, and takes no real time.

use std::time::Duration;

use mutekt_core::prelude::*;

use crate::{Booking, MutableBooking, booking, required, shown};

fn wait(millis: u64) -> impl Future {
    sleep(Duration::from_millis(millis))
}

/// "taken" is refused after 500 ms, "boom" panics, and the rest pass after 100 ms.
fn asking(scope: &Scope) -> (MutableBooking, Form<Booking>, Mutable<Vec<String>>) {
    let ((fields, form), asked) = (booking(), Mutable::from_value(Vec::new()));
    let log = asked.clone();
    form.check(&fields.email, required);
    form.check_async(scope, &fields.email, move |email| {
        log.update(|log| log.push(email.clone()));
        async move {
            assert_ne!(email, "boom");
            let is_taken = email == "taken";
            wait(if is_taken { 500 } else { 100 }).await;
            if is_taken {
                Err("Taken".into())
            } else {
                Ok(())
            }
        }
    });
    form.touch(&fields.email);
    (fields, form, asked)
}

#[tokio::test(start_paused = true)]
async fn only_the_latest_answer_counts() {
    let scope = Scope::new();
    let (fields, form, asked) = asking(&scope);
    wait(10).await;
    fields.email.set("taken".into());
    wait(10).await;
    fields.email.set("free".into());
    wait(1000).await;
    assert!(form.is_valid().get());
    assert_eq!(
        asked.get(),
        ["taken", "free"],
        "the empty text broke a plain rule"
    );
}

#[tokio::test(start_paused = true)]
async fn an_edit_withdraws_the_old_answer_before_any_task_has_run() {
    let scope = Scope::new();
    let (fields, form, _) = asking(&scope);
    fields.email.set("free".into());
    wait(200).await;

    fields.email.set("taken".into());
    assert!(form.is_checking().get() && !form.is_valid().get() && form.submit().is_none());
    assert_eq!(
        (shown(&form, &fields.email), form.failed_submits().get()),
        (String::new(), 0)
    );
    wait(600).await;
    assert_eq!(shown(&form, &fields.email), "Taken");
    assert!(!form.is_checking().get());
}

#[tokio::test(start_paused = true)]
async fn submit_with_waits_for_the_answer() {
    let scope = Scope::new();
    let (fields, form, _) = asking(&scope);
    let submit = || form.submit_with(&scope, async |booking| booking.email.clone());
    assert!(submit().is_none());

    fields.email.set("taken".into());
    assert_eq!(submit().unwrap().await, Ok(None));
    assert_eq!(form.failed_submits().get(), 2);

    fields.email.set("free".into());
    let job = submit().unwrap();
    assert!(form.is_submitting().get() && submit().is_none());
    assert_eq!(job.await, Ok(Some("free".into())));
    assert!(!form.is_submitting().get());
}

#[tokio::test(start_paused = true)]
async fn a_submit_that_is_cancelled_or_panics_is_no_longer_running() {
    let (scope, (_, form)) = (Scope::new(), booking());
    let cancelled = form
        .submit_with(&scope, async |_| drop(wait(1000).await))
        .unwrap();
    cancelled.cancel();
    assert_eq!(cancelled.await, Err(JobError::Cancelled));

    let panicked = form.submit_with(&scope, async |booking| assert_eq!(booking.nights, 9));
    assert!(matches!(
        panicked.unwrap().await,
        Err(JobError::Panicked(_))
    ));
    assert!(!form.is_submitting().get());
}

#[tokio::test(start_paused = true)]
async fn a_check_that_panics_or_loses_its_scope_is_an_error_and_not_an_endless_wait() {
    let scope = Scope::new();
    let (fields, form, _) = asking(&scope);
    fields.email.set("boom".into());
    wait(10).await;
    assert_eq!(shown(&form, &fields.email), "This could not be checked");
    fields.email.set("free".into());
    wait(200).await;
    assert!(form.is_valid().get());

    drop(scope);
    fields.email.set("later".into());
    wait(10).await;
    assert_eq!(shown(&form, &fields.email), "This could not be checked");
}

#[tokio::test(start_paused = true)]
async fn a_dropped_form_stops_checking() {
    let scope = Scope::new();
    let (fields, form, asked) = asking(&scope);
    drop(form);
    fields.email.set("free".into());
    wait(10).await;
    assert_eq!((asked.get().len(), fields.subscriber_count()), (0, 0));
}

#[tokio::test(start_paused = true)]
async fn a_check_that_panicked_runs_again_at_each_submit() {
    let (scope, (fields, form)) = (Scope::new(), booking());
    let runs = Mutable::from_value(0);
    let counted = runs.clone();
    form.check_async(&scope, &fields.email, move |_| {
        counted.update(|runs| *runs += 1);
        let run = counted.get();
        assert_ne!(run, 1, "before there is a future");
        async move {
            assert_ne!(run, 2, "inside the future");
            Ok(())
        }
    });
    let submit = || form.submit_with(&scope, async |_| ()).unwrap();
    wait(1000).await;
    assert_eq!((form.is_checking().get(), runs.get()), (false, 1));

    assert_eq!((submit().await, runs.get()), (Ok(None), 2));
    assert_eq!(shown(&form, &fields.email), "This could not be checked");
    assert_eq!((submit().await, runs.get()), (Ok(Some(())), 3));
    assert_eq!((submit().await, runs.get()), (Ok(Some(())), 3));
}

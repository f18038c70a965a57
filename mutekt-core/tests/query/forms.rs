use std::io;

use mutekt_core::{prelude::*, query::Command};

use crate::{ms, pass, server::Server};

#[derive(Clone, PartialEq, Default, MutableModel)]
struct SignUp {
    name: &'static str,
}

fn sign_up() -> (Scope, Form<SignUp>, Server, Command<(), String, io::Error>) {
    let (scope, server) = (Scope::new(), Server::default());
    let form = Form::new(&SignUp { name: "ada" }.mutable());
    form.check(&form.model().name, |name| match *name {
        "" => Err("Enter a name".into()),
        _ => Ok(()),
    });
    let create = server.fetch();
    let command = scope.form_command(
        &form,
        move |valid| create(valid.name),
        |form, error| match &*error.to_string() {
            "taken" => form.set_error(&form.model().name, "Taken"),
            other => form.set_error(form.model(), other),
        },
    );
    (scope, form, server, command)
}

#[tokio::test(start_paused = true)]
async fn an_invalid_form_shows_its_errors_and_sends_nothing() {
    let (_scope, form, server, command) = sign_up();
    form.model().name.set("");
    assert!(command.can_run().get() && command.run(()).is_none());
    pass(0).await;
    assert_eq!(
        form.error(&form.model().name).get().unwrap(),
        "Enter a name"
    );
    assert!(server.asked().is_empty() && !command.is_running().get());
}

#[tokio::test(start_paused = true)]
async fn the_servers_error_goes_on_its_field_and_asks_for_the_focus() {
    let (_scope, form, server, command) = sign_up();
    command.run(());
    assert!(form.is_submitting().get());
    server.fail(0, "taken").await;
    assert_eq!(form.error(&form.model().name).get().unwrap(), "Taken");
    assert_eq!(
        (form.failed_submits().get(), form.is_submitting().get()),
        (1, false)
    );

    assert!(command.run(()).is_none());
    form.model().name.set("grace");
    command.run(());
    server.fail(1, "Busy").await;
    assert_eq!(form.error(form.model()).get().unwrap(), "Busy");
    assert!(command.run(()).is_some());
}

#[tokio::test(start_paused = true)]
async fn an_error_about_a_field_that_was_edited_meanwhile_is_left_out() {
    let (_scope, form, server, command) = sign_up();
    command.run(());
    form.model().name.set("grace");
    server.fail(0, "taken").await;
    assert_eq!(
        (form.errors().get().len(), server.asked()),
        (0, vec!["ada"])
    );
}

#[tokio::test(start_paused = true)]
async fn a_cancel_ends_the_submit_at_once() {
    let (_scope, form, _server, command) = sign_up();
    command.run(());
    command.cancel();
    assert!(!form.is_submitting().get() && command.run(()).is_some());
}

#[tokio::test(start_paused = true)]
async fn a_run_waits_for_async_checks_and_is_cancelled_by_one_that_fails() {
    let (scope, form, server, command) = sign_up();
    form.check_async(&scope, &form.model().name, |name| async move {
        sleep(ms(50)).await;
        (name != "ada").then_some(()).ok_or("Reserved".into())
    });
    assert_eq!(
        command.run(()).unwrap().await.err(),
        Some(JobError::Cancelled)
    );
    assert!(command.can_run().get());

    form.model().name.set("grace");
    command.run(());
    pass(50).await;
    assert_eq!(server.asked(), ["grace"]);
}

use mutekt_core::prelude::*;

use crate::{booking, guest, required, shown};

#[test]
fn a_form_is_dirty_while_it_differs_from_its_clean_value() {
    let (fields, form) = booking();
    fields.address.city.set("Oslo".into());
    assert!(form.is_dirty().get() && form.is_field_dirty(&fields.address).get());
    assert!(!form.is_field_dirty(&fields.address.street).get());
    fields.address.city.set(String::new());
    assert!(!form.is_dirty().get() && !form.is_field_dirty(&fields.address).get());
}

#[test]
fn a_value_that_equals_nothing_is_not_dirty_by_itself() {
    let lone = Mutable::from_value(f64::NAN);
    let form = Form::new(&lone);
    assert!(!form.is_dirty().get());
    lone.set(1.0);
    assert!(form.is_dirty().get());
}

#[test]
fn a_field_that_equals_nothing_does_not_hide_an_edit_of_another() {
    #[derive(Clone, PartialEq, MutableModel)]
    struct Pin {
        position: (f32, f32),
        name: String,
    }
    let (position, name) = ((f32::NAN, 0.0), String::new());
    let pin = Pin { position, name }.mutable();
    let form = Form::new(&pin);
    assert!(!form.is_dirty().get());
    pin.name.set("Home".into());
    assert!(form.is_dirty().get());
}

#[test]
fn a_submit_that_a_server_refuses_counts_as_failed_once_it_ends() {
    let (fields, form) = booking();
    drop(form.begin_submit());
    let running = form.begin_submit().unwrap();
    form.set_error(&fields.email, "Taken");
    form.set_error(&fields.repeat, "Too short");
    assert_eq!(form.failed_submits().get(), 0);
    drop(running);
    assert_eq!(form.failed_submits().get(), 1);
}

#[test]
fn a_row_is_compared_with_the_clean_row_of_its_key() {
    let (fields, form) = booking();
    fields.guests.push(guest(1, "Ada")).unwrap();
    form.mark_clean();
    fields.guests.insert(0, guest(2, "")).unwrap();
    let is_dirty = |id| {
        form.is_field_dirty(&fields.guests.row(&id).unwrap().name)
            .get()
    };
    assert_eq!([1, 2].map(is_dirty), [false, true]);
}

#[test]
fn a_reset_restores_the_clean_value_in_one_commit_and_hides_every_error() {
    let (fields, form) = booking();
    form.check(&fields.email, required);
    fields.nights.set(2);
    form.mark_clean();
    fields.update(|all| (all.nights, all.price) = (3, 9.5));
    form.touch(&fields.email);
    form.submit();
    form.set_error(&fields.repeat, "No");
    let commits = fields.transitions(8);

    form.reset();
    assert_eq!((fields.nights.get(), fields.price.get()), (2, 0.0));
    assert_eq!(form.errors().get(), []);
    assert!(!form.is_dirty().get() && !form.is_touched(&fields).get());
    drop((fields, form));
    assert_eq!(futures::executor::block_on_stream(commits).count(), 2);
}

#[test]
fn an_edit_made_during_a_save_stays_dirty() {
    let (fields, form) = booking();
    fields.nights.set(1);
    let saving = form.begin_submit().unwrap();
    fields.nights.set(2);
    form.mark_clean_as(saving.clone());
    assert!(form.is_dirty().get());
    form.reset();
    assert_eq!(fields.nights.get(), 1);
}

#[test]
fn a_second_submit_while_one_is_running_does_nothing() {
    let (_, form) = booking();
    let first = form.begin_submit().unwrap();
    assert!(form.is_submitting().get());
    assert!(form.submit().is_none() && form.begin_submit().is_none());
    assert_eq!(form.failed_submits().get(), 0);

    drop(first);
    assert!(!form.is_submitting().get() && form.submit().is_some());
}

#[test]
fn a_servers_error_shows_at_once_and_stays_until_its_field_is_edited() {
    let (fields, form) = booking();
    form.set_error(&fields.email, "Replaced");
    form.set_error(&fields.email, "Taken");
    fields.nights.set(1);
    assert_eq!(shown(&form, &fields.email), "Taken");
    assert!(!form.is_valid().get() && form.submit().is_none());

    fields.email.set("other".into());
    fields.email.set(String::new());
    assert_eq!(shown(&form, &fields.email), "");
    assert!(form.submit().is_some());
}

#[test]
fn an_error_on_the_whole_form_lets_the_user_try_again() {
    let (fields, form) = booking();
    form.set_error(&fields, "The server is busy");
    assert_eq!(shown(&form, &fields), "The server is busy");
    assert!(form.is_valid().get() && form.submit().is_some());
    assert_eq!(shown(&form, &fields), "");
}

#[test]
fn a_servers_error_about_a_value_that_was_since_edited_is_ignored() {
    let (fields, form) = booking();
    let _running = form.begin_submit().unwrap();
    fields.email.set("typed meanwhile".into());
    form.set_error(&fields.email, "Taken");
    form.set_error(&fields.address.city, "Unknown");
    assert_eq!(shown(&form, &fields.email), "");
    assert_eq!(shown(&form, &fields.address.city), "Unknown");
}

#[test]
fn debug_output_holds_no_secret() {
    let (fields, form) = booking();
    fields.password.set("hunter2".into());
    let submitted = form.submit().unwrap();
    let control = form.field(&fields.password).unwrap().control().clone();
    let output = format!(
        "{form:?} {submitted:?} {:?} {control:?}",
        form.begin_submit()
    );
    assert!(
        output.contains("is_dirty: true") && !output.contains("hunter2"),
        "{output}"
    );
}

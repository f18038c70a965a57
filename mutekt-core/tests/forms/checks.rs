use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, Mutex};
use std::thread;

use mutekt_core::prelude::*;

use crate::{Address, booking, guest, required, shown};

#[test]
fn an_error_shows_once_its_field_is_touched_and_goes_when_it_is_mended() {
    let (fields, form) = booking();
    let heard = Arc::new(Mutex::new(Vec::new()));
    let log = heard.clone();
    // Subscribed before the rule exists, as a screen may be.
    let _label = form
        .error(&fields.email)
        .observe(move |error| log.lock().unwrap().push(error.clone()));
    form.check(&fields.email, required);
    form.check(&fields.address.city, required);
    assert!(!form.is_valid().get());

    form.touch(&fields.email);
    assert_eq!(shown(&form, &fields.address.city), "");
    fields.email.set("ada@example.org".into());
    assert_eq!(
        *heard.lock().unwrap(),
        [None, Some("Required".into()), None]
    );
}

#[test]
fn a_failed_submit_shows_every_error_and_is_counted() {
    let (fields, form) = booking();
    form.check(&fields.email, required);
    form.check(&fields.email, |_| Err("A later rule".into()));
    form.check(&fields.address.city, required);
    assert_eq!(form.errors().get(), []);

    assert!(form.submit().is_none() && form.submit().is_none());
    let errors = form.errors().get();
    let errors: Vec<_> = errors
        .iter()
        .map(|it| (it.place_id(), it.message()))
        .collect();
    let places = [fields.email.place_id(), fields.address.city.place_id()];
    assert_eq!(errors, places.map(|place| (place, "Required")));
    assert_eq!(shown(&form, &fields.address), "");
    assert_eq!(form.failed_submits().get(), 2);
}

#[test]
fn touching_spreads_to_what_is_around_and_inside_but_not_to_a_sibling() {
    let (fields, form) = booking();
    form.touch(&fields.address.city);
    assert!(form.is_touched(&fields.address).get() && form.is_touched(&fields).get());
    assert!(!form.is_touched(&fields.address.street).get());
    form.touch(&fields.address);
    assert!(form.is_touched(&fields.address.street).get());
}

#[test]
fn a_field_is_the_same_through_any_handle_to_it() {
    let (fields, form) = booking();
    form.check(&fields.email, required);
    form.touch(&fields.email.with_setter(|_| {}));
    assert_eq!(shown(&form, &fields.as_state_flow().email), "Required");
    assert_eq!(
        form.error(&fields.email).place_id(),
        form.error(&fields.email).place_id()
    );
}

#[test]
fn a_rule_across_fields_follows_each_of_them() {
    let (fields, form) = booking();
    form.check_across(&fields.repeat, |all| match all.repeat == all.password {
        true => Ok(()),
        false => Err("The passwords differ".into()),
    });
    form.touch(&fields.repeat);
    fields.password.set("secret".into());
    assert_eq!(shown(&form, &fields.repeat), "The passwords differ");
    fields.repeat.set("secret".into());
    assert!(form.is_valid().get());
}

#[test]
fn a_rule_runs_again_only_when_its_field_changes() {
    let (fields, form) = booking();
    let runs = Arc::new(AtomicUsize::new(0));
    let count = runs.clone();
    form.check(&fields.email, move |_| {
        count.fetch_add(1, SeqCst);
        Ok(())
    });
    let _screen = (
        form.is_valid().observe(|_| {}),
        form.error(&fields.email).observe(|_| {}),
    );
    (1..=10).for_each(|nights| fields.nights.set(nights));
    form.touch(&fields.email);
    assert_eq!(runs.load(SeqCst), 1);
    fields.email.set("a".into());
    assert_eq!(runs.load(SeqCst), 2);
}

#[test]
fn a_removed_row_takes_its_errors_with_it() {
    let (fields, form) = booking();
    fields.guests.push(guest(1, "")).unwrap();
    let name = fields.guests.row(&1).unwrap().name.clone();
    form.check(&name, required);
    form.touch(&name);
    form.set_error(&name, "Not invited");
    let validity = Arc::new(AtomicBool::new(true));
    let latest = validity.clone();
    let _button = form
        .is_valid()
        .observe(move |valid| latest.store(*valid, SeqCst));
    assert!(!validity.load(SeqCst));

    fields.guests.remove(&1);
    assert!(validity.load(SeqCst));
    assert_eq!(
        (shown(&form, &name), form.errors().get()),
        (String::new(), vec![])
    );

    // The rule still holds for that key. The touch and the server's error were the old row's.
    fields.guests.push(guest(1, "")).unwrap();
    assert!(!validity.load(SeqCst));
    assert_eq!(shown(&form, &name), "");
}

#[test]
fn a_rule_for_each_row_covers_later_rows_and_follows_a_row_that_moves() {
    let (fields, form) = booking();
    form.check_each(
        &fields.guests,
        |guest| &guest.name,
        |guest| required(&guest.name),
    );
    fields.guests.push(guest(1, "Ada")).unwrap();
    fields.guests.push(guest(2, "")).unwrap();
    let name = |id| fields.guests.row(&id).unwrap().name.clone();
    assert!(form.submit().is_none());

    fields.guests.move_to(&2, 0);
    assert_eq!([1, 2].map(|id| shown(&form, &name(id))), ["", "Required"]);
    fields.guests.remove(&2);
    assert!(form.submit().is_some());
}

#[test]
fn a_rule_inside_an_option_counts_only_while_it_is_some() {
    let (fields, form) = booking();
    form.check_some(
        &fields.billing,
        |billing| &billing.city,
        |billing| required(&billing.city),
    );
    assert!(form.submit().is_some());
    fields.billing.set(Some(Address::default()));
    assert_eq!(
        shown(&form, &fields.billing.some().unwrap().city),
        "Required"
    );
    fields.billing.set(None);
    assert!(form.is_valid().get());
}

#[test]
fn a_form_over_a_row_that_has_gone_submits_nothing() {
    let (fields, _) = booking();
    fields.guests.push(guest(1, "Ada")).unwrap();
    let form = Form::new(&fields.guests.row(&1).unwrap());
    assert_eq!(form.submit().unwrap().name, "Ada");
    fields.guests.remove(&1);
    assert!(!form.is_valid().get() && form.submit().is_none());
}

#[test]
fn a_submit_never_returns_a_value_that_breaks_a_rule_while_another_thread_writes() {
    let (fields, form) = booking();
    form.check(&fields.email, required);
    let is_done = AtomicBool::new(false);
    let broken = thread::scope(|threads| {
        threads.spawn(|| {
            for email in ["", "a"]
                .iter()
                .cycle()
                .take_while(|_| !is_done.load(SeqCst))
            {
                fields.email.set((*email).into());
            }
        });
        let accepted = std::iter::repeat_with(|| form.submit())
            .flatten()
            .take(2000);
        let broken = accepted.filter(|value| value.email.is_empty()).count();
        is_done.store(true, SeqCst);
        broken
    });
    assert_eq!(broken, 0);
}

#[test]
fn a_dropped_form_frees_its_rules_and_leaves_no_subscriber() {
    let (fields, form) = booking();
    let witness = Arc::new(());
    let held = witness.clone();
    form.check(&fields.email, move |_| Err(format!("{held:?}")));
    form.touch(&fields.email);
    form.set_error(&fields.nights, "Full");
    let root = form.root();
    assert!(crate::fields_of(&root)[0].error().get().is_some());
    assert!(!form.is_valid().get() && !form.is_field_dirty(&fields.email).get());

    drop((form, root));
    assert_eq!(
        (fields.subscriber_count(), Arc::strong_count(&witness)),
        (0, 1)
    );
}

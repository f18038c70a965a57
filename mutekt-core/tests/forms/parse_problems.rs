use mutekt_core::adapter::ParseProblem;
use mutekt_core::prelude::*;

use crate::{booking, guest, shown};

fn bad_text_in(field: &impl Readable) -> ParseProblem {
    let problem = ParseProblem::new(field);
    problem.set(Some("Enter a number".into()));
    problem
}

#[test]
fn text_that_does_not_parse_keeps_the_last_good_number_from_being_submitted() {
    let (fields, form) = booking();
    form.check(&fields.nights, |&nights| {
        if nights > 0 {
            Ok(())
        } else {
            Err("Too few".into())
        }
    });
    let problem = bad_text_in(&fields.nights);
    assert!(form.is_dirty().get() && form.submit().is_none());
    assert_eq!(shown(&form, &fields.nights), "Enter a number");

    fields.nights.set(2);
    assert!(!form.is_valid().get());
    problem.set(None);
    assert!(form.submit().is_some());
}

#[test]
fn it_reaches_every_form_around_the_field_and_no_other() {
    let ((fields, whole), (_, unrelated)) = (booking(), booking());
    let beside = Form::new(&fields.email);
    let _problem = bad_text_in(&fields.address.city.with_setter(|_| {}));
    let made_later = Form::new(&fields.address);
    assert!(!whole.is_valid().get() && !made_later.is_valid().get());
    assert!(beside.is_valid().get() && unrelated.is_valid().get());
}

#[test]
fn two_boxes_on_one_field_must_both_be_mended() {
    let (fields, form) = booking();
    let [one, other] = [(); 2].map(|()| bad_text_in(&fields.price));
    drop(one);
    assert!(!form.is_valid().get());
    drop(other);
    assert!(form.is_valid().get());
}

#[test]
fn a_box_in_a_removed_row_no_longer_counts() {
    let (fields, form) = booking();
    fields.guests.push(guest(1, "Ada")).unwrap();
    let _problem = bad_text_in(&fields.guests.row(&1).unwrap().name);
    fields.guests.remove(&1);
    assert!(form.is_valid().get() && !form.is_dirty().get());
}

#[test]
fn a_reset_tells_the_box_to_drop_its_text_though_the_value_did_not_change() {
    let (fields, form) = booking();
    let problem = bad_text_in(&fields.nights);
    let discards = problem.discards();
    Form::new(&fields.address).reset();
    assert_eq!(discards.get(), 0);

    form.reset();
    assert_eq!((problem.get(), discards.get()), (None, 1));
    assert!(form.is_valid().get());
    problem.set(Some("Enter a number".into()));
    assert!(!form.is_valid().get());
}

use std::sync::mpsc;

use mutekt_core::{
    adapter::{Typing, WriteTiming},
    form::Control,
    prelude::*,
    text::{Codec, ParseError},
};

use crate::{retype, shown, typing};

#[derive(Clone, Debug, PartialEq, MutableModel)]
struct Trip {
    bags: u8,
    discount: f64,
    seats: Vec<u8>,
    child_age: Option<u8>,
}

fn trip() -> (MutableTrip, Form<Trip>) {
    let trip = Trip {
        bags: 7,
        discount: 0.5,
        seats: vec![7, 7],
        child_age: Some(7),
    };
    let trip = trip.mutable();
    (trip.clone(), Form::new(&trip))
}

fn percent(ratio: &Mutable<f64>) -> Binding<f64> {
    let target = ratio.clone();
    let percent = ratio.map(|ratio| ratio * 100.0);
    percent.with_setter(move |percent| target.set(percent / 100.0))
}

fn seat(form: &Form<Trip>, index: usize) -> Mutable<u8> {
    let seats = form.field(&form.model().seats).unwrap();
    let Control::List(list) = seats.control() else {
        panic!("a `Vec` is a list")
    };
    list.rows().get()[index].handle().unwrap()
}

#[test]
fn every_way_of_giving_up_puts_back_the_value_from_before_the_edit() {
    let ways: [fn(&mut Option<Typing>, &MutableTrip); 5] = [
        |typing, _| typing.as_mut().unwrap().escape(),
        |typing, _| typing.as_mut().unwrap().put_out_of_reach(),
        |typing, _| *typing = None,
        |_, trip| trip.bags.discard_typing(),
        |_, trip| trip.discard_typing(),
    ];
    for give_up in ways {
        let (trip, form) = trip();
        let mut bags = typing(&trip.bags);
        retype(&mut bags, "300");
        bags.leave();
        assert_eq!((shown(&mut bags), trip.bags.get()), (Some("300"), 30));
        assert!(form.submit().is_none());

        let mut bags = Some(bags);
        give_up(&mut bags, &trip);
        assert_eq!(form.submit().unwrap().bags, 7);
        assert_eq!(bags.as_mut().and_then(shown), None);
    }
}

#[test]
fn no_form_is_valid_while_the_model_still_holds_the_prefix() {
    let (trip, form) = trip();
    let mut bags = typing(&trip.bags);
    retype(&mut bags, "300");
    let (sender, heard) = mpsc::channel();
    let both = combine((&form.is_valid(), &trip.bags), |(valid, bags)| {
        (*valid, *bags)
    });
    let _watching = both.observe(move |both| _ = sender.send(*both));
    bags.escape();
    assert_eq!(
        Vec::from_iter(heard.try_iter()),
        [(false, 30), (false, 7), (true, 7)]
    );
}

#[test]
fn giving_up_leaves_alone_what_someone_else_wrote_even_if_it_equals_the_prefix() {
    for written in [5, 30] {
        let (trip, _) = trip();
        let mut bags = typing(&trip.bags);
        retype(&mut bags, "300");
        trip.bags.set(written);
        bags.escape();
        assert_eq!((trip.bags.get(), bags.text()), (written, None));
    }
}

#[test]
fn a_write_to_another_field_is_no_write_to_this_one() {
    let (trip, _) = trip();
    let mut bags = typing(&trip.bags);
    retype(&mut bags, "300");
    trip.update(|trip| trip.discount = 0.1);
    assert_eq!(shown(&mut bags), Some("300"));
    bags.escape();
    assert_eq!(trip.bags.get(), 7);
}

#[test]
fn a_record_that_is_loaded_before_the_typing_is_discarded_stays_whole() {
    let (trip, form) = trip();
    let mut bags = typing(&trip.bags);
    retype(&mut bags, "0x");
    trip.set(Trip {
        bags: 0,
        ..trip.get()
    });
    trip.discard_typing();
    assert_eq!((form.submit().unwrap().bags, shown(&mut bags)), (0, None));
}

#[test]
fn discarding_reaches_the_boxes_inside_the_place_and_no_others() {
    let (trip, _) = trip();
    let (sender, ended) = mpsc::channel();
    let (mut bags, mut discount) = (typing(&trip.bags), typing(&percent(&trip.discount)));
    discount.on_ended(move || _ = sender.send(()));
    retype(&mut bags, "1.");
    retype(&mut discount, "7.");
    trip.discount.discard_typing();
    assert_eq!((shown(&mut bags), shown(&mut discount)), (Some("1."), None));
    assert_eq!(ended.try_iter().count(), 1);
}

#[test]
fn a_converted_number_stays_as_typed_and_its_bad_text_reaches_the_form_of_its_field() {
    let (trip, form) = trip();
    let mut discount = typing(&percent(&trip.discount));
    retype(&mut discount, "7");
    assert_eq!(shown(&mut discount), Some("7"));
    retype(&mut discount, "75x");
    assert!(form.submit().is_none());
    assert_eq!(form.error(&trip.discount).get().unwrap(), "Enter a number");
    discount.escape();
    assert_eq!(form.submit().unwrap().discount, 0.5);
}

#[test]
fn two_boxes_on_one_field_do_not_share_their_text() {
    let (trip, form) = trip();
    let (mut one, mut other) = (typing(&trip.bags), typing(&trip.bags));
    retype(&mut one, "x");
    assert_eq!(shown(&mut other), None);
    retype(&mut other, "2");
    assert_eq!((shown(&mut one), shown(&mut other)), (None, Some("2")));
    assert!(form.is_valid().get());
}

#[test]
fn text_that_comes_back_to_what_was_shown_rounds_nothing() {
    let ratio = Mutable::from_value(0.123_456);
    let codec = Codec::new(mutekt_core::text::parse, |ratio: &f64| {
        format!("{ratio:.2}")
    });
    let mut typing = Typing::new(&ratio, codec);
    typing.compose("0.12あ");
    typing.input("0.12");
    typing.input("0.12x");
    typing.input("0.12");
    typing.leave();
    assert_eq!(ratio.get(), 0.123_456);
}

#[test]
fn a_change_of_a_vecs_length_ends_the_edits_of_its_items_and_takes_nothing_back() {
    let (trip, form) = trip();
    let mut first = typing(&seat(&form, 0));
    retype(&mut first, "300");
    // The same length again, and the same value under the box.
    trip.seats.update(|seats| _ = seats.remove(0));
    trip.seats.set(vec![30, 1]);
    assert!(form.is_valid().get());
    first.escape();
    assert_eq!((first.text(), trip.seats.get()), (None, vec![30, 1]));
}

#[test]
fn a_generated_lists_buttons_give_up_bad_text_first() {
    let (trip, form) = trip();
    let mut first = typing(&seat(&form, 0));
    retype(&mut first, "300");
    let seats = form.field(&trip.seats).unwrap();
    assert!(matches!(seats.control(), Control::List(list) if list.add()));
    assert_eq!((shown(&mut first), trip.seats.get()), (None, vec![7, 7, 0]));
}

#[test]
fn an_edit_does_not_outlive_its_place_though_the_place_returns() {
    let (trip, form) = trip();
    let mut age = typing(&trip.child_age.some().unwrap());
    age.set_timing(WriteTiming::OnLeaving);
    retype(&mut age, "12");
    trip.child_age.set(None);
    trip.child_age.set(Some(7));
    drop(age);
    assert_eq!(form.submit().unwrap().child_age, Some(7));
}

#[test]
fn unreadable_text_is_bad_text() {
    let (trip, form) = trip();
    let mut age = typing(&trip.child_age);
    age.input("");
    age.input_unreadable(&ParseError::new("Half a number"));
    assert_eq!(age.problem().as_deref(), Some("Half a number"));
    assert!(form.submit().is_none());
    age.input("");
    assert_eq!(form.submit().unwrap().child_age, None);
}

#[test]
fn asking_a_form_about_a_field_that_is_made_anew_each_time_keeps_none_of_them() {
    let (trip, form) = trip();
    let captured = std::sync::Arc::new(0_usize);
    for _ in 0..10 {
        let (index, same) = (captured.clone(), captured.clone());
        let seat =
            (trip.seats).try_project(move |all| all.get(*index), move |all| all.get_mut(*same));
        let seat = seat.unwrap();
        assert_eq!(form.error(&seat).get(), None);
        assert!(!form.is_touched(&seat).get() && !form.is_field_dirty(&seat).get());
    }
    assert_eq!(std::sync::Arc::strong_count(&captured), 1);
}

#[test]
fn debug_output_holds_no_text() {
    let password = Mutable::from_value(String::new());
    let mut typing = typing(&password);
    retype(&mut typing, "hunter2");
    assert!(!format!("{typing:?}").contains("hunter2"));
}

//! Rule 4 for a binding that reads a derived value: an edit belongs to its record.

use mutekt_core::{adapter::WriteTiming, computed, prelude::*};

use crate::{retype, shown, typing};

#[test]
fn an_edit_ends_when_the_place_under_its_binding_goes_though_it_returns_equal() {
    let age = Mutable::from_value(Some(7_u8));
    let inside = age.some().unwrap();
    let binding = (inside.map(|age| *age)).with_setter(move |age| inside.set(age));
    let mut typing = typing(&binding);
    retype(&mut typing, "300");

    age.set(None);
    age.set(Some(30));
    typing.escape();
    assert_eq!(age.get(), Some(30));
}

#[test]
fn held_text_does_not_land_in_the_next_record_that_a_flat_map_follows() {
    let notes = [(); 2].map(|()| Mutable::from_value(String::new()));
    let selected = Mutable::from_value(0_usize);
    let (read, written, chosen) = (notes.clone(), notes.clone(), selected.clone());
    let binding = selected
        .flat_map(move |index| read[*index].as_state_flow())
        .with_setter(move |text| written[chosen.get()].set(text));
    let mut typing = typing(&binding);
    typing.set_timing(WriteTiming::OnLeaving);
    retype(&mut typing, "first");

    selected.set(1);
    assert_eq!(shown(&mut typing), None);
    typing.leave();
    assert_eq!(notes[1].get(), "");
}

#[test]
fn an_edit_goes_on_when_its_own_write_makes_a_computed_read_more_or_less() {
    let [own, fallback] = [1.0, 0.0].map(Mutable::<f64>::from_value);
    let read_own = own.clone();
    let effective = computed(move |read| match read.get(&read_own) {
        0.0 => read.get(&fallback),
        own => own,
    });
    let mut typing = typing(&effective.with_setter(move |value| own.set(value)));
    for text in ["0", "0.0", "0.05", "0.050"] {
        typing.input(text);
        assert_eq!(shown(&mut typing), Some(text));
    }
}

use std::thread;

use mutekt_core::prelude::*;
use mutekt_core::text::{Locale, Message};

use crate::{control, shown};

#[derive(Clone, PartialEq, Default, MutableModel)]
struct Trip {
    #[mutekt(range = 0.5..=1500.0)]
    weight: f64,
    stops: Vec<String>,
}

#[test]
fn a_form_speaks_in_the_locale_that_it_was_made_in_on_any_thread() {
    let german = Locale::new()
        .separators(',', '.')
        .wording(|message| match message {
            Message::OutOfRange { min, max } => Some(format!("Von {min} bis {max}")),
            Message::Label("Stops") => Some("Halt".into()),
            Message::Row { list, number } => Some(format!("{number}. {list}")),
            _ => None,
        });
    let trip = MutableTrip::default();
    let english_form = Form::new(&trip);
    let german_form = {
        let _entered = german.enter();
        Form::new(&trip)
    };

    let texts = thread::spawn(move || {
        [german_form, english_form].map(|form| {
            let stops = control!(form.field(&trip.stops).unwrap(), List);
            form.submit();
            [shown(&form, &trip.weight), stops.row_label(0)]
        })
    });
    let [german, english] = texts.join().unwrap();
    assert_eq!(german, ["Von 0,5 bis 1.500", "1. Halt"]);
    assert_eq!(english, ["Enter a number from 0.5 to 1500", "Stops 1"]);
}

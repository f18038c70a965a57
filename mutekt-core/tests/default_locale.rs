//! The locale of the whole process, which is why this test has a program to itself.

#![cfg(not(target_arch = "wasm32"))]

use std::thread;

use mutekt_core::prelude::*;
use mutekt_core::text::{self, Locale};

#[derive(Clone, PartialEq, Default, MutableModel)]
struct Order {
    #[mutekt(range = 1000..)]
    count: u32,
}

#[test]
fn the_default_reaches_every_thread_and_earlier_forms_but_yields_to_an_entered_locale() {
    let order = MutableOrder::default();
    let form = Form::new(&order);
    form.check_ranges();
    Locale::new().separators(',', '.').set_default();

    assert_eq!(thread::spawn(|| text::display(&1.5)).join().unwrap(), "1,5");
    assert!(form.submit().is_none());
    assert_eq!(
        form.error(&order.count).get().unwrap(),
        "Enter 1.000 or more"
    );

    let _english = Locale::new().enter();
    assert_eq!(text::display(&1.5), "1.5");
}

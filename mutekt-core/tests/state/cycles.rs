//! Observers that never stop writing to each other.

use std::sync::{
    Arc, Mutex,
    atomic::{AtomicU32, Ordering::Relaxed},
};

use mutekt_core::prelude::*;

struct Errors(Mutex<Vec<String>>);

static ERRORS: Errors = Errors(Mutex::new(Vec::new()));

impl log::Log for Errors {
    fn enabled(&self, _: &log::Metadata) -> bool {
        true
    }

    fn log(&self, record: &log::Record) {
        self.0.lock().unwrap().push(record.args().to_string());
    }

    fn flush(&self) {}
}

#[test]
fn a_cycle_of_observers_is_stopped_and_logged_and_the_others_end_on_the_latest() {
    log::set_logger(&ERRORS).unwrap();
    log::set_max_level(log::LevelFilter::Error);

    let (left, right) = (Mutable::from_value(0), Mutable::from_value(0));
    let pass_to = |other: &Mutable<u32>| {
        let other = other.clone();
        move |n: &u32| other.set(if *n == 0 { 0 } else { n + 1 })
    };
    let first_line = line!() + 1;
    let _there = left.observe(pass_to(&right));
    let _back = right.observe(pass_to(&left));
    let shown = Arc::new(AtomicU32::new(0));
    let show = shown.clone();
    let _screen = left.observe(move |n| show.store(*n, Relaxed));

    left.set(1);
    assert!((1_000_000..1_000_010).contains(&left.get()));
    assert_eq!(shown.load(Relaxed), left.get());
    let errors = ERRORS.0.lock().unwrap().join("\n");
    for line in [first_line, first_line + 1] {
        assert!(errors.contains(&format!("{}:{line}:", file!())), "{errors}");
    }
    assert_eq!(errors.matches("in a cycle").count(), 2);

    left.set(0);
    assert_eq!(right.get(), 0, "both are still subscribed");
}

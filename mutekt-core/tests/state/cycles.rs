//! Observers and stale callbacks that never stop writing to each other.

use std::sync::{
    Arc, Mutex, Once,
    atomic::{AtomicU32, Ordering::Relaxed},
};

use mutekt_core::{adapter::on_stale, prelude::*};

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

fn record_errors() {
    static ONCE: Once = Once::new();
    ONCE.call_once(|| log::set_logger(&ERRORS).unwrap());
    log::set_max_level(log::LevelFilter::Error);
}

/// How often the log has blamed a cycle on each of three lines of this file.
fn blamed_from(first_line: u32) -> [usize; 3] {
    let errors = ERRORS.0.lock().unwrap();
    [0, 1, 2].map(|offset| {
        let line = format!("{}:{}:", file!(), first_line + offset);
        let blames = |error: &&String| error.contains(&line) && error.contains("in a cycle");
        errors.iter().filter(blames).count()
    })
}

#[test]
fn a_cycle_of_observers_is_stopped_and_logged_and_the_others_end_on_the_latest() {
    record_errors();
    let (left, right) = (Mutable::from_value(0), Mutable::from_value(0));
    let pass_to = |other: &Mutable<u32>| {
        let other = other.clone();
        move |n: &u32| other.set(if *n == 0 { 0 } else { n + 1 })
    };
    let shown = Arc::new(AtomicU32::new(0));
    let show = shown.clone();
    let first_line = line!() + 1;
    let _there = left.observe(pass_to(&right));
    let _back = right.observe(pass_to(&left));
    let _screen = left.observe(move |n| show.store(*n, Relaxed));

    left.set(1);
    assert!((1_000_000..1_000_010).contains(&left.get()));
    assert_eq!(shown.load(Relaxed), left.get());
    assert_eq!(blamed_from(first_line), [1, 1, 0]);

    left.set(0);
    assert_eq!(right.get(), 0, "both are still subscribed");
}

#[test]
fn a_cycle_of_stale_callbacks_is_stopped_and_logged_and_the_others_hear_the_latest() {
    record_errors();
    let (left, right) = (Mutable::from_value(0), Mutable::from_value(0));
    let pass = |from: &Mutable<u32>, to: &Mutable<u32>| {
        let (from, to) = (from.clone(), to.clone());
        move || to.set(from.get() + 1)
    };
    let shown = Arc::new(AtomicU32::new(0));
    let (show, read) = (shown.clone(), left.clone());
    let first_line = line!() + 1;
    let _there = on_stale(&left, pass(&left, &right));
    let _back = on_stale(&right, pass(&right, &left));
    let _screen = on_stale(&left, move || show.store(read.get(), Relaxed));

    left.set(1);
    assert!((1_000_000..1_000_010).contains(&left.get()));
    assert_eq!(shown.load(Relaxed), left.get());
    assert_eq!(blamed_from(first_line), [1, 1, 0]);
}

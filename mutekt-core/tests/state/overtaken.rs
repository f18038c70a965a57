//! Rules 9 and 10 for a thread that is held up in a function while others pass it.

use std::{
    sync::{
        Arc, Barrier, Mutex,
        atomic::{AtomicBool, Ordering::SeqCst},
    },
    thread,
};

use mutekt_core::{
    adapter::{on_change, on_stale},
    prelude::*,
};

use crate::{
    heard::Heard,
    models::{Counter, MutableSample},
    polling::Polled,
};

/// Holds up the first thread that passes after it is armed.
#[derive(Clone)]
struct Gate(Arc<(AtomicBool, Barrier)>);

impl Gate {
    fn new() -> Self {
        Self(Arc::new((AtomicBool::new(false), Barrier::new(2))))
    }

    fn pass(&self) {
        if self.0.0.swap(false, SeqCst) {
            self.0.1.wait();
            self.0.1.wait();
        }
    }

    /// Runs `overtake` while `slow`, on another thread, is held at the gate.
    fn hold<R: Send>(&self, slow: impl FnOnce() -> R + Send, overtake: impl FnOnce()) -> R {
        self.0.0.store(true, SeqCst);
        thread::scope(|threads| {
            let slow = threads.spawn(slow);
            self.0.1.wait();
            overtake();
            self.0.1.wait();
            slow.join().unwrap()
        })
    }
}

#[test]
fn a_slow_reader_does_not_take_a_result_of_a_later_commit() {
    let (model, gate) = (MutableSample::default(), Gate::new());
    let held = gate.clone();
    let slow_b = model.b.map(move |b| {
        held.pass();
        *b
    });
    // `a` is sampled before the gate, and the cached pair is looked at after it.
    let zero = slow_b.map(|_| 0);
    let a = combine((&model.a, &zero), |(a, zero)| a + zero);
    let pair = combine((&a, &model.b), |(a, b)| (*a, *b));

    let overtake = || {
        model.update(|model| (model.a, model.b) = (1, 1));
        assert_eq!(pair.get(), (1, 1));
    };
    assert_eq!(gate.hold(|| pair.get(), overtake), (0, 0));
}

#[test]
fn a_slow_reader_does_not_make_a_newer_result_be_computed_again() {
    let (number, gate, calls) = (Mutable::from_value(0), Gate::new(), Counter::default());
    let (held, counted) = (gate.clone(), calls.clone());
    let doubled = number.map(move |number| {
        counted.add();
        held.pass();
        number * 2
    });

    let overtake = || {
        number.set(1);
        assert_eq!(doubled.get(), 2);
    };
    assert_eq!(gate.hold(|| doubled.get(), overtake), 0);
    assert_eq!((doubled.get(), calls.take()), (2, 2));
}

#[test]
fn readers_that_race_to_choose_a_new_flow_all_follow_the_same_one() {
    let (query, gate) = (Mutable::from_value(0), Gate::new());
    let searches = Arc::new(Mutex::new(Vec::new()));
    let (held, started) = (gate.clone(), searches.clone());
    let results = query.flat_map(move |_| {
        held.pass();
        let search = Mutable::from_value("searching");
        started.lock().unwrap().push(search.clone());
        search.as_state_flow()
    });

    let mut heard = None;
    gate.hold(
        || results.get(),
        || heard = Some(Heard::changes_of(&results)),
    );
    let first = searches.lock().unwrap()[0].clone();
    first.set("found");
    assert_eq!(
        (results.get(), heard.unwrap().take()),
        ("found", vec!["found"])
    );
}

#[test]
fn a_writer_held_up_in_a_function_does_not_make_transitions_lag() {
    let (count, gate) = (Mutable::from_value(0), Gate::new());
    let held = gate.clone();
    let thousands = count.map(move |count| {
        held.pass();
        count / 1_000
    });
    let transitions = thousands.transitions(4);

    let add = || count.update(|count| *count += 1);
    gate.hold(add, || (0..3_000).for_each(|_| add()));
    let recorded = Polled::new(transitions).drain().into_iter();
    let recorded = Vec::from_iter(recorded.map(|item| item.map(|value| *value)));
    assert_eq!(recorded, [0, 1, 2, 3].map(Ok));
}

#[test]
fn transitions_of_two_models_do_not_go_back_to_a_commit_that_a_slow_writer_read_past() {
    let (a, b, gate) = (Mutable::from_value(0), Mutable::from_value(0), Gate::new());
    let held = gate.clone();
    // A `flat_map` is recorded by one thread at a time, so the other's commits have to wait.
    let slow_a = a.flat_map(move |&a| {
        held.pass();
        Mutable::from_value(a).as_state_flow()
    });
    let transitions = combine((&slow_a, &b), |(a, b)| (*a, *b)).transitions(8);

    let overtake = || {
        a.set(2);
        b.set(1);
        b.set(2);
    };
    gate.hold(|| a.set(1), overtake);
    let recorded = Polled::new(transitions).drain().into_iter();
    let recorded = Vec::from_iter(recorded.map(|item| *item.unwrap()));
    assert!(
        recorded.is_sorted_by(|x, y| x.0 <= y.0 && x.1 <= y.1),
        "{recorded:?}"
    );
    assert_eq!(recorded.last(), Some(&(2, 2)));
}

#[test]
fn a_slow_screen_is_told_of_a_write_to_a_new_input_that_another_reader_saw_first() {
    let (side, gate, calls) = (Mutable::from_value(0), Gate::new(), Counter::default());
    let sides = [1, 2].map(Mutable::from_value);
    let (flows, held) = (sides.each_ref().map(Mutable::as_state_flow), gate.clone());
    let chosen = side.flat_map(move |side: &usize| flows[*side].clone());
    let shown = chosen.map(move |value| {
        held.pass();
        *value
    });
    let counted = calls.clone();
    let _subscription = on_stale(&shown, move || counted.add());
    shown.get();
    side.set(1);
    assert_eq!(calls.take(), 1);

    let overtake = || {
        sides[1].set(3);
        assert_eq!(shown.get(), 3);
    };
    assert_eq!((gate.hold(|| shown.get(), overtake), calls.take()), (2, 1));
}

#[test]
fn a_slow_screen_is_not_left_with_a_value_that_came_and_went_unheard() {
    let (number, gate, calls) = (Mutable::from_value(0), Gate::new(), Counter::default());
    let (held, counted) = (gate.clone(), calls.clone());
    let shown = number.map(move |number| {
        held.pass();
        *number
    });
    let _subscription = on_change(&shown, move || counted.add());

    // The subscriber hears of both writes at once, and the screen is still computing the first.
    let read = thread::scope(|threads| {
        let mut screen = None;
        Mutable::from_value(()).update(|()| {
            number.set(1);
            gate.0.0.store(true, SeqCst);
            screen = Some(threads.spawn(|| shown.get()));
            gate.0.1.wait();
            number.set(0);
        });
        gate.0.1.wait();
        screen.unwrap().join().unwrap()
    });
    assert_eq!((read, calls.take()), (0, 0));
}

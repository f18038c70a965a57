use std::cell::RefCell;

use mutekt_core::prelude::*;
use mutekt_egui::prelude::*;

use crate::screen::{Screen, Tally, on_worker};

#[test]
fn a_workers_event_shows_without_a_mouse_move() {
    let (events, mut toasts) = (Events::new(8), Vec::new());
    let inbox = events.receiver();
    let mut screen = Screen::new(|ui| {
        toasts.extend(ui.events(&inbox));
        ui.label(toasts.join(", "))
    });
    for expected in ["Saved", "Saved, Saved"] {
        assert_eq!(screen.settle(), 0);
        on_worker(|| events.send("Saved").unwrap());
        screen.settle();
        assert!(screen.shows(expected));
    }
}

#[test]
fn events_sent_before_the_screen_opens_arrive_once_each_in_order() {
    let (events, seen) = (Events::new(5000), RefCell::new(Vec::new()));
    (0..5000).for_each(|n| events.send(n).unwrap());
    let inbox = events.receiver();
    Screen::new(|ui| seen.borrow_mut().extend(ui.ctx().events(&inbox)));
    assert_eq!(seen.take(), Vec::from_iter(0..5000));
}

#[test]
fn a_screen_that_takes_one_event_a_frame_gets_frames_for_the_rest() {
    let (events, seen) = (Events::new(16), RefCell::new(Vec::new()));
    let inbox = events.receiver();
    let mut screen = Screen::new(|ui| seen.borrow_mut().extend(ui.events(&inbox).next()));
    on_worker(|| (0..10).for_each(|n| events.send(n).unwrap()));
    screen.settle();
    assert_eq!(seen.take(), Vec::from_iter(0..10));
}

#[test]
fn a_handler_that_sends_to_its_own_inbox_does_not_freeze_the_frame() {
    let (events, handled) = (Events::new(2), Tally::default());
    let inbox = events.receiver();
    let mut screen = Screen::new(|ui| {
        for () in ui.events(&inbox) {
            handled.add();
            events.send(()).unwrap();
        }
    });
    events.send(()).unwrap();
    screen.frame([]);
    assert_eq!(handled.get(), 1024);
}

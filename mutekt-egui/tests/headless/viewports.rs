use std::cell::Cell;

use egui::{Context, RawInput, Ui, ViewportBuilder, ViewportId, ViewportInfo};
use mutekt_core::prelude::*;
use mutekt_egui::prelude::*;

use crate::screen::{Screen, on_worker};

#[derive(Clone, PartialEq, Default, MutableModel)]
struct Windows {
    first: u32,
    second: u32,
}

fn second() -> ViewportId {
    ViewportId::from_hash_of("second")
}

fn run_second(ctx: &Context, add_contents: impl FnMut(&mut Ui)) {
    let mut input = RawInput {
        viewport_id: second(),
        ..RawInput::default()
    };
    let info = ViewportInfo {
        parent: Some(ViewportId::ROOT),
        ..ViewportInfo::default()
    };
    input.viewports.insert(second(), info);
    ctx.run_ui(input, add_contents)
        .drop_without_applying_deltas();
}

/// Paints the second window until it is idle.
fn settle_second(screen: &Screen, state: &MutableWindows) {
    for _ in 0..10 {
        screen.mark_painted(second());
        run_second(&screen.ctx, |ui| drop(ui.watch(&state.second)));
        if !screen.is_due(second()) {
            return;
        }
    }
    panic!("the second window never went idle");
}

fn two_windows<'a>(state: &'a MutableWindows, is_open: &'a Cell<bool>) -> Screen<'a> {
    let mut screen = Screen::new(|ui| {
        ui.watch(&state.first);
        if is_open.get() {
            ui.show_viewport_deferred(second(), ViewportBuilder::default(), |_, _| ());
        }
    });
    settle_second(&screen, state);
    screen.settle();
    screen
}

#[test]
fn a_change_repaints_just_the_viewport_that_shows_it() {
    let (state, is_open) = (MutableWindows::default(), Cell::new(true));
    let mut screen = two_windows(&state, &is_open);

    on_worker(|| state.second.set(1));
    assert!(screen.is_due(second()) && !screen.is_due(ViewportId::ROOT));
    settle_second(&screen, &state);

    on_worker(|| state.first.set(1));
    assert_eq!(screen.settle(), 2);
    assert!(!screen.is_due(second()));

    on_worker(|| state.second.set(2));
    assert!(
        screen.is_due(second()),
        "the first window's frames ended the second's subscription"
    );
}

#[test]
fn a_write_during_one_viewports_frame_repaints_another() {
    let (state, is_open) = (MutableWindows::default(), Cell::new(true));
    let screen = two_windows(&state, &is_open);
    run_second(&screen.ctx, |ui| ui.input(|_| state.first.set(1)));
    assert!(screen.is_due(ViewportId::ROOT));
}

#[test]
fn closing_a_viewport_ends_its_subscriptions() {
    let (state, is_open) = (MutableWindows::default(), Cell::new(true));
    let mut screen = two_windows(&state, &is_open);
    assert_eq!(state.subscriber_count(), 2);
    is_open.set(false);
    screen.frame([]);
    assert_eq!(state.subscriber_count(), 1);
}

#[test]
fn a_viewport_inside_a_frame_leaves_the_outer_frame_as_it_was() {
    let (state, writes) = (MutableWindows::default(), Cell::new(false));
    let mut screen = Screen::new(|ui| {
        ui.show_viewport_deferred(second(), ViewportBuilder::default(), |_, _| ());
        run_second(ui.ctx(), |ui| drop(ui.watch(&state.second)));
        ui.label(ui.watch(&state.first).to_string());
        if writes.take() {
            ui.input(|_| state.first.set(7));
        }
    });
    assert_eq!(state.subscriber_count(), 2);
    writes.set(true);
    screen.send([]);
    assert!(screen.shows("7"));
}

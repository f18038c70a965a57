use std::cell::Cell;

use egui::{RawInput, ViewportId};
use mutekt_core::prelude::*;
use mutekt_egui::prelude::*;

use crate::screen::{Screen, Tally, eventually, on_worker};

#[derive(Clone, PartialEq, Default, MutableModel)]
struct Job {
    status: String,
    hidden: u32,
}

fn status_screen(job: &MutableJob) -> Screen<'_> {
    Screen::new(|ui| ui.label(&*ui.watch(&job.status)))
}

#[test]
fn a_workers_write_repaints_an_idle_window_which_is_then_idle_again() {
    let job = MutableJob::default();
    let mut screen = status_screen(&job);
    for status in ["Running", "Done"] {
        assert_eq!(screen.settle(), 0);
        on_worker(|| job.status.set(status.into()));
        // egui answers each request with two frames.
        assert_eq!(screen.settle(), 2);
        assert!(screen.shows(status));
    }
}

#[test]
fn a_flood_of_writes_makes_one_request() {
    let (job, requests) = (MutableJob::default(), Tally::default());
    let mut screen = status_screen(&job);
    let counter = requests.clone();
    screen.ctx.set_repaint_observer(move |_| counter.add());
    on_worker(|| (1..=1000).for_each(|n| job.status.set(n.to_string())));
    screen.ctx.flush_repaint_requests();
    assert_eq!(requests.get(), 1);
    screen.settle();
    assert!(screen.shows("1000"));
}

#[test]
fn an_equal_write_or_one_to_a_field_that_is_not_shown_repaints_nothing() {
    let job = MutableJob::default();
    let mut screen = status_screen(&job);
    on_worker(|| {
        job.status.set(String::new());
        job.update(|job| job.hidden += 1);
    });
    assert_eq!(screen.settle(), 0);
}

#[test]
fn beginning_to_watch_repaints_nothing() {
    let (job, is_open) = (MutableJob::default(), Cell::new(false));
    let mut screen = Screen::new(|ui| is_open.get().then(|| ui.watch(&job)));
    is_open.set(true);
    screen.frame([]);
    assert_eq!(screen.settle(), 0);
}

#[test]
fn a_write_inside_the_contexts_locks_does_not_deadlock_and_is_shown() {
    let (job, step) = (MutableJob::default(), Cell::new(1));
    let mut screen = Screen::new(|ui| {
        ui.label(&*ui.watch(&job.status));
        match step.take() {
            1 => ui.input(|_| job.status.set("first frame".into())),
            2 => ui.data_mut(|_| job.status.set("data".into())),
            3 => ui.memory_mut(|_| on_worker(|| job.status.set("worker".into()))),
            _ => {}
        }
    });
    assert!(screen.shows("first frame"));
    for (next, status) in [(2, "data"), (3, "worker")] {
        step.set(next);
        screen.send([]);
        assert!(screen.shows(status));
    }
}

#[test]
fn a_write_inside_the_contexts_lock_between_frames_does_not_deadlock() {
    let job = MutableJob::default();
    let screen = status_screen(&job);
    let (requested, requests) = std::sync::mpsc::channel();
    screen
        .ctx
        .set_repaint_observer(move |request| _ = requested.send(request.viewport_id));
    on_worker({
        let (ctx, job) = (&screen.ctx, &job);
        move || ctx.input(|_| job.status.set("Done".into()))
    });
    assert_eq!(requests.recv(), Ok(ViewportId::ROOT));
}

#[test]
fn the_last_of_many_writes_is_shown_however_they_fall_among_the_frames() {
    let count = Mutable::from_value(0);
    let mut screen = Screen::new(|ui| ui.label(ui.watch(&count).to_string()));
    for round in 1..=50 {
        std::thread::scope(|scope| {
            let worker = scope.spawn(|| (0..200).for_each(|_| count.update(|count| *count += 1)));
            while !worker.is_finished() {
                screen.frame([]);
            }
        });
        screen.settle();
        assert!(screen.shows(&(round * 200).to_string()));
    }
}

#[test]
fn what_is_no_longer_shown_is_unsubscribed_after_the_next_frame() {
    let (job, is_open) = (MutableJob::default(), Cell::new(true));
    let mut screen = Screen::new(|ui| {
        if is_open.get() {
            ui.add(job.status.text_edit());
            ui.watch(&job.status);
            ui.bind(&job.hidden, |_, _| ());
        }
    });
    assert_eq!(job.subscriber_count(), 2);
    is_open.set(false);
    screen.frame([]);
    assert_eq!(job.subscriber_count(), 0);
    job.status.set("Done".into());
    assert_eq!(screen.settle(), 0);
}

#[test]
fn exiting_ends_every_subscription() {
    let job = MutableJob::default();
    let screen = status_screen(&job);
    assert_eq!(job.subscriber_count(), 1);
    screen.ctx.on_exit();
    assert_eq!(job.subscriber_count(), 0);
}

#[test]
fn a_context_dropped_without_exiting_is_freed_by_the_next_change() {
    let (job, ctx) = (MutableJob::default(), egui::Context::default());
    ctx.run_ui(RawInput::default(), |ui| drop(ui.watch(&job)))
        .drop_without_applying_deltas();
    drop(ctx);
    job.hidden.set(1);
    eventually(|| job.subscriber_count() == 0);
}

#[test]
fn a_flow_made_anew_in_each_frame_repaints_and_does_not_pile_up() {
    let job = MutableJob::default();
    let mut screen =
        Screen::new(|ui| ui.label(&*ui.watch(&job.status.map(|status| status.to_uppercase()))));
    let subscribers = job.subscriber_count();
    for status in ["a", "b", "c"] {
        on_worker(|| job.status.set(status.into()));
        assert_eq!(screen.settle(), 2);
        assert!(screen.shows(&status.to_uppercase()));
    }
    assert_eq!(job.subscriber_count(), subscribers);
}

#[test]
fn a_bare_context_watches_too() {
    let job = MutableJob::default();
    let mut screen = Screen::new(|ui| ui.label(&*ui.ctx().watch(&job.status)));
    on_worker(|| job.status.set("Done".into()));
    screen.settle();
    assert!(screen.shows("Done"));
}

#[test]
fn a_hidden_window_that_only_runs_its_logic_hears_every_change() {
    let job = MutableJob::default();
    let screen = Screen::new(|_| ());
    for count in 1..=3 {
        for _ in 0..2 {
            screen.mark_painted(ViewportId::ROOT);
            drop(screen.ctx.run_logic(&RawInput::default(), |ctx| {
                assert_eq!(*ctx.watch(&job.hidden), count - 1)
            }));
        }
        assert!(!screen.is_due(ViewportId::ROOT));
        on_worker(|| job.hidden.set(count));
        assert!(screen.is_due(ViewportId::ROOT));
    }
}

#[test]
fn two_windows_on_one_model_both_repaint() {
    let job = MutableJob::default();
    let mut editor = Screen::new(|ui| ui.add(job.status.text_edit()).accessible_name("Status"));
    let mut viewer = status_screen(&job);
    editor.retype("Status", "Hi");
    viewer.settle();
    assert!(viewer.shows("Hi"));
}

#[test]
fn an_editor_whose_place_a_worker_takes_away_is_repainted() {
    let job = Mutable::from_value(Some(Job::default()));
    let mut screen = Screen::new(|ui| match job.some() {
        Some(job) => ui.add(job.status.text_edit()),
        None => ui.label("No job"),
    });
    on_worker(|| job.set(None));
    screen.settle();
    assert!(screen.shows("No job"));
}

#[test]
fn a_derived_value_is_not_computed_for_each_write_between_two_frames() {
    let (job, runs) = (MutableJob::default(), Tally::default());
    let counter = runs.clone();
    let tens = job.hidden.map(move |hidden| {
        counter.add();
        hidden / 10
    });
    let mut screen = Screen::new(|ui| ui.label(ui.watch(&tens).to_string()));
    on_worker(|| job.hidden.set(1));
    assert_eq!(screen.settle(), 0);

    let before = runs.get();
    on_worker(|| (1..=50).for_each(|n| job.hidden.set(n * 10)));
    screen.settle();
    assert!(screen.shows("50"));
    assert_eq!(runs.get() - before, 2);

    // The value that the worker last computed is not the one on the screen.
    on_worker(|| job.hidden.set(10));
    screen.settle();
    assert!(screen.shows("1"));
}

#[test]
fn a_write_does_not_wait_for_its_repaint_request() {
    let job = MutableJob::default();
    let screen = status_screen(&job);
    let (written, hear_written) = std::sync::mpsc::channel();
    let (hear_written, returned) = (std::sync::Mutex::new(hear_written), Tally::default());
    let counter = returned.clone();
    screen.ctx.set_repaint_observer(move |_| {
        let patience = std::time::Duration::from_secs(60);
        if hear_written.lock().unwrap().recv_timeout(patience).is_ok() {
            counter.add();
        }
    });
    job.status.set("Done".into());
    written.send(()).unwrap();
    eventually(|| returned.get() == 1);
}

#[test]
fn a_derived_value_that_a_frame_showed_and_that_was_then_taken_back_is_repainted() {
    let job = MutableJob::default();
    let tens = job.hidden.map(|hidden| hidden / 10);
    let mut screen = Screen::new(|ui| ui.label(ui.watch(&tens).to_string()));
    // The frame falls between two writes that are announced together.
    Mutable::from_value(()).update(|()| {
        job.hidden.set(10);
        screen.frame([]);
        job.hidden.set(0);
    });
    assert!(screen.shows("1"));
    screen.settle();
    assert!(screen.shows("0"));
}

#[test]
fn a_hidden_window_hears_a_change_that_falls_between_two_of_its_reads() {
    let job = MutableJob::default();
    let screen = Screen::new(|_| ());
    for count in 1..=20 {
        screen.mark_painted(ViewportId::ROOT);
        drop(screen.ctx.run_logic(&RawInput::default(), |ctx| {
            ctx.watch(&job.hidden);
            job.hidden.set(count);
            ctx.watch(&job.status);
        }));
        assert!(screen.is_due(ViewportId::ROOT));
    }
}

//! Rule 6: the user's code may come back into a model.

use std::{
    cell::RefCell,
    pin::Pin,
    sync::{Arc, mpsc},
    task::{Context, Wake, Waker},
    thread,
};

use futures::Stream;
use mutekt_core::{
    adapter::{Incomparable, commit_changes},
    prelude::*,
};

use crate::{
    heard::Heard,
    models::{MutableSample, panic_of},
};

#[test]
fn writing_inside_with_works_and_leaves_the_borrowed_value_alone() {
    let model = MutableSample::default();
    model.with(|before| {
        model.a.set(1);
        model.b.update(|b| *b = model.a.get() + 1);
        assert_eq!((before.a, before.b), (0, 0));
    });
    assert_eq!((model.a.get(), model.b.get()), (1, 2));
}

#[test]
fn a_read_inside_update_sees_the_last_commit() {
    let model = MutableSample::default();
    let doubled = model.a.map(|a| a * 2);
    model.update(|draft| {
        draft.a = 5;
        assert_eq!(
            (model.a.get(), model.snapshot().a, doubled.get()),
            (0, 0, 0)
        );
    });
    assert_eq!(doubled.get(), 10);
}

#[test]
fn readers_and_subscribers_pass_while_another_threads_closure_runs() {
    let model = MutableSample::default();
    let (entered, has_entered) = mpsc::channel();
    let (finish, may_finish) = mpsc::channel::<()>();
    thread::scope(|threads| {
        let model = &model;
        let writer = threads.spawn(move || {
            model.update(|draft| {
                draft.a = 1;
                entered.send(()).unwrap();
                may_finish.recv().unwrap();
            });
        });
        has_entered.recv().unwrap();
        assert_eq!((model.a.get(), model.get().a), (0, 0));
        let heard = Heard::changes_of(&model.a);
        finish.send(()).unwrap();
        writer.join().unwrap();
        assert_eq!(heard.take(), [1]);
    });
}

#[test]
fn writing_a_model_inside_its_own_update_panics_with_advice() {
    let model = MutableSample::default();
    let messages = [
        panic_of(|| model.update(|_| model.a.set(1))),
        panic_of(|| model.b.update(|_| model.a.update(|a| *a = 1))),
    ];
    for message in messages {
        assert!(
            message.contains("inside its own `update`: change the value"),
            "{message}"
        );
    }
    model.a.update(|a| *a += 2);
    assert_eq!(model.a.get(), 2);
}

#[test]
fn a_write_inside_another_models_update_is_delivered_after_it() {
    let (outer, inner) = (Mutable::from_value(0), Mutable::from_value(0));
    let _copy_back = inner.observe({
        let outer = outer.clone();
        move |inner| outer.update(|outer| *outer += inner)
    });
    let heard = Heard::changes_of(&inner);
    outer.update(|outer| {
        *outer = 1;
        inner.set(10);
        assert_eq!((inner.get(), heard.calls()), (10, 0));
    });
    assert_eq!((outer.get(), heard.take()), (11, vec![10]));
}

#[test]
fn a_write_inside_an_update_that_panics_is_still_delivered() {
    let (outer, inner) = (Mutable::from_value(0), Mutable::from_value(0));
    let heard = Heard::changes_of(&inner);
    panic_of(|| {
        outer.update(|_| {
            inner.set(1);
            panic!("after the inner write");
        });
    });
    assert_eq!(heard.take(), [1]);
}

#[test]
fn an_observer_added_inside_update_may_write_at_its_first_call() {
    let model = MutableSample::default();
    let mut subscription = None;
    model.update(|draft| {
        draft.a = 3;
        let b = model.b.clone();
        subscription = Some(model.a.observe(move |a| b.set(*a)));
    });
    assert_eq!(model.b.get(), 3);
}

/// Counts its drops in a field of the model that holds it.
#[derive(Clone)]
struct CountsDrops(Mutable<u32>);

impl Drop for CountsDrops {
    fn drop(&mut self) {
        self.0.update(|drops| *drops += 1);
    }
}

impl PartialEq for CountsDrops {
    fn eq(&self, _: &Self) -> bool {
        false
    }
}

#[derive(Clone, PartialEq, Default, MutableModel)]
struct Holder {
    held: Option<CountsDrops>,
    drops: u32,
}

#[test]
fn the_drop_of_a_replaced_value_may_write_the_model() {
    for is_watched in [false, true] {
        let model = MutableHolder::default();
        let _heard = is_watched.then(|| Heard::changes_of(&model.drops));
        let hold = || model.held.set(Some(CountsDrops(model.drops.clone())));

        hold();
        model.held.set(None);
        assert_eq!(model.drops.get(), 1);

        hold();
        model.set(Holder {
            held: None,
            drops: 10,
        });
        assert_eq!(model.drops.get(), 11);

        hold();
        assert!(model.held.try_update(|_| Err::<(), _>(())).is_err());
        assert_eq!(model.drops.get(), 12, "the refused draft is dropped too");
        model.held.set(None);
    }
}

#[test]
fn the_drop_of_a_value_that_an_adapter_replaces_may_write_the_model() {
    let model = MutableHolder::default();
    model.held.set(Some(CountsDrops(model.drops.clone())));
    let base = model.get();
    commit_changes(&model, &base, Holder::default(), Incomparable::Skip);
    assert!(model.held.with(Option::is_none) && model.drops.get() > 0);
}

#[test]
fn a_value_replaced_inside_another_models_update_is_dropped_after_it() {
    let drops = Mutable::from_value(0);
    let holder = Mutable::from_value(Some(CountsDrops(drops.clone())));
    drops.update(|drops| {
        *drops = 10;
        holder.set(None);
    });
    assert_eq!(drops.get(), 11);
}

#[test]
fn a_waker_may_write_the_model() {
    struct Writes(Mutable<i64>);

    impl Wake for Writes {
        fn wake(self: Arc<Self>) {
            self.0.set(7);
        }
    }

    let model = MutableSample::default();
    let waker = Waker::from(Arc::new(Writes(model.b.clone())));
    let mut context = Context::from_waker(&waker);
    let mut stream = model.a.stream();
    while Pin::new(&mut stream).poll_next(&mut context).is_ready() {}
    model.a.set(1);
    assert_eq!(model.b.get(), 7);
}

#[test]
fn a_thread_locals_destructor_may_write_a_model() {
    thread_local!(static LOCAL: RefCell<Option<CountsDrops>> = const { RefCell::new(None) });

    let drops = Mutable::from_value(0);
    let heard = Heard::changes_of(&drops);
    let handle = drops.clone();
    let worker = thread::spawn(move || {
        LOCAL.set(Some(CountsDrops(handle.clone())));
        handle.set(1);
    });
    worker.join().unwrap();
    assert_eq!(heard.take(), [1, 2]);
}

#[test]
fn a_value_that_goes_with_a_snapshot_inside_an_update_is_dropped_after_it() {
    let model = MutableHolder::default();
    model.held.set(Some(CountsDrops(model.drops.clone())));
    let snapshot = model.snapshot();
    model.set(Holder::default());
    model.drops.update(|_| drop(snapshot));
    assert_eq!(model.drops.get(), 1);
}

#[test]
fn an_observer_finds_its_commit_in_every_history() {
    let count = Mutable::from_value(0);
    let _transitions = count.transitions(1);
    let histories = [(); 2].map(|()| History::new(&count, 10));
    let can_undo = histories.each_ref().map(|history| history.can_undo());
    let (report, reports) = mpsc::channel();
    let _subscription =
        count.observe(move |_| _ = report.send(can_undo.each_ref().map(Readable::get)));
    count.set(1);
    assert_eq!(Vec::from_iter(reports.try_iter()), [[false; 2], [true; 2]]);
}

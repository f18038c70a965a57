//! A history among other fields, observers and threads.

use std::sync::{Arc, mpsc};

use mutekt_core::prelude::*;

use crate::{counter, notes, undo_all};

#[derive(Clone, Debug, PartialEq, Default, MutableModel)]
struct Draft {
    text: String,
    length: usize,
    zoom: f32,
}

#[test]
fn a_history_of_one_field_leaves_the_others_alone() {
    let draft = MutableDraft::default();
    let history = History::new(&draft.text, 100);
    draft.update(|d| (d.text, d.length) = ("a".into(), 1));
    draft.length.set(2);
    assert_eq!(undo_all(&history, &draft.text), [""]);
    assert_eq!(draft.length.get(), 2);
}

#[test]
fn undo_wakes_only_the_row_that_it_changes() {
    let notes = notes(3);
    let history = History::new(&notes, 100);
    notes.row(&1).unwrap().title.set("Edited".into());
    let (sender, woken) = mpsc::channel();
    let _rows = [0, 1, 2].map(|id| {
        let sender = sender.clone();
        notes
            .row(&id)
            .unwrap()
            .observe(move |note| sender.send(note.id).unwrap())
    });
    assert_eq!(woken.try_iter().count(), 3);
    history.undo();
    assert_eq!(woken.try_iter().collect::<Vec<_>>(), [1]);
}

#[test]
fn a_removed_row_keeps_its_steps_until_it_returns() {
    let notes = notes(2);
    let title = notes.row(&1).unwrap().title.clone();
    let history = History::new(&title, 100);
    title.set("Edited".into());
    let removed = notes.remove(&1).unwrap();
    assert!(!history.can_undo().get() && !history.undo());
    notes.push(removed).unwrap();
    assert!(history.can_undo().get());
    assert_eq!(undo_all(&history, &title), ["Note 1"]);
}

#[test]
fn nan_is_a_value_like_any_other() {
    let draft = MutableDraft::default();
    let history = History::new(&draft, 100);
    draft.zoom.set(f32::NAN);
    draft.length.set(1);
    assert_eq!(undo_all(&history, &draft).len(), 2);
    assert!(history.redo() && history.redo());

    let lone = Mutable::from_value(f32::NAN);
    let history = History::new(&lone, 100);
    lone.set(1.0);
    assert_eq!(undo_all(&history, &lone).len(), 1);
    assert!(history.redo());
}

#[test]
fn undo_gets_past_a_value_that_an_observer_clamped() {
    let (count, history) = counter(100);
    let clamped = count.clone();
    let _clamp = count.observe(move |n| clamped.set(*n.min(&10)));
    count.set(5);
    count.set(50);
    assert_eq!(undo_all(&history, &count), [5, 0]);
    assert!(history.redo() && history.redo() && !history.redo());
    assert_eq!(count.get(), 10);
}

#[test]
fn a_group_holds_what_observers_write_in_answer_to_it() {
    let draft = MutableDraft::default();
    let history = History::new(&draft, 100);
    let length = draft.length.clone();
    let _counting = draft.text.observe(move |text| length.set(text.len()));
    history.group(|| draft.text.set("a".into()));
    history.group(|| draft.text.set("abc".into()));
    let undone = undo_all(&history, &draft)
        .into_iter()
        .map(|d| (d.text, d.length));
    assert_eq!(
        undone.collect::<Vec<_>>(),
        [("a".into(), 1), (String::new(), 0)]
    );
}

#[test]
fn writes_made_inside_an_observer_are_steps_and_may_be_grouped() {
    let (count, history) = counter(100);
    let (written, grouping) = (count.clone(), history.clone());
    let _writer = Mutable::from_value(()).observe(move |()| {
        written.set(1);
        grouping.group(|| (2..=3).for_each(|n| written.set(n)));
        written.set(4);
    });
    assert_eq!(undo_all(&history, &count), [3, 1, 0]);
}

#[test]
fn an_observer_may_undo() {
    let (count, history) = counter(100);
    let undoing = history.clone();
    let _veto = count.observe(move |n| {
        if *n < 0 {
            undoing.undo();
        }
    });
    count.set(1);
    count.set(-1);
    assert_eq!(count.get(), 1);
    assert_eq!(undo_all(&history, &count), [0]);
}

#[test]
fn every_change_from_every_thread_is_a_step_in_order() {
    let (count, history) = counter(2000);
    std::thread::scope(|threads| {
        for _ in 0..4 {
            threads.spawn(|| (0..500).for_each(|_| count.update(|n| *n += 1)));
        }
    });
    assert_eq!(
        undo_all(&history, &count),
        (0..2000).rev().collect::<Vec<_>>()
    );
}

#[test]
fn threads_that_undo_at_once_take_one_step_each() {
    let (count, history) = counter(1000);
    (1..=1000).for_each(|n| count.set(n));
    std::thread::scope(|threads| {
        for _ in 0..4 {
            threads.spawn(|| (0..200).for_each(|_| assert!(history.undo())));
        }
    });
    assert_eq!(count.get(), 200);
    assert_eq!(
        std::iter::from_fn(|| history.redo().then_some(())).count(),
        800
    );
}

#[test]
fn threads_that_undo_through_repeated_values_skip_none() {
    let (count, history) = counter(1000);
    (1..=1000).for_each(|n| count.set(n % 2));
    std::thread::scope(|threads| {
        for _ in 0..4 {
            threads.spawn(|| (0..250).for_each(|_| assert!(history.undo())));
        }
    });
    assert!(!history.can_undo().get());
    assert_eq!(
        std::iter::from_fn(|| history.redo().then_some(())).count(),
        1000
    );
}

#[test]
fn undoing_among_writers_leaves_steps_that_can_all_be_undone_and_redone() {
    let (count, history) = counter(usize::MAX);
    std::thread::scope(|threads| {
        for _ in 0..2 {
            threads.spawn(|| (0..1000).for_each(|_| count.update(|n| *n += 1)));
            threads.spawn(|| {
                (0..300)
                    .filter(|_| history.undo() && history.redo())
                    .count()
            });
        }
    });
    count.update(|n| *n += 1);
    let end = count.get();
    assert!(history.can_undo().get());
    let undone = undo_all(&history, &count);
    for value in undone.into_iter().rev() {
        assert_eq!(count.get(), value);
        assert!(history.redo());
    }
    assert_eq!(count.get(), end);
}

#[test]
fn an_undo_inside_another_models_update_can_be_redone() {
    let (count, history) = counter(100);
    Mutable::from_value(()).update(|()| {
        (1..=2).for_each(|n| count.set(n));
        assert!(history.undo());
    });
    assert_eq!(count.get(), 1);
    assert!(history.redo());
    assert_eq!(undo_all(&history, &count), [1, 0]);
}

#[test]
fn an_observer_of_can_undo_may_use_the_history() {
    let (count, history) = counter(100);
    let clearing = history.clone();
    let _forgetful = history.can_undo().observe(move |_| clearing.clear());
    count.set(1);
    assert!(!history.can_undo().get() && !history.undo());
}

#[test]
fn to_an_outer_history_an_inner_undo_is_a_change() {
    let draft = MutableDraft::default();
    let (outer, inner) = (History::new(&draft, 9), History::new(&draft.length, 9));
    draft.length.set(1);
    inner.undo();
    let lengths = undo_all(&outer, &draft).into_iter().map(|d| d.length);
    assert_eq!(lengths.collect::<Vec<_>>(), [1, 0]);
}

#[test]
fn the_drop_of_a_forgotten_value_may_write_the_model_and_use_the_history() {
    #[derive(Clone, Default)]
    struct Parting(Option<Arc<OnDrop>>);
    impl PartialEq for Parting {
        fn eq(&self, other: &Self) -> bool {
            self.0.is_some() == other.0.is_some()
        }
    }
    struct OnDrop(Mutable<bool>, History<Parting>);
    impl Drop for OnDrop {
        fn drop(&mut self) {
            self.1.end_step();
            self.0.set(true);
        }
    }
    #[derive(Clone, PartialEq, Default, MutableModel)]
    struct Stage {
        guest: Parting,
        has_left: bool,
    }
    let stage = MutableStage::default();
    let history = History::new(&stage.guest, 100);
    let guest = OnDrop(stage.has_left.clone(), history.clone());
    stage.guest.set(Parting(Some(Arc::new(guest))));
    history.undo();
    // A model may keep a few past versions as spares, so write until it has used them all.
    (0..10).for_each(|_| stage.guest.set(Parting(None)));
    assert!(!stage.has_left.get());
    history.clear();
    assert!(stage.has_left.get());
}

#[test]
fn what_an_observer_writes_in_answer_to_a_move_keeps_the_other_steps() {
    let draft = MutableDraft::default();
    let zoom = draft.zoom.clone();
    let _restless = draft
        .text
        .observe(move |_| zoom.update(|zoom| *zoom += 1.0));
    let history = History::new(&draft, 100);
    for text in ["a", "b"] {
        history.group(|| draft.text.set(text.into()));
    }
    assert_eq!(undo_all(&history, &draft).len(), 2);
    assert!(history.redo() && history.redo() && !history.redo());
    assert_eq!(draft.text.get(), "b");
}

#[test]
fn an_observers_undo_that_finds_no_step_does_not_hide_its_answer() {
    let draft = MutableDraft::default();
    let history = History::new(&draft, 100);
    draft.text.set("a".into());
    let (length, undoing) = (draft.length.clone(), history.clone());
    let _answering = draft.text.observe(move |text| {
        if text.is_empty() {
            assert!(!undoing.undo());
            length.set(9);
        }
    });
    assert!(history.undo());
    assert_eq!(draft.length.get(), 9);
    assert!(history.redo());
    assert_eq!((&*draft.text.get(), draft.length.get()), ("a", 0));
}

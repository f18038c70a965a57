//! The labels of steps.

use std::sync::mpsc;

use mutekt_core::prelude::*;

use crate::counter;

#[test]
fn a_label_follows_its_step_from_undo_to_redo() {
    let (count, history) = counter(100);
    let both = combine(
        (&history.undo_label(), &history.redo_label()),
        |(undo, redo)| {
            [undo, redo]
                .map(|label| label.clone().unwrap_or_default())
                .join("/")
        },
    );
    let (sender, seen) = mpsc::channel();
    let _menu = both.observe(move |labels| sender.send(labels.clone()).unwrap());

    history.labelled("rename", || count.set(1));
    history.labelled("move", || count.set(2));
    history.undo();
    count.set(3);
    assert_eq!(
        Vec::from_iter(seen.try_iter()),
        ["/", "rename/", "move/", "rename/move", "/"]
    );
}

#[test]
fn the_first_label_names_a_step_of_several_groups() {
    let (count, history) = counter(100);
    let drag = history.begin_group();
    count.set(1);
    let drag = drag.labelled("drag");
    history.labelled("snap", || count.set(2));
    drop(drag);
    assert_eq!(history.undo_label().get().as_deref(), Some("drag"));
}

#[test]
fn a_label_with_no_change_names_no_step() {
    let (count, history) = counter(100);
    count.set(1);
    history.labelled("nothing", || {});
    assert_eq!(history.undo_label().get(), None);
    count.set(2);
    assert_eq!(history.undo_label().get(), None);
}

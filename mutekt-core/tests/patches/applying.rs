//! A patch applied to a value that has changed since.

use std::sync::mpsc;

use mutekt_core::{patch::Patch, prelude::*};

use crate::document::{Document, Figure, document, note, notes};

fn patch_of(edit: impl FnOnce(&mut Document)) -> Patch<Document> {
    let (before, mut after) = (document(), document());
    edit(&mut after);
    Patch::between(&before, &after)
}

/// The order that a patch from `before` to `after` gives to `target`, which a `Vec` must share.
fn order(before: &[u8], after: &[u8], target: &[u8]) -> Vec<u8> {
    let [before, after, target] = [before, after, target].map(|ids| notes(ids.iter().copied()));
    let (vec, list) = (Mutable::from_value(target.to_vec()), target.mutable());
    Patch::between(&before, &after).apply_to(&list);
    Patch::between(&before.to_vec(), &after.to_vec()).apply_to(&vec);
    assert_eq!(list.get().to_vec(), vec.get());
    list.keys().get()
}

#[test]
fn it_is_one_commit_that_leaves_other_places_alone() {
    let model = document().mutable();
    model.address.zip.set(9);
    model.notes.row(&1).unwrap().price.set(9);
    let (sender, seen) = mpsc::channel();
    let _watching = model.observe(move |it| sender.send(it.clone()).unwrap());

    let edit = |it: &mut Document| {
        it.address.city = "Oslo".into();
        it.notes
            .edit(&1, |note| note.title = "Milk".into())
            .unwrap();
    };
    let (before, mut expected) = (model.get(), model.get());
    edit(&mut expected);
    patch_of(edit).apply_to(&model);
    assert_eq!(Vec::from_iter(seen.try_iter()), [before, expected]);
}

#[test]
fn places_that_are_gone_are_skipped_and_the_others_written() {
    let patch = patch_of(|it| {
        it.title = "Kept".into();
        it.spare.as_mut().unwrap().zip = 1;
        it.offices.get_mut(&1).unwrap().zip = 1;
        it.notes.edit(&1, |note| note.price = 1).unwrap();
        it.notes.move_to(&2, 0);
        it.drafts[1].price = 1;
    });
    let model = Document::default().mutable();
    patch.apply_to(&model);
    assert_eq!(
        model.get(),
        Document {
            title: "Kept".into(),
            ..Document::default()
        }
    );
}

#[test]
fn a_field_of_another_variant_is_gone() {
    let circle = |radius| Figure::Circle {
        radius,
        filled: true,
    };
    let model = document().mutable();
    Patch::between(&circle(1), &circle(2)).apply_to(&model.figure);
    assert_eq!(model.figure.get(), Figure::Dot);
}

#[test]
fn a_row_goes_beside_whichever_neighbour_is_left() {
    assert_eq!(order(&[1, 2], &[1, 9, 2], &[5, 6, 1, 2]), [5, 6, 1, 9, 2]);
    assert_eq!(order(&[1, 2], &[1, 9, 8, 2], &[5, 6, 2]), [5, 6, 9, 8, 2]);
    assert_eq!(order(&[1, 2], &[1, 9, 2], &[5, 6]), [5, 9, 6]);
    assert_eq!(order(&[1, 2, 3], &[3, 1, 2], &[1, 2, 3, 4]), [3, 1, 2, 4]);
}

#[test]
fn a_row_added_at_an_end_stays_there_after_a_reorder() {
    assert_eq!(order(&[1, 2, 3], &[1, 2, 3, 0], &[3, 2, 1]), [3, 2, 1, 0]);
    assert_eq!(order(&[1, 2, 3], &[9, 1, 2, 3], &[3, 2, 1]), [9, 3, 2, 1]);
}

#[test]
fn an_added_row_replaces_one_with_its_key() {
    let model = document().mutable();
    let patch = patch_of(|it| it.notes.push(note(9)).unwrap());
    patch.apply_to(&model);
    let once = model.get();
    model.notes.row(&9).unwrap().price.set(1);
    patch.apply_to(&model);
    assert_eq!(model.get(), once);
}

#[test]
fn it_takes_a_row_or_a_binding_as_its_place() {
    let model = document().mutable();
    let (row, mut after) = (model.notes.row(&2).unwrap(), note(2));
    after.price = 5;
    let patch = Patch::between(&note(2), &after);
    patch.apply_to(&row);
    assert_eq!(row.get(), after);

    let (sender, set) = mpsc::channel();
    let binding = row.with_setter(move |note| sender.send(note).unwrap());
    Patch::between(&after, &after).apply_to(&binding);
    patch.inverse().apply_to(&binding);
    assert_eq!(Vec::from_iter(set.try_iter()), [note(2)]);
}

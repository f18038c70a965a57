//! Changes to many rows of a `List`, and orders that are not a list's.

use mutekt_core::{EditError, adapter::RowOrder, prelude::*};

use crate::{depot, heard::Heard, part, parts};

#[test]
fn extending_adds_every_row_or_hands_them_all_back() {
    let mut rows = parts([5]);
    let more = [part(1, 6), part(2, 7), part(1, 8), part(3, 9)];
    let error = rows.extend(more.clone()).unwrap_err();
    assert_eq!((error.position(), error.first_position()), (3, 1));
    assert_eq!((error.into_inner(), &rows), (more.to_vec(), &parts([5])));
    rows.extend(more.into_iter().take(2)).unwrap();
    assert_eq!(rows, parts([5, 6, 7]));
}

#[test]
fn collecting_a_repeated_key_is_an_error() {
    let error = List::try_from_iter([4, 5, 4].map(|id| part(id, 0))).unwrap_err();
    assert_eq!((error.position(), error.first_position()), (2, 0));
}

#[test]
fn swapping_takes_two_keys() {
    let mut rows = parts(0..4);
    assert!(rows.swap(&0, &2) && rows.swap(&1, &1) && !rows.swap(&1, &9));
    assert!(rows.keys().eq(&[2, 1, 0, 3]));
    assert_eq!(
        (rows.position(&0), rows.get(&2)),
        (Some(2), Some(&part(2, 2)))
    );
}

#[test]
fn editing_every_row_changes_all_or_if_a_key_would_change_none() {
    let mut rows = parts([1, 2]);
    rows.edit_all(|row| *row = part(row.id, row.stock * 10))
        .unwrap();
    assert_eq!(
        rows.edit_all(|row| *row = part(0, 0)),
        Err(EditError::KeyChanged)
    );
    assert_eq!(rows, parts([10, 20]));
}

#[test]
fn the_flow_of_the_length_is_silent_while_rows_are_edited() {
    let depot = depot([1, 2]);
    let heard = Heard::changes_of(&depot.parts.len_flow());
    depot.parts.row(&0).unwrap().stock.set(5);
    depot.parts.remove(&1);
    assert_eq!(heard.take(), [1]);
}

#[test]
fn an_order_of_plain_keys_drops_repeats_takes_a_row_and_tells_what_changed() {
    let old = RowOrder::from(vec![1, 2, 1, 3, 4]).without_repeats();
    let new = RowOrder::from(vec![1, 3, 2, 4]).with_row(9, 2);
    assert_eq!(new, vec![1, 3, 9, 2, 4].into());
    let found = [1, 9, 4, 7].map(|key| new.position_near(&key, 3));
    assert_eq!(found, [Some(0), Some(2), Some(4), None]);
    let changes = new.changes_since(&old);
    assert_eq!(changes.replaced, 1..3);
    assert_eq!(changes.old_positions, [Some(2), None, Some(1)]);
}

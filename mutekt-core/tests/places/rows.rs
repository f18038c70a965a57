//! Rows of a `List` and of a `Vec`.

use mutekt_core::prelude::*;

use crate::{heard::Heard, models::*};

/// The same tests for both collections.
macro_rules! row_tests {
    ($field:ident) => {
        mod $field {
            use super::*;

            #[test]
            fn a_handle_follows_its_row_when_the_row_above_is_removed() {
                let board = board_of(notes(1..=3)).mutable();
                let second = board.$field.row(&2).unwrap();
                board.$field.update(|rows| rows.retain(|row| row.id != 1));
                second.title.set("edited".into());
                assert_eq!(board.$field.get().to_vec(), [titled(2, "edited"), note(3)]);
            }

            #[test]
            fn reordering_through_the_whole_model_wakes_keys_and_no_row() {
                let board = board_of(notes(1..=3)).mutable();
                let keys = Heard::changes_of(&board.$field.keys());
                let rows = [1, 2, 3].map(|id| Heard::changes_of(&board.$field.row(&id).unwrap()));
                board.set(board_of(notes([3, 1, 2])));
                assert_eq!(keys.take(), [[3, 1, 2]]);
                assert_eq!(rows.each_ref().map(Heard::calls), [0, 0, 0]);
            }

            #[test]
            fn reordering_and_editing_in_one_commit_wakes_only_the_edited_row() {
                let board = board_of(notes(1..=3)).mutable();
                let rows = [1, 2, 3].map(|id| Heard::changes_of(&board.$field.row(&id).unwrap()));
                board.set(board_of(vec![note(3), titled(1, "edited"), note(2)]));
                assert_eq!(rows.each_ref().map(Heard::calls), [1, 0, 0]);
            }

            #[test]
            fn editing_one_row_of_ten_thousand_wakes_that_row_and_not_keys() {
                let board = board_of(notes(0..10_000)).mutable();
                let hear = |id| Heard::changes_of(&board.$field.row(&id).unwrap());
                let rows: Vec<_> = (0..10_000).map(hear).collect();
                let keys = Heard::changes_of(&board.$field.keys());
                board.$field.row(&6_000).unwrap().stars.set(1);
                let woken = (0..rows.len()).flat_map(|id| vec![id; rows[id].calls()]);
                assert_eq!(woken.collect::<Vec<_>>(), [6_000]);
                assert_eq!(keys.calls(), 0);
            }

            #[test]
            fn a_write_to_a_rows_field_wakes_its_ancestors_and_no_sibling() {
                let board = board_of(notes(1..=2)).mutable();
                let row = board.$field.row(&1).unwrap();
                let (whole, rows) = (Heard::changes_of(&board), Heard::changes_of(&board.$field));
                let (own, stars) = (Heard::changes_of(&row), Heard::changes_of(&row.stars));
                let (title, clock) = (
                    Heard::changes_of(&row.title),
                    Heard::changes_of(&board.clock),
                );
                row.stars.set(4);
                assert_eq!(
                    [whole.calls(), rows.calls(), own.calls(), stars.calls()],
                    [1; 4]
                );
                assert_eq!([title.calls(), clock.calls()], [0; 2]);
            }

            #[test]
            fn a_write_that_would_change_the_key_commits_nothing() {
                let board = board_of(notes(1..=3)).mutable();
                let (row, heard) = (board.$field.row(&2).unwrap(), Heard::changes_of(&board));
                for other_id in [3, 9] {
                    let rename = |row: &mut Note| *row = titled(other_id, "renamed");
                    let refused = row.try_update(|row| Ok::<_, ()>(rename(row)));
                    assert!(matches!(refused, Err(WriteError::KeyChanged)));
                    let refused = row.id.try_update(|id| Ok::<_, ()>(*id = other_id));
                    assert!(matches!(refused, Err(WriteError::KeyChanged)));
                    row.update(rename);
                    row.set(note(other_id));
                    row.id.set(other_id);
                    row.project(|row| &row.id, |row| &mut row.id).set(other_id);
                    assert!(!row.compare_and_set(&note(2), note(other_id)));
                    assert!(!row.id.compare_and_set(&2, other_id));
                }
                assert_eq!((row.get(), heard.calls()), (note(2), 0));

                // Nothing of the refused writes may surface in a later commit.
                for stars in 1..=4 {
                    board.clock.set(stars);
                    assert_eq!(board.$field.get().to_vec(), notes(1..=3));
                }
                row.stars.set(1);
                assert_eq!(
                    row.get(),
                    Note {
                        stars: 1,
                        ..note(2)
                    }
                );
            }

            #[test]
            fn a_flow_has_rows_and_keys_too() {
                let board = board_of(notes(1..=2)).mutable();
                let flow = board.as_state_flow();
                let (row, keys) = (flow.$field.row(&2).unwrap(), flow.$field.keys());
                assert!(flow.$field.row(&3).is_none());
                board.set(board_of(vec![titled(2, "edited"), note(3)]));
                assert_eq!((row.title.get(), keys.get()), ("edited".into(), vec![2, 3]));
            }

            #[test]
            fn a_derived_collection_has_rows_that_come_and_go() {
                let board = board_of(notes(1..=3)).mutable();
                let starless = board.$field.map(|rows| {
                    let mut rows = rows.clone();
                    rows.retain(|row| row.stars == 0);
                    rows
                });
                let title = starless.row(&2).unwrap().title.clone();
                let (heard, presence) = (
                    Heard::changes_of(&title),
                    Heard::changes_of(&title.presence()),
                );
                board.$field.row(&1).unwrap().title.set("other".into());
                board.$field.row(&2).unwrap().title.set("edited".into());
                board.$field.row(&2).unwrap().stars.set(1);
                assert_eq!(heard.take(), ["edited"]);
                assert_eq!(presence.take(), [false]);
                assert_eq!(
                    (title.get(), starless.keys().get()),
                    ("edited".into(), vec![1, 3])
                );
            }

            #[test]
            fn two_handles_to_one_row_are_one_place() {
                let board = board_of(notes(1..=2)).mutable();
                let id = |key| board.$field.row(&key).unwrap().place_id();
                assert_eq!(id(1), id(1));
                assert_ne!(id(1), id(2));
                assert!(board.$field.place_id().contains(&id(1)));
                assert!(id(1).contains(&board.$field.row(&1).unwrap().title.place_id()));
                assert!(!id(2).contains(&board.$field.row(&1).unwrap().title.place_id()));
            }
        }
    };
}

row_tests!(listed);
row_tests!(plain);

#[test]
fn each_change_through_a_list_handle_is_one_commit() {
    let board = board_of(notes(1..=2)).mutable();
    let keys = Heard::changes_of(&board.listed.keys());
    board.listed.push(note(3)).unwrap();
    board.listed.insert(0, note(4)).unwrap();
    board.listed.move_to(&1, 3);
    assert_eq!(board.listed.remove(&2), Some(note(2)));
    assert_eq!(
        keys.take(),
        [
            vec![1, 2, 3],
            vec![4, 1, 2, 3],
            vec![4, 2, 3, 1],
            vec![4, 3, 1]
        ]
    );
}

#[test]
fn a_refused_change_through_a_list_handle_wakes_nobody() {
    let board = board_of(notes(1..=2)).mutable();
    let heard = Heard::changes_of(&board);
    assert!(board.listed.push(titled(2, "again")).is_err());
    assert!(board.listed.insert(0, titled(2, "again")).is_err());
    assert_eq!(board.listed.remove(&9), None);
    board.listed.move_to(&9, 0);
    board.listed.move_to(&1, 0);
    assert_eq!((board.listed.get(), heard.calls()), (list(1..=2), 0));
}

#[test]
fn crowding_one_spot_of_a_list_wakes_none_of_the_rows_around_it() {
    let board = board_of(notes(1..=2)).mutable();
    let mut rows = vec![Heard::changes_of(&board.listed.row(&1).unwrap())];
    for id in 3..200 {
        board.listed.insert(1, note(id)).unwrap();
        rows.push(Heard::changes_of(&board.listed.row(&id).unwrap()));
    }
    assert_eq!(rows.iter().map(Heard::calls).sum::<usize>(), 0);
}

#[test]
fn where_a_vec_holds_a_key_twice_row_names_the_first() {
    let board = MutableBoard::default();
    board.plain.set(vec![note(1), titled(2, "second")]);
    let row = board.plain.row(&2).unwrap();
    let titles = Heard::changes_of(&row.title);

    board.plain.update(|rows| rows[0] = titled(2, "first"));
    row.stars.set(1);
    assert_eq!(
        board.plain.get(),
        [
            Note {
                stars: 1,
                ..titled(2, "first")
            },
            titled(2, "second")
        ]
    );

    board.plain.update(|rows| rows[1].title = "hidden".into());
    board.plain.update(|rows| drop(rows.remove(0)));
    assert_eq!(titles.take(), ["first", "hidden"]);
}

#[derive(Clone, Debug, PartialEq, MutableModel)]
struct Folder {
    #[mutekt(key)]
    name: String,
    size: f64,
    folders: List<Self>,
}

fn folder(name: &str, folders: Vec<Folder>) -> Folder {
    Folder {
        name: name.into(),
        size: f64::NAN,
        folders: folders.try_into().unwrap(),
    }
}

#[test]
fn a_row_inside_a_row_goes_and_returns_with_it() {
    let root = folder("/", vec![folder("a", vec![folder("b", vec![])])]).mutable();
    let a = root.folders.row(&"a".into()).unwrap();
    let b = a.folders.row(&"b".into()).unwrap();
    let removed = root.folders.remove(&"a".into()).unwrap();

    b.size.set(1.0);
    assert!(!b.is_present());
    assert!(a.folders.push(folder("c", vec![])).is_err());
    assert_eq!(a.folders.remove(&"b".into()), None);
    assert_eq!(a.folders.keys().get(), ["b"]);

    root.folders.push(removed).unwrap();
    assert!(b.size.get().is_nan());
    b.size.set(2.0);
    let stored = root.with(|root| root.folders.nth(0).unwrap().folders.nth(0).unwrap().size);
    assert_eq!(stored, 2.0);
}

#[test]
fn a_rebuilt_list_whose_rows_hold_nan_is_unchanged() {
    let tree = || folder("/", vec![folder("a", vec![folder("b", vec![])])]);
    let root = tree().mutable();
    let heard = Heard::changes_of(&root.folders);
    let row = Heard::changes_of(&root.folders.row(&"a".into()).unwrap());
    root.set(tree());
    assert_eq!((heard.calls(), row.calls()), (0, 0));
}

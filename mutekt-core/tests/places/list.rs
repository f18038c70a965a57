//! `List` as a plain value.

use std::{
    hash::{BuildHasher, RandomState},
    panic::{AssertUnwindSafe, catch_unwind},
};

use mutekt_core::{EditError, prelude::*};
use proptest::prelude::*;

use crate::models::{Note, list, note, notes, titled};

#[test]
fn building_from_rows_that_repeat_a_key_names_the_position_and_loses_no_row() {
    let rows = vec![note(7), note(8), note(9), titled(8, "again"), note(10)];
    let error = List::try_from(rows.clone()).unwrap_err();
    assert_eq!((error.position(), error.first_position()), (3, 1));
    assert_eq!(
        error.to_string(),
        "duplicate key at position 3: the row at position 1 already has it"
    );
    assert_eq!(error.into_inner(), rows);
}

#[test]
fn a_refused_row_comes_back_in_the_error() {
    let mut rows = list(1..=3);
    let error = rows.insert(0, titled(3, "again")).unwrap_err();
    assert_eq!((error.position(), error.first_position()), (0, 2));
    assert_eq!(error.into_inner(), titled(3, "again"));
    assert_eq!(rows.replace(note(4)), Err(note(4)));
    assert_eq!(rows, list(1..=3));
}

#[test]
fn an_edit_that_changes_the_key_or_finds_no_row_changes_nothing() {
    let mut rows = list(1..=3);
    assert_eq!(
        rows.edit(&2, |row| *row = note(9)),
        Err(EditError::KeyChanged)
    );
    assert_eq!(rows.edit(&9, |row| row.stars = 1), Err(EditError::Missing));
    assert_eq!(rows, list(1..=3));
}

#[test]
fn a_closure_that_panics_leaves_the_list_as_it_was() {
    let changes: [fn(&mut List<Note>); 3] = [
        |rows| rows.retain(|row| if row.id < 30 { false } else { panic!("retain") }),
        |rows| {
            rows.sort_by(|a, b| {
                if a.id < 30 {
                    b.id.cmp(&a.id)
                } else {
                    panic!("sort")
                }
            })
        },
        |rows| {
            let _ = rows.edit(&3, |row| {
                row.stars = 5;
                panic!("edit")
            });
        },
    ];
    for change in changes {
        let mut rows = list(0..40);
        assert!(catch_unwind(AssertUnwindSafe(|| change(&mut rows))).is_err());
        assert_same(&rows, &notes(0..40));
    }
}

#[test]
fn a_list_prints_like_a_vec() {
    assert_eq!(
        format!("{:#?}", list(1..=2)),
        format!("{:#?}", notes(1..=2))
    );
    assert_eq!(format!("{:?}", List::<Note>::default()), "[]");
}

#[test]
fn equal_lists_hash_alike_however_they_were_built() {
    #[derive(Clone, PartialEq, Eq, Hash, MutableModel)]
    struct Tag {
        #[mutekt(key)]
        name: &'static str,
    }
    let hash = {
        let state = RandomState::new();
        move |list: &List<Tag>| state.hash_one(list)
    };
    let tags = |names: [_; 2]| List::try_from(names.map(|name| Tag { name })).unwrap();
    let mut moved = tags(["b", "a"]);
    assert_ne!(hash(&moved), hash(&tags(["a", "b"])));
    moved.move_to(&"a", 0);
    assert_eq!(hash(&moved), hash(&tags(["a", "b"])));
}

#[cfg(feature = "serde")]
#[test]
fn a_list_is_saved_as_a_plain_array() {
    let json = serde_json::to_string(&list([3, 1, 2])).unwrap();
    assert_eq!(json, serde_json::to_string(&notes([3, 1, 2])).unwrap());
    assert_same(&serde_json::from_str(&json).unwrap(), &notes([3, 1, 2]));
}

#[cfg(feature = "serde")]
#[test]
fn loading_an_array_that_repeats_a_key_names_the_position() {
    let json = serde_json::to_string(&notes([3, 1, 2, 1])).unwrap();
    let error = serde_json::from_str::<List<Note>>(&json).unwrap_err();
    assert!(
        error.to_string().contains("duplicate key at position 3"),
        "{error}"
    );
}

fn assert_same(list: &List<Note>, rows: &[Note]) {
    assert_eq!((list.len(), list.is_empty()), (rows.len(), rows.is_empty()));
    assert_eq!((list.first(), list.last()), (rows.first(), rows.last()));
    assert_eq!(Vec::from(list.clone()), rows);
    assert!(list.iter().rev().eq(rows.iter().rev()));
    for (position, row) in rows.iter().enumerate() {
        assert_eq!(list.get(&row.id), Some(row));
        assert_eq!(list.nth(position), Some(row));
        assert_eq!(list.position(&row.id), Some(position));
    }
    assert_eq!(list.nth(rows.len()), None);
}

/// Makes one change to both, and checks that both give the same answer.
fn change_both(list: &mut List<Note>, rows: &mut Vec<Note>, kind: u8, id: u64, position: usize) {
    let found = rows.iter().position(|row| row.id == id);
    assert_eq!(list.contains_key(&id), found.is_some());
    match kind {
        0..=5 => {
            assert_eq!(list.insert(position, note(id)).is_ok(), found.is_none());
            if found.is_none() {
                rows.insert(position.min(rows.len()), note(id));
            }
        }
        6..=8 => assert_eq!(list.remove(&id), found.map(|at| rows.remove(at))),
        9..=11 => {
            assert_eq!(list.move_to(&id, position), found.is_some());
            if let Some(row) = found.map(|at| rows.remove(at)) {
                rows.insert(position.min(rows.len()), row);
            }
        }
        12..=14 => assert_eq!(
            list.edit(&id, |row| row.stars += 1).ok(),
            found.map(|at| rows[at].stars += 1)
        ),
        15 => assert_eq!(
            list.replace(titled(id, "new")).ok(),
            found.map(|at| std::mem::replace(&mut rows[at], titled(id, "new")))
        ),
        16 => {
            list.retain(|row| row.id % 7 != id % 7);
            rows.retain(|row| row.id % 7 != id % 7);
        }
        17 => {
            list.sort_by_key(|row| row.stars);
            rows.sort_by_key(|row| row.stars);
        }
        18 => {
            list.reverse();
            rows.reverse();
        }
        19 => {
            list.truncate(position);
            rows.truncate(position);
        }
        _ => assert_eq!(list.pop(), rows.pop()),
    }
}

proptest! {
    #![proptest_config(crate::seeded(48))]

    #[test]
    fn a_list_behaves_like_a_vec_and_its_old_versions_never_change(
        len in 0..50u64,
        steps in prop::collection::vec((0..21u8, 0..70u64, 0..60usize, any::<bool>()), 0..50),
    ) {
        let (mut list, mut rows) = (list(0..len), notes(0..len));
        let mut kept = Vec::new();
        for (kind, id, position, keep_version) in steps {
            if keep_version {
                kept.push((list.clone(), rows.clone()));
            }
            change_both(&mut list, &mut rows, kind, id, position);
            assert_eq!(list.to_vec(), rows);
        }
        assert_same(&list, &rows);
        for (old_list, old_rows) in kept {
            assert_same(&old_list, &old_rows);
            assert_eq!(old_list == list, old_rows == rows);
        }
    }

    #[test]
    fn an_iterator_skips_from_both_ends_like_a_slices(
        len in 0..300u64,
        steps in prop::collection::vec((any::<bool>(), prop_oneof![Just(0), 0..40usize]), 0..40),
    ) {
        let (list, rows) = (list(0..len), notes(0..len));
        let (mut ours, mut theirs) = (list.iter(), rows.iter());
        for (from_back, skip) in steps {
            if from_back {
                assert_eq!(ours.nth_back(skip), theirs.nth_back(skip));
            } else {
                assert_eq!(ours.nth(skip), theirs.nth(skip));
            }
            assert_eq!(ours.len(), theirs.len());
        }
        assert!(ours.eq(theirs));
    }
}

use mutekt_core::prelude::*;

use crate::{explore, heard::Heard, race};

#[derive(Clone, Debug, PartialEq, MutableModel)]
struct Row {
    #[mutekt(key)]
    id: u8,
    value: u8,
}

fn two_rows() -> Mutable<List<Row>> {
    Mutable::from_value([1, 2].map(|id| Row { id, value: 0 }).try_into().unwrap())
}

#[test]
fn a_write_racing_its_rows_removal_is_either_kept_or_reported_gone() {
    explore(|| {
        let rows = two_rows();
        let (row, remover) = (rows.row(&1).unwrap(), rows.clone());
        let removal = crate::spawn(move || remover.remove(&1).unwrap());
        let written = row
            .value
            .try_update(|value| Ok::<_, ()>(*value = 1))
            .is_ok();
        assert_eq!(removal.join().unwrap().value, u8::from(written));
        assert_eq!(row.value.get(), u8::from(written));
        assert_eq!(rows.get().to_vec(), [Row { id: 2, value: 0 }]);
    });
}

#[test]
fn a_row_read_during_its_edit_and_removal_never_goes_backwards() {
    explore(|| {
        let rows = two_rows();
        let row = rows.row(&1).unwrap();
        let edit_and_remove = |rows: Mutable<List<Row>>| {
            rows.update(|rows| rows.edit(&1, |row| row.value = 1).unwrap());
            rows.remove(&1);
        };
        let seen = race(&rows, edit_and_remove, || row.value.get());
        assert!(row.value.get() >= seen && !row.is_present());
    });
}

#[test]
fn a_rows_new_subscriber_survives_the_drop_of_its_only_other_one() {
    explore(|| {
        let rows = two_rows();
        let old = rows.row(&1).unwrap().value.observe(|_| ());
        let heard = race(
            &(),
            |()| drop(old),
            || Heard::changes_of(&rows.row(&1).unwrap().value),
        );
        rows.update(|rows| rows.edit(&1, |row| row.value = 1).unwrap());
        assert_eq!(heard.take(), [1]);
    });
}

#[test]
fn two_threads_that_make_handles_to_one_field_get_one_place() {
    explore(|| {
        let pair = crate::MutablePair::default();
        let flow = pair.as_state_flow();
        let there = crate::spawn(move || flow.left.place_id());
        assert_eq!(pair.left.place_id(), there.join().unwrap());
    });
}

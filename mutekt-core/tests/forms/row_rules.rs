//! Rules that remember their rows give what judging every row afresh would.

use std::panic::{AssertUnwindSafe, catch_unwind};

use mutekt_core::prelude::*;
use proptest::prelude::*;

use crate::{Guest, guest, required, shown};

#[derive(Clone, Debug, PartialEq, MutableModel)]
struct Row {
    #[mutekt(key)]
    id: u8,
    #[mutekt(range = ..=1)]
    size: u8,
    grade: u8,
}

#[derive(Clone, PartialEq, Default, MutableModel)]
struct Tables {
    list: List<Row>,
    vec: Vec<Row>,
}

fn graded(row: &Row) -> Result<(), String> {
    if row.grade < 2 {
        Ok(())
    } else {
        Err(format!("{}: {}", row.id, row.grade))
    }
}

proptest! {
    #[test]
    fn the_errors_are_those_of_the_present_rows_in_their_order(
        edits in prop::collection::vec((0..4_u8, 0..6_u8, 0..3_u8, 0..4_u8, any::<bool>()), 0..40),
    ) {
        let tables = MutableTables::default();
        let form = Form::new(&tables);
        form.check_each(&tables.list, |row| &row.grade, graded);
        form.check_each(&tables.vec, |row| &row.grade, graded);
        form.check_ranges();
        form.submit();

        for (action, id, size, grade, is_read) in edits {
            tables.update(|Tables { list, vec }| {
                match action {
                    0 => _ = list.remove(&id),
                    1 => _ = list.move_to(&id, 0),
                    _ if list.contains_key(&id) => _ = list.edit(&id, |row| (row.size, row.grade) = (size, grade)),
                    _ => _ = list.push(Row { id, size, grade }),
                }
                *vec = list.to_vec();
            });
            if !is_read {
                continue;
            }
            let rows = tables.vec.get();
            let grades = Vec::from_iter(rows.iter().filter_map(|row| graded(row).err()));
            let oversized = rows.iter().filter(|row| row.size > 1);
            let sizes = Vec::from_iter(oversized.map(|_| "Enter 1 or less".to_owned()));
            let expected = [&grades[..], &grades, &sizes, &sizes].concat();
            let errors = form.errors().get();
            prop_assert_eq!(Vec::from_iter(errors.iter().map(|it| it.message())), expected.clone());
            prop_assert_eq!(form.is_valid().get(), expected.is_empty());
            for row in &rows {
                let handle = tables.list.row(&row.id).unwrap();
                prop_assert_eq!(form.error(&handle.grade).get(), graded(row).err());
                prop_assert_eq!(form.error(&handle.size).get().is_some(), row.size > 1);
            }
        }
    }
}

#[test]
fn a_row_that_repeats_a_key_is_still_judged() {
    let guests = Mutable::from_value(vec![guest(1, "Ada"), guest(1, "")]);
    let form = Form::new(&guests);
    form.check_each(&guests, |guest| &guest.name, |guest| required(&guest.name));
    assert!(!form.is_valid().get());
    guests.update(|guests| guests[1].name = "Bo".into());
    assert!(form.is_valid().get());
}

#[test]
fn a_rule_that_panicked_misses_no_row_afterwards() {
    let guests = Mutable::from_value(vec![guest(1, "Ada"), guest(2, "Bo")]);
    let form = Form::new(&guests);
    form.check_each(
        &guests,
        |guest| &guest.name,
        |guest: &Guest| {
            assert_ne!(guest.name, "boom");
            required(&guest.name)
        },
    );
    assert!(form.is_valid().get());
    guests.set(vec![guest(1, ""), guest(2, "boom")]);
    assert!(catch_unwind(AssertUnwindSafe(|| form.is_valid().get())).is_err());
    guests.set(vec![guest(1, ""), guest(2, "Bo")]);
    assert!(form.submit().is_none());
    assert_eq!(shown(&form, &guests.row(&1).unwrap().name), "Required");
}

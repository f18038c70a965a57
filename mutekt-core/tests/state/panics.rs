//! Rule 5 where the panic is not in the closure but in code that a commit calls.

use std::{
    cell::Cell,
    hash::{Hash, Hasher},
    panic::{AssertUnwindSafe, catch_unwind, resume_unwind},
};

use mutekt_core::prelude::*;

use crate::heard::Heard;

thread_local! {
    /// How many more calls of the user's code pass before one panics.
    static FUSE: Cell<Option<u32>> = const { Cell::new(None) };
}

fn burn() {
    match FUSE.take() {
        Some(0) => resume_unwind(Box::new(())),
        left => FUSE.set(left.map(|left| left - 1)),
    }
}

#[derive(Debug, Eq)]
struct Touchy(u8);

impl Clone for Touchy {
    fn clone(&self) -> Self {
        burn();
        Self(self.0)
    }
}

impl PartialEq for Touchy {
    fn eq(&self, other: &Self) -> bool {
        burn();
        self.0 == other.0
    }
}

impl Hash for Touchy {
    fn hash<H: Hasher>(&self, state: &mut H) {
        burn();
        self.0.hash(state);
    }
}

#[derive(Clone, Debug, PartialEq, MutableModel)]
struct Row {
    #[mutekt(key)]
    id: Touchy,
    value: Touchy,
}

#[derive(Clone, Debug, PartialEq, MutableModel)]
struct Sheet {
    first: Touchy,
    second: Touchy,
    rows: List<Row>,
}

fn start() -> Sheet {
    let row = |id| Row {
        id: Touchy(id),
        value: Touchy(0),
    };
    Sheet {
        first: Touchy(0),
        second: Touchy(5),
        rows: [0, 1, 2, 3, 4, 5].map(row).try_into().unwrap(),
    }
}

/// Makes each call of the user's code during `write` panic in turn. The commit must then be whole
/// or absent, and the model must go on working.
fn survives_a_panic_at_every_point(write: fn(&Mutable<Sheet>, &MutableRow)) {
    let written = start().mutable();
    write(&written, &written.rows.row(&Touchy(0)).unwrap());

    for fuse in 0.. {
        let model = Mutable::new(Sheet {
            second: Touchy(0),
            ..start()
        });
        let rows = [0, 1, 2, 3, 4, 5].map(|id| model.rows.row(&Touchy(id)).unwrap());
        let aliased = model.as_state_flow().project(|model| &model.first);
        let places = [
            &model.first.as_state_flow(),
            &aliased,
            &rows[0].value.as_state_flow(),
        ];
        let heard = places.map(Heard::changes_of);
        let doubled = model.first.map(|first| first.0 * 2);
        // Two old versions, so that the write has to copy `second` into one.
        let released = model.snapshot();
        model.second.set(Touchy(5));
        let held = model.snapshot();
        drop((released, doubled.get()));

        FUSE.set(Some(fuse));
        let outcome = catch_unwind(AssertUnwindSafe(|| write(&model, &rows[0])));
        let is_last = FUSE.take().is_some();

        let expected = if outcome.is_ok() {
            written.get()
        } else {
            start()
        };
        assert_eq!(
            (model.get(), &*held),
            (expected.clone(), &start()),
            "call {fuse}"
        );
        assert_eq!(doubled.get(), expected.first.0 * 2);
        assert!(outcome.is_ok() || heard.iter().all(|heard| heard.calls() == 0));

        model.first.set(Touchy(9));
        assert_eq!(
            model.get(),
            Sheet {
                first: Touchy(9),
                ..expected
            }
        );
        assert!(
            heard[..2]
                .iter()
                .all(|heard| heard.take().pop() == Some(Touchy(9)))
        );
        if is_last {
            return assert!(fuse > 0);
        }
    }
}

#[test]
fn a_write_to_a_field_survives_a_panic_in_clone_or_eq() {
    survives_a_panic_at_every_point(|model, _| model.first.set(Touchy(1)));
    survives_a_panic_at_every_point(|model, _| model.first.update(|first| first.0 = 1));
}

#[test]
fn a_panic_while_an_old_version_catches_up_takes_back_no_committed_write() {
    let model = start().mutable();
    model.with(|_| model.first.set(Touchy(7)));

    let _held = model.snapshot();
    FUSE.set(Some(0));
    assert!(catch_unwind(|| model.second.set(Touchy(1))).is_err());
    model.second.set(Touchy(2));
    assert_eq!((model.first.get().0, model.second.get().0), (7, 2));
}

#[test]
fn a_panic_while_a_dropped_snapshot_catches_up_goes_no_further() {
    #[derive(Clone, PartialEq, MutableModel)]
    struct Lists {
        left: Vec<Touchy>,
        right: Vec<Touchy>,
    }

    let model = Mutable::new(Lists {
        left: vec![],
        right: vec![],
    });
    let held = model.snapshot();
    model.left.set(vec![Touchy(7)]);

    FUSE.set(Some(0));
    drop(held);
    assert_eq!(FUSE.take(), None);
    model.with(|_| model.right.set(vec![Touchy(2)]));
    assert_eq!(
        (model.left.get(), model.right.get()),
        (vec![Touchy(7)], vec![Touchy(2)])
    );
}

#[test]
fn a_write_of_several_places_survives_a_panic_in_clone_eq_or_hash() {
    survives_a_panic_at_every_point(|model, row| {
        let places = (&model.first, &row.value);
        update_together(places, |(first, value)| (first.0, value.0) = (1, 2)).unwrap();
    });
}

#[test]
fn a_write_to_the_whole_model_survives_a_panic_in_clone_eq_or_hash() {
    survives_a_panic_at_every_point(|model, _| {
        model.update(|model| {
            model.first.0 = 1;
            model.rows.move_to(&Touchy(5), 1);
            model.rows.remove(&Touchy(0));
        });
    });
}

#[test]
fn a_write_to_a_row_survives_a_panic_in_clone_eq_or_hash() {
    survives_a_panic_at_every_point(|_, row| row.value.set(Touchy(1)));
    survives_a_panic_at_every_point(|model, _| _ = model.rows.remove(&Touchy(0)));
}

#[test]
fn a_panic_in_the_drop_of_a_replaced_value_harms_neither_the_commit_nor_an_observer() {
    #[derive(Clone, PartialEq)]
    struct Fragile(u8);
    impl Drop for Fragile {
        fn drop(&mut self) {
            burn();
        }
    }
    let value = Mutable::from_value(Fragile(0));
    let heard = Heard::changes_of(&value.map(|value| value.0));
    FUSE.set(Some(0));
    value.set(Fragile(1));
    assert_eq!((FUSE.take(), heard.take()), (None, vec![1]));
}

#[test]
fn a_debug_assertion_against_nan_in_eq_counts_as_unequal() {
    #[derive(Clone)]
    struct Length(f32);
    impl PartialEq for Length {
        fn eq(&self, other: &Self) -> bool {
            debug_assert!(!(self.0 + other.0).is_nan(), "a length is NaN");
            self.0 == other.0
        }
    }
    let length = Mutable::from_value(Length(f32::NAN));
    let heard = Heard::changes_of(&length);
    length.set(Length(1.0));
    assert_eq!(heard.calls(), 1);
}

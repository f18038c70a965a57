//! A value whose `Clone` or `==` panics costs a history no other step.

use std::cell::Cell;
use std::panic::catch_unwind;

use mutekt_core::prelude::*;

use crate::undo_all;

thread_local! {
    /// Cloning a value with this number panics.
    static FORBIDDEN: Cell<Option<u8>> = const { Cell::new(None) };
}

#[derive(Debug, PartialEq)]
struct Touchy(u8);

impl Clone for Touchy {
    fn clone(&self) -> Self {
        assert_ne!(FORBIDDEN.get(), Some(self.0));
        Self(self.0)
    }
}

#[test]
fn an_undo_that_panics_keeps_its_step() {
    let value = Mutable::from_value(Touchy(0));
    let history = History::new(&value, 10);
    (1..=2).for_each(|n| value.set(Touchy(n)));

    FORBIDDEN.set(Some(1));
    assert!(catch_unwind(|| history.undo()).is_err());
    FORBIDDEN.set(None);
    assert_eq!(undo_all(&history, &value), [Touchy(1), Touchy(0)]);
}

#[test]
fn a_change_that_cannot_be_recorded_leaves_no_group_open() {
    let value = Mutable::from_value(Touchy(0));
    let history = History::new(&value, 10);

    FORBIDDEN.set(Some(1));
    // Inside an `update`, the end of the group is the first to read its changes.
    let write = || history.group(|| (1..=2).for_each(|n| value.set(Touchy(n))));
    Mutable::from_value(()).update(|()| write());
    FORBIDDEN.set(None);

    (3..=4).for_each(|n| value.set(Touchy(n)));
    assert_eq!(undo_all(&history, &value), [3, 2, 0].map(Touchy));
}

#[test]
fn an_undo_whose_commit_panics_keeps_its_step() {
    /// Comparing a value with the forbidden number panics.
    #[derive(Clone, Debug)]
    struct Shy(u8);

    impl PartialEq for Shy {
        fn eq(&self, other: &Self) -> bool {
            assert!(![self.0, other.0].map(Some).contains(&FORBIDDEN.get()));
            self.0 == other.0
        }
    }

    let value = Mutable::from_value(Shy(0));
    let history = History::new(&value, 10);
    (1..=2).for_each(|n| value.set(Shy(n)));

    FORBIDDEN.set(Some(1));
    assert!(catch_unwind(|| history.undo()).is_err());
    FORBIDDEN.set(None);
    assert!(!history.can_redo().get());
    assert_eq!(undo_all(&history, &value), [Shy(1), Shy(0)]);
}

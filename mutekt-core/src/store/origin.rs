//! Why a commit was made, which decides what a history does about it.

use std::cell::Cell;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    /// It is a step, or part of one.
    Edit,
    /// It makes no step, and keeps the redo steps.
    Ignored,
    /// It takes back what typing wrote, and with it the steps that the typing made.
    Rollback,
    /// An undo or a redo, or what an observer wrote in answer.
    Travel,
}

thread_local! {
    /// What this thread's commits are to every history, unless each may decide for itself.
    static FOR_ALL: Cell<Option<Origin>> = const { Cell::new(None) };
}

/// No history makes a step of what this thread commits inside.
#[cfg_attr(not(feature = "persist"), allow(dead_code))]
pub fn unrecorded<R>(writes: impl FnOnce() -> R) -> R {
    let _restore = Restore(FOR_ALL.replace(Some(Origin::Ignored)));
    writes()
}

/// Like [`unrecorded`], for writes that put back a value from before some typing.
pub fn rolling_back(writes: impl FnOnce()) {
    let _restore = Restore(FOR_ALL.replace(Some(Origin::Rollback)));
    writes();
}

pub fn for_all_histories() -> Option<Origin> {
    FOR_ALL.get()
}

struct Restore(Option<Origin>);

impl Drop for Restore {
    fn drop(&mut self) {
        FOR_ALL.set(self.0);
    }
}

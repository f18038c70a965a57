//! Drops a chain of derived values without recursing along all of it.
//!
//! A link may be an input, a result or something that a function captured, so the chain cannot be
//! walked. Instead, what lies too deep is put aside for the outermost drop.

use std::{
    cell::{Cell, RefCell},
    mem::{self, ManuallyDrop},
};

use super::{Cached, Derived, Input, Rule};

const MOST_NESTED: u32 = 32;

type Contents = (Vec<Input>, Rule, Option<Cached>);

// Neither has a destructor, so a value can still be dropped while the thread's locals are.
thread_local! {
    static DEPTH: Cell<u32> = const { Cell::new(0) };
    static PUT_ASIDE: RefCell<ManuallyDrop<Vec<Contents>>> =
        const { RefCell::new(ManuallyDrop::new(Vec::new())) };
}

pub(super) fn drop_contents(derived: &mut Derived) {
    let contents = (
        mem::take(&mut derived.inputs),
        mem::replace(&mut derived.rule, Rule::Presence),
        derived.cached.lock().take(),
    );
    let depth = DEPTH.get();
    if depth == MOST_NESTED {
        return PUT_ASIDE.with_borrow_mut(|aside| aside.push(contents));
    }

    let _level = Level::enter();
    drop(contents);
    if depth == 0 {
        let take = |aside: &mut ManuallyDrop<Vec<_>>| mem::take(&mut **aside);
        while !PUT_ASIDE.with_borrow_mut(take).is_empty() {}
    }
}

struct Level;

impl Level {
    fn enter() -> Self {
        DEPTH.set(DEPTH.get() + 1);
        Self
    }
}

impl Drop for Level {
    fn drop(&mut self) {
        DEPTH.set(DEPTH.get() - 1);
    }
}

//! A patch or a step of a `List` costs what changed.

use std::cell::Cell;

use mutekt_core::{patch::Patch, prelude::*};

use crate::allocations::{allocations_in, bytes_kept_by};

thread_local!(static TOUCHES: Cell<usize> = const { Cell::new(0) });

/// Counts its clones and comparisons.
struct Counted(u32);

impl Clone for Counted {
    fn clone(&self) -> Self {
        TOUCHES.set(TOUCHES.get() + 1);
        Self(self.0)
    }
}

impl PartialEq for Counted {
    fn eq(&self, other: &Self) -> bool {
        TOUCHES.set(TOUCHES.get() + 1);
        self.0 == other.0
    }
}

#[derive(Clone, PartialEq, MutableModel)]
struct Server {
    load: Counted,
    #[mutekt(key)]
    id: u32,
    #[mutekt(secret)]
    password: String,
}

const ROWS: u32 = 20_000;

fn server(id: u32) -> Server {
    let (load, password) = (Counted(id), format!("for {id}"));
    Server { load, id, password }
}

fn servers() -> List<Server> {
    List::try_from(Vec::from_iter((0..ROWS).map(server)))
        .ok()
        .unwrap()
}

const EDITS: [fn(&mut List<Server>); 5] = [
    |list| list.edit(&7, |server| server.load.0 += 1).unwrap(),
    |list| assert!(list.insert(500, server(ROWS)).is_ok()),
    |list| assert!(list.remove(&9).is_some()),
    |list| assert!(list.move_to(&0, usize::MAX)),
    |list| assert!(list.move_to(&(ROWS - 1), 3)),
];

#[track_caller]
fn assert_cheap(work: impl FnOnce()) {
    TOUCHES.set(0);
    let allocations = allocations_in(work);
    assert!(
        TOUCHES.get() < 60,
        "{} clones and comparisons",
        TOUCHES.get()
    );
    assert!(allocations < 500, "{allocations} allocations");
}

#[test]
fn making_and_applying_a_patch_touches_only_the_rows_that_changed() {
    let before = servers();
    for edit in EDITS {
        let (model, mut after) = (before.clone().mutable(), before.clone());
        edit(&mut after);
        assert_cheap(|| Patch::between(&before, &after).apply_to(&model));
        assert!(model.get() == after);
    }
}

#[test]
fn a_step_its_undo_and_its_redo_touch_only_the_rows_that_changed() {
    let model = servers().mutable();
    let history = History::new(&model, 100);
    for edit in EDITS {
        let _frame = model.snapshot();
        assert_cheap(|| model.update(edit));
        assert_cheap(|| assert!(history.undo()));
        assert_cheap(|| assert!(history.redo()));
    }
}

#[test]
fn a_step_keeps_a_few_hundred_bytes() {
    let model = servers().mutable();
    let history = History::new(&model, 100);
    (0..100).for_each(|id| model.row(&(id * 97)).unwrap().load.set(Counted(1)));
    let kept = -bytes_kept_by(|| history.clear());
    assert!((10_000..100_000).contains(&kept), "{kept} bytes");
}

#[test]
fn a_long_group_costs_the_same_for_each_write() {
    let model = servers().mutable();
    let history = History::new(&model, 100);
    let _group = history.begin_group();
    let allocations_of = |ids: std::ops::Range<u32>| {
        allocations_in(|| ids.for_each(|id| model.row(&id).unwrap().load.set(Counted(ROWS))))
    };
    let (first, _, last) = (
        allocations_of(0..200),
        allocations_of(200..800),
        allocations_of(800..1000),
    );
    assert!(last < 2 * first, "{last} beside {first}");
}

#[test]
fn a_long_text_is_kept_once_for_each_step_and_a_drag_keeps_only_its_ends() {
    const LENGTH: isize = 100_000;
    let text = Mutable::from_value("x".repeat(LENGTH as usize));
    let history = History::new(&text, 100);
    let type_keys = || (0..20).for_each(|at| text.update(|text| text.replace_range(at..=at, "y")));
    let steps = bytes_kept_by(type_keys);
    assert!(steps < 25 * LENGTH, "{steps} bytes");

    let drag =
        bytes_kept_by(|| history.group(|| (0..20).for_each(|_| text.update(|it| _ = it.pop()))));
    assert!(drag < 5 * LENGTH, "{drag} bytes");
}

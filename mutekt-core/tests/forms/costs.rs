//! What an edit or a touch costs among many rows, with a screen watching.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use mutekt_core::prelude::*;

use crate::allocations::allocations_in;
use crate::{required, shown};

#[derive(Clone, PartialEq, Default, MutableModel)]
struct Line {
    #[mutekt(key)]
    id: u32,
    name: String,
    #[mutekt(range = 1..)]
    count: u32,
}

#[derive(Clone, PartialEq, Default, MutableModel)]
struct Order {
    note: String,
    lines: List<Line>,
}

/// Any cost that follows the number of rows is far above this.
const FEW: usize = 600;

fn line(id: u32) -> Line {
    Line {
        id,
        ..Line::default()
    }
}

fn order_of(count: u32) -> (MutableOrder, Form<Order>) {
    let order = MutableOrder::default();
    order.lines.set(
        List::try_from(Vec::from_iter((0..count).map(line)))
            .ok()
            .unwrap(),
    );
    (order.clone(), Form::new(&order))
}

fn watch<T: StateValue>(form: &Form<T>, field: &impl Readable) -> impl Sized {
    (
        form.is_valid().observe(|_| {}),
        form.errors().observe(|_| {}),
        form.error(field).observe(|_| {}),
        form.model().snapshot(),
    )
}

fn count_checks<C: Collection<Item = Line>>(
    form: &Form<impl StateValue>,
    lines: &Mutable<C>,
) -> impl Fn() -> usize {
    let calls = Arc::new(AtomicUsize::new(0));
    let counted = calls.clone();
    form.check_each(
        lines,
        |line| &line.name,
        move |line| {
            counted.fetch_add(1, Ordering::Relaxed);
            required(&line.name)
        },
    );
    move || calls.swap(0, Ordering::Relaxed)
}

#[test]
fn an_edit_among_100_000_invalid_rows_costs_its_own_row() {
    let (order, form) = order_of(100_000);
    let checks = count_checks(&form, &order.lines);
    let row = order.lines.row(&500).unwrap();
    form.touch(&row.name);
    let _screen = watch(&form, &row.name);
    assert_eq!(
        (checks(), shown(&form, &row.name)),
        (100_000, "Required".into())
    );

    assert!(allocations_in(|| row.name.set("Tea".into())) < FEW);
    assert_eq!((checks(), shown(&form, &row.name)), (1, String::new()));
    assert!(allocations_in(|| _ = order.lines.remove(&7)) < FEW);
    assert!(allocations_in(|| _ = order.lines.push(line(7))) < FEW);
    assert_eq!(checks(), 1);
    assert!(!form.is_valid().get());
}

#[test]
fn the_rule_runs_for_the_changed_rows_of_a_vec_alone() {
    let lines = Mutable::from_value(Vec::from_iter((0..1000).map(line)));
    let form = Form::new(&lines);
    let checks = count_checks(&form, &lines);
    let row = lines.row(&500).unwrap();
    let _screen = watch(&form, &row.name);
    assert_eq!(checks(), 1000);
    row.name.set("Tea".into());
    lines.update(|lines| lines.reverse());
    assert_eq!(checks(), 1);
}

#[test]
fn an_edit_among_rows_that_are_out_of_range_costs_its_own_row() {
    let (order, form) = order_of(10_000);
    form.check_ranges();
    let row = order.lines.row(&500).unwrap();
    form.touch(&row);
    let _screen = watch(&form, &row.count);
    assert_eq!(shown(&form, &row.count), "Enter 1 or more");

    assert!(allocations_in(|| row.count.set(1)) < FEW);
    assert!(allocations_in(|| order.note.set("Soon".into())) < FEW);
    assert_eq!(shown(&form, &row.count), "");
}

#[test]
fn a_touch_or_an_edit_does_not_look_at_the_other_touched_rows() {
    static LOOKS: AtomicUsize = AtomicUsize::new(0);

    /// Finding a row by its key compares keys.
    #[derive(Clone, Eq, PartialOrd, Ord)]
    struct Key(u32);

    impl PartialEq for Key {
        fn eq(&self, other: &Self) -> bool {
            LOOKS.fetch_add(1, Ordering::Relaxed);
            self.0 == other.0
        }
    }

    impl std::hash::Hash for Key {
        fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
            self.0.hash(state);
        }
    }

    #[derive(Clone, PartialEq, MutableModel)]
    struct Row {
        #[mutekt(key)]
        key: Key,
        name: String,
    }

    let rows = (0..10_000).map(|key| Row {
        key: Key(key),
        name: String::new(),
    });
    let rows = Mutable::from_value(List::try_from(Vec::from_iter(rows)).ok().unwrap());
    let (form, last) = (Form::new(&rows), rows.row(&Key(9999)).unwrap());
    let _screen = watch(&form, &last.name);
    (0..9999).for_each(|key| form.touch(&rows.row(&Key(key)).unwrap().name));

    LOOKS.store(0, Ordering::Relaxed);
    form.touch(&last.name);
    last.name.set("Tea".into());
    rows.remove(&Key(7));
    assert!(LOOKS.load(Ordering::Relaxed) < FEW);
    assert!(form.is_touched(&last).get());
}

//! After any run of edits, a view is the plain filter, stable sort and sum.

use std::cmp::Ordering;

use mutekt_core::{
    ListView,
    adapter::{RowOrder, RowSource},
    prelude::*,
};
use proptest::prelude::*;

use crate::{Depot, MutableDepot, Part, depot, part, parts, seeded};

const IDS: u32 = 150;

#[derive(Clone, Debug)]
enum Edit {
    Set(u32, i32),
    Insert(usize, u32, i32),
    /// So many rows at one position that their neighbours are renumbered.
    Crowd(usize, i32),
    Remove(u32),
    Move(u32, usize),
    Swap(u32, u32),
    Reverse,
    RaiseAll,
    Replace(Vec<i32>),
    Least(i32),
    Turn,
    Undo,
    Redo,
}

fn edits() -> impl Strategy<Value = Edit> {
    let (id, stock, position) = (|| 0..IDS, || -5..12, || 0..IDS as usize);
    prop_oneof![
        8 => (id(), stock()).prop_map(|(id, stock)| Edit::Set(id, stock)),
        4 => (position(), id(), stock()).prop_map(|(at, id, stock)| Edit::Insert(at, id, stock)),
        1 => (position(), stock()).prop_map(|(at, stock)| Edit::Crowd(at, stock)),
        3 => id().prop_map(Edit::Remove),
        3 => (id(), position()).prop_map(|(id, to)| Edit::Move(id, to)),
        2 => (id(), id()).prop_map(|(a, b)| Edit::Swap(a, b)),
        1 => prop_oneof![Just(Edit::Reverse), Just(Edit::RaiseAll)],
        1 => prop::collection::vec(stock(), 0..IDS as usize).prop_map(Edit::Replace),
        1 => stock().prop_map(Edit::Least),
        1 => Just(Edit::Turn),
        3 => Just(Edit::Undo),
        1 => Just(Edit::Redo),
    ]
}

fn apply(edit: Edit, depot: &MutableDepot, history: &History<Depot>, check: &mut dyn FnMut()) {
    let rows = &depot.parts;
    match edit {
        Edit::Set(id, stock) => rows
            .row(&id)
            .into_iter()
            .for_each(|row| row.set(part(id, stock))),
        Edit::Insert(at, id, stock) => _ = rows.insert(at, part(id, stock)),
        Edit::Crowd(at, stock) => {
            for id in IDS..IDS + 40 {
                _ = rows.insert(at, part(id, stock));
                check();
            }
        }
        Edit::Remove(id) => _ = rows.remove(&id),
        Edit::Move(id, to) => _ = rows.move_to(&id, to),
        Edit::Swap(a, b) => rows.update(|rows| _ = rows.swap(&a, &b)),
        Edit::Reverse => rows.update(List::reverse),
        Edit::RaiseAll => rows.update(|rows| rows.edit_all(|part| part.stock += 1).unwrap()),
        Edit::Replace(stocks) => rows.set(parts(stocks)),
        Edit::Least(least) => depot.least.set(least),
        Edit::Turn => depot.is_reversed.update(|it| *it = !*it),
        Edit::Undo => _ = history.undo(),
        Edit::Redo => _ = history.redo(),
    }
}

fn by_thirds(a: &Part, b: &Part, is_reversed: &bool) -> Ordering {
    let (a, b) = if *is_reversed { (b, a) } else { (a, b) };
    (a.stock / 3).cmp(&(b.stock / 3))
}

struct Checked {
    view: ListView<Part>,
    plain: fn(&Depot, &mut Vec<Part>),
    sums: (StateFlow<i32>, StateFlow<f64>),
    order: StateFlow<RowOrder<u32>>,
    /// What an adapter that follows the order's changes has on screen.
    on_screen: (RowOrder<u32>, Vec<u32>),
}

impl Checked {
    fn new(view: ListView<Part>, plain: fn(&Depot, &mut Vec<Part>)) -> Self {
        Self {
            plain,
            sums: (view.sum(|part| part.stock), view.sum(|part| part.weight)),
            order: RowSource::row_order(&view),
            on_screen: (Vec::new().into(), Vec::new()),
            view,
        }
    }

    fn check(&mut self, depot: &Depot) {
        let mut plain = depot.parts.to_vec();
        (self.plain)(depot, &mut plain);
        let rows = self.view.rows().get();
        assert_eq!(rows.to_vec(), plain);
        assert!((plain.iter().enumerate()).all(|(at, part)| rows.position(&part.id) == Some(at)));
        assert_eq!(self.view.len().get(), plain.len());
        assert_eq!(
            self.sums.0.get(),
            plain.iter().map(|it| it.stock).sum::<i32>()
        );
        assert_eq!(
            self.sums.1.get(),
            plain.iter().map(|it| it.weight).sum::<f64>()
        );

        let (order, (before, keys)) = (self.order.get(), &mut self.on_screen);
        let changes = order.changes_since(before);
        let stretch = (changes.replaced.start..).zip(&changes.old_positions);
        let stretch = Vec::from_iter(stretch.map(|(at, old)| match old {
            Some(old) => keys[*old],
            None => *order.key_at(at).filter(|key| !keys.contains(key)).unwrap(),
        }));
        keys.splice(changes.replaced, stretch);
        assert!(keys.iter().eq(rows.keys()));
        *before = order;
    }
}

fn views(depot: &MutableDepot) -> [Checked; 4] {
    let all = || depot.parts.live_view();
    let enough = || all().filter_with(&depot.least, |part, least| part.stock >= *least);
    [
        Checked::new(all(), |_, _| {}),
        Checked::new(enough().filter(|part| part.stock != 4), |depot, rows| {
            rows.retain(|part| part.stock >= depot.least && part.stock != 4);
        }),
        Checked::new(all().sort_by_key(|part| part.stock), |_, rows| {
            rows.sort_by_key(|part| part.stock);
        }),
        Checked::new(
            (enough().sort_by_key(|part| part.id % 3))
                .sort_by_with(&depot.is_reversed, by_thirds)
                .sort_by_key(|part| part.stock % 2),
            |depot, rows| {
                rows.retain(|part| part.stock >= depot.least);
                rows.sort_by_key(|part| part.id % 3);
                rows.sort_by(|a, b| by_thirds(a, b, &depot.is_reversed));
                rows.sort_by_key(|part| part.stock % 2);
            },
        ),
    ]
}

proptest! {
    #![proptest_config(seeded(30))]

    #[test]
    fn a_view_equals_the_plain_filter_stable_sort_and_sum(
        stocks in prop::collection::vec(-5..12, 0..IDS as usize),
        commits in prop::collection::vec(prop::collection::vec(edits(), 1..5), 1..25),
    ) {
        let depot = depot(stocks);
        let history = History::new(&depot, 100);
        let mut views = views(&depot);
        let mut check = || views.iter_mut().for_each(|view| view.check(&depot.snapshot()));
        for unread in commits {
            check();
            for edit in unread {
                apply(edit, &depot, &history, &mut check);
            }
        }
        check();
    }
}

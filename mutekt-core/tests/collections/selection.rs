//! `is_set_to`.

use std::{
    cell::Cell,
    hash::{Hash, Hasher},
};

use mutekt_core::prelude::*;

use crate::{allocations::bytes_kept_by, heard::Heard};

#[derive(Clone, PartialEq, Default, MutableModel)]
struct Table {
    chosen: Option<u32>,
    title: String,
}

#[test]
fn however_it_is_written_only_the_two_that_are_concerned_wake() {
    for count in [3, 50] {
        let table = MutableTable::default();
        let flows = Vec::from_iter((0..count).map(|id| table.chosen.is_set_to(Some(id))));
        let heard = Vec::from_iter(flows.iter().map(Heard::changes_of));
        let woken = || {
            let each = heard.iter().enumerate();
            Vec::from_iter(each.flat_map(|(id, it)| it.take().into_iter().map(move |is| (id, is))))
        };

        table.chosen.set(Some(1));
        assert_eq!(woken(), [(1, true)]);
        table.update(|table| table.chosen = Some(2));
        assert_eq!(woken(), [(1, false), (2, true)]);
        table.chosen.some().unwrap().set(0);
        assert_eq!(woken(), [(0, true), (2, false)]);
        table.update(|table| table.title.push('a'));
        assert_eq!(woken(), []);
        assert!(flows[0].get() && !flows[2].get());
    }
}

thread_local!(static LOOKS: Cell<usize> = const { Cell::new(0) });

#[derive(Clone, Eq)]
struct Counted(u32);

impl PartialEq for Counted {
    fn eq(&self, other: &Self) -> bool {
        LOOKS.set(LOOKS.get() + 1);
        self.0 == other.0
    }
}

impl Hash for Counted {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }
}

#[test]
fn a_change_compares_a_few_values_however_many_are_watched() {
    let chosen = Mutable::from_value(Counted(0));
    let watch = |id| {
        chosen
            .as_state_flow()
            .is_set_to(Counted(id))
            .observe(|_| {})
    };
    let _watched = Vec::from_iter((0..5_000).map(watch));
    LOOKS.set(0);
    chosen.set(Counted(4_000));
    assert!((1..20).contains(&LOOKS.get()), "{}", LOOKS.get());
}

#[test]
fn it_keeps_its_last_value_while_its_place_is_gone() {
    let chosen = Mutable::from_value(Some(7));
    let inside = chosen.some().unwrap();
    let early = inside.is_set_to(7);
    chosen.set(None);
    let late = inside.is_set_to(8);
    assert_eq!(
        (early.get(), late.get(), early.is_present()),
        (true, false, false)
    );
    chosen.set(Some(8));
    assert_eq!((early.get(), late.get()), (false, true));
}

#[test]
fn it_works_on_a_derived_value_and_beside_a_collections_own_rows() {
    let tabs = Mutable::from_value(std::collections::BTreeMap::from([(1, 'a')]));
    let (row, is_first) = (tabs.row(&1).unwrap(), tabs.is_set_to(tabs.get()));
    let is_b = row.map(|name| *name).is_set_to('b');
    let heard = [&is_first, &is_b].map(Heard::changes_of);
    row.set('b');
    assert_eq!(heard.map(|it| it.take()), [[false], [true]]);
}

#[test]
fn a_dropped_flow_leaves_nothing_behind() {
    let table = MutableTable::default();
    let watch = |id| drop(table.chosen.is_set_to(Some(id)).observe(|_| {}));
    watch(0);
    assert_eq!(bytes_kept_by(|| (1..1_000).for_each(watch)), 0);
}

//! What the public API cannot reach: the sharing methods, and labels at the ends of their range.

use std::{
    cell::Cell,
    collections::BTreeSet,
    hash::{Hash, Hasher},
    sync::Arc,
};

use proptest::{prelude::*, test_runner::RngSeed};

use super::{List, hash_of};

/// Every two neighbouring ids collide.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Id(u32);

impl Hash for Id {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.0 / 2).hash(state);
    }
}

#[derive(Clone, Debug, PartialEq, crate::MutableModel)]
struct Row {
    #[mutekt(key)]
    id: Id,
    value: u8,
}

fn row(id: u32) -> Row {
    Row {
        id: Id(id),
        value: 0,
    }
}

fn list_of(len: u32) -> List<Row> {
    List::try_from((0..len).map(row).collect::<Vec<_>>()).unwrap()
}

fn unshared_keys(a: &List<Row>, b: &List<Row>) -> Vec<Id> {
    let mut keys = Vec::new();
    a.for_each_unshared_key(b, &mut |key| keys.push(*key));
    keys
}

fn assert_holds(list: &List<Row>, rows: &[Row]) {
    assert_eq!(list.to_vec(), rows);
    for (position, row) in rows.iter().enumerate() {
        assert_eq!(list.position(&row.id), Some(position));
    }
}

fn assert_versions_compare_like_their_rows(a: &List<Row>, b: &List<Row>) {
    assert_eq!(a == b, a.to_vec() == b.to_vec());
    assert_eq!(a.same_keys(b), a.keys().eq(b.keys()));
    let visited = BTreeSet::from_iter(unshared_keys(a, b));
    for key in a.keys().chain(b.keys()) {
        let shared = a.get(key).map(std::ptr::from_ref) == b.get(key).map(std::ptr::from_ref);
        assert!(shared || visited.contains(key), "{key:?} was missed");
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 48,
        rng_seed: RngSeed::Fixed(4),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_two_versions_compare_like_their_rows(
        len in 0..70u32,
        steps in prop::collection::vec((0..6u8, 0..80u32, 0..80usize), 1..24),
    ) {
        let mut versions = vec![list_of(len)];
        for (kind, id, position) in steps {
            let (mut list, key) = (versions[versions.len() - 1].clone(), Id(id));
            match kind {
                0 => drop(list.insert(position, row(id))),
                1 => drop(list.remove(&key)),
                2 => drop(list.move_to(&key, position)),
                3 => drop(list.get_mut(&key).map(|row| row.value ^= 1)),
                4 => list = List::try_from(list.to_vec()).unwrap(),
                // The same rows in the same order, one of them under another label.
                _ => if let Some(home) = list.position(&key) {
                    list.move_to(&key, position);
                    list.move_to(&key, home);
                },
            }
            for earlier in versions.iter().rev().take(3) {
                assert_versions_compare_like_their_rows(earlier, &list);
                assert_versions_compare_like_their_rows(&list, earlier);
            }
            versions.push(list);
        }
    }
}

#[test]
fn comparing_after_one_edit_visits_one_branch_of_rows() {
    let before = list_of(5_000);
    let mut after = before.clone();
    after.replace_shared(&Id(777), Arc::new(row(777)));

    let visits = Cell::new(0);
    let count = || visits.set(visits.get() + 1);
    assert!(before.rows.all_pairs(&after.rows, &|_, _| {
        count();
        true
    }));
    assert_eq!(visits.take(), 16);
    before.rows.diff(&after.rows, &mut |_, _| count());
    assert_eq!(visits.take(), 16);
    assert_eq!(unshared_keys(&before, &after), [Id(777)]);
}

#[test]
fn adding_or_removing_a_row_unshares_no_other() {
    let before = list_of(4_096);
    for position in [0, 1, 2_000, 4_096] {
        let mut after = before.clone();
        after.insert(position, row(9_999)).unwrap();
        after.remove(&Id(5));
        assert_eq!(
            BTreeSet::from_iter(unshared_keys(&before, &after)),
            [Id(5), Id(9_999)].into()
        );
    }
}

#[test]
fn inserting_at_one_spot_relabels_few_rows_on_average() {
    let (mut list, mut relabelled) = (list_of(1_000), 0);
    let mut rows = list.to_vec();
    for id in 1_000..3_000 {
        let before = list.clone();
        list.insert(500, row(id)).unwrap();
        rows.insert(500, row(id));
        relabelled += BTreeSet::from_iter(unshared_keys(&before, &list)).len() - 1;
    }
    assert_holds(&list, &rows);
    assert!((1..2_000 * 16).contains(&relabelled), "{relabelled}");
}

#[test]
fn rows_can_be_added_past_either_end_of_the_labels() {
    let mut list = List::new();
    list.attach(hash_of(&Id(0)), 0, Arc::new(row(0)));
    list.attach(hash_of(&Id(1)), u64::MAX, Arc::new(row(1)));
    let mut rows = list.to_vec();
    for id in 2..300 {
        let position = if id % 2 == 0 { 0 } else { rows.len() };
        list.insert(position, row(id)).unwrap();
        rows.insert(position, row(id));
    }
    assert_holds(&list, &rows);
}

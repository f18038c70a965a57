//! A model with every kind of place, and ways to read an inspector.

use std::collections::BTreeMap;

use mutekt_core::{
    inspector::{Commit, Inspector, StateTree, TreeRow},
    prelude::*,
};

#[derive(Clone, Debug, PartialEq, Default, MutableModel)]
pub struct Shop {
    pub name: String,
    pub visits: u64,
    pub address: Option<Address>,
    pub payment: Payment,
    pub tags: Vec<String>,
    pub items: List<Item>,
    pub shelf: Vec<Item>,
    pub stock: BTreeMap<String, u32>,
    pub size: (u8, Box<Address>),
}

#[derive(Clone, Debug, PartialEq, Default, MutableModel)]
pub struct Address {
    pub city: String,
    pub floor: i8,
}

#[derive(Clone, Debug, PartialEq, Default, MutableModel)]
pub enum Payment {
    #[default]
    Cash,
    Invoice {
        days: u8,
    },
}

#[derive(Clone, Debug, PartialEq, Default, MutableModel)]
pub struct Item {
    #[mutekt(key)]
    pub id: u32,
    pub price: u32,
}

pub fn items(count: u32) -> List<Item> {
    let rows = (0..count).map(|id| Item { id, price: id });
    List::try_from(Vec::from_iter(rows)).unwrap()
}

pub fn inspected(shop: Shop) -> (Inspector, MutableShop) {
    let (inspector, shop) = (Inspector::new(), shop.mutable());
    inspector.add("shop", &shop);
    (inspector, shop)
}

pub fn last(inspector: &Inspector) -> Commit {
    inspector.commits("").pop().unwrap()
}

/// Each change of the last commit, as `path: before > after`.
pub fn last_changes(inspector: &Inspector) -> Vec<String> {
    let commit = last(inspector);
    let lines = commit.changes().iter().map(|change| {
        let (before, after) = (change.before(), change.after());
        let (before, after) = (before.unwrap_or("-"), after.unwrap_or("-"));
        format!("{}: {before} > {after}", change.path())
    });
    lines.collect()
}

/// Opens the rows on the way to `path`.
#[track_caller]
pub fn row(tree: &mut StateTree, path: &str) -> TreeRow {
    loop {
        let rows = tree.rows(0..200).to_vec();
        if let Some(row) = rows.iter().find(|row| row.path == path) {
            return row.clone();
        }
        let is_on_the_way =
            |row: &&TreeRow| row.is_open == Some(false) && path.starts_with(&row.path);
        let closed = rows.iter().find(is_on_the_way);
        tree.toggle(closed.unwrap_or_else(|| panic!("no {path} in {rows:#?}")));
    }
}

#[track_caller]
pub fn select(tree: &mut StateTree, path: &str) {
    let row = row(tree, path);
    tree.select(Some(&row));
}

/// Every row, with all of them open.
pub fn all_text(tree: &mut StateTree) -> String {
    let mut text = format!("{:?}", tree.rows(0..500));
    while let Some(closed) = (tree.rows(0..500).iter()).find(|row| row.is_open == Some(false)) {
        let closed = closed.clone();
        tree.toggle(&closed);
        text += &format!("{:?}", tree.rows(0..500));
    }
    text
}

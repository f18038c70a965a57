//! Which rows of a collection differ from the last time.

use std::collections::{HashMap, HashSet};
use std::{mem, ptr};

use crate::handles::Collection;
use crate::reflect::{shape::Shape, value::AnyValue};

pub(super) enum Change<'a, T> {
    Edited(&'a T),
    Removed,
    /// A row of a `Vec` whose key an earlier one has. It is reported every time.
    Repeated(&'a T),
}

type Visit<'f, C> = dyn FnMut(&<C as Collection>::Key, Change<'_, <C as Collection>::Item>) + 'f;

pub(super) enum SeenRows<C: Collection> {
    /// A `List`, whose versions share the rows that are the same.
    Shared(C),
    /// Any other has to be compared row by row, but only a row that differs is cloned.
    Copies(Vec<(C::Key, C::Item)>),
}

impl<C: Collection> SeenRows<C> {
    pub fn none() -> Self {
        Self::Copies(Vec::new())
    }

    /// Visits what changed, and says whether the keys or their order did. `shape` is a row's.
    pub fn update(&mut self, rows: &C, shape: &Shape, visit: &mut Visit<'_, C>) -> bool {
        // Neither equality is enough: `==` misses the sign of a zero, and a field's `eq` may be loose.
        let is_same = |a: &C::Item, b: &C::Item| a.equals(b) && shape.same(a, b);
        match self {
            Self::Shared(seen) => {
                C::pair_rows(seen, rows, &mut |key, old, new| match (old, new) {
                    (Some(old), Some(new)) if ptr::eq(old, new) => {}
                    (_, Some(new)) => visit(key, Change::Edited(new)),
                    (_, None) => visit(key, Change::Removed),
                });
                !C::have_same_keys(&mem::replace(seen, rows.clone()), rows)
            }
            Self::Copies(_) if C::REPLACE_SHARED_ROW.is_some() => {
                C::each_row(rows, &mut |key, row| visit(key, Change::Edited(row)));
                *self = Self::Shared(rows.clone());
                true
            }
            Self::Copies(copies) if have_same_keys::<C>(copies, rows) => {
                let mut copies = copies.iter_mut();
                C::each_row(rows, &mut |key, row| {
                    if let Some((_, copy)) = copies.next().filter(|(_, copy)| !is_same(copy, row)) {
                        copy.clone_from(row);
                        visit(key, Change::Edited(row));
                    }
                });
                false
            }
            Self::Copies(copies) => {
                let mut before: HashMap<_, _> = copies.drain(..).collect();
                let mut keys = HashSet::new();
                C::each_row(rows, &mut |key, row| {
                    if !keys.insert(key.clone()) {
                        return visit(key, Change::Repeated(row));
                    }
                    let copy = before.remove(key).filter(|copy| is_same(copy, row));
                    if copy.is_none() {
                        visit(key, Change::Edited(row));
                    }
                    copies.push((key.clone(), copy.unwrap_or_else(|| row.clone())));
                });
                before.keys().for_each(|key| visit(key, Change::Removed));
                true
            }
        }
    }
}

fn have_same_keys<C: Collection>(copies: &[(C::Key, C::Item)], rows: &C) -> bool {
    let (mut copies, mut is_same) = (copies.iter(), true);
    C::each_row(rows, &mut |key, _| {
        is_same &= copies.next().is_some_and(|(seen, _)| seen == key);
    });
    is_same && copies.next().is_none()
}

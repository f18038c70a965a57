//! A view's filters and sorts, with the types of their keys and inputs erased.

use std::{any::Any, cmp::Ordering, sync::Arc};

use super::merge_sort::merge_sort;
use crate::{
    derived::source::Source,
    reflect::value::{AnyValue, wrong_type},
};

/// The value of each of [`Rules::inputs`].
pub(super) type Inputs<'a> = [&'a dyn AnyValue];
type Filter<T> = dyn Fn(&T, &Inputs) -> bool + Send + Sync;
type Compare<T> = dyn Fn(&T, &T, &Inputs) -> Ordering + Send + Sync;

pub(super) struct Rules<T> {
    /// The list, and then each query and order.
    pub inputs: Vec<Source>,
    pub filters: Vec<Arc<Filter<T>>>,
    /// As if each were done in turn, so the last counts most.
    pub sorts: Vec<Arc<dyn Sort<T>>>,
}

/// What places a row in the view, besides the row itself.
#[derive(Clone)]
pub(super) struct Rank {
    /// The row's label in the list, which settles ties.
    pub label: u64,
    /// The last [`ByKey`]'s key with the keys before it, as a `(K, SortKeys)`.
    pub keys: SortKeys,
}

pub(super) type SortKeys = Option<Arc<dyn Any + Send + Sync>>;
pub(super) type Ranked<'a, T> = (&'a Arc<T>, Rank);

impl<T> Rules<T> {
    pub fn new(list: &Source) -> Self {
        Self {
            inputs: vec![list.clone()],
            filters: Vec::new(),
            sorts: Vec::new(),
        }
    }

    /// Returns where its value will be.
    pub fn add_input(&mut self, input: &Source) -> usize {
        self.inputs.push(input.clone());
        self.inputs.len() - 1
    }

    pub fn keeps(&self, row: &T, inputs: &Inputs) -> bool {
        self.filters.iter().all(|keep| keep(row, inputs))
    }

    pub fn keys_of(&self, row: &T) -> SortKeys {
        (self.sorts.iter()).fold(None, |earlier, sort| sort.add_key(row, earlier))
    }

    pub fn is_in_order(&self, a: (&T, &Rank), b: (&T, &Rank), inputs: &Inputs) -> bool {
        let mut keys = [&a.1.keys, &b.1.keys];
        let sorts = self.sorts.iter().rev();
        let mut verdicts = sorts.map(|sort| sort.compare([a.0, b.0], &mut keys, inputs));
        let verdict = verdicts.find(|verdict| verdict.is_ne());
        verdict.unwrap_or(a.1.label.cmp(&b.1.label)).is_le()
    }

    /// Sorts rows that are in the list's order, and adds their keys.
    pub fn sorted<'a>(&self, mut rows: Vec<Ranked<'a, T>>, inputs: &Inputs) -> Vec<Ranked<'a, T>> {
        match &self.sorts[..] {
            [] => rows,
            [only] => only.sort(rows, inputs),
            // In one pass, since a later sort would make neighbours that an earlier never compared.
            _ => {
                for (row, rank) in &mut rows {
                    rank.keys = self.keys_of(row);
                }
                let at = |index: usize| (&**rows[index].0, &rows[index].1);
                let order = merge_sort(rows.len(), |a, b| self.is_in_order(at(a), at(b), inputs));
                rearranged(rows, &order)
            }
        }
    }
}

impl<T> Clone for Rules<T> {
    fn clone(&self) -> Self {
        Self {
            inputs: self.inputs.clone(),
            filters: self.filters.clone(),
            sorts: self.sorts.clone(),
        }
    }
}

pub(super) trait Sort<T>: Send + Sync {
    fn add_key(&self, row: &T, earlier: SortKeys) -> SortKeys;

    /// Leaves in `keys` those of the sorts before this one.
    fn compare(&self, rows: [&T; 2], keys: &mut [&SortKeys; 2], inputs: &Inputs) -> Ordering;

    /// A stable sort, which adds each row's key.
    fn sort<'a>(&self, rows: Vec<Ranked<'a, T>>, inputs: &Inputs) -> Vec<Ranked<'a, T>>;
}

pub(super) struct ByKey<F>(pub F);

impl<T, K: Ord + Send + Sync + 'static, F: Fn(&T) -> K + Send + Sync> Sort<T> for ByKey<F> {
    fn add_key(&self, row: &T, earlier: SortKeys) -> SortKeys {
        Some(Arc::new((self.0(row), earlier)))
    }

    fn compare(&self, _: [&T; 2], keys: &mut [&SortKeys; 2], _: &Inputs) -> Ordering {
        let [(a, before_a), (b, before_b)] = keys.map(|keys| {
            let typed = keys
                .as_ref()
                .and_then(|keys| keys.downcast_ref::<(K, SortKeys)>());
            typed.unwrap_or_else(|| wrong_type())
        });
        *keys = [before_a, before_b];
        a.cmp(b)
    }

    fn sort<'a>(&self, mut rows: Vec<Ranked<'a, T>>, _: &Inputs) -> Vec<Ranked<'a, T>> {
        let keys: Vec<K> = rows.iter().map(|(row, _)| self.0(row)).collect();
        let order = merge_sort(keys.len(), |a, b| keys[a].cmp(&keys[b]).is_le());
        for ((_, rank), key) in rows.iter_mut().zip(keys) {
            rank.keys = Some(Arc::new((key, rank.keys.take())));
        }
        rearranged(rows, &order)
    }
}

pub(super) struct ByComparison<T>(Box<Compare<T>>);

impl<T> ByComparison<T> {
    pub fn new(compare: impl Fn(&T, &T, &Inputs) -> Ordering + Send + Sync + 'static) -> Self {
        Self(Box::new(compare))
    }
}

impl<T> Sort<T> for ByComparison<T> {
    fn add_key(&self, _: &T, earlier: SortKeys) -> SortKeys {
        earlier
    }

    fn compare(&self, [a, b]: [&T; 2], _: &mut [&SortKeys; 2], inputs: &Inputs) -> Ordering {
        self.0(a, b, inputs)
    }

    fn sort<'a>(&self, rows: Vec<Ranked<'a, T>>, inputs: &Inputs) -> Vec<Ranked<'a, T>> {
        let plain: Vec<&T> = rows.iter().map(|(row, _)| &***row).collect();
        let order = merge_sort(rows.len(), |a, b| {
            self.0(plain[a], plain[b], inputs).is_le()
        });
        rearranged(rows, &order)
    }
}

fn rearranged<'a, T>(mut rows: Vec<Ranked<'a, T>>, order: &[usize]) -> Vec<Ranked<'a, T>> {
    let take = |&at: &usize| {
        let (row, Rank { label, keys }) = &mut rows[at];
        let (label, keys) = (*label, keys.take());
        (*row, Rank { label, keys })
    };
    order.iter().map(take).collect()
}

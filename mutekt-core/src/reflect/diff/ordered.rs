//! Keyed rows in order, whether a `List` or a sequence holds them.

use std::collections::HashMap;

use crate::reflect::{
    items::{ItemsKind, OrderAccess},
    keys::{KeyRef, can_have_key},
    shape::{Inside, Shape},
    value::AnyValue,
};

/// Finds a row by its key or its position, in no more than logarithmic time.
pub(super) struct OrderedRows<'a> {
    row_shape: &'static Shape,
    source: Source<'a>,
}

enum Source<'a> {
    List(&'a dyn AnyValue, &'static OrderAccess),
    /// The rows, and the first position of each key.
    Indexed(Vec<&'a dyn AnyValue>, HashMap<KeyRef<'a>, usize>),
}

#[derive(Clone, Copy)]
pub(super) struct Found<'a> {
    pub position: usize,
    pub row: &'a dyn AnyValue,
}

impl<'a> OrderedRows<'a> {
    pub fn of(shape: &Shape, collection: &'a dyn AnyValue) -> Self {
        let Inside::Items(items, row_shape) = shape.inside else {
            unreachable!("only a container has rows");
        };
        match items.kind {
            ItemsKind::List(_, order) => Self {
                row_shape,
                source: Source::List(collection, order),
            },
            _ => Self::indexed(row_shape, items.values(collection)),
        }
    }

    pub fn indexed(row_shape: &'static Shape, rows: Vec<&'a dyn AnyValue>) -> Self {
        let mut index = HashMap::with_capacity(rows.len());
        for (position, row) in rows.iter().enumerate() {
            if let Some(key) = KeyRef::of_row(row_shape, *row) {
                index.entry(key).or_insert(position);
            }
        }
        let source = Source::Indexed(rows, index);
        Self { row_shape, source }
    }

    /// Whether each row has a key that no other has.
    pub fn are_distinct(&self) -> bool {
        match &self.source {
            Source::List(..) => true,
            Source::Indexed(rows, index) => rows.len() == index.len(),
        }
    }

    pub fn len(&self) -> usize {
        match &self.source {
            Source::List(list, order) => (order.len)(*list),
            Source::Indexed(rows, _) => rows.len(),
        }
    }

    pub fn nth(&self, position: usize) -> Option<&'a dyn AnyValue> {
        match &self.source {
            Source::List(list, order) => (order.nth)(*list, position),
            Source::Indexed(rows, _) => rows.get(position).copied(),
        }
    }

    pub fn key_at(&self, position: usize) -> Option<KeyRef<'a>> {
        KeyRef::of_row(self.row_shape, self.nth(position)?)
    }

    pub fn position(&self, key: KeyRef) -> Option<usize> {
        match &self.source {
            Source::List(list, order) => (order.position)(*list, key.value),
            Source::Indexed(_, index) => index.get(&key).copied(),
        }
    }

    pub fn find(&self, key: KeyRef) -> Option<Found<'a>> {
        self.at(self.position(key)?)
    }

    fn at(&self, position: usize) -> Option<Found<'a>> {
        let row = self.nth(position)?;
        Some(Found { position, row })
    }
}

/// One row, before and after.
pub(super) type Pair<'a> = (Option<Found<'a>>, Option<Found<'a>>);

/// Two versions of a collection, and the rows that may differ between them.
pub(super) struct Pairing<'a> {
    pub before: OrderedRows<'a>,
    pub after: OrderedRows<'a>,
    /// By position before, the added rows first. All other rows are in both, in the same order.
    pub pairs: Vec<Pair<'a>>,
}

/// `None` if the rows cannot be told apart by key, or are an array's.
pub(super) fn pair<'a>(
    shape: &Shape,
    old: &'a dyn AnyValue,
    new: &'a dyn AnyValue,
) -> Option<Pairing<'a>> {
    let Inside::Items(items, row_shape) = shape.inside else {
        return None;
    };
    let versions = || (OrderedRows::of(shape, old), OrderedRows::of(shape, new));
    let mut pairs = Vec::<Pair>::new();
    let (before, after) = match items.kind {
        ItemsKind::List(_, order) => {
            let (before, after) = versions();
            (order.for_each_unshared_key)(old, new, &mut |key| {
                let find = |rows: &OrderedRows<'a>, list| rows.at((order.position)(list, key)?);
                pairs.push((find(&before, old), find(&after, new)));
            });
            (before, after)
        }
        ItemsKind::Sequence(_) if can_have_key(row_shape) => {
            let (before, after) = versions();
            (before.are_distinct() && after.are_distinct()).then_some(())?;
            let mut is_added = vec![true; after.len()];
            for position in 0..before.len() {
                let found = after.find(before.key_at(position)?);
                found.inspect(|found| is_added[found.position] = false);
                pairs.push((before.at(position), found));
            }
            let added = (0..after.len()).filter(|&position| is_added[position]);
            pairs.extend(added.map(|position| (None, after.at(position))));
            (before, after)
        }
        _ => return None,
    };
    let positions = |(a, b): &Pair| (a.map(|it| it.position), b.map(|it| it.position));
    pairs.sort_by_key(positions);
    pairs.dedup_by_key(|pair| positions(pair));
    Some(Pairing {
        before,
        after,
        pairs,
    })
}

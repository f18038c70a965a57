//! The fields or the rows of a value, by their position in the tree and by their segment.

use std::{collections::HashSet, ops::Range};

use super::{
    path::Segment,
    value::{Makeup, Type, Value},
};
use crate::reflect::{
    items::{ItemsKind, OrderAccess},
    keys::{KeyRef, can_have_key},
    layout::Parts,
    value::AnyValue,
};

/// Sorting puts every key into words, which a longer map could not afford in each frame.
const MOST_ENTRIES_TO_SORT: usize = 1000;

pub(super) enum Children<'a> {
    None,
    Fields(Value<'a>, Parts, Range<usize>),
    /// A `List`, of which only the rows that are asked for are touched.
    List(&'a dyn AnyValue, &'static OrderAccess, Type),
    /// Any other container. Either every row has its key, or none has.
    Rows(Vec<(Option<KeyRef<'a>>, &'a dyn AnyValue)>, Type),
}

impl<'a> Value<'a> {
    pub fn children(self) -> Children<'a> {
        let whole = self.unwrapped();
        let (items, row) = match whole.ty.makeup() {
            Makeup::Fields(parts) => {
                return Children::Fields(whole, parts, parts.layout.present(whole.value));
            }
            Makeup::Rows(items, row) => (items, row),
            _ => return Children::None,
        };
        if let ItemsKind::List(_, order) = items.kind {
            return Children::List(whole.value, order, row);
        }
        let in_map = |key| KeyRef::in_map(whole.ty.shape, key);
        let rows = (items.list)(whole.value).into_iter();
        let mut rows = Vec::from_iter(rows.map(|(key, value)| (key.map(in_map), value)));
        match items.kind {
            ItemsKind::Map(_) if rows.len() <= MOST_ENTRIES_TO_SORT => {
                rows.sort_by_cached_key(|(key, _)| key.map(KeyRef::label));
            }
            ItemsKind::Sequence(_) if can_have_key(row.shape) => {
                let key_of = |value| KeyRef::of_row(row.shape, value);
                let keys = HashSet::<_>::from_iter(rows.iter().filter_map(|it| key_of(it.1)));
                if keys.len() == rows.len() {
                    rows.iter_mut().for_each(|it| it.0 = key_of(it.1));
                }
            }
            _ => {}
        }
        Children::Rows(rows, row)
    }

    /// How many children it has, which is quicker than finding them.
    pub fn count_children(self) -> usize {
        let whole = self.unwrapped();
        match whole.ty.makeup() {
            Makeup::Fields(parts) => parts.layout.present(whole.value).len(),
            Makeup::Rows(items, _) => match items.kind {
                ItemsKind::List(_, order) => (order.len)(whole.value),
                _ => (items.list)(whole.value).len(),
            },
            _ => 0,
        }
    }

    pub fn at(self, path: &[Segment]) -> Option<Self> {
        path.iter().try_fold(self, |whole, segment| {
            let children = whole.children();
            Some(children.get(children.position_of(segment)?)?.1)
        })
    }

    /// Whether it holds no more than `allowance` places, at any depth. Those are taken off.
    pub fn fits(self, allowance: &mut usize) -> bool {
        let Some(rest) = allowance.checked_sub(self.count_children()) else {
            return false;
        };
        *allowance = rest;
        let children = self.children();
        (0..children.len()).all(|at| children.get(at).is_none_or(|it| it.1.fits(allowance)))
    }
}

impl<'a> Children<'a> {
    pub fn len(&self) -> usize {
        match self {
            Self::None => 0,
            Self::Fields(_, _, present) => present.len(),
            Self::List(list, order, _) => (order.len)(*list),
            Self::Rows(rows, _) => rows.len(),
        }
    }

    pub fn get(&self, position: usize) -> Option<(Segment, Value<'a>)> {
        let (key, row) = match self {
            Self::None => return None,
            Self::Fields(whole, parts, present) => {
                let index = present.clone().nth(position)?;
                let name = (parts.layout.fields)()[index].name;
                return Some((Segment::Field(name), whole.field(*parts, index)));
            }
            Self::List(list, order, ty) => {
                let row = (order.nth)(*list, position)?;
                (KeyRef::of_row(ty.shape, row), ty.with(row))
            }
            Self::Rows(rows, ty) => rows.get(position).map(|(key, row)| (*key, ty.with(*row)))?,
        };
        let by_key = key.map(|key| Segment::Key(key.to_key()));
        Some((by_key.unwrap_or(Segment::Position(position)), row))
    }

    pub fn position_of(&self, segment: &Segment) -> Option<usize> {
        match (self, segment) {
            (Self::Fields(_, parts, present), Segment::Field(name)) => {
                let fields = &(parts.layout.fields)()[present.clone()];
                fields.iter().position(|field| field.name == *name)
            }
            (Self::List(list, order, ty), Segment::Key(key)) => {
                // The path may be from another variant, whose list has keys of another type.
                let any = KeyRef::of_row(ty.shape, (order.nth)(*list, 0)?)?;
                let key = Some(key.get().value).filter(|key| is_same_type(*key, any.value))?;
                (order.position)(*list, key)
            }
            (Self::Rows(rows, _), Segment::Key(key)) => {
                (rows.iter()).position(|(own, _)| *own == Some(key.get()))
            }
            (Self::Rows(rows, _), Segment::Position(position)) => {
                rows.get(*position)?.0.is_none().then_some(*position)
            }
            _ => None,
        }
    }
}

fn is_same_type(a: &dyn AnyValue, b: &dyn AnyValue) -> bool {
    <dyn std::any::Any>::type_id(a) == <dyn std::any::Any>::type_id(b)
}

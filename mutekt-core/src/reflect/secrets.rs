//! Finds the `#[mutekt(secret)]` fields inside a value.

use std::any::{Any, TypeId};

use super::{
    shape::{Inside, Item, Items, Shape},
    value::AnyValue,
};

pub(crate) const MASK: &str = "********";

/// Whether a value of this shape can hold a secret, at any depth.
pub(crate) fn can_hold(shape: &Shape) -> bool {
    fn search(shape: &Shape, seen: &mut Vec<TypeId>) -> bool {
        shape.blank.is_some()
            || match shape.inside {
                Inside::Nothing => false,
                Inside::Items(items) => search(items.shape, seen),
                Inside::Fields(layout) if seen.contains(&layout.type_id) => false,
                Inside::Fields(layout) => {
                    seen.push(layout.type_id);
                    (layout.fields)()
                        .iter()
                        .any(|field| search(&field.shape, seen))
                }
            }
    }
    search(shape, &mut Vec::new())
}

/// Resets each secret to its default.
pub(crate) fn blank(shape: &Shape, value: &mut dyn AnyValue) {
    replace_each(shape, value, &|_| {});
}

/// Like [`blank`], but text becomes a mask, so that nobody takes it for empty.
pub(crate) fn mask(shape: &Shape, value: &mut dyn AnyValue) {
    replace_each(shape, value, &|secret| {
        if let Some(text) = (secret as &mut dyn Any).downcast_mut::<String>() {
            text.push_str(MASK);
        }
    });
}

fn replace_each(shape: &Shape, value: &mut dyn AnyValue, then: &dyn Fn(&mut dyn AnyValue)) {
    if let Some(blank) = shape.blank {
        blank(value);
        return then(value);
    }
    match shape.inside {
        Inside::Fields(layout) => {
            for (index, field) in (layout.fields)().iter().enumerate() {
                replace_each(&field.shape, (layout.get_mut)(value, index), then);
            }
        }
        // Editing a `List` unshares its rows, so look first.
        Inside::Items(items) if can_hold(items.shape) => {
            (items.edit_each)(value, &mut |_, item| replace_each(items.shape, item, then));
        }
        _ => {}
    }
}

/// Gives each secret in `to` the value that it has in `from`.
pub(crate) fn copy(shape: &Shape, from: &dyn AnyValue, to: &mut dyn AnyValue) {
    match shape.inside {
        _ if shape.blank.is_some() => to.copy_from(from),
        Inside::Fields(layout) => {
            for (index, field) in (layout.fields)().iter().enumerate() {
                copy(
                    &field.shape,
                    (layout.get)(from, index),
                    (layout.get_mut)(to, index),
                );
            }
        }
        Inside::Items(items) if can_hold(items.shape) => copy_items(items, from, to),
        _ => {}
    }
}

/// A secret follows its item's key. Items with no key match by position, unless the length changed:
/// a secret is better lost than given to another item.
fn copy_items(items: &Items, from: &dyn AnyValue, to: &mut dyn AnyValue) {
    let sources = (items.list)(from);
    let same_length = sources.len() == (items.list)(to).len();
    let mut next = 0;
    (items.edit_each)(to, &mut |map_key, item| {
        let found = match key_of(items.shape, (map_key, item)) {
            // Most items keep their order, so the search starts after the last match.
            Some(key) => (next..sources.len()).chain(0..next).find(|&position| {
                key_of(items.shape, sources[position]).is_some_and(|other| key.equals(other))
            }),
            None => same_length.then_some(next),
        };
        if let Some(position) = found {
            copy(items.shape, sources[position].1, item);
            next = position + 1;
        }
    });
}

fn key_of<'a>(shape: &Shape, (map_key, item): Item<'a>) -> Option<&'a dyn AnyValue> {
    map_key.or_else(|| match shape.inside {
        Inside::Fields(layout) => {
            let index = (layout.fields)().iter().position(|field| field.is_key)?;
            Some((layout.get)(item, index))
        }
        _ => None,
    })
}

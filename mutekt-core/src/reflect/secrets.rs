//! Finds the `#[mutekt(secret)]` fields inside a value.

use std::{
    any::{Any, TypeId},
    sync::Arc,
};

use super::{
    layout::LayoutKind,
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
                Inside::Items(_, item) => search(item, seen),
                Inside::Parts(_, parts) => parts.iter().any(|part| search(part, seen)),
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
    // Editing a `List` or an `Arc` unshares it, so look first.
    match (shape.inside, shape.parts()) {
        (_, Some(parts)) if !parts.are_shared() || can_hold(shape) => {
            for index in parts.layout.present(value) {
                replace_each(parts.shape(index), parts.get_mut(value, index), then);
            }
        }
        (Inside::Items(items, shape), _) if can_hold(shape) => {
            (items.edit_each)(value, &mut |_, item| replace_each(shape, item, then));
        }
        _ => {}
    }
}

/// What to do with one secret, given its shape and its two values.
type CopyOne = fn(&Shape, &dyn AnyValue, &mut dyn AnyValue);

/// Gives each secret in `to` the value that it has in `from`.
pub(crate) fn copy(shape: &Shape, from: &dyn AnyValue, to: &mut dyn AnyValue) {
    copy_each(shape, from, to, |_, from, to| to.copy_from(from));
}

/// Like [`copy`], but a secret that `to` has a value for keeps it.
#[cfg_attr(not(feature = "persist"), allow(dead_code))]
pub(crate) fn fill_blanks(shape: &Shape, from: &dyn AnyValue, to: &mut dyn AnyValue) {
    copy_each(shape, from, to, |shape, from, to| {
        let blanked = || {
            let mut value = to.duplicate();
            blank(
                shape,
                Arc::get_mut(&mut value).expect("a fresh copy is not shared"),
            );
            value
        };
        // Where each default is another, such as a random token, no value can be told from one.
        let default = blanked();
        if default.equals(to) || !default.equals(&*blanked()) {
            to.copy_from(from);
        }
    });
}

fn copy_each(shape: &Shape, from: &dyn AnyValue, to: &mut dyn AnyValue, one: CopyOne) {
    match (shape.inside, shape.parts()) {
        _ if shape.blank.is_some() => one(shape, from, to),
        (_, Some(parts)) if !parts.are_shared() || can_hold(shape) => {
            for index in parts.layout.common(from, to).unwrap_or_default() {
                let (from, to) = (parts.get(from, index), parts.get_mut(to, index));
                copy_each(parts.shape(index), from, to, one);
            }
        }
        (Inside::Items(items, shape), _) if can_hold(shape) => {
            copy_items(items, shape, from, to, one);
        }
        _ => {}
    }
}

/// A secret follows its item's key. Items with no key match by position, unless the length changed:
/// a secret is better lost than given to another item.
fn copy_items(
    items: &Items,
    shape: &Shape,
    from: &dyn AnyValue,
    to: &mut dyn AnyValue,
    one: CopyOne,
) {
    let sources = (items.list)(from);
    let same_length = sources.len() == (items.list)(to).len();
    let mut next = 0;
    (items.edit_each)(to, &mut |map_key, item| {
        let found = match key_of(shape, (map_key, item)) {
            // Most items keep their order, so the search starts after the last match.
            Some(key) => (next..sources.len()).chain(0..next).find(|&position| {
                key_of(shape, sources[position]).is_some_and(|other| is_same_key(key, other))
            }),
            None => (same_length && next < sources.len()).then_some(next),
        };
        if let Some(position) = found {
            copy_each(shape, sources[position].1, item, one);
            next = position + 1;
        }
    });
}

/// The variants of an enum may have keys of several types.
fn is_same_key(a: &dyn AnyValue, b: &dyn AnyValue) -> bool {
    <dyn Any>::type_id(a) == <dyn Any>::type_id(b) && a.equals(b)
}

fn key_of<'a>(shape: &Shape, (map_key, item): Item<'a>) -> Option<&'a dyn AnyValue> {
    map_key.or_else(|| {
        let parts = shape.parts()?;
        match parts.layout.kind {
            LayoutKind::Box | LayoutKind::Arc => key_of(parts.shape(0), (None, parts.get(item, 0))),
            _ => Some(parts.get(item, parts.layout.key_of(item)?)),
        }
    })
}

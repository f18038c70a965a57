//! Finds the `#[mutekt(secret)]` fields inside a value.

use std::{any::Any, sync::Arc};

use super::{
    diff::{Comparison, match_rows},
    items::{Items, ItemsKind},
    keys::KeyRef,
    shape::{Inside, Shape},
    value::AnyValue,
};

pub(crate) const MASK: &str = "********";

/// Whether a value of this shape can hold a secret, at any depth.
pub(crate) fn can_hold(shape: &Shape) -> bool {
    shape.has_part(&|part| part.blank.is_some())
}

/// Resets each secret to its default.
pub(crate) fn blank(shape: &Shape, value: &mut dyn AnyValue) {
    replace_each(shape, value, &|_| {});
}

/// A copy of `value`, with each secret at its default.
pub(super) fn blanked(shape: &Shape, value: &dyn AnyValue) -> Arc<dyn AnyValue> {
    let mut copy = value.duplicate();
    blank(
        shape,
        Arc::get_mut(&mut copy).expect("a fresh copy is not shared"),
    );
    copy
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
        // Where each default is another, such as a random token, no value can be told from one.
        let default = blanked(shape, to);
        if default.equals(to) || !default.equals(&*blanked(shape, to)) {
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

/// A secret follows its item's key. Items with no key must be alike in all else: a secret is better
/// lost than given to another item.
fn copy_items(
    items: &Items,
    shape: &'static Shape,
    from: &dyn AnyValue,
    to: &mut dyn AnyValue,
    one: CopyOne,
) {
    let sources = match items.kind {
        ItemsKind::Option => items.values(from).into_iter().map(Some).collect(),
        ItemsKind::Map(_) | ItemsKind::List(..) => Vec::new(),
        ItemsKind::Sequence(_) | ItemsKind::Array(_) => {
            let from = items.values(from);
            let origins = match_rows(Comparison::SAVED, shape, &from, &items.values(to));
            Vec::from_iter(origins.into_iter().map(|origin| Some(from[origin?])))
        }
    };
    let mut sources = sources.into_iter();
    (items.edit_each)(to, &mut |map_key, item| {
        let source = match items.kind {
            ItemsKind::Map(access) | ItemsKind::List(access, _) => {
                let key = map_key.or_else(|| Some(KeyRef::of_row(shape, item)?.value));
                key.and_then(|key| (access.get)(from, key))
            }
            _ => sources.next().flatten(),
        };
        if let Some(source) = source {
            copy_each(shape, source, item, one);
        }
    });
}

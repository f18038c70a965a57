//! Copies one place of a past value into the present one.

use super::{
    path::Segment,
    value::{Makeup, Value},
};
use crate::reflect::{
    items::{Items, ItemsKind},
    keys::KeyRef,
    value::AnyValue,
};

/// A place that is gone comes back with all of the row, option or variant that held it.
pub(super) fn restore(past: Value, path: &[Segment], now: &mut dyn AnyValue) {
    let Some((segment, rest)) = path.split_first() else {
        return now.copy_from(past.value);
    };
    match past.ty.makeup() {
        Makeup::Pointer(parts) => restore(past.field(parts, 0), path, parts.get_mut(now, 0)),
        Makeup::Option(items, inside) => match items.values(past.value).pop() {
            Some(value) if !items.values(now).is_empty() => {
                (items.edit_each)(now, &mut |_, now| restore(inside.with(value), path, now));
            }
            Some(_) => now.copy_from(past.value),
            None => {}
        },
        Makeup::Fields(parts) => {
            let common = parts.layout.common(past.value, now);
            match (past.children().position_of(segment), common) {
                (Some(position), Some(fields)) => {
                    let index = fields.start + position;
                    restore(past.field(parts, index), rest, parts.get_mut(now, index));
                }
                (Some(_), None) => now.copy_from(past.value),
                (None, _) => {}
            }
        }
        Makeup::Rows(items, _) => restore_row(past, items, segment, rest, now),
        Makeup::Leaf => {}
    }
}

fn restore_row(
    past: Value,
    items: &Items,
    segment: &Segment,
    rest: &[Segment],
    now: &mut dyn AnyValue,
) {
    let rows = past.children();
    let found = rows.position_of(segment);
    let Some((position, (_, row))) = found.and_then(|at| Some((at, rows.get(at)?))) else {
        return;
    };
    match (items.kind, segment) {
        (ItemsKind::Map(access) | ItemsKind::List(access, _), Segment::Key(key)) => {
            match (access.get_mut)(now, key.get().value) {
                Some(now) => restore(row, rest, now),
                None => (access.insert)(now, key.get().value, position, row.value),
            }
        }
        (ItemsKind::Sequence(collect) | ItemsKind::Array(collect), _) => {
            let mut all = items.values(now);
            let target = match segment {
                Segment::Key(key) => all
                    .iter()
                    .position(|other| KeyRef::of_row(row.ty.shape, *other) == Some(key.get())),
                _ => Some(position).filter(|at| *at < all.len()),
            };
            let Some(target) = target else {
                all.insert(position.min(all.len()), row.value);
                let longer = collect(&all);
                return now.copy_from(&*longer);
            };
            let mut positions = 0..;
            (items.edit_each)(now, &mut |_, now| {
                if positions.next() == Some(target) {
                    restore(row, rest, now);
                }
            });
        }
        _ => {}
    }
}

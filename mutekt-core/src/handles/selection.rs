//! `is_set_to`: one flow for each value that a place might hold.
//!
//! The store sees the place as a map from every value to a `bool`, and each flow as a row of that
//! map. A commit then finds the two rows that it concerns as it finds any other, by their hash.

use std::{any::TypeId, hash::Hash};

use super::{Readable, StateFlow, sealed::Handle};
use crate::{
    derived::source::Source,
    reflect::{
        shape::Shape,
        value::{AnyValue, StateValue},
    },
    store::{LengthOf, Lens, RowAccess, Step, StepKind, hash_key},
};

pub(super) fn is_set_to<T: StateValue + Eq + Hash>(
    handle: &impl Readable<Value = T>,
    wanted: T,
) -> StateFlow<bool> {
    let source = Handle::source(handle);
    if let Source::Derived(_) = source {
        return handle.map(move |value| *value == wanted);
    }
    let access = &const {
        RowAccess {
            get: |value, wanted| {
                let is_set = value.cast::<T>() == wanted.cast::<T>();
                Some(if is_set { &true } else { &false })
            },
            get_mut: |_, _| None,
            has_std_keys: || false,
            hash_key_into: |key, mut hasher| key.cast::<T>().hash(&mut hasher),
            key_in: None,
            replace_shared: None,
            pair_rows: |old, new, visit| {
                if old.cast::<T>() != new.cast::<T>() {
                    visit(old, hash_key(old.cast::<T>()), Some(&true), Some(&false));
                    visit(new, hash_key(new.cast::<T>()), Some(&false), Some(&true));
                }
            },
        }
    };
    let map = source.part(Step {
        kind: StepKind::Lens {
            lens: Box::new(AsMap),
            is_optional: false,
            // So that a write to a part of the value is heard too.
            is_opaque: true,
        },
        shape: &Shape::OPAQUE,
    });
    let is_set = handle.with(|value| *value == wanted);
    StateFlow::from_source(map.part_seen(Step::row(access, wanted, &Shape::OPAQUE), &is_set))
}

/// The value itself, as a place of its own, since a collection has rows already.
struct AsMap;

impl Lens for AsMap {
    fn identity(&self) -> Option<(TypeId, usize)> {
        Some((TypeId::of::<Self>(), 0))
    }

    fn get<'a>(&self, whole: &'a dyn AnyValue) -> Option<&'a dyn AnyValue> {
        Some(whole)
    }

    fn get_mut<'a>(&self, _: &'a mut dyn AnyValue) -> Option<&'a mut dyn AnyValue> {
        None
    }

    fn length_of_whole(&self) -> Option<LengthOf> {
        None
    }
}

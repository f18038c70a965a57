//! How to get from a value to one of its parts.

use std::{
    any::TypeId,
    hash::{BuildHasher, Hash, RandomState},
    sync::{Arc, OnceLock},
};

use crate::reflect::{
    shape::{Layout, Shape},
    value::AnyValue,
};

pub struct Step {
    pub kind: StepKind,
    /// The shape of the part.
    pub shape: &'static Shape,
}

pub enum StepKind {
    /// The value itself: the root of a model, or a second way to compare a value.
    Itself,
    Field(&'static Layout, usize),
    Row {
        access: &'static RowAccess,
        key: Box<dyn AnyValue>,
        hash: u64,
    },
    Lens {
        lens: Box<dyn Lens>,
        /// Equal for lenses that are known to name one place: their type, and an item's index.
        identity: Option<(TypeId, usize)>,
        is_optional: bool,
        /// The user's own functions, whose part may overlap any other part of the value.
        is_opaque: bool,
    },
}

pub trait Lens: Send + Sync {
    fn get<'a>(&self, whole: &'a dyn AnyValue) -> Option<&'a dyn AnyValue>;
    fn get_mut<'a>(&self, whole: &'a mut dyn AnyValue) -> Option<&'a mut dyn AnyValue>;
}

type Value = dyn AnyValue;
type Shared = Arc<dyn AnyValue>;
type ReplaceShared = fn(&mut Value, &Value, Shared) -> Option<Shared>;

/// Takes a key with its hash, and the row in the old and in the new collection.
pub type VisitRow<'f> = dyn FnMut(&Value, u64, Option<&Value>, Option<&Value>) + 'f;

/// One type of collection, with its types erased.
pub struct RowAccess {
    pub get: for<'a> fn(&'a Value, &Value) -> Option<&'a Value>,
    pub get_mut: for<'a> fn(&'a mut Value, &Value) -> Option<&'a mut Value>,
    /// The key that a row holds. A map's value holds none.
    pub key_in: Option<fn(&Value) -> &Value>,
    /// For a collection of shared rows: puts one in, and returns the one that it replaced.
    pub replace_shared: Option<ReplaceShared>,
    /// Visits at least every key whose row may differ between two collections.
    pub pair_rows: fn(&Value, &Value, &mut VisitRow),
}

pub fn hash_key(key: &impl Hash) -> u64 {
    static HASHER: OnceLock<RandomState> = OnceLock::new();
    HASHER.get_or_init(RandomState::new).hash_one(key)
}

impl Step {
    pub fn itself(shape: &'static Shape) -> Self {
        Self {
            kind: StepKind::Itself,
            shape,
        }
    }

    pub fn field(layout: &'static Layout, index: usize) -> Self {
        Self {
            kind: StepKind::Field(layout, index),
            shape: &(layout.fields)()[index].shape,
        }
    }

    pub fn row(
        access: &'static RowAccess,
        key: Box<Value>,
        hash: u64,
        shape: &'static Shape,
    ) -> Self {
        Self {
            kind: StepKind::Row { access, key, hash },
            shape,
        }
    }

    pub fn get<'a>(&self, whole: &'a Value) -> Option<&'a Value> {
        match &self.kind {
            StepKind::Itself => Some(whole),
            StepKind::Field(layout, index) => Some((layout.get)(whole, *index)),
            StepKind::Row { access, key, .. } => (access.get)(whole, &**key),
            StepKind::Lens { lens, .. } => lens.get(whole),
        }
    }

    pub fn get_mut<'a>(&self, whole: &'a mut Value) -> Option<&'a mut Value> {
        match &self.kind {
            StepKind::Itself => Some(whole),
            StepKind::Field(layout, index) => Some((layout.get_mut)(whole, *index)),
            StepKind::Row { access, key, .. } => (access.get_mut)(whole, &**key),
            StepKind::Lens { lens, .. } => lens.get_mut(whole),
        }
    }

    /// Puts `part`, which nobody else holds, into `whole`. Returns what is left to drop.
    pub fn replace(&self, whole: &mut Value, mut part: Shared) -> Option<Shared> {
        if let StepKind::Row { access, key, .. } = &self.kind
            && let Some(replace_shared) = access.replace_shared
        {
            return replace_shared(whole, &**key, part);
        }
        if let (Some(old), Some(new)) = (self.get_mut(whole), Arc::get_mut(&mut part)) {
            old.swap_with(new);
        }
        Some(part)
    }

    pub fn is_optional(&self) -> bool {
        matches!(
            self.kind,
            StepKind::Row { .. }
                | StepKind::Lens {
                    is_optional: true,
                    ..
                }
        )
    }

    pub fn is_opaque(&self) -> bool {
        matches!(
            self.kind,
            StepKind::Lens {
                is_opaque: true,
                ..
            }
        )
    }

    /// Whether the part holds the key that names it.
    pub fn is_keyed_row(&self) -> bool {
        matches!(self.kind, StepKind::Row { access, .. } if access.key_in.is_some())
    }

    /// Whether this step would still lead to `part`.
    pub fn keeps_key(&self, part: &Value) -> bool {
        match &self.kind {
            StepKind::Row { access, key, .. } => {
                access.key_in.is_none_or(|key_in| key.equals(key_in(part)))
            }
            _ => true,
        }
    }

    pub fn row_hash(&self) -> Option<u64> {
        match self.kind {
            StepKind::Row { hash, .. } => Some(hash),
            _ => None,
        }
    }

    pub fn has_key(&self, wanted: &Value) -> bool {
        matches!(&self.kind, StepKind::Row { key, .. } if key.equals(wanted))
    }

    /// Whether two steps from one value are known to lead to one place.
    pub fn is_same_as(&self, other: &Self) -> bool {
        match (&self.kind, &other.kind) {
            (StepKind::Itself, StepKind::Itself) => true,
            (StepKind::Field(_, a), StepKind::Field(_, b)) => a == b,
            (StepKind::Row { key, .. }, _) => other.has_key(&**key),
            (StepKind::Lens { identity: a, .. }, StepKind::Lens { identity: b, .. }) => {
                a.is_some() && a == b
            }
            _ => false,
        }
    }
}

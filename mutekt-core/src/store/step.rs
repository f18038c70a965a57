//! How to get from a value to one of its parts.

use std::{
    any::TypeId,
    hash::{BuildHasher, Hash, Hasher, RandomState},
    sync::{Arc, OnceLock},
};

use super::draft::Draft;
use crate::reflect::{layout::Layout, shape::Shape, value::AnyValue};

pub struct Step {
    pub kind: StepKind,
    /// The shape of the part.
    pub shape: &'static Shape,
}

pub enum StepKind {
    /// The value itself: the root of a model, or a second way to compare a value.
    Itself,
    Field(&'static Layout, usize),
    Row(Box<RowKey<dyn AnyValue>>),
    Lens {
        lens: Box<dyn Lens>,
        is_optional: bool,
        /// The user's own functions, whose part may overlap any other part of the value.
        is_opaque: bool,
    },
}

pub struct RowKey<K: ?Sized> {
    pub access: &'static RowAccess,
    hash: u64,
    key: K,
}

pub trait Lens: Send + Sync {
    /// Equal for lenses that are known to name one place: their type, and an item's index.
    fn identity(&self) -> Option<(TypeId, usize)>;
    fn get<'a>(&self, whole: &'a dyn AnyValue) -> Option<&'a dyn AnyValue>;
    fn get_mut<'a>(&self, whole: &'a mut dyn AnyValue) -> Option<&'a mut dyn AnyValue>;
    /// If the whole is a `Vec` or `VecDeque` of such parts, how to find its length.
    fn length_of_whole(&self) -> Option<LengthOf>;
    /// Empty unless the part is a field of a variant or a tuple.
    #[cfg(any(feature = "tracing", feature = "inspector"))]
    fn field_name(&self) -> &'static str {
        ""
    }
}

pub type LengthOf = fn(&dyn AnyValue) -> usize;

type Value = dyn AnyValue;
type Shared = Arc<dyn AnyValue>;
pub type ReplaceShared = fn(&mut Value, &Value, Shared) -> Option<Shared>;

/// Takes a key with its hash, and the row in the old and in the new collection.
pub type VisitRow<'f> = dyn FnMut(&Value, u64, Option<&Value>, Option<&Value>) + 'f;

/// One type of collection, with its types erased.
pub struct RowAccess {
    pub get: for<'a> fn(&'a Value, &Value) -> Option<&'a Value>,
    pub get_mut: for<'a> fn(&'a mut Value, &Value) -> Option<&'a mut Value>,
    /// Whether finding a row calls only the standard library's `Hash`, `Ord` and `==`.
    pub has_std_keys: fn() -> bool,
    pub hash_key_into: fn(&Value, &mut dyn Hasher),
    /// The key that a row holds. A map's value holds none.
    pub key_in: Option<fn(&Value) -> &Value>,
    /// For a collection of shared rows: puts one in, and returns the one that it replaced.
    pub replace_shared: Option<ReplaceShared>,
    /// Visits at least every key whose row may differ between two collections.
    pub pair_rows: fn(&Value, &Value, &mut VisitRow),
}

pub fn is_std_key<K: 'static>() -> bool {
    macro_rules! is_one_of {
        ($($key:ty),*) => { $(TypeId::of::<K>() == TypeId::of::<$key>())||* };
    }
    is_one_of!(
        u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize
    ) || is_one_of!(char, String, &str, Arc<str>)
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
        key: impl AnyValue + Hash,
        shape: &'static Shape,
    ) -> Self {
        let hash = hash_key(&key);
        Self {
            kind: StepKind::Row(Box::new(RowKey { access, hash, key })),
            shape,
        }
    }

    pub fn get<'a>(&self, whole: &'a Value) -> Option<&'a Value> {
        match &self.kind {
            StepKind::Itself => Some(whole),
            StepKind::Field(layout, index) => Some((layout.get)(whole, *index)),
            StepKind::Row(row) => (row.access.get)(whole, &row.key),
            StepKind::Lens { lens, .. } => lens.get(whole),
        }
    }

    #[inline]
    pub fn get_mut<'a>(&self, whole: &'a mut Value) -> Option<&'a mut Value> {
        match &self.kind {
            StepKind::Itself => Some(whole),
            StepKind::Field(layout, index) => Some((layout.get_mut)(whole, *index)),
            StepKind::Row(row) => (row.access.get_mut)(whole, &row.key),
            StepKind::Lens { lens, .. } => lens.get_mut(whole),
        }
    }

    /// Puts `part` into `whole`. The value that it replaces is left in the draft, or returned.
    #[inline]
    pub fn put(&self, whole: &mut Value, part: &mut dyn Draft) -> Option<Shared> {
        if let StepKind::Row(row) = &self.kind
            && let Some(replace_shared) = row.access.replace_shared
        {
            return replace_shared(whole, &row.key, part.share()?);
        }
        let old = self.get_mut(whole).expect("the place is present");
        old.swap_with(part.value_mut());
        None
    }

    pub fn runs_user_code(&self) -> bool {
        match &self.kind {
            StepKind::Row(row) => !(row.access.has_std_keys)(),
            _ => self.is_opaque(),
        }
    }

    /// Whether the part is a row that versions of its collection share.
    pub fn is_shared_row(&self) -> bool {
        matches!(&self.kind, StepKind::Row(row) if row.access.replace_shared.is_some())
    }

    pub fn is_optional(&self) -> bool {
        matches!(
            self.kind,
            StepKind::Row(_)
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
        matches!(&self.kind, StepKind::Row(row) if row.access.key_in.is_some())
    }

    /// Whether this step would still lead to `part`.
    #[inline]
    pub fn keeps_key(&self, part: &Value) -> bool {
        match &self.kind {
            StepKind::Row(row) => row
                .access
                .key_in
                .is_none_or(|key_in| row.key.equals(key_in(part))),
            _ => true,
        }
    }

    /// Hashes alike in each run of the program, as [`hash_key`] does not.
    pub fn hash_into(&self, hasher: &mut dyn Hasher) {
        match &self.kind {
            StepKind::Itself => {}
            StepKind::Field(_, index) => hasher.write_usize(*index),
            StepKind::Row(row) => (row.access.hash_key_into)(&row.key, hasher),
            StepKind::Lens { lens, .. } => hasher.write_usize(lens.identity().map_or(0, |it| it.1)),
        }
    }

    #[inline]
    pub fn row_hash(&self) -> Option<u64> {
        match &self.kind {
            StepKind::Row(row) => Some(row.hash),
            _ => None,
        }
    }

    #[cfg(feature = "inspector")]
    pub fn key(&self) -> Option<&Value> {
        match &self.kind {
            StepKind::Row(row) => Some(&row.key),
            _ => None,
        }
    }

    pub fn has_key(&self, wanted: &Value) -> bool {
        matches!(&self.kind, StepKind::Row(row) if row.key.equals(wanted))
    }

    /// Whether two steps from one value are known to lead to one place.
    pub fn is_same_as(&self, other: &Self) -> bool {
        match (&self.kind, &other.kind) {
            (StepKind::Itself, StepKind::Itself) => true,
            (StepKind::Row(row), _) => other.has_key(&row.key),
            (StepKind::Lens { lens: a, .. }, StepKind::Lens { lens: b, .. }) => {
                a.identity().is_some() && a.identity() == b.identity()
            }
            _ => false,
        }
    }
}

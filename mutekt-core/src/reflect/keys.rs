//! What names a row: its `#[mutekt(key)]` field, or its key in a map.

use std::{
    any::Any,
    fmt::Debug,
    hash::{Hash, Hasher},
    sync::Arc,
};

use super::{layout::LayoutKind, secrets, shape::Shape, structured::Probe, value::AnyValue};

pub type AsDebug = fn(&dyn Any) -> Option<&dyn Debug>;
pub type HashInto = fn(&dyn Any, &mut dyn Hasher);

/// What the derive could see of a key's type.
pub struct KeyTraits {
    /// Its shape.
    pub shape: Shape,
    /// Present if it is `Debug`.
    pub debug: Option<AsDebug>,
    /// Present if it is `Hash`, and is a field.
    pub hash: Option<HashInto>,
}

impl<T: Debug + 'static> Probe<T> {
    /// The `Debug` of `T`.
    pub const DEBUG: Option<AsDebug> = Some(|key| Some(key.downcast_ref::<T>()?));
}

impl<T: Hash + 'static> Probe<T> {
    /// The `Hash` of `T`.
    pub const HASH: Option<HashInto> =
        Some(|key, mut hasher| key.downcast_ref::<T>().hash(&mut hasher));
}

/// Where the derive saw only a type parameter or an alias, a key may still be of a type that we know.
fn standard_traits(key: &dyn Any) -> Option<(AsDebug, HashInto)> {
    macro_rules! first_of {
        ($($key:ty),*) => {$(
            if key.is::<$key>() {
                return Probe::<$key>::DEBUG.zip(Probe::<$key>::HASH);
            }
        )*};
    }
    first_of!(
        u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize
    );
    first_of!(bool, char, String, &'static str, Arc<str>);
    None
}

/// A key, where it lies.
#[derive(Clone, Copy)]
pub(crate) struct KeyRef<'a> {
    pub value: &'a dyn AnyValue,
    traits: Option<&'static KeyTraits>,
    is_secret: bool,
}

impl<'a> KeyRef<'a> {
    /// The key field of a row of this shape, also behind pointers.
    pub fn of_row(shape: &Shape, row: &'a dyn AnyValue) -> Option<Self> {
        let parts = shape.parts()?;
        if let LayoutKind::Box | LayoutKind::Arc = parts.layout.kind {
            return Self::of_row(parts.shape(0), parts.get(row, 0));
        }
        let index = parts.layout.key_of(row)?;
        Some(Self {
            value: parts.get(row, index),
            traits: parts.shape(index).key,
            is_secret: parts.shape(index).blank.is_some(),
        })
    }

    /// The key of a row of this shape, apart from the row.
    #[cfg(feature = "inspector")]
    pub fn for_rows(shape: &Shape, value: &'a dyn AnyValue) -> Self {
        let fields = shape.parts().map_or(&[][..], |it| (it.layout.fields)());
        let mut keys = fields.iter().filter(|field| field.is_key);
        Self {
            value,
            traits: keys.clone().find_map(|field| field.shape.key),
            is_secret: keys.any(|field| field.shape.blank.is_some()),
        }
    }

    pub fn in_map(map: &Shape, value: &'a dyn AnyValue) -> Self {
        Self {
            value,
            traits: map.key,
            is_secret: false,
        }
    }

    pub fn to_key(self) -> Key {
        Key {
            value: self.value.duplicate(),
            traits: self.traits,
            is_secret: self.is_secret,
        }
    }

    /// As a path shows it.
    pub fn label(self) -> Label {
        let is_secret =
            self.is_secret || self.traits.is_some_and(|it| secrets::can_hold(&it.shape));
        let debug = (self.traits.and_then(|traits| traits.debug?(self.value)))
            .or_else(|| standard_traits(self.value)?.0(self.value))
            .filter(|_| !is_secret);
        let text = debug.map_or_else(|| "?".into(), |key| format!("{key:?}"));
        let digits = text.bytes().take_while(u8::is_ascii_digit).count();
        Label { digits, text }
    }
}

/// The variants of an enum may have keys of several types.
impl PartialEq for KeyRef<'_> {
    fn eq(&self, other: &Self) -> bool {
        <dyn Any>::type_id(self.value) == <dyn Any>::type_id(other.value)
            && self.value.equals(other.value)
    }
}

impl Eq for KeyRef<'_> {}

impl Hash for KeyRef<'_> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        let own = self.traits.and_then(|traits| traits.hash);
        if let Some(hash) = own.or_else(|| Some(standard_traits(self.value)?.1)) {
            hash(self.value, hasher);
        }
    }
}

/// A copy of a key.
#[derive(Clone)]
pub(crate) struct Key {
    value: Arc<dyn AnyValue>,
    traits: Option<&'static KeyTraits>,
    is_secret: bool,
}

impl Key {
    pub fn get(&self) -> KeyRef<'_> {
        KeyRef {
            value: &*self.value,
            traits: self.traits,
            is_secret: self.is_secret,
        }
    }
}

/// A key as text. Keys need not be `Ord`, so this gives them an order, in which 9 is before 10.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Label {
    digits: usize,
    pub text: String,
}

/// Whether any value of this shape has a key field.
pub(crate) fn can_have_key(shape: &Shape) -> bool {
    shape.parts().is_some_and(|parts| match parts.layout.kind {
        LayoutKind::Box | LayoutKind::Arc => can_have_key(parts.shape(0)),
        _ => (parts.layout.fields)().iter().any(|field| field.is_key),
    })
}

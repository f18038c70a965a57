//! Fresh keys for added rows, where the key is an integer or a `String`.

use std::any::{Any, TypeId};
use std::collections::HashSet;

/// A key that no row has, above `floor` if the type has room. False if there is none to be had.
pub(super) fn renumber(key: &mut dyn Any, taken: &HashSet<u128>, floor: u128) -> bool {
    let highest = taken.iter().copied().fold(floor, u128::max);
    let lowest_free = (0..).find(|number| !taken.contains(number));
    let mut candidates = highest.checked_add(1).into_iter().chain(lowest_free);
    candidates.any(|number| write(key, number))
}

macro_rules! integer_keys {
    ($($integer:ty)*) => {
        pub(super) fn is_numbered_type<K: 'static>() -> bool {
            [$(TypeId::of::<$integer>(),)* TypeId::of::<String>()].contains(&TypeId::of::<K>())
        }

        pub(super) fn number_of(key: &dyn Any) -> Option<u128> {
            $(if let Some(&key) = key.downcast_ref::<$integer>() {
                return u128::try_from(key).ok();
            })*
            key.downcast_ref::<String>()?.parse().ok()
        }

        pub(super) fn signed_number_of(key: &dyn Any) -> Option<i128> {
            $(if let Some(&key) = key.downcast_ref::<$integer>() {
                return Some(i128::try_from(key).unwrap_or(i128::MAX));
            })*
            key.downcast_ref::<String>()?.parse().ok()
        }

        fn write(key: &mut dyn Any, number: u128) -> bool {
            $(if let Some(key) = key.downcast_mut::<$integer>() {
                return number.try_into().map(|number| *key = number).is_ok();
            })*
            key.downcast_mut::<String>().map(|key| *key = number.to_string()).is_some()
        }
    };
}
integer_keys!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

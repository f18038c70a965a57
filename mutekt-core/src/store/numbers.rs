//! A write-back cache of the numbers that were last read or written.
//!
//! Reaching a field of a model whose type is erased takes three indirect calls, which cost more than
//! the lock around them. A number that is in here takes none.

use std::{
    any::{Any, TypeId},
    sync::Arc,
};

use super::Node;
use crate::reflect::value::AnyValue;

const SLOTS: usize = 4;

#[derive(Default)]
pub struct Numbers {
    /// Filled from the front. Each node is a path of fields.
    slots: [Option<Slot>; SLOTS],
    is_ahead: bool,
}

struct Slot {
    node: Arc<Node>,
    bits: u64,
    /// Present while the model has an older value.
    write_back: Option<fn(&mut dyn AnyValue, u64)>,
}

impl Numbers {
    /// Whether the model lacks a write that is in here.
    #[inline]
    pub fn is_ahead(&self) -> bool {
        self.is_ahead
    }

    #[inline(always)]
    pub fn get<T: 'static>(&self, node: &Arc<Node>) -> Option<T> {
        let mut slots = self.slots.iter().map_while(Option::as_ref);
        from_bits(slots.find(|slot| Arc::ptr_eq(&slot.node, node))?.bits)
    }

    /// Keeps a value that the model has too, if there is room.
    pub fn remember<T: 'static>(&mut self, node: &Arc<Node>, value: &T) {
        if let Some(bits) = to_bits(value)
            && let Some(slot) = self.slot(node)
        {
            slot.bits = bits;
        }
    }

    /// Takes a write in the model's stead. False if there is no room.
    #[inline(always)]
    pub fn set<T: 'static>(&mut self, node: &Arc<Node>, value: &T) -> bool {
        let Some((bits, slot)) = to_bits(value).and_then(|bits| Some((bits, self.slot(node)?)))
        else {
            return false;
        };
        slot.bits = bits;
        slot.write_back = Some(|field, bits| {
            *field.cast_mut::<T>() = from_bits(bits).expect("the bits were made from a `T`");
        });
        self.is_ahead = true;
        true
    }

    pub fn write_back(&mut self, model: &mut dyn AnyValue) {
        for slot in self.slots.iter_mut().map_while(Option::as_mut) {
            if let Some(write_back) = slot.write_back.take()
                && let Some(field) = slot.node.get_mut(model)
            {
                write_back(field, slot.bits);
            }
        }
        self.is_ahead = false;
    }

    /// For after any other write, which may have changed these fields.
    #[inline]
    pub fn forget(&mut self) {
        if self.slots[0].is_some() {
            *self = Self::default();
        }
    }

    #[inline(always)]
    fn slot(&mut self, node: &Arc<Node>) -> Option<&mut Slot> {
        let mut slots = self.slots.iter_mut();
        let slot = slots.find(|slot| slot.as_ref().is_none_or(|s| Arc::ptr_eq(&s.node, node)))?;
        Some(slot.get_or_insert_with(|| Slot {
            node: node.clone(),
            bits: 0,
            write_back: None,
        }))
    }
}

/// Lists the types that count as numbers. For any one `T`, the tests of type compile away.
macro_rules! numbers {
    ($($type:ty => $to_bits:expr, $from_bits:expr;)*) => {
        #[inline]
        pub fn is_number<T: 'static>() -> bool {
            (const { size_of::<T>() <= size_of::<u64>() })
                && ($(TypeId::of::<T>() == TypeId::of::<$type>())||*)
        }

        #[inline]
        fn to_bits<T: 'static>(value: &T) -> Option<u64> {
            $(if let Some(value) = (value as &dyn Any).downcast_ref::<$type>() {
                return Some(value).map($to_bits);
            })*
            None
        }

        #[inline]
        fn from_bits<T: 'static>(bits: u64) -> Option<T> {
            let mut value = None;
            $(if let Some(value) = (&mut value as &mut dyn Any).downcast_mut::<Option<$type>>() {
                *value = Some(bits).map($from_bits);
            })*
            value
        }
    };
}

numbers! {
    bool => |value| u64::from(*value), |bits| bits != 0;
    f32 => |value| u64::from(value.to_bits()), |bits| f32::from_bits(bits as u32);
    f64 => |value| value.to_bits(), f64::from_bits;
    i8 => |value| *value as u64, |bits| bits as i8;
    i16 => |value| *value as u64, |bits| bits as i16;
    i32 => |value| *value as u64, |bits| bits as i32;
    i64 => |value| *value as u64, |bits| bits as i64;
    isize => |value| *value as u64, |bits| bits as isize;
    usize => |value| *value as u64, |bits| bits as usize;
    u8 => |value| u64::from(*value), |bits| bits as u8;
    u16 => |value| u64::from(*value), |bits| bits as u16;
    u32 => |value| u64::from(*value), |bits| bits as u32;
    u64 => |value| *value, |bits| bits;
}

use std::hash::{DefaultHasher, Hash, Hasher};

use serde::ser::{Error, Serialize, Serializer};

use super::compound::Compound;
use super::{Flaw, Pass, Print};
use crate::persist::MAX_DEPTH;

/// Guards the stack only. Options and newtypes count here but not in JSON, hence the room.
const MAX_RECURSION: usize = 4 * MAX_DEPTH;

#[derive(Clone, Copy)]
pub(super) struct Printer {
    pass: Pass,
    depth: usize,
}

impl Printer {
    pub(super) fn new(pass: Pass) -> Self {
        Self { pass, depth: 0 }
    }

    pub(super) fn print(self, parts: impl Hash) -> Print {
        let hash = match self.pass {
            Pass::Check => 0,
            Pass::Hash => {
                let mut hasher = DefaultHasher::new();
                parts.hash(&mut hasher);
                hasher.finish()
            }
        };
        Print {
            hash,
            is_null: false,
        }
    }

    pub(super) fn child<T: Serialize + ?Sized>(self, value: &T) -> Result<Print, Flaw> {
        let depth = self.depth + 1;
        if depth > MAX_RECURSION {
            return Err(Flaw::TooDeep);
        }
        value.serialize(Self { depth, ..self })
    }
}

macro_rules! leaves {
    ($($method:ident($ty:ty))*) => {$(
        fn $method(self, value: $ty) -> Result<Print, Flaw> {
            Ok(self.print((stringify!($ty), value)))
        }
    )*};
}

macro_rules! floats {
    ($($method:ident($ty:ty))*) => {$(
        fn $method(self, value: $ty) -> Result<Print, Flaw> {
            if !value.is_finite() {
                return Err(Flaw::custom(format_args!("JSON cannot hold {value}")));
            }
            Ok(self.print((stringify!($ty), value.to_bits())))
        }
    )*};
}

macro_rules! compounds {
    ($($method:ident($($name:ident: $ty:ty),*; $len:ty))*) => {$(
        fn $method(self, $($name: $ty,)* _: $len) -> Result<Compound, Flaw> {
            Ok(Compound::new(self, self.print((stringify!($method), $($name),*))))
        }
    )*};
}

impl Serializer for Printer {
    type Ok = Print;
    type Error = Flaw;
    type SerializeSeq = Compound;
    type SerializeTuple = Compound;
    type SerializeTupleStruct = Compound;
    type SerializeTupleVariant = Compound;
    type SerializeMap = Compound;
    type SerializeStruct = Compound;
    type SerializeStructVariant = Compound;

    leaves! {
        serialize_i8(i8) serialize_i16(i16) serialize_i32(i32) serialize_i64(i64) serialize_i128(i128)
        serialize_u8(u8) serialize_u16(u16) serialize_u32(u32) serialize_u64(u64) serialize_u128(u128)
        serialize_bool(bool) serialize_char(char) serialize_str(&str) serialize_bytes(&[u8])
    }

    floats! { serialize_f32(f32) serialize_f64(f64) }

    compounds! {
        serialize_seq(; Option<usize>)
        serialize_map(; Option<usize>)
        serialize_tuple(; usize)
        serialize_tuple_struct(name: &'static str; usize)
        serialize_struct(name: &'static str; usize)
        serialize_tuple_variant(name: &'static str, index: u32, variant: &'static str; usize)
        serialize_struct_variant(name: &'static str, index: u32, variant: &'static str; usize)
    }

    fn serialize_none(self) -> Result<Print, Flaw> {
        Ok(self.print("none").null_if(true))
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Result<Print, Flaw> {
        let inner = self.child(value)?;
        if inner.is_null && self.pass == Pass::Check {
            return Err(Flaw::custom(
                "JSON cannot tell `Some(None)` or `Some(())` from `None`",
            ));
        }
        Ok(self.print(("some", inner.hash)).null_if(inner.is_null))
    }

    fn serialize_unit(self) -> Result<Print, Flaw> {
        self.serialize_unit_struct("()")
    }

    fn serialize_unit_struct(self, name: &'static str) -> Result<Print, Flaw> {
        Ok(self.print(("unit", name)).null_if(true))
    }

    fn serialize_unit_variant(
        self,
        name: &'static str,
        index: u32,
        _: &'static str,
    ) -> Result<Print, Flaw> {
        Ok(self.print(("unit variant", name, index)))
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(
        self,
        name: &'static str,
        value: &T,
    ) -> Result<Print, Flaw> {
        let inner = self.child(value)?;
        Ok(self
            .print(("newtype", name, inner.hash))
            .null_if(inner.is_null))
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        name: &'static str,
        index: u32,
        _: &'static str,
        value: &T,
    ) -> Result<Print, Flaw> {
        let inner = self.child(value)?;
        Ok(self.print(("newtype variant", name, index, inner.hash)))
    }
}

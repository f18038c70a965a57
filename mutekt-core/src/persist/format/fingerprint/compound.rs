use std::hash::Hash;

use serde::ser::{self, Serialize};

use super::serializer::Printer;
use super::{Flaw, Print};

/// A value with parts. Their hashes are added up, so order counts only where a part has a label.
pub(super) struct Compound {
    printer: Printer,
    sum: u64,
    count: usize,
    key: u64,
}

impl Compound {
    pub(super) fn new(printer: Printer, head: Print) -> Self {
        Self {
            printer,
            sum: head.hash,
            count: 0,
            key: 0,
        }
    }

    fn add<T: Serialize + ?Sized>(&mut self, label: impl Hash, part: &T) -> Result<(), Flaw> {
        let part = self.printer.child(part)?;
        self.sum = self
            .sum
            .wrapping_add(self.printer.print((label, part.hash)).hash);
        self.count += 1;
        Ok(())
    }

    fn add_item<T: Serialize + ?Sized>(&mut self, label: impl Hash, part: &T) -> Result<(), Flaw> {
        let added = self.add(label, part);
        added.map_err(|flaw| flaw.inside(format_args!("[{}]", self.count)))
    }
}

macro_rules! compound {
    ($($kind:ident),* => $methods:tt) => { $(compound!(@one $kind $methods);)* };
    (@one $kind:ident { $($methods:tt)* }) => {
        impl ser::$kind for Compound {
            type Ok = Print;
            type Error = Flaw;

            $($methods)*

            fn end(self) -> Result<Print, Flaw> {
                Ok(self.printer.print(self.sum))
            }
        }
    };
}

compound!(SerializeSeq => {
    fn serialize_element<T: Serialize + ?Sized>(&mut self, part: &T) -> Result<(), Flaw> {
        self.add_item((), part)
    }
});

compound!(SerializeTuple => {
    fn serialize_element<T: Serialize + ?Sized>(&mut self, part: &T) -> Result<(), Flaw> {
        self.add_item(self.count, part)
    }
});

compound!(SerializeTupleStruct, SerializeTupleVariant => {
    fn serialize_field<T: Serialize + ?Sized>(&mut self, part: &T) -> Result<(), Flaw> {
        self.add_item(self.count, part)
    }
});

compound!(SerializeStruct, SerializeStructVariant => {
    fn serialize_field<T: Serialize + ?Sized>(&mut self, name: &'static str, part: &T) -> Result<(), Flaw> {
        self.add(name, part).map_err(|flaw| flaw.inside(format_args!(".{name}")))
    }
});

compound!(SerializeMap => {
    fn serialize_key<T: Serialize + ?Sized>(&mut self, key: &T) -> Result<(), Flaw> {
        self.key = self.printer.child(key)?.hash;
        Ok(())
    }

    fn serialize_value<T: Serialize + ?Sized>(&mut self, part: &T) -> Result<(), Flaw> {
        self.add(self.key, part).map_err(|flaw| flaw.inside(format_args!("[..]")))
    }
});

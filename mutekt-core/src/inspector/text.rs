//! A value as one short line of text.

use std::{
    any::Any,
    fmt::{self, Debug, Write},
    path::PathBuf,
    sync::Arc,
    time::Duration,
};

use super::value::{Makeup, Value};
use crate::reflect::{layout::Parts, secrets};

const MOST_CHARACTERS: usize = 120;

/// Fails once it is full, so that a long value costs no more than a short one.
struct Line {
    text: String,
    room: usize,
}

impl Write for Line {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for letter in text.chars() {
            self.room = self.room.checked_sub(1).ok_or(fmt::Error)?;
            self.text
                .push(if letter.is_control() { ' ' } else { letter });
        }
        Ok(())
    }
}

impl Value<'_> {
    pub fn text(self) -> String {
        let mut line = Line {
            text: String::new(),
            room: MOST_CHARACTERS,
        };
        if self.write(&mut line).is_err() {
            line.text.push('…');
        }
        line.text
    }

    /// The same, for a value whose fields are shown below it.
    pub fn heading(self) -> String {
        let whole = self.unwrapped();
        match whole.ty.makeup() {
            Makeup::Fields(parts) => (whole.variant_name(parts))
                .map_or_else(|| short_name(whole.value.type_name()), str::to_owned),
            _ => self.text(),
        }
    }

    fn variant_name(self, parts: Parts) -> Option<&'static str> {
        let variant = parts.layout.variant_of(self.value);
        Some(parts.layout.variants().get(variant)?.name)
    }

    fn write(self, line: &mut Line) -> fmt::Result {
        match self.ty.makeup() {
            Makeup::Leaf if self.ty.is_secret => line.write_str(secrets::MASK),
            Makeup::Leaf => match self.as_debug() {
                Some(value) => write!(line, "{value:?}"),
                None => line.write_str(&short_name(self.value.type_name())),
            },
            Makeup::Pointer(parts) => self.field(parts, 0).write(line),
            Makeup::Option(items, inside) => match items.values(self.value).pop() {
                Some(value) => {
                    line.write_str("Some(")?;
                    inside.with(value).write(line)?;
                    line.write_str(")")
                }
                None => line.write_str("None"),
            },
            Makeup::Rows(..) => match self.count_children() {
                1 => line.write_str("1 item"),
                count => write!(line, "{count} items"),
            },
            Makeup::Fields(parts) => self.write_fields(parts, line),
        }
    }

    fn write_fields(self, parts: Parts, line: &mut Line) -> fmt::Result {
        let (variant, present) = (self.variant_name(parts), parts.layout.present(self.value));
        let fields = (parts.layout.fields)();
        let (open, close) = match fields[present.clone()].first().map(|field| field.name) {
            None if variant.is_some() => ("", ""),
            None => ("{", "}"),
            Some("0") => ("(", ")"),
            Some(_) if variant.is_some() => (" { ", " }"),
            Some(_) => ("{ ", " }"),
        };
        write!(line, "{}{open}", variant.unwrap_or_default())?;
        for index in present.clone() {
            if index > present.start {
                line.write_str(", ")?;
            }
            if open != "(" {
                write!(line, "{}: ", fields[index].name)?;
            }
            self.field(parts, index).write(line)?;
        }
        line.write_str(close)
    }
}

impl<'a> Value<'a> {
    fn as_debug(self) -> Option<&'a dyn Debug> {
        let own = (self.ty.look.debug).filter(|_| !self.ty.can_hold_secret());
        (own.and_then(|debug| debug(self.value))).or_else(|| standard_debug(self.value))
    }
}

/// Where the derive saw no field, or only a type parameter, a value may still be of a type that we know.
fn standard_debug(value: &dyn Any) -> Option<&dyn Debug> {
    macro_rules! first_of {
        ($($known:ty),*) => {$(
            if let Some(value) = value.downcast_ref::<$known>() {
                return Some(value);
            }
        )*};
    }
    first_of!(
        u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize
    );
    first_of!(f32, f64, bool, char, (), String, &'static str, Arc<str>);
    first_of!(PathBuf, Duration, Option<String>, Vec<String>);
    None
}

/// `Vec<Note>` for `alloc::vec::Vec<notes::Note>`.
fn short_name(full: &str) -> String {
    let is_delimiter = |letter: char| "<>()[],;&* ".contains(letter);
    let pieces = full.split_inclusive(is_delimiter);
    (pieces.filter_map(|piece| piece.rsplit("::").next())).collect()
}

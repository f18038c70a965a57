//! Reads a field's type as it is spelled, for what no trait can tell about its parts.
//!
//! This only guesses from names. The expansion has the compiler check each guess, so a wrong one
//! costs at most a repeated error.

use syn::{GenericArgument, PathArguments, Type};

/// A container of the standard library's, by the look of it.
pub struct Spelling<'a> {
    pub holder: Holder,
    /// Its type arguments, or its items.
    pub parts: Vec<&'a Type>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Holder {
    /// An `Option` or a `Vec`.
    Common,
    /// A `VecDeque` or an array.
    Sequence,
    Set,
    Map,
    Box,
    Arc,
    Result,
    Tuple,
}

impl<'a> Spelling<'a> {
    pub fn of(ty: &'a Type) -> Option<Self> {
        let (holder, parts) = match ty {
            Type::Group(group) => return Self::of(&group.elem),
            Type::Paren(paren) => return Self::of(&paren.elem),
            Type::Array(array) => (Holder::Sequence, vec![&*array.elem]),
            Type::Tuple(tuple) => (Holder::Tuple, tuple.elems.iter().collect()),
            Type::Path(path) if path.qself.is_none() => {
                let last = path.path.segments.last()?;
                let PathArguments::AngleBracketed(arguments) = &last.arguments else {
                    return None;
                };
                let (holder, count) = match last.ident.to_string().as_str() {
                    "Option" | "Vec" => (Holder::Common, 1),
                    "VecDeque" => (Holder::Sequence, 1),
                    "HashSet" | "BTreeSet" => (Holder::Set, 1),
                    "HashMap" | "BTreeMap" if arguments.args.len() > 1 => (Holder::Map, 2),
                    "Box" => (Holder::Box, 1),
                    "Arc" => (Holder::Arc, 1),
                    "Result" => (Holder::Result, 2),
                    _ => return None,
                };
                let parts = arguments
                    .args
                    .iter()
                    .take(count)
                    .map(|argument| match argument {
                        GenericArgument::Type(Type::Slice(slice)) => Some(&*slice.elem),
                        GenericArgument::Type(Type::TraitObject(_)) => None,
                        GenericArgument::Type(ty) => Some(ty),
                        _ => None,
                    });
                (holder, parts.collect::<Option<_>>()?)
            }
            _ => return None,
        };
        (!parts.is_empty()).then_some(Self { holder, parts })
    }

    /// Whether it is one of `holders`, or has one among its parts at any depth.
    pub fn has(&self, holders: &[Holder]) -> bool {
        let mut parts = self.parts.iter().filter_map(|part| Self::of(part));
        holders.contains(&self.holder) || parts.any(|part| part.has(holders))
    }
}

/// Whether it is spelled with nothing but the names of primitives, `String`, `Option` and `Vec`.
pub fn is_plain_data(ty: &Type) -> bool {
    const PLAIN: [&str; 17] = [
        "bool", "char", "String", "f32", "f64", "i8", "i16", "i32", "i64", "i128", "isize", "u8",
        "u16", "u32", "u64", "u128", "usize",
    ];
    let Type::Path(path) = ty else { return false };
    match Spelling::of(ty) {
        Some(Spelling { holder, parts }) => holder == Holder::Common && is_plain_data(parts[0]),
        None => (path.path.get_ident()).is_some_and(|name| PLAIN.iter().any(|it| name == it)),
    }
}

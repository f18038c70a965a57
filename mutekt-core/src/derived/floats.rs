//! Lets a result that is NaN count as unchanged.
//!
//! `==` cannot tell `(NaN, 1)` from `(NaN, 2)`: it calls both unequal even to themselves. So this
//! works only for types that we can name, and any other result that holds a NaN counts as a change.

use std::any::TypeId;

use crate::reflect::shape::{Inside, Shape};

/// The shape of a derived value of this type.
pub(super) fn shape_of(result: TypeId) -> &'static Shape {
    let known = SHAPES.iter().find(|(id, _)| *id == result);
    known.map_or(&Shape::OPAQUE, |(_, shape)| shape)
}

macro_rules! shapes {
    ($($result:ty),* $(,)?) => {
        &[$((
            TypeId::of::<$result>(),
            Shape::new(|_, a, b| <$result>::same(a.cast(), b.cast()), Inside::Nothing),
        )),*]
    };
}

#[rustfmt::skip]
static SHAPES: &[(TypeId, Shape)] = shapes![
    f32, Option<f32>, Vec<f32>, (f32, f32), (f32, f32, f32),
    f64, Option<f64>, Vec<f64>, (f64, f64), (f64, f64, f64),
    (f64, bool), (f64, i32), (f64, u32), (f64, i64), (f64, u64), (f64, usize),
    (bool, f64), (i32, f64), (u32, f64), (i64, f64), (u64, f64), (usize, f64),
];

/// `==`, but any NaN equals any other.
trait Same: PartialEq {
    fn same(&self, other: &Self) -> bool {
        self == other
    }
}

impl Same for bool {}
impl Same for i32 {}
impl Same for u32 {}
impl Same for i64 {}
impl Same for u64 {}
impl Same for usize {}

impl Same for f32 {
    fn same(&self, other: &Self) -> bool {
        self == other || (self.is_nan() && other.is_nan())
    }
}

impl Same for f64 {
    fn same(&self, other: &Self) -> bool {
        self == other || (self.is_nan() && other.is_nan())
    }
}

impl<T: Same> Same for [T] {
    fn same(&self, other: &Self) -> bool {
        self.len() == other.len() && self.iter().zip(other).all(|(a, b)| a.same(b))
    }
}

impl<T: Same> Same for Vec<T> {
    fn same(&self, other: &Self) -> bool {
        self.as_slice().same(other)
    }
}

impl<T: Same> Same for Option<T> {
    fn same(&self, other: &Self) -> bool {
        self.as_slice().same(other.as_slice())
    }
}

impl<A: Same, B: Same> Same for (A, B) {
    fn same(&self, other: &Self) -> bool {
        self.0.same(&other.0) && self.1.same(&other.1)
    }
}

impl<A: Same, B: Same, C: Same> Same for (A, B, C) {
    fn same(&self, other: &Self) -> bool {
        self.0.same(&other.0) && self.1.same(&other.1) && self.2.same(&other.2)
    }
}

//! What the derive implements, and how an adapter makes its own struct of fields.
//!
//! Applications need only the derive. An adapter defines a [`Kind`], and a [`FieldBuilder`] that
//! wraps one field:
//!
//! ```
//! use mutekt_core::{model::{Field, FieldBuilder}, prelude::*};
//!
//! struct Names;
//!
//! impl Kind for Names {
//!     type Of<T: StateValue> = &'static str;
//! }
//!
//! impl<M: MutableModel> FieldBuilder<M> for Names {
//!     type Kind = Names;
//!
//!     fn field<T: StateValue>(&mut self, field: Field<M, T>) -> &'static str {
//!         field.name()
//!     }
//! }
//!
//! #[derive(Clone, PartialEq, MutableModel)]
//! struct Point { x: i32, y: i32 }
//!
//! let names: PointFields<Names> = Point::build_fields(&mut Names);
//! assert_eq!((names.x, names.y), ("x", "y"));
//! ```

mod field;

pub use field::{Field, FieldBuilder, Kind, MutableKind, StateFlowKind};

use crate::{
    handles::Mutable,
    reflect::{
        shape::FieldInfo,
        value::{AnyValue, StateValue},
    },
};

/// A struct whose fields each have a handle. Derive it; it cannot be implemented by hand.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a model",
    note = "add `#[derive(MutableModel)]` to it, or use `Mutable::from_value`, which takes any value"
)]
pub trait MutableModel: StateValue {
    /// The struct that the derive wrote: the same fields, each wrapped by `K`.
    type Fields<K: Kind>;

    /// Makes the struct of fields, asking `builder` for each in the order of declaration.
    fn build_fields<B: FieldBuilder<Self>>(builder: &mut B) -> Self::Fields<B::Kind>;

    /// The same as [`Mutable::new`].
    fn mutable(self) -> Mutable<Self> {
        Mutable::new(self)
    }

    #[doc(hidden)]
    fn __fields() -> &'static [FieldInfo];

    #[doc(hidden)]
    fn __field(&self, index: usize) -> &dyn AnyValue;

    #[doc(hidden)]
    fn __field_mut(&mut self, index: usize) -> &mut dyn AnyValue;
}

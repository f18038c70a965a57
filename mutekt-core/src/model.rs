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

pub use crate::handles::{
    field::{Field, FieldBuilder, Kind, MutableKind, StateFlowKind},
    model::MutableModel,
    variant::ModelEnum,
};

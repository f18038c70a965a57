//! Forms: one labelled field, and a whole screen generated from a model.

#[cfg(any(feature = "jiff", feature = "chrono"))]
mod calendar;
mod controls;
mod egui_types;
mod field;
mod first_error;
mod frame;
mod list;
mod parsed;
mod parts;
mod view;

#[cfg(feature = "inspector")]
pub(crate) use controls::lone_field;
pub use field::LabeledField;
pub use view::FormView;

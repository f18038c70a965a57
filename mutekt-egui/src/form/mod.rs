//! Forms: one labelled field, and a whole screen generated from a model.

mod controls;
mod field;
mod first_error;
mod frame;
mod list;
mod view;

pub use field::LabeledField;
pub use view::FormView;

//! Screens for a `Form`: one field at a time, or all of them generated.

mod auto_form;
mod custom;
mod field;
mod frame;
mod generate;
mod list;
mod names;
mod number;
mod parsed;
mod parts;
mod style;
mod wiring;

pub use auto_form::{AutoForm, AutoFormProps};
pub use custom::FormControls;
pub use field::{Field, FieldProps};
#[cfg(feature = "inspector")]
pub(crate) use generate::lone_field;
pub use style::{AUTO_FORM_CSS, AutoFormStyle};

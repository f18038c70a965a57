//! Widgets that edit a [`Writable`](mutekt_core::Writable). The methods of
//! [`WritableExt`](crate::WritableExt) make them, so you seldom name these types.

mod button;
mod checkbox;
mod color_edit;
mod combo_box;
mod commit;
mod drag_value;
mod editor;
mod label;
mod numeric;
pub(crate) mod problem;
mod radio;
mod rule;
mod slider;
mod stand_in;
mod text_edit;
pub(crate) mod writable_ext;

pub use button::BoundButton;
pub use checkbox::BoundCheckbox;
pub use color_edit::{BoundColorEdit, ColorValue};
pub use combo_box::BoundComboBox;
pub use drag_value::BoundDragValue;
pub use radio::BoundRadio;
pub use slider::BoundSlider;
pub use text_edit::BoundTextEdit;

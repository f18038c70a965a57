//! Two-way bindings for HTML controls.
//!
//! A keystroke goes from the DOM to `attached`, which asks the control's `Behavior` (`text`,
//! `toggle` or `select`) to write the model. The crate's `renderer` makes a binding a Leptos attribute.

mod attached;
mod behavior;
mod bind_ext;
mod binding;
mod choices;
mod color;
mod html;
mod identify;
mod place;
mod reset;
mod select;
mod text;
mod text_box;
mod toggle;

pub(crate) use attached::Attached;
pub use bind_ext::BindExt;
pub use binding::ControlBinding;
pub use choices::IntoChoices;
pub(crate) use identify::bound_place;

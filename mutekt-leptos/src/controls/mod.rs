//! Two-way bindings for HTML controls.
//!
//! An event goes from the DOM to `attached`, and on to the control's `Link`: `typed` for text, which
//! carries it to core's `Typing`, or `picked`. The crate's `renderer` makes a binding a Leptos attribute.

mod attached;
mod behavior;
mod bind_ext;
mod binding;
mod choices;
mod color;
mod html;
mod identify;
mod picked;
mod place;
mod reach;
mod reassigned;
mod reset;
mod select;
mod state;
mod text;
mod text_box;
mod toggle;
mod typed;

pub use bind_ext::BindExt;
pub use binding::ControlBinding;
pub use choices::IntoChoices;
pub(crate) use identify::{bound_place, undo_unwritten_text};
pub(crate) use state::BindingState;

//! Queries and commands in a page.

mod button;
#[cfg(feature = "serde")]
mod handover;
mod owner;
mod resource;
mod shown;
mod view;

pub use button::{ButtonCommand, CommandButton, CommandButtonProps};
pub use owner::in_current_owner;
pub use resource::{QueryResource, QueryResourceExt};
pub use view::{QueryView, QueryViewProps};

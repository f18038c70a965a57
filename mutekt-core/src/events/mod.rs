//! One-shot events: queues for what state would forget, such as the same toast twice.

mod broadcast;
mod callback;
mod inbox;
mod queue;
mod sender;

pub use broadcast::Broadcast;
pub use callback::{CallbackStream, callback_stream};
pub use inbox::Inbox;
pub use sender::{Events, EventsFull};

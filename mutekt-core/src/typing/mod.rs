//! What a user is in the middle of: typing in a box, or dragging. No toolkit is known here.
//!
//! A control knows its field, but not the forms and histories over that field. They meet at the
//! model's `board`.

pub(crate) mod board;
mod edit;
pub(crate) mod gesture;
pub(crate) mod machine;
mod open_edit;
pub(crate) mod parse_problem;
mod rollback;
mod target;
mod unanswered;

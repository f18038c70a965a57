//! The ways to hear of changes.
//!
//! A commit only marks a subscriber. The subscriber then reads the value for itself, so a flood of
//! commits grows no queue. `transitions` alone keeps one, and bounds it.

mod observer;
mod polled;
mod stale;
mod stream;
mod subscription;
mod thread_set;
mod transitions;
mod wait_for;
mod watch;

pub use stream::StateStream;
pub use subscription::Subscription;
pub use transitions::Transitions;
pub use wait_for::WaitFor;

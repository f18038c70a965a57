//! The threads that have a subscriber in their queue, so that none queues it twice.

use crate::store::deferred::{self, ThreadTag};

/// It allocates only when two threads are in it at once.
#[derive(Default)]
pub struct ThreadSet {
    one: Option<ThreadTag>,
    #[expect(clippy::box_collection, reason = "it is nearly always absent")]
    others: Option<Box<Vec<ThreadTag>>>,
}

impl ThreadSet {
    /// False if it was in already.
    #[inline]
    pub fn add_this_thread(&mut self) -> bool {
        let me = deferred::this_thread();
        if self.one == Some(me) || self.others.as_ref().is_some_and(|it| it.contains(&me)) {
            return false;
        }
        if let Some(other) = self.one.replace(me) {
            self.others.get_or_insert_default().push(other);
        }
        true
    }

    #[inline]
    pub fn remove_this_thread(&mut self) {
        let me = deferred::this_thread();
        self.one.take_if(|thread| *thread == me);
        if let Some(others) = &mut self.others {
            others.retain(|thread| *thread != me);
        }
    }
}

//! A queue that allocates only while it is long, so that a usual write allocates nothing.

use std::{
    collections::VecDeque,
    mem::{self, ManuallyDrop},
};

const INLINE: usize = 8;

pub struct SmallQueue<T> {
    len: usize,
    /// Where the oldest item is in `ring`.
    head: usize,
    /// The oldest items. Dropping the queue pops them, which is quicker than looking in every slot.
    ring: ManuallyDrop<[Option<T>; INLINE]>,
    /// The rest. It owns no memory while it is empty.
    overflow: ManuallyDrop<VecDeque<T>>,
}

impl<T> SmallQueue<T> {
    #[inline]
    pub const fn new() -> Self {
        Self {
            len: 0,
            head: 0,
            ring: ManuallyDrop::new([const { None }; INLINE]),
            overflow: ManuallyDrop::new(VecDeque::new()),
        }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    #[inline]
    pub fn push(&mut self, item: T) {
        if self.len < INLINE {
            self.ring[(self.head + self.len) % INLINE] = Some(item);
        } else {
            self.overflow.push_back(item);
        }
        self.len += 1;
    }

    #[inline]
    pub fn pop(&mut self) -> Option<T> {
        self.len = self.len.checked_sub(1)?;
        let next = if self.len >= INLINE {
            self.pop_overflow()
        } else {
            None
        };
        let oldest = mem::replace(&mut self.ring[self.head % INLINE], next);
        self.head = (self.head + 1) % INLINE;
        oldest
    }

    fn pop_overflow(&mut self) -> Option<T> {
        let next = self.overflow.pop_front();
        if self.overflow.is_empty() {
            *self.overflow = VecDeque::new();
        }
        next
    }
}

impl<T> Drop for SmallQueue<T> {
    #[inline]
    fn drop(&mut self) {
        while !self.is_empty() {
            self.pop();
        }
    }
}

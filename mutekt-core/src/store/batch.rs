//! A list that allocates only when it is long, so that a usual write allocates nothing.

use std::mem;

const INLINE: usize = 8;

pub struct Batch<T> {
    len: usize,
    first: [Option<T>; INLINE],
    rest: Vec<T>,
}

impl<T> Batch<T> {
    pub const fn new() -> Self {
        Self {
            len: 0,
            first: [const { None }; INLINE],
            rest: Vec::new(),
        }
    }

    pub fn len(&self) -> usize {
        self.len
    }

    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    #[inline]
    pub fn push(&mut self, item: T) {
        match self.first.get_mut(self.len) {
            Some(slot) => *slot = Some(item),
            None => self.rest.push(item),
        }
        self.len += 1;
    }

    #[inline]
    pub fn take(&mut self) -> Self {
        mem::replace(self, Self::new())
    }

    /// Hands over each item, oldest first.
    #[inline]
    pub fn drain(&mut self, mut visit: impl FnMut(T)) {
        let len = mem::take(&mut self.len);
        let mut rest = mem::take(&mut self.rest).into_iter();
        for index in 0..len {
            let item = match self.first.get_mut(index) {
                Some(slot) => slot.take(),
                None => rest.next(),
            };
            if let Some(item) = item {
                visit(item);
            }
        }
    }
}

use std::{fmt, iter::FusedIterator, ops::Range};

use super::Ring;

/// The items of a [`Ring`], oldest first.
#[must_use = "iterators are lazy"]
pub struct RingIter<'a, T> {
    ring: &'a Ring<T>,
    positions: Range<usize>,
}

impl<'a, T> RingIter<'a, T> {
    pub(super) fn new(ring: &'a Ring<T>) -> Self {
        let positions = 0..ring.len();
        Self { ring, positions }
    }
}

impl<'a, T> Iterator for RingIter<'a, T> {
    type Item = &'a T;

    fn next(&mut self) -> Option<&'a T> {
        self.ring.get(self.positions.next()?)
    }

    fn nth(&mut self, n: usize) -> Option<&'a T> {
        self.ring.get(self.positions.nth(n)?)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.positions.size_hint()
    }

    fn last(mut self) -> Option<&'a T> {
        self.next_back()
    }
}

impl<T> DoubleEndedIterator for RingIter<'_, T> {
    fn next_back(&mut self) -> Option<Self::Item> {
        self.ring.get(self.positions.next_back()?)
    }

    fn nth_back(&mut self, n: usize) -> Option<Self::Item> {
        self.ring.get(self.positions.nth_back(n)?)
    }
}

impl<T> ExactSizeIterator for RingIter<'_, T> {}

impl<T> FusedIterator for RingIter<'_, T> {}

impl<T> Clone for RingIter<'_, T> {
    fn clone(&self) -> Self {
        Self {
            ring: self.ring,
            positions: self.positions.clone(),
        }
    }
}

impl<T: fmt::Debug> fmt::Debug for RingIter<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

impl<'a, T> IntoIterator for &'a Ring<T> {
    type Item = &'a T;
    type IntoIter = RingIter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

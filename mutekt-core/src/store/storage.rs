//! The current version of a model, and how it is changed while snapshots share it.
//!
//! A version that nobody else holds is written in place. A shared one would have to be cloned on
//! each write, so up to two former versions are kept as *spares*, each with a list of the fields
//! written since. Once a spare's snapshots are gone, copying those fields makes it current.
//!
//! A spare lives only while every write is of inert data. So it never delays the `Drop` of a value
//! that was replaced, and refreshing it is quick.

use std::{mem, sync::Arc};

use super::{Node, numbers::Numbers};
use crate::{
    reflect::value::{AnyValue, StateValue},
    store::deferred,
};

/// A screen may hold the last frame's snapshot while it takes this frame's.
const MOST_SPARES: usize = 2;
/// A spare that goes unused through writes to this many fields is not earning its memory.
const MOST_STALE_FIELDS: usize = 16;

pub struct Storage {
    current: Arc<dyn AnyValue>,
    commit: u64,
    spares: Vec<Spare>,
    /// Ahead of `current` only while nobody else holds that, so it can always be written back.
    numbers: Numbers,
}

struct Spare {
    value: Arc<dyn AnyValue>,
    /// Every field written, even with an equal value: `==` may overlook a difference.
    stale: Vec<Arc<Node>>,
}

impl Storage {
    pub fn new(value: Arc<dyn AnyValue>) -> Self {
        Self {
            current: value,
            commit: 0,
            spares: Vec::new(),
            numbers: Numbers::default(),
        }
    }

    #[inline]
    pub fn current(&mut self) -> &Arc<dyn AnyValue> {
        if self.numbers.is_ahead() {
            self.catch_up();
        }
        &self.current
    }

    fn catch_up(&mut self) {
        let model = Arc::get_mut(&mut self.current).expect("sharing a version catches it up first");
        self.numbers.write_back(model);
    }

    #[inline(always)]
    pub fn number<T: StateValue>(&mut self, node: &Arc<Node>) -> Option<T> {
        self.numbers.get(node).or_else(|| self.fetch_number(node))
    }

    #[inline(never)]
    fn fetch_number<T: StateValue>(&mut self, node: &Arc<Node>) -> Option<T> {
        let value = node.get(&**self.current())?.cast::<T>().clone();
        self.numbers.remember(node, &value);
        Some(value)
    }

    /// A whole write of a number. False if it must go through [`writable`](Self::writable).
    #[inline(always)]
    pub fn set_number<T: StateValue>(&mut self, node: &Arc<Node>, value: &T) -> bool {
        let is_done = !self.is_shared() && self.numbers.set(node, value);
        if is_done {
            self.count_write(node, true);
        }
        is_done
    }

    /// If so, a write may have left one to be dropped.
    #[inline]
    pub fn has_spares(&self) -> bool {
        !self.spares.is_empty()
    }

    /// Only a holder of the state lock can share a version that nobody else holds.
    #[inline]
    fn is_shared(&self) -> bool {
        Arc::strong_count(&self.current) > 1
    }

    #[inline]
    pub fn commit(&self) -> u64 {
        self.commit
    }

    /// The model, to write in place; `None` if snapshots hold every version that we have.
    /// The caller must replace the value at `target`, which may be out of date.
    #[inline]
    pub fn writable(&mut self, target: &Arc<Node>) -> Option<&mut dyn AnyValue> {
        if self.numbers.is_ahead() {
            self.catch_up();
        } else if self.is_shared() {
            self.switch_to_spare(target)?;
        }
        Arc::get_mut(&mut self.current)
    }

    fn switch_to_spare(&mut self, target: &Arc<Node>) -> Option<()> {
        let spare = self
            .spares
            .iter_mut()
            .find(|spare| Arc::strong_count(&spare.value) == 1)?;
        let value = Arc::get_mut(&mut spare.value)?;
        for field in spare
            .stale
            .extract_if(.., |field| !Arc::ptr_eq(field, target))
        {
            field.get_mut(value)?.copy_from(field.get(&*self.current)?);
        }
        mem::swap(&mut spare.value, &mut self.current);
        Some(())
    }

    /// Takes a copy of the current version, after which [`writable`](Self::writable) succeeds.
    pub fn add_spare(&mut self, copy: Arc<dyn AnyValue>) {
        if self.spares.len() == MOST_SPARES {
            deferred::drop_later(self.spares.remove(0).value);
        }
        self.spares.push(Spare {
            value: copy,
            stale: Vec::new(),
        });
    }

    /// Completes a write made through [`writable`](Self::writable).
    #[inline]
    pub fn wrote(&mut self, node: &Arc<Node>, is_inert: bool) {
        self.numbers.forget();
        self.count_write(node, is_inert);
    }

    #[inline]
    fn count_write(&mut self, node: &Arc<Node>, is_inert: bool) {
        self.commit += 1;
        if self.has_spares() {
            self.age_spares(node, is_inert);
        }
    }

    pub fn replace_root(&mut self, value: Arc<dyn AnyValue>) {
        self.commit += 1;
        self.numbers.forget();
        deferred::drop_later(mem::replace(&mut self.current, value));
        self.drop_spares();
    }

    fn age_spares(&mut self, node: &Arc<Node>, is_inert: bool) {
        if !(is_inert && node.is_fixed) {
            return self.drop_spares();
        }
        let is_past_use = |spare: &mut Spare| {
            if !spare.stale.iter().any(|field| Arc::ptr_eq(field, node)) {
                spare.stale.push(node.clone());
            }
            spare.stale.len() > MOST_STALE_FIELDS
        };
        for spare in self.spares.extract_if(.., is_past_use) {
            deferred::drop_later(spare.value);
        }
    }

    fn drop_spares(&mut self) {
        for spare in self.spares.drain(..) {
            deferred::drop_later(spare.value);
        }
    }
}

/// A model's own `Drop` sees its last values.
impl Drop for Storage {
    fn drop(&mut self) {
        self.current();
    }
}

//! One step: the changes that lead from the value beside it to the value beyond it.

use std::sync::Arc;

use crate::{
    reflect::{
        diff::{Change, Comparison, Differ, Writer},
        shape::Shape,
        value::AnyValue,
    },
    store::deferred,
};

/// Joining two changes costs what both hold. Past this many places, a long group starts another.
const MOST_PLACES_TO_JOIN: usize = 32;

/// What takes back one commit, or several in a row.
#[derive(Clone)]
pub(super) struct Reversal {
    change: Change,
    places: usize,
    displaces_secrets: bool,
}

impl Reversal {
    /// `None` if there is nothing that undo would take back.
    pub fn of(shape: &Shape, old: &dyn AnyValue, new: &dyn AnyValue) -> Option<Self> {
        let mut differ = Differ::new(Comparison::UNDONE);
        let mut change = differ.between(shape, old, new)?;
        // An edit that a field's own `eq` overlooks is no step. A swap of two rows that only their
        // secrets tell apart must be one, or earlier steps would be undone in the wrong row.
        if !differ.displaces_secrets && Comparison::UNDONE.are_alike(shape, old, new) {
            return None;
        }
        change.invert();
        Some(Self {
            change,
            places: differ.places,
            displaces_secrets: differ.displaces_secrets,
        })
    }

    /// A long text that is edited again and again is then kept once for each step, and not twice.
    pub fn share_values_with(&mut self, shape: &Shape, earlier: &Self) {
        self.change.share_values_with(shape, &earlier.change);
    }

    pub fn paths(&self, shape: &Shape) -> Vec<String> {
        self.change.paths(shape)
    }

    /// Writes it into a copy that nobody shares, and says whether every place was as expected.
    pub fn try_on(&self, shape: &Shape, copy: &mut Arc<dyn AnyValue>) -> bool {
        let copy = Arc::get_mut(copy).expect("a fresh copy is not shared");
        let mut writer = Writer::where_expected(Comparison::UNDONE);
        writer.write(shape, &mut self.change.clone(), copy);
        !writer.has_skipped
    }

    /// Seen from its two ends alone, a row that went and another that came would look like an edit
    /// of one row, whose secret would then pass to the other.
    fn can_join(&self, later: &Self) -> bool {
        !self.displaces_secrets
            && !later.displaces_secrets
            && self.places <= MOST_PLACES_TO_JOIN + 2 * later.places
    }
}

#[derive(Clone)]
pub(super) struct Step {
    /// The last is written first.
    pub reversals: Vec<Reversal>,
    pub label: Option<Arc<str>>,
}

impl Step {
    /// Makes it start from `new` and not from `old`. `reversal` leads from the one to the other.
    pub fn extend(
        &mut self,
        shape: &Shape,
        reversal: Reversal,
        old: &dyn AnyValue,
        new: &dyn AnyValue,
    ) {
        if let Some(last) = self
            .reversals
            .last()
            .filter(|last| last.can_join(&reversal))
        {
            let mut start = old.duplicate();
            if last.try_on(shape, &mut start) {
                let joined = Reversal::of(shape, &*start, new);
                deferred::discard((self.reversals.pop(), start));
                return self.reversals.extend(joined);
            }
        }
        self.reversals.push(reversal);
    }

    /// Whether it would lead from `present` back to `present`.
    pub fn is_void(&self, shape: &Shape, present: &dyn AnyValue) -> bool {
        if self.reversals.len() < 2 {
            return self.reversals.is_empty();
        }
        let mut end = present.duplicate();
        (self.reversals.iter().rev()).all(|reversal| reversal.try_on(shape, &mut end))
            && (Comparison::UNDONE.with_secrets()).are_alike(shape, present, &*end)
    }

    /// Writes it into `value`, and makes it the step that leads back.
    pub fn take(&mut self, shape: &Shape, value: &mut dyn AnyValue) {
        let mut writer = Writer::where_expected(Comparison::UNDONE);
        self.reversals.reverse();
        for Reversal { change, .. } in &mut self.reversals {
            writer.write(shape, change, value);
            change.invert();
        }
        deferred::discard(writer);
    }
}

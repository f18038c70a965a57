//! What can be wrong with a form, as flows.
//!
//! Every check is a derived flow of the problems that it finds. So it runs only when what it reads
//! has changed, and a verdict is never out of step with the model.

use std::ops::Deref;
use std::sync::Arc;

use crate::{PlaceId, Readable, StateFlow, adapter, combine};

pub(super) type Findings = StateFlow<Vec<Problem>>;

#[derive(Clone, PartialEq)]
pub(super) struct Problem {
    pub place: PlaceId,
    pub nature: Nature,
    pub message: String,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Nature {
    /// A rule is broken, or text does not parse. Shown once touched or submitted.
    Broken,
    /// An async check has not answered yet. Never shown.
    #[cfg_attr(not(feature = "scope"), allow(dead_code))]
    Unanswered,
    /// A server refused one field. Always shown.
    Refused,
    /// A server refused the form as a whole. Always shown, and no bar to trying again.
    Failed,
}

impl Problem {
    pub fn broken(place: PlaceId, message: String) -> Self {
        Self {
            place,
            nature: Nature::Broken,
            message,
        }
    }
}

/// One check, and where its problems can be.
#[derive(Clone)]
pub(super) struct Source {
    pub place: PlaceId,
    /// Whether it also finds problems inside its place.
    pub reaches_inside: bool,
    pub findings: Findings,
}

impl Source {
    /// A check that counts only while `field` exists, so a removed row takes its errors with it.
    pub fn on(field: &impl Readable, findings: Findings) -> Self {
        Self {
            place: field.place_id(),
            reaches_inside: false,
            findings: while_true(&field.presence(), findings),
        }
    }

    pub fn inside(place: &impl Readable, findings: Findings) -> Self {
        Self {
            reaches_inside: true,
            ..Self::on(place, findings)
        }
    }

    pub fn concerns(&self, place: &PlaceId) -> bool {
        self.place == *place || (self.reaches_inside && self.place.contains(place))
    }
}

impl PartialEq for Source {
    fn eq(&self, other: &Self) -> bool {
        self.findings.place_id() == other.findings.place_id()
    }
}

pub(super) fn while_true(condition: &StateFlow<bool>, findings: Findings) -> Findings {
    let nothing = StateFlow::constant(Vec::new());
    condition.flat_map(move |&holds| if holds { &findings } else { &nothing }.clone())
}

/// Joins findings in order. The tree is balanced, so one change recomputes few of its nodes.
pub(super) fn join(findings: &[Findings]) -> Findings {
    match findings {
        [] => StateFlow::constant(Vec::new()),
        [only] => only.clone(),
        _ => {
            let (left, right) = findings.split_at(findings.len() / 2);
            combine((&join(left), &join(right)), |(left, right)| {
                left.iter().chain(right).cloned().collect()
            })
        }
    }
}

/// The place's own equality, but a value that equals nothing is not taken for an edit of itself.
pub(super) fn unchanged<R: Readable>(place: &R, a: &R::Value, b: &R::Value) -> bool {
    adapter::same(place, a, b) || !(adapter::same(place, a, a) || adapter::same(place, b, b))
}

/// Holds a value in a flow without ever comparing it: each new one counts as a change.
pub(super) struct Held<T>(Arc<T>);

impl<T> Held<T> {
    pub fn new(value: T) -> Self {
        Self(Arc::new(value))
    }
}

impl<T> Clone for Held<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T> PartialEq for Held<T> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl<T> Deref for Held<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

//! What can be wrong with a form, as flows.
//!
//! Every check is a derived flow of the problems that it finds. So it runs only when what it reads
//! has changed, and a verdict is never out of step with the model.

use std::collections::HashMap;
use std::ops::Deref;
use std::sync::Arc;

use super::flow_cache::FieldRef;
use crate::handles::sealed::Handle;
use crate::handles::{PlaceId, Readable, StateFlow, combine};
use crate::reflect::diff::{Incomparable, is_edited};

pub(super) type Findings = StateFlow<Vec<Problem>>;

#[derive(Clone, PartialEq)]
pub(super) struct Problem {
    pub place: PlaceId,
    pub kind: ProblemKind,
    pub detail: Detail,
}

#[derive(Clone)]
pub(super) enum Detail {
    Message(String),
    /// The problem stands for those of a list's rows, of which there is one at least. All are `Broken`.
    InRows(Arc<dyn RowProblems>),
}

impl PartialEq for Detail {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Message(a), Self::Message(b)) => a == b,
            (Self::InRows(a), Self::InRows(b)) => Arc::ptr_eq(a, b),
            _ => false,
        }
    }
}

/// The rows of one list that have problems, each known by the address of its place.
pub(super) trait RowProblems: Send + Sync {
    fn len(&self) -> usize;
    fn of_row(&self, address: usize) -> &[Problem];
    /// In the order of the list: every row, or only those `among` some places.
    fn each_in_order(&self, among: Option<Vec<usize>>, visit: &mut dyn FnMut(&[Problem]));
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum ProblemKind {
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
            kind: ProblemKind::Broken,
            detail: Detail::Message(message),
        }
    }

    /// Collects this problem if it is at `place`, or those that it stands for which are.
    fn collect_at(&self, place: &PlaceId, found: &mut Vec<Self>) {
        match &self.detail {
            Detail::Message(_) => found.extend((self.place == *place).then(|| self.clone())),
            Detail::InRows(rows) => {
                let in_its_row = place.ancestry().flat_map(|around| rows.of_row(around));
                in_its_row.for_each(|problem| problem.collect_at(place, found));
            }
        }
    }
}

/// One check, and where its problems can be.
#[derive(Clone)]
pub(super) struct Source {
    pub place: PlaceId,
    pub findings: Findings,
    /// Set if it also finds problems inside its place, so that no row has to search them all.
    by_place: Option<StateFlow<HashMap<usize, Vec<Problem>>>>,
}

impl Source {
    /// A check that counts only while `field` exists, so a removed row takes its errors with it.
    pub fn on(field: &FieldRef, findings: Findings) -> Self {
        let nothing = StateFlow::constant(Vec::new());
        let while_present =
            move |&present: &bool| if present { &findings } else { &nothing }.clone();
        Self {
            place: field.id.clone(),
            findings: field.presence.flat_map(while_present),
            by_place: None,
        }
    }

    pub fn inside(place: &FieldRef, findings: Findings) -> Self {
        let source = Self::on(place, findings);
        let by_place = source.findings.map(|problems| {
            let mut by_place = HashMap::<_, Vec<_>>::new();
            for problem in problems {
                by_place
                    .entry(problem.place.address())
                    .or_default()
                    .push(problem.clone());
            }
            by_place
        });
        Self {
            by_place: Some(by_place),
            ..source
        }
    }

    pub fn concerns(&self, place: &PlaceId) -> bool {
        self.place == *place || (self.by_place.is_some() && self.place.contains(place))
    }

    /// What it finds at one place that it [`concerns`](Self::concerns).
    pub fn findings_at(&self, place: PlaceId) -> Findings {
        match &self.by_place {
            Some(by_place) => by_place.map(move |all| {
                let mut found = Vec::new();
                let around = place.ancestry().filter_map(|around| all.get(&around));
                around
                    .flatten()
                    .for_each(|problem| problem.collect_at(&place, &mut found));
                found
            }),
            None => self.findings.clone(),
        }
    }
}

impl PartialEq for Source {
    fn eq(&self, other: &Self) -> bool {
        self.findings.place_id() == other.findings.place_id()
    }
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

/// The place's own equality, but a field that equals nothing is not taken for an edit of itself.
pub(super) fn unchanged<R: Readable>(place: &R, a: &R::Value, b: &R::Value) -> bool {
    let shape = Handle::source(place).shape();
    shape.same(a, b) || !is_edited(shape, a, b, Incomparable::Skip)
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

//! Text in a box that is not yet a value.
//!
//! A bound control knows its field but no form, so the two meet in one list for the process. The
//! list is not itself a flow: a problem in one model must not run the observers of another.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, OnceLock, Weak};

use super::flow_cache::Spot;
use super::ledger::Ledger;
use super::problem::{Problem, Source};
use crate::handles::{Mutable, PlaceId, Readable, StateFlow};
use crate::lock::lock;

static NEXT_ID: AtomicU64 = AtomicU64::new(0);
/// Only the problems that are set. Nothing is written or dropped while either list is locked.
static PROBLEMS: Mutex<BTreeMap<u64, (Arc<Slot>, Source)>> = Mutex::new(BTreeMap::new());
static FORMS: Mutex<BTreeMap<u64, (PlaceId, Weak<Ledger>)>> = Mutex::new(BTreeMap::new());

/// Tells every [`Form`](crate::Form) over a field that the text in its box does not parse.
///
/// The model still holds the last good value, which nobody should submit while the box shows
/// another. A control keeps one of these for as long as it is shown; dropping it clears it.
///
/// ```
/// use mutekt_core::{adapter::ParseProblem, prelude::*};
///
/// let age = Mutable::from_value(30_u8);
/// let form = Form::new(&age);
///
/// let problem = ParseProblem::new(&age);
/// problem.set(Some("Enter a number".into()));
/// assert!(form.submit().is_none());
///
/// drop(problem);
/// assert!(form.is_valid().get());
/// ```
#[must_use = "dropping it clears the problem"]
pub struct ParseProblem(Arc<Slot>);

struct Slot {
    id: u64,
    field: Spot,
    message: Mutex<Option<String>>,
    discards: OnceLock<Mutable<u64>>,
}

impl ParseProblem {
    /// Creates a guard for `field`, with no problem set.
    pub fn new(field: &impl Readable) -> Self {
        Self(Arc::new(Slot {
            id: NEXT_ID.fetch_add(1, Ordering::Relaxed),
            field: Spot::of(field),
            message: Mutex::default(),
            discards: OnceLock::new(),
        }))
    }

    /// Sets or clears the message. Setting the present one again does nothing.
    pub fn set(&self, message: Option<String>) {
        self.0.set(message);
    }

    /// The message, which a form's reset clears.
    pub fn get(&self) -> Option<String> {
        lock(&self.0.message).clone()
    }

    /// Changes when a form's reset has cleared the message. The control then shows the model's value.
    pub fn discards(&self) -> StateFlow<u64> {
        self.0.discards().as_state_flow()
    }
}

impl Drop for ParseProblem {
    fn drop(&mut self) {
        self.set(None);
    }
}

impl fmt::Debug for ParseProblem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // A message may quote what was typed, and the field may be a secret.
        f.debug_struct("ParseProblem")
            .field("is_set", &self.get().is_some())
            .finish_non_exhaustive()
    }
}

impl Slot {
    fn discards(&self) -> &Mutable<u64> {
        self.discards.get_or_init(|| Mutable::from_value(0))
    }

    fn set(self: &Arc<Self>, message: Option<String>) {
        let mut current = lock(&self.message);
        if *current == message {
            return;
        }
        current.clone_from(&message);
        let replaced = match message.map(|message| self.source(message)) {
            Some(source) => lock(&PROBLEMS).insert(self.id, (self.clone(), source)),
            None => lock(&PROBLEMS).remove(&self.id),
        };
        drop((current, replaced));

        let forms: Vec<_> = lock(&FORMS)
            .values()
            .filter(|(place, _)| place.contains(&self.field.id))
            .filter_map(|(_, ledger)| ledger.upgrade())
            .collect();
        forms.iter().for_each(|ledger| refresh(ledger));
    }

    fn source(&self, message: String) -> Source {
        let problem = Problem::broken(self.field.id.clone(), message);
        Source::on(&self.field, StateFlow::constant(vec![problem]))
    }
}

fn set_within(place: &PlaceId) -> Vec<(Arc<Slot>, Source)> {
    let problems = lock(&PROBLEMS);
    let within = problems
        .values()
        .filter(|(slot, _)| place.contains(&slot.field.id));
    within.cloned().collect()
}

fn refresh(ledger: &Ledger) {
    // Read inside the write, so that of two racing refreshes the later one has the later list.
    ledger.unparsed.update(|sources| {
        *sources = set_within(&ledger.place)
            .into_iter()
            .map(|(_, source)| source)
            .collect();
    });
}

pub(super) fn discard_within(place: &PlaceId) {
    for (slot, _) in set_within(place) {
        slot.set(None);
        slot.discards().update(|count| *count += 1);
    }
}

/// Keeps a form's list of unparsed text up to date, until the result is dropped.
pub(super) fn follow(ledger: &Arc<Ledger>) -> Following {
    let id = NEXT_ID.fetch_add(1, Ordering::Relaxed);
    lock(&FORMS).insert(id, (ledger.place.clone(), Arc::downgrade(ledger)));
    refresh(ledger);
    Following(id)
}

pub(super) struct Following(u64);

impl Drop for Following {
    fn drop(&mut self) {
        let _dropped_unlocked = lock(&FORMS).remove(&self.0);
    }
}

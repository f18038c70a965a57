//! What a page shows of a query, and the boundaries that wait for it.
//!
//! A boundary is a `<Suspense>` or a `<Transition>`.

use std::{
    mem,
    sync::{Arc, Mutex, PoisonError},
};

use leptos::{
    prelude::{ArcTrigger, ArenaItem, Effect, Notify, Owner, Track, use_context},
    reactive::computed::suspense::{LocalResourceNotifier, SuspenseContext, TaskHandle},
};
use mutekt_core::{
    Mutable, Readable, StateFlow, StateValue, combine,
    query::{Query, QueryStatus},
};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Phase {
    Waiting,
    Settled,
    /// The server gives up: the boundary is sent as its fallback.
    LeftToBrowser,
}

/// Until hydration is over this is what the server rendered, and not the latest.
pub(super) struct Shown<T, E> {
    pub query: Query<T, E>,
    pub is_on_server: bool,
    /// While waiting, the last value.
    pub value: Mutable<Option<T>>,
    pub phase: Mutable<Phase>,
    /// Always true on a server.
    pub awaits_hydration: Mutable<bool>,
    /// Whether a reader outside a boundary gets no value. On a server it never does, since the
    /// browser could not know if the answer had come in time.
    pub is_withheld: StateFlow<bool>,
    changed: ArcTrigger,
    holds: Mutex<Vec<Hold>>,
}

/// Keeps one boundary waiting.
struct Hold {
    _task: TaskHandle,
    give_up: Option<LocalResourceNotifier>,
}

impl<T: StateValue, E: Send + Sync + 'static> Shown<T, E> {
    pub fn new(query: &Query<T, E>) -> Arc<Self> {
        let context = Owner::current_shared_context();
        let is_on_server = context.as_ref().is_some_and(|it| !it.is_browser());
        let is_hydrating = context.is_some_and(|it| it.during_hydration());
        let phase = Mutable::from_value(Phase::Waiting);
        let awaits_hydration = Mutable::from_value(is_on_server || is_hydrating);
        let shown = Arc::new(Self {
            query: query.clone(),
            is_on_server,
            value: Mutable::from_value(None),
            is_withheld: combine((&phase, &awaits_hydration), |(phase, awaits)| {
                *awaits || *phase != Phase::Settled
            }),
            phase,
            awaits_hydration,
            changed: ArcTrigger::new(),
            holds: Mutex::default(),
        });
        if is_hydrating {
            // An effect first runs just after hydration.
            let shown = shown.clone();
            Effect::new(move || {
                shown.awaits_hydration.set(false);
                shown.changed.notify();
            });
        }
        shown
    }

    /// Follows the query until the current owner is cleaned up.
    pub fn follow(self: &Arc<Self>) {
        let (shown, query) = (self.clone(), &self.query);
        let inputs = (&query.status(), &query.value(), &self.awaits_hydration);
        let latest = combine(inputs, |(status, value, awaits_hydration)| {
            let is_waiting = *status == QueryStatus::Loading && value.is_none();
            (is_waiting, value.clone(), *awaits_hydration)
        });
        ArenaItem::new(
            latest.observe(move |(is_waiting, value, awaits_hydration)| {
                if *awaits_hydration {
                    return;
                }
                match is_waiting {
                    true => shown.enter(Phase::Waiting),
                    false => shown.settle(value.clone()),
                }
            }),
        );
    }

    pub fn settle(&self, value: Option<T>) {
        let is_same = self.phase.get() == Phase::Settled && self.value.with(|old| *old == value);
        if !is_same {
            self.value.set(value);
            self.enter(Phase::Settled);
        }
    }

    pub fn enter(&self, phase: Phase) {
        self.phase.set(phase);
        self.changed.notify();
        self.release_boundaries();
    }

    /// Tracks all that is shown, and says whether there is a boundary.
    pub fn hold_boundary(&self) -> bool {
        self.changed.track();
        let Some(boundary) = use_context::<SuspenseContext>() else {
            return false;
        };
        // Even with nothing to wait for: a boundary that the server gave up on needs that nudge.
        let hold = Hold {
            _task: boundary.task_id(),
            give_up: use_context(),
        };
        let holds = self.holds.lock();
        holds.unwrap_or_else(PoisonError::into_inner).push(hold);
        self.release_boundaries();
        true
    }

    fn release_boundaries(&self) {
        let mut holds = self.holds.lock().unwrap_or_else(PoisonError::into_inner);
        match self.phase.get() {
            Phase::Waiting => {}
            Phase::Settled => {
                let released = mem::take(&mut *holds);
                drop(holds);
                drop(released);
            }
            // The holds stay, or the boundary would choose at random between giving up and going on.
            Phase::LeftToBrowser => {
                let notifiers = holds.iter_mut().filter_map(|hold| hold.give_up.take());
                notifiers.for_each(|mut notifier| notifier.notify());
            }
        }
    }
}

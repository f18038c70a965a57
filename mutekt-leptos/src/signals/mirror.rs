//! Keeps an `RwSignal` and a place equal.
//!
//! It subscribes to the signal itself. An `Effect` would be a tick late and would not run on the
//! server, and an `ImmediateEffect` can miss another thread's write while it subscribes anew.

use std::cell::Cell;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};
use std::{mem, ptr};

use leptos::prelude::{ArcRwSignal, ArenaItem, Notify, ReadUntracked, Write, untrack};
use leptos::reactive::graph::{AnySource, AnySubscriber, ReactiveNode, Source, Subscriber};
use mutekt_core::Writable;
use mutekt_core::adapter::{CallSite, same};

use super::read::after_each_change;
use super::retry::Retry;
use super::write::as_mutable;
use super::write_race::{HAS_THREADS, WriteRace, Written};

thread_local! {
    /// The mirror whose next notification on this thread is its own.
    static ECHO: Cell<usize> = const { Cell::new(0) };
}

pub(super) struct Mirror<W: Writable> {
    handle: W,
    signal: ArcRwSignal<W::Value>,
    /// Held only around try-locks of the signal, and never while writing the model or notifying.
    race: Mutex<WriteRace<W::Value>>,
    retry: Retry,
    site: CallSite,
    this: Weak<Self>,
}

impl<W: Writable> Mirror<W> {
    #[track_caller]
    pub(super) fn start(handle: W) -> ArcRwSignal<W::Value> {
        let value = (*handle.snapshot()).clone();
        let race = Mutex::new(WriteRace::new(&value));
        let (signal, site) = (ArcRwSignal::new(value), CallSite::here());
        let mirror = Arc::new_cyclic(|this| Self {
            handle,
            signal: signal.clone(),
            race,
            retry: Retry::new(),
            site,
            this: this.clone(),
        });
        mirror.listen_to_signal();

        let weak = mirror.this.clone();
        let subscription = after_each_change(&mirror.handle, move || {
            if let Some(mirror) = weak.upgrade() {
                mirror.show_model();
            }
        });
        mirror.show_model();
        // The arena is emptied after the owner's `on_cleanup` functions, which may still write.
        ArenaItem::new((mirror, subscription));
        signal
    }

    fn id(&self) -> usize {
        ptr::from_ref(self).addr()
    }

    fn race(&self) -> MutexGuard<'_, WriteRace<W::Value>> {
        self.race.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn listen_to_signal(&self) {
        let subscriber = AnySubscriber(self.id(), self.this.clone());
        self.signal.add_subscriber(subscriber);
    }

    fn show_model(&self) {
        if !self.try_show_model() {
            let this = self.this.clone();
            self.retry
                .until(move || this.upgrade().is_none_or(|this| this.try_show_model()));
        }
    }

    /// False if the signal is borrowed.
    fn try_show_model(&self) -> bool {
        // Declared first, so that it is dropped unlocked: a value's `Drop` may write the model.
        let latest;
        let mut race = self.race();
        // Read under that lock, so that the last thread through leaves the latest value.
        latest = self.handle.snapshot();
        match self.signal.try_read_untracked() {
            Some(shown) if same(&self.handle, &shown, &latest) => return true,
            Some(_) => {}
            None => return false,
        }

        let value = (*latest).clone();
        let Some(mut shown) = self.signal.try_write_untracked() else {
            drop(race);
            return false;
        };
        let old = mem::replace(&mut *shown, value);
        drop(shown);
        let _let_go = race.mirrored(&self.handle, old, &latest);
        drop(race);

        let outer = ECHO.replace(self.id());
        self.signal.notify();
        ECHO.set(outer);
        true
    }

    /// `None` if another write to the signal is under way, which will notify us in its turn.
    fn take_written(&self) -> Option<Written<W::Value>> {
        let mut race = self.race();
        let shown = (*self.signal.try_read_untracked()?).clone();
        let (written, _let_go) = race.written(&self.handle, shown);
        drop(race);
        Some(written)
    }

    fn forward(&self, written: Written<W::Value>) {
        let (value, _site) = (written.value, self.site.enter());
        if !(HAS_THREADS && written.is_uncertain) {
            self.handle.set(value);
        } else if let Some(model) = as_mutable(&self.handle) {
            model.compare_and_set(&value.clone(), value);
        } else if self.handle.with(|now| same(&self.handle, now, &value)) {
            self.handle.set(value);
        }
    }
}

impl<W: Writable> ReactiveNode for Mirror<W> {
    fn mark_dirty(&self) {
        // A `WriteSignal` forgets its subscribers each time it notifies them.
        self.listen_to_signal();
        if ECHO.get() == self.id() {
            ECHO.set(0);
        } else if let Some(written) = self.take_written() {
            untrack(|| self.forward(written));
            // A refusal changes nothing, so no observer would put the signal right.
            self.show_model();
        }
    }

    fn mark_check(&self) {}

    fn mark_subscribers_check(&self) {}

    fn update_if_necessary(&self) -> bool {
        false
    }
}

/// Our one source never changes, so there is nothing to record.
impl<W: Writable> Subscriber for Mirror<W> {
    fn add_source(&self, _: AnySource) {}

    fn clear_sources(&self, _: &AnySubscriber) {}
}

//! What a `Persisted` shares with its background: it runs saves one at a time and reports them.
//!
//! Lock order: `known_content`, then `plan`. The state and the status are written with neither held,
//! since their observers may call `flush`.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Mutex;
use std::task::Waker;
use std::time::Duration;

use super::error::Fault;
use super::known_content::{KnownContent, Mode};
use super::schedule::{Instant, Schedule};
use super::{PersistError, PersistErrorKind, SaveStatus, Saveable};
use crate::lock::lock;
use crate::{
    handles::{Mutable, Readable, StateFlow, sealed::Handle},
    reflect::secrets,
};

pub(super) struct Saver<T> {
    name: String,
    state: StateFlow<T>,
    status: Mutable<SaveStatus>,
    /// `None` once closed.
    known_content: Mutex<Option<KnownContent>>,
    plan: Mutex<Plan>,
}

#[derive(Default)]
struct Plan {
    schedule: Schedule,
    background: Option<Waker>,
    is_closed: bool,
}

/// What the background should do.
pub(super) enum Next {
    Save,
    Sleep(Duration),
    /// Until its waker is called.
    Idle,
    Stop,
}

/// A [`Saver`] of any type of state.
pub(super) trait Saving: Send + Sync {
    fn next(&self, background: &Waker) -> Next;

    fn save(&self, mode: Mode) -> Result<(), PersistError>;

    /// Shows a conflict now, if someone else has saved.
    #[cfg(target_arch = "wasm32")]
    fn check_store(&self);

    /// Saves a last time, and lets go of the store.
    fn close(&self);
}

impl<T: Saveable> Saver<T> {
    pub(super) fn new(name: String, state: StateFlow<T>, known_content: KnownContent) -> Self {
        Self {
            name,
            state,
            status: Mutable::from_value(SaveStatus::Saved),
            known_content: Mutex::new(Some(known_content)),
            plan: Mutex::default(),
        }
    }

    pub(super) fn status(&self) -> StateFlow<SaveStatus> {
        self.status.as_state_flow()
    }

    pub(super) fn note_change(&self) {
        let is_first = lock(&self.plan).schedule.note_change(Instant::now());
        if is_first {
            self.publish();
        }
    }

    pub(super) fn reload(&self, state: &Mutable<T>) -> Result<(), PersistError> {
        let read = lock(&self.known_content).as_mut().map(|known_content| {
            let read = known_content.read(|| state.get());
            read.map(|(stored, entry)| (stored, entry, known_content.revision()))
        });
        let read = read.transpose().map_err(|f| f.in_store(&self.name))?;
        if let Some((stored, entry, revision)) = read {
            replace_keeping_secrets(state, stored.clone());
            // Adopted only now, or a save in between would put the old state over the one just read.
            if let Some(known_content) = lock(&self.known_content).as_mut()
                && known_content.revision() == revision
            {
                known_content.adopt(entry, &self.state, stored);
            }
        }
        self.save(Mode::Flush)
    }

    fn save_to(&self, known_content: &mut KnownContent, mode: Mode) -> Result<(), PersistError> {
        lock(&self.plan).schedule.begin_save();
        // A panic would otherwise end the background, and leave the status at "saving" for good.
        let saved = catch_unwind(AssertUnwindSafe(|| known_content.save(&self.state, mode)));
        let panicked = |_| {
            Err(Fault::new(
                PersistErrorKind::Unsavable,
                "saving it panicked",
            ))
        };
        let saved = saved.unwrap_or_else(panicked);
        let saved = saved.map_err(|fault| fault.in_store(&self.name));
        let schedule = &mut lock(&self.plan).schedule;
        schedule.end_save(saved.clone().err(), Instant::now());
        saved
    }

    fn publish(&self) {
        let background = lock(&self.plan).background.take();
        if let Some(background) = background {
            background.wake();
        }
        // Read inside the commit, so that of two racing threads the later has the later status.
        self.status
            .update(|status| *status = lock(&self.plan).schedule.status());
    }
}

impl<T: Saveable> Saving for Saver<T> {
    fn next(&self, background: &Waker) -> Next {
        let mut plan = lock(&self.plan);
        if plan.is_closed {
            return Next::Stop;
        }
        plan.background = Some(background.clone());
        let wait = |due: Instant| due.saturating_duration_since(Instant::now());
        match plan.schedule.due().map(wait) {
            Some(Duration::ZERO) => Next::Save,
            Some(time) => Next::Sleep(time),
            None => Next::Idle,
        }
    }

    fn save(&self, mode: Mode) -> Result<(), PersistError> {
        let saved = lock(&self.known_content)
            .as_mut()
            .map(|known| self.save_to(known, mode));
        self.publish();
        saved.unwrap_or(Ok(()))
    }

    #[cfg(target_arch = "wasm32")]
    fn check_store(&self) {
        let has_moved = lock(&self.known_content)
            .as_mut()
            .is_some_and(KnownContent::has_moved);
        if has_moved {
            let _shown_in_status = self.save(Mode::Flush);
        }
    }

    fn close(&self) {
        lock(&self.plan).is_closed = true;
        let known_content = lock(&self.known_content).take();
        if let Some(Err(error)) =
            known_content.map(|mut known| self.save_to(&mut known, Mode::IfChanged))
        {
            log::error!("the last changes were not saved: {error}");
        }
        self.publish();
    }
}

/// A store holds no secrets, so what is read from it must not blank those in memory.
/// We save no secret, but an earlier program may have. That one is loaded.
pub(super) fn replace_keeping_secrets<T: Saveable>(state: &Mutable<T>, mut stored: T) {
    state.update(|current| {
        secrets::fill_blanks(Handle::source(state).shape(), current, &mut stored);
        std::mem::swap(current, &mut stored);
    });
}

//! What a `Persisted` shares with its background: it runs saves one at a time and reports them.
//!
//! Lock order: the state's `update`, then `known_content`, then `plan`. Observers of the state and of
//! the status, and the `Drop` of replaced values, run with none held, since they may call `flush`.

use std::io::ErrorKind;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Mutex;
use std::task::Waker;
use std::time::Duration;

use super::error::Fault;
use super::known_content::{Attempt, KnownContent, Mode};
use super::merge::{Merge, Side};
use super::schedule::{Instant, Schedule};
use super::{PersistError, PersistErrorKind, SaveStatus, Saveable, SideCopy, skipped};
use crate::lock::lock;
use crate::{
    handles::{Mutable, StateFlow, sealed::Handle},
    history, patch,
    store::{WriteError, deferred},
    typing::board,
};

/// How often one save starts again because the store or the state moved under its merge.
const MOST_ATTEMPTS: usize = 100;

type TakeIn<'a, T> = dyn Fn(Merge<T>) -> Result<(), Fault> + 'a;

pub(super) struct Saver<T> {
    name: String,
    merges: bool,
    status: Mutable<SaveStatus>,
    /// Both are `None` once closed.
    state: Mutex<Option<Mutable<T>>>,
    known_content: Mutex<Option<KnownContent<T>>>,
    /// Apart from `known_content`, so that a screen can ask during a save.
    side_copies: Mutex<Vec<SideCopy>>,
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

    /// Saves for a page that may never run again, and keeps beside the store what it cannot.
    #[cfg(target_arch = "wasm32")]
    fn save_or_keep(&self);

    /// Another tab has changed `store` from `old` to `new`. Merges now, or shows the conflict.
    #[cfg(target_arch = "wasm32")]
    fn hear_of_save(&self, store: &str, old: Option<&[u8]>, new: Option<&[u8]>);

    /// Before a last save, so that the 30 of an abandoned `300` is not what stays in the store.
    fn give_up_bad_text(&self);

    /// Saves a last time, and lets go of the store.
    fn close(&self);
}

impl<T: Saveable> Saver<T> {
    pub(super) fn new(
        name: String,
        state: Mutable<T>,
        known_content: KnownContent<T>,
        merges: bool,
    ) -> Self {
        Self {
            name,
            merges,
            state: Mutex::new(Some(state)),
            side_copies: Mutex::new(known_content.side_copies().to_vec()),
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

    pub(super) fn side_copies(&self) -> Vec<SideCopy> {
        lock(&self.side_copies).clone()
    }

    pub(super) fn reload(&self, state: &Mutable<T>) -> Result<(), PersistError> {
        holding_observers_back(|| self.take_stored(state)).map_err(|f| f.in_store(&self.name))?;
        self.save(Mode::Flush)
    }

    /// Makes the state what the store holds, and takes that as known, with no save between the two.
    fn take_stored(&self, state: &Mutable<T>) -> Result<(), Fault> {
        // Read before the turn is taken, so that writers need not wait for it.
        let read = self.with_known(|known| known.read().map(|read| (read, known.revision())));
        let Some((mut read, revision)) = read.transpose()? else {
            return Ok(());
        };
        let written = state.try_update(|now| {
            let mut guard = lock(&self.known_content);
            if let Some(known) = guard.as_mut().filter(|k| k.revision() != revision) {
                // What we read is older than a save or a merge, which it would undo.
                deferred::release(std::mem::replace(&mut read, known.read()?));
            }
            if let Some(stored) = read.0.take() {
                replace_in(state, now, stored);
            }
            Ok(guard)
        });
        match written {
            Ok(mut guard) => {
                if let Some(known) = guard.as_mut() {
                    known.adopt(read.1);
                }
                Ok(())
            }
            Err(WriteError::Rejected(fault)) => Err(fault),
            Err(_) => Err(Fault::conflict()),
        }
    }

    fn with_known<R>(&self, work: impl FnOnce(&mut KnownContent<T>) -> R) -> Option<R> {
        let result = lock(&self.known_content).as_mut().map(work);
        deferred::settle();
        result
    }

    fn save_merging(&self, mode: Mode) -> Result<(), PersistError> {
        let (merges, winner) = match mode {
            Mode::Settle(side) => (true, Some(side)),
            Mode::Overwrite => (false, None),
            Mode::IfChanged | Mode::Flush => (self.merges, None),
        };
        if !merges {
            return self.attempts(mode, None);
        }
        if deferred::holds_a_turn() {
            return self.attempts(mode, Some(&|_| Err(busy("merge inside an `update`"))));
        }
        as_merge(|| self.attempts(mode, Some(&|merge| self.take_in(merge, winner))))
    }

    fn attempts(&self, mode: Mode, take_in: Option<&TakeIn<'_, T>>) -> Result<(), PersistError> {
        let (merges, mut _reservation) = (take_in.is_some(), None);
        for attempt in 0..MOST_ATTEMPTS {
            let mut guard = lock(&self.known_content);
            let Some(known) = guard.as_mut() else {
                return Ok(());
            };
            // One merge and one write are enough, unless someone else keeps saving.
            if attempt == 2 {
                match despite_panic(|| known.reserve()) {
                    Ok(reserved) => _reservation = reserved,
                    Err(fault) => return self.end(known, Err(fault)),
                }
            }
            lock(&self.plan).schedule.begin_save();
            match despite_panic(|| known.save(mode, merges)) {
                Ok(Attempt::Saved) => return self.end(known, Ok(())),
                Ok(Attempt::Outrun) if !merges => return self.end(known, Err(Fault::conflict())),
                Ok(Attempt::Outrun) => {}
                Ok(Attempt::Behind(merge)) => {
                    let revision = known.revision();
                    drop(guard);
                    if let Some(Err(fault)) = take_in.map(|take| despite_panic(|| take(merge)))
                        && let Some(ended) = self.fail_at(revision, fault)
                    {
                        return ended;
                    }
                }
                Err(fault) => return self.end(known, Err(fault)),
            }
        }
        let fault = busy("merge while it keeps changing");
        self.with_known(|known| self.end(known, Err(fault)))
            .unwrap_or(Ok(()))
    }

    /// Ends with `fault`, unless another thread has saved or reloaded since `revision`.
    fn fail_at(&self, revision: u64, fault: Fault) -> Option<Result<(), PersistError>> {
        self.with_known(|known| {
            (known.revision() == revision).then(|| self.end(known, Err(fault)))
        })?
    }

    /// It takes `known` so that outcomes are recorded in the order of their saves.
    fn end(
        &self,
        known: &mut KnownContent<T>,
        saved: Result<(), Fault>,
    ) -> Result<(), PersistError> {
        if saved.is_ok() {
            let _copy_stays = catch_unwind(AssertUnwindSafe(|| known.discard_kept_edits()));
        }
        known.side_copies().clone_into(&mut lock(&self.side_copies));
        let saved = saved.map_err(|fault| fault.in_store(&self.name));
        let schedule = &mut lock(&self.plan).schedule;
        schedule.end_save(saved.clone().err(), Instant::now());
        saved
    }

    /// Writes their changes into the state, inside [`as_merge`]. If another thread has meanwhile
    /// written one of those places, or saved, it writes nothing, and the next attempt sees that.
    fn take_in(&self, mut merge: Merge<T>, winner: Option<Side>) -> Result<(), Fault> {
        let state = lock(&self.state).clone().ok_or_else(Fault::conflict)?;
        let shape = Handle::source(&state).shape();
        let merged = merge.merged(shape, winner)?;
        // Held from before the commit until after it, so that no save sees one without the other.
        let written = state.try_update(|now| {
            let guard = lock(&self.known_content);
            let known = guard.as_ref().filter(|k| k.revision() == merge.revision);
            known.ok_or(())?;
            let had_edits = merge.had_edits || !shape.same(now, &*merge.live);
            let both = patch::merge(shape, &*merge.live, now, &merged).map_err(drop)?;
            deferred::release(std::mem::replace(now, both));
            Ok::<_, ()>((guard, had_edits))
        });
        match written {
            Ok((mut guard, had_edits)) => {
                if let (Some(known), Some(entry)) = (guard.as_mut(), merge.entry.take()) {
                    known.adopt_merged(entry, had_edits);
                }
                Ok(())
            }
            Err(WriteError::Rejected(())) => Ok(()),
            Err(_) => Err(Fault::conflict()),
        }
    }

    /// Saves, or else keeps the edits beside the store.
    fn save_for_good(&self) -> Result<(), PersistError> {
        self.save_merging(Mode::IfChanged).inspect_err(|_| {
            self.with_known(|known| catch_unwind(AssertUnwindSafe(|| known.keep_unsaved_edits())));
        })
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
        let saved = self.save_merging(mode);
        self.publish();
        saved
    }

    #[cfg(target_arch = "wasm32")]
    fn save_or_keep(&self) {
        let _shown_in_status = self.save_for_good();
        self.publish();
    }

    #[cfg(target_arch = "wasm32")]
    fn hear_of_save(&self, store: &str, old: Option<&[u8]>, new: Option<&[u8]>) {
        let mut is_behind = self.with_known(KnownContent::has_moved) == Some(true);
        if let Some(new) = new.filter(|_| self.merges && store == self.name)
            && let Some(merge) = self.with_known(|k| k.overwritten(old, new)).flatten()
        {
            is_behind = true;
            if as_merge(|| self.take_in(merge, None)).is_err() {
                self.with_known(|known| known.keep_overwritten(new));
            }
        }
        if is_behind {
            let _shown_in_status = self.save(Mode::Flush);
        }
    }

    fn give_up_bad_text(&self) {
        let state = lock(&self.state).clone();
        let may_write = !deferred::holds_a_turn() && !std::thread::panicking();
        if let Some(state) = state.filter(|_| may_write) {
            board::give_up_bad_text(&state);
        }
    }

    fn close(&self) {
        self.give_up_bad_text();
        lock(&self.plan).is_closed = true;
        if let Err(error) = self.save_for_good() {
            log::error!("the last changes were not saved: {error}");
        }
        let known_content = lock(&self.known_content).take();
        let state = lock(&self.state).take();
        drop((known_content, state));
        self.publish();
    }
}

/// Runs `work` so that no history records its writes, and their observers wait until it is over.
fn as_merge<R>(work: impl FnOnce() -> R) -> R {
    history::unrecorded(|| holding_observers_back(work))
}

fn holding_observers_back<R>(work: impl FnOnce() -> R) -> R {
    // Inside an `update` of any model, observers are held back until it returns.
    let result = Mutable::from_value(()).update_returning(|()| work());
    result.expect("a whole value is never gone, so its closure runs")
}

/// A panic would otherwise end the background, and leave the status at "saving" for good.
fn despite_panic<R>(work: impl FnOnce() -> Result<R, Fault>) -> Result<R, Fault> {
    let panicked = |_| {
        Err(Fault::new(
            PersistErrorKind::Unsavable,
            "saving it panicked",
        ))
    };
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(panicked)
}

/// A failure that the background tries again.
fn busy(action: &str) -> Fault {
    let kind = PersistErrorKind::Io(ErrorKind::WouldBlock);
    Fault::new(kind, format_args!("cannot {action}"))
}

/// Writes `stored` in one commit, but for what a store does not hold.
pub(super) fn replace_saved_parts<T: Saveable>(state: &Mutable<T>, stored: T) {
    state.update(|now| replace_in(state, now, stored));
}

fn replace_in<T: Saveable>(state: &Mutable<T>, now: &mut T, stored: T) {
    let new = skipped::take_from(Handle::source(state).shape(), now, stored);
    deferred::release(std::mem::replace(now, new));
}

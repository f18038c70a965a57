//! Feeds a timeline from a handle, and writes the timeline's steps back to it.
//!
//! Lock order: the model's `update`, then that of `next_steps`, then `recording`.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::{Arc, Mutex, Weak};

use super::commits::Commits;
use super::step::Step;
use super::timeline::{Direction, Timeline};
use crate::lock::lock;
use crate::{
    derived::source::Source,
    handles::{Mutable, PlaceId, Readable, StateFlow, combine, sealed::Handle},
    reflect::value::StateValue,
    store::{Version, deferred, origin::Origin},
    typing::{board::Board, gesture::Grouping},
};

pub(super) struct Recorder<T> {
    pub state: Mutable<T>,
    /// `None` for a place that is secret, of which nothing may be kept.
    commits: Option<Commits>,
    recording: Mutex<Recording>,
    /// By direction. One value, so that `can_undo`, `can_redo` and the labels change in one commit.
    next_steps: Mutable<[Option<StepLabel>; 2]>,
    pub can_undo: StateFlow<bool>,
    pub can_redo: StateFlow<bool>,
    /// Where gestures find this recorder.
    board: Arc<Board>,
}

type StepLabel = Option<Arc<str>>;

struct Recording {
    timeline: Timeline,
    /// The latest commit that the timeline has. `None` until it has the first value.
    last_commit: Option<u64>,
    /// The commit of the latest undo or redo.
    travel_commit: Option<u64>,
}

/// Changes that may queue up unread beyond the limit, which a group can reduce to one step.
const BACKLOG: usize = 1024;

impl<T: StateValue> Recorder<T> {
    pub fn start(state: Mutable<T>, limit: usize) -> Arc<Self> {
        let next_steps = Mutable::from_value([None, None]);
        let inputs = (&next_steps, &state.presence());
        let [can_undo, can_redo] = [Direction::Back, Direction::Forward].map(|direction| {
            combine(inputs, move |(steps, is_present)| {
                Option::<StepLabel>::is_some(&steps[direction as usize]) && *is_present
            })
        });
        let Source::Place(place) = Handle::source(&state).clone() else {
            unreachable!("a `Mutable` is never derived");
        };

        let recorder = Arc::new_cyclic(|recorder: &Weak<Self>| {
            let recorder = Weak::clone(recorder);
            let on_change = move || {
                if let Some(recorder) = recorder.upgrade() {
                    recorder.edit(|_| {});
                }
            };
            let recording = Mutex::new(Recording {
                timeline: Timeline::new(place.node.shape(), limit),
                last_commit: None,
                travel_commit: None,
            });
            let capacity = limit.saturating_add(BACKLOG);
            Self {
                commits: (!place.node.is_secret).then(|| Commits::new(place, capacity, on_change)),
                board: Board::of(&state),
                state,
                recording,
                next_steps,
                can_undo,
                can_redo,
            }
        });
        recorder.edit(|_| {});
        recorder
            .board
            .add_history(Arc::<Self>::downgrade(&recorder));
        recorder
    }

    pub fn label(&self, direction: Direction) -> StateFlow<Option<String>> {
        let inputs = (&self.next_steps, &self.state.presence());
        combine(inputs, move |(steps, is_present)| {
            let label = steps[direction as usize].as_ref()?.as_deref()?;
            is_present.then(|| label.to_owned())
        })
    }

    /// Runs `edit` on a timeline that has every change so far.
    pub fn edit<R>(&self, edit: impl FnOnce(&mut Timeline) -> R) -> R {
        self.with_recording(|recording| edit(&mut recording.timeline))
    }

    /// Runs `writes`, whose commits on this thread have `origin`.
    pub fn marking<R>(&self, origin: Origin, writes: impl FnOnce() -> R) -> R {
        let _mark = self.commits.as_ref().map(|commits| commits.mark(origin));
        writes()
    }

    pub fn travel(&self, direction: Direction) -> bool {
        let has_moved = self.step(direction);
        let mut is_moving = has_moved;
        while self.edit(|timeline| is_moving && timeline.drop_refused_step(direction)) {
            is_moving = self.step(direction);
        }
        has_moved
    }

    /// Inside the commit, no other change can come between the timeline's move and the model's.
    fn step(&self, direction: Direction) -> bool {
        let Some(commits) = &self.commits else {
            return false;
        };
        let _mark = commits.mark(Origin::Travel);
        let mut taken = None;
        let write = |value: &mut T| {
            commits.wait_for_last_commit();
            let commit = commits.place().store.last_commit() + 1;
            self.with_recording(|recording| {
                let step = recording.timeline.travel(direction, value).ok_or(())?;
                recording.travel_commit = Some(commit);
                taken = Some((step, commit));
                Ok::<(), ()>(())
            })
        };
        let written = catch_unwind(AssertUnwindSafe(|| self.state.try_update(write)));
        if let Some((step, commit)) = taken {
            match written {
                Ok(_) => deferred::release(step),
                // The commit itself calls the user's `Clone` and `==`.
                Err(_) => self.with_recording(|it| it.put_back(direction, step, commit)),
            }
        }
        written.unwrap_or_else(|panic| resume_unwind(panic)).is_ok()
    }

    /// Runs `work` on a recording that has every change so far, and publishes what is possible.
    ///
    /// Dropping a value can run observers, which may call us. Inside an `update` they are held back
    /// until it returns, and of two racing threads the later has the later answer.
    fn with_recording<R>(&self, work: impl FnOnce(&mut Recording) -> R) -> R {
        let result = self.next_steps.update_returning(|steps| {
            let recording = &mut *lock(&self.recording);
            if let Some(commits) = &self.commits {
                recording.catch_up(commits);
            }
            let result = work(recording);
            *steps = [Direction::Back, Direction::Forward]
                .map(|direction| Some(recording.timeline.next_step(direction)?.label.clone()));
            result
        });
        result.expect("a whole value is never gone, so its closure runs")
    }
}

impl Recording {
    fn put_back(&mut self, direction: Direction, step: Step, commit: u64) {
        if self.last_commit < Some(commit) {
            self.travel_commit = None;
            self.timeline.put_back(direction, step);
        } else {
            deferred::discard(step);
        }
    }

    fn catch_up(&mut self, commits: &Commits) {
        if self.last_commit.is_none() {
            self.read(commits, commits.place().store.version(), Origin::Ignored);
        }
        for (version, origin) in commits.take() {
            let is_own = origin == Origin::Travel && self.travel_commit == Some(version.commit);
            let origin = if is_own { Origin::Ignored } else { origin };
            // Whoever reads it, such as the end of a group, has work of its own to do.
            deferred::survive_once("a value's `Clone` or `==`", || {
                self.read(commits, version, origin);
            });
        }
    }

    fn read(&mut self, commits: &Commits, version: Version, origin: Origin) {
        deferred::drop_root_later(version.root.clone());
        if self.last_commit < Some(version.commit) {
            self.last_commit = Some(version.commit);
            if let Some((view, _)) = commits.place().view_in(version) {
                self.timeline.record(view.get().duplicate(), origin);
            }
        }
    }
}

impl<T: StateValue> Grouping for Recorder<T> {
    fn place(&self) -> PlaceId {
        self.state.place_id()
    }

    fn begin_group(&self) {
        self.edit(Timeline::begin_group);
    }

    fn end_group(&self) {
        self.edit(Timeline::end_group);
    }
}

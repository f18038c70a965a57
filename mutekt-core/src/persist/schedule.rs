//! When the next background save is due, and the status that follows from it.

use std::time::Duration;
#[cfg(not(target_arch = "wasm32"))]
pub(super) use std::time::Instant;

#[cfg(target_arch = "wasm32")]
pub(super) use web_time::Instant;

use super::{PersistError, PersistErrorKind, SaveStatus};

/// A save waits for a pause this long.
const PAUSE: Duration = Duration::from_millis(250);
/// With no pause it starts this long after the first unsaved change, to be done within a second.
const LONGEST_WAIT: Duration = Duration::from_millis(750);
const RETRY: Duration = Duration::from_secs(1);

#[derive(Default)]
pub(super) struct Schedule {
    /// The times of the first and the last change that no save has picked up.
    changes: Option<(Instant, Instant)>,
    retry_at: Option<Instant>,
    is_saving: bool,
    failure: Option<PersistError>,
}

impl Schedule {
    /// Notes a change, and says whether it is the first since a save began.
    pub(super) fn note_change(&mut self, now: Instant) -> bool {
        let first = self.changes.map(|(first, _)| first);
        self.changes = Some((first.unwrap_or(now), now));
        first.is_none()
    }

    /// Call this before reading the state, so that a later change counts as unsaved.
    pub(super) fn begin_save(&mut self) {
        self.changes = None;
        self.is_saving = true;
    }

    pub(super) fn end_save(&mut self, failure: Option<PersistError>, now: Instant) {
        let may_pass = |error: &PersistError| matches!(error.kind(), PersistErrorKind::Io(_));
        self.retry_at = failure.as_ref().is_some_and(may_pass).then(|| now + RETRY);
        self.failure = failure;
        self.is_saving = false;
    }

    pub(super) fn due(&self) -> Option<Instant> {
        let debounced =
            |(first, last): (Instant, Instant)| (last + PAUSE).min(first + LONGEST_WAIT);
        self.retry_at.or(self.changes.map(debounced))
    }

    pub(super) fn status(&self) -> SaveStatus {
        match &self.failure {
            Some(error) => SaveStatus::Failed(error.clone()),
            None if self.is_saving || self.changes.is_some() => SaveStatus::Saving,
            None => SaveStatus::Saved,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_save_waits_for_a_pause_but_steady_typing_delays_it_less_than_a_second() {
        let (mut schedule, start) = (Schedule::default(), Instant::now());
        let at = |millis| start + Duration::from_millis(millis);
        assert_eq!(schedule.due(), None);

        schedule.note_change(at(0));
        schedule.note_change(at(100));
        assert_eq!(schedule.due(), Some(at(350)));

        for tenth in 2..8 {
            schedule.note_change(at(100 * tenth));
        }
        assert_eq!(schedule.due(), Some(at(750)));
    }

    #[test]
    fn a_change_made_during_a_save_is_still_unsaved_after_it() {
        let (mut schedule, now) = (Schedule::default(), Instant::now());
        schedule.begin_save();
        schedule.note_change(now);
        schedule.end_save(None, now);
        assert_eq!(schedule.status(), SaveStatus::Saving);
        assert_eq!(schedule.due(), Some(now + PAUSE));
    }
}

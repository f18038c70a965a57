//! Many writes that the user means as one, such as a drag.

use std::{fmt, sync::Arc};

use super::board::EditedField;
use crate::handles::{PlaceId, Readable, sealed::Handle};

/// What a history does about a gesture.
pub(crate) trait Grouping: Send + Sync {
    fn place(&self) -> PlaceId;
    fn begin_group(&self);
    fn end_group(&self);
}

/// Makes the writes of one drag a single step, in every [`History`](crate::History) of the field.
///
/// ```
/// use mutekt_core::{adapter::Gesture, prelude::*};
///
/// let volume = Mutable::from_value(0);
/// let history = History::new(&volume, 100);
///
/// let drag = Gesture::begin(&volume);
/// (1..=30).for_each(|level| volume.set(level));
/// drop(drag);
///
/// history.undo();
/// assert_eq!(volume.get(), 0);
/// ```
#[must_use = "the gesture ends when this is dropped"]
pub struct Gesture {
    histories: Vec<Arc<dyn Grouping>>,
}

impl Gesture {
    /// Call it before the first write. A derived binding stands for the fields that it reads.
    pub fn begin(handle: &impl Readable) -> Self {
        let mut histories = Vec::new();
        for field in EditedField::behind(Handle::source(handle)) {
            histories.extend(field.board.histories().into_iter().filter(|history| {
                let recorded = history.place();
                recorded.contains(&field.id) || field.id.contains(&recorded)
            }));
        }
        histories.iter().for_each(|history| history.begin_group());
        Self { histories }
    }
}

impl Drop for Gesture {
    fn drop(&mut self) {
        self.histories
            .iter()
            .for_each(|history| history.end_group());
    }
}

impl fmt::Debug for Gesture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Gesture").finish_non_exhaustive()
    }
}

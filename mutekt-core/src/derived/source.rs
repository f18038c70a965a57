//! Where a handle's value comes from: a place of a model, or a computation.

use std::{borrow::Cow, slice, sync::Arc};

use crate::{
    derived::Derived,
    reflect::{shape::Shape, value::AnyValue},
    store::{
        Place, Step, Version, View,
        sync::{Ordering, unique_number},
    },
};

#[derive(Clone)]
pub enum Source {
    Place(Arc<Place>),
    Derived(Arc<Derived>),
}

/// One reading of a source.
#[derive(Clone)]
pub struct Sample {
    pub view: View,
    pub is_present: bool,
    pub stamp: Stamp,
}

/// Tells, without comparing values, that two samples of one source are the same.
#[derive(Clone, Copy)]
pub enum Stamp {
    /// Valid while the place has an `Interest`.
    Place { commit: u64, changed_at: u64 },
    /// A number that a derived value keeps while its result stays equal, and that otherwise grows.
    Derived(u64),
}

impl Stamp {
    /// Of a result that was not cached, because a newer one was. It matches no stamp.
    pub(super) const OUTDATED: Self = Self::Derived(0);

    pub(super) fn of_new_result() -> Self {
        Self::Derived(unique_number())
    }

    pub(super) fn is_outdated(self) -> bool {
        !self.is_unchanged_since(self)
    }

    /// For two stamps of one source that has changed between them.
    pub(super) fn is_older_than(self, other: Self) -> bool {
        match (self, other) {
            (Self::Place { commit: a, .. }, Self::Place { commit: b, .. })
            | (Self::Derived(a), Self::Derived(b)) => a < b,
            _ => false,
        }
    }

    /// Either may be the older, or have been taken first: each knows the changes up to its commit.
    pub fn is_unchanged_since(self, other: Self) -> bool {
        match (self, other) {
            (
                Self::Place {
                    commit: a,
                    changed_at: a_changed,
                },
                Self::Place {
                    commit: b,
                    changed_at: b_changed,
                },
            ) => a == b || a_changed.max(b_changed) <= a.min(b),
            (Self::Derived(a), Self::Derived(b)) => a == b && a != 0,
            _ => false,
        }
    }
}

impl Sample {
    /// For a version that was taken after the handle was made.
    pub(super) fn of_current(place: &Place, version: Version) -> Self {
        Self::of_place(place, version).expect("a handle is made only to a place that is present")
    }

    /// `None` if the place first appeared after `version`.
    #[inline]
    pub fn of_place(place: &Place, version: Version) -> Option<Self> {
        let stamp = Stamp::Place {
            commit: version.commit,
            changed_at: place.node.changed_at.load(Ordering::Acquire),
        };
        let (view, is_present) = place.view_in(version)?;
        Some(Self {
            view,
            is_present,
            stamp,
        })
    }
}

impl Source {
    pub fn sample(&self) -> Sample {
        match self {
            Self::Place(place) => Sample::of_current(place, place.store.version()),
            Self::Derived(derived) => (derived.methods.sample)(derived),
        }
    }

    /// The value alone, which for most places is quicker than a sample.
    #[inline(always)]
    pub fn view(&self) -> View {
        match self {
            Self::Place(place) if !place.node.can_go => place.current_view(),
            _ => self.sample().view,
        }
    }

    pub fn shape(&self) -> &'static Shape {
        match self {
            Self::Place(place) => place.node.shape(),
            Self::Derived(derived) => derived.shape,
        }
    }

    pub fn is_secret(&self) -> bool {
        match self {
            Self::Place(place) => place.node.is_secret,
            Self::Derived(derived) => derived.is_secret,
        }
    }

    pub fn is_present(&self) -> bool {
        match self {
            Self::Place(place) => place.is_present(),
            Self::Derived(_) => self.sample().is_present,
        }
    }

    /// Whether a change can make it read other places.
    pub fn can_switch(&self) -> bool {
        matches!(self, Self::Derived(derived) if derived.can_switch)
    }

    /// The places that it always reads. If it can switch, it reads others too.
    pub fn fixed_places(&self) -> Cow<'_, [Arc<Place>]> {
        self.places(false)
    }

    /// The fixed places, and those that were last chosen.
    pub fn known_places(&self) -> Cow<'_, [Arc<Place>]> {
        self.places(true)
    }

    fn places(&self, with_chosen: bool) -> Cow<'_, [Arc<Place>]> {
        match self {
            Self::Place(place) => Cow::Borrowed(slice::from_ref(place)),
            Self::Derived(derived) => Cow::Owned((derived.methods.places)(derived, with_chosen)),
        }
    }

    /// A part that is there whenever this is.
    pub fn part(&self, step: Step) -> Self {
        match self {
            Self::Place(place) => Self::Place(place.child(step)),
            Self::Derived(derived) => (derived.methods.part)(self, step),
        }
    }

    /// A part that can go, and that was `seen` a moment ago. If it has gone, that is its last value.
    pub fn part_seen(&self, step: Step, seen: &dyn AnyValue) -> Self {
        let Self::Place(place) = self else {
            return Derived::part_starting_from(self, step, seen);
        };
        let part = place.child(step);
        if !part.is_present() && part.node.last_value().is_none() {
            part.node.set_last_value(seen.duplicate());
        }
        Self::Place(part)
    }

    /// A part that can go, if it is there now.
    pub fn optional_part(&self, step: Step) -> Option<Self> {
        match self {
            Self::Place(_) => Some(self.part(step)).filter(Self::is_present),
            Self::Derived(_) => Derived::optional_part(self, step),
        }
    }
}

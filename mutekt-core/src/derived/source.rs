//! Where a handle's value comes from: a place of a model, or a computation.

use std::{slice, sync::Arc};

use crate::{
    derived::{Derived, Reading},
    reflect::shape::Shape,
    store::{Place, Step, Version, View, sync::Ordering},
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
    /// A number that a derived value keeps while its result stays equal.
    Derived(u64),
}

impl Stamp {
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
            (Self::Derived(a), Self::Derived(b)) => a == b,
            _ => false,
        }
    }
}

impl Sample {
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
            Self::Place(place) => Sample::of_place(place, place.store.version())
                .expect("a handle is made only to a place that is present"),
            Self::Derived(_) => Reading::take(self, Vec::new()).0,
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

    /// The places that it always reads. A `flat_map` reads others too.
    pub fn fixed_places(&self) -> &[Arc<Place>] {
        match self {
            Self::Place(place) => slice::from_ref(place),
            Self::Derived(derived) => &derived.fixed_places,
        }
    }

    /// A part that is there whenever this is.
    pub fn part(&self, step: Step) -> Self {
        match self {
            Self::Place(place) => Self::Place(Arc::new(place.child(step))),
            Self::Derived(derived) => (derived.entrances.part)(self, step),
        }
    }

    /// A part that can go, if it is there now.
    pub fn optional_part(&self, step: Step) -> Option<Self> {
        match self {
            Self::Place(_) => Some(self.part(step)).filter(Self::is_present),
            Self::Derived(_) => Derived::optional_part(self, step),
        }
    }
}

//! One model in an inspector: how it is read, as it is and as it was, and how it is written.

use std::sync::{Arc, atomic::AtomicU64};

use super::{
    log::Log,
    path::{Path, locate},
    recorder::{Record, Recorder},
    value::Type,
};
use crate::{
    derived::source::Source,
    form::{FormField, FormValue},
    handles::{Mutable, Readable, StateFlow, sealed::Handle},
    reflect::{
        diff::Comparison,
        secrets,
        shape::Shape,
        value::{AnyValue, StateValue},
    },
    store::{Place, Version, sync::unique_number, tap::Tapped},
    subscribe::Subscription,
};

/// What [`Inspector::add`](super::Inspector::add) takes: any [`StateFlow`], or a [`Mutable`] of a
/// model or of another [`FormValue`]. The trait is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be added to an inspector",
    note = "derive `MutableModel` for its value, or add the handle's `to_state_flow()`"
)]
pub trait Inspectable: Readable + sealed::Access {}

impl<T: FormValue> Inspectable for Mutable<T> {}
impl<T: StateValue> Inspectable for StateFlow<T> {}

type Edit<'f> = dyn FnMut(&mut dyn AnyValue) -> bool + 'f;

mod sealed {
    use super::{Arc, Edit, FormField, Place};

    pub trait Access {
        const WRITING: Option<Writing>;
    }

    /// What needs the type of the value.
    #[derive(Clone, Copy)]
    pub struct Writing {
        /// Commits if the edit says so, and says whether it did.
        pub(super) update: fn(&Place, &mut Edit) -> bool,
        pub(super) describe: fn(Arc<Place>) -> FormField,
    }
}

impl<T: FormValue> sealed::Access for Mutable<T> {
    const WRITING: Option<sealed::Writing> = Some(sealed::Writing {
        update: |place, edit| {
            let edit = |value: &mut T| edit(value).then_some(()).ok_or(());
            place.try_update(edit).is_ok()
        },
        describe: |place| FormField::of_model(Self::of_source(Source::Place(place))),
    });
}

impl<T: StateValue> sealed::Access for StateFlow<T> {
    const WRITING: Option<sealed::Writing> = None;
}

pub(super) struct Model {
    pub id: u64,
    pub name: Arc<str>,
    pub ty: Type,
    pub place: Arc<Place>,
    /// The number of the last commit from before it was added.
    pub added_after: u64,
    /// What the user gave, of which `place` may be a copy.
    source: Source,
    writing: Option<sealed::Writing>,
    log: Arc<Log>,
    tapped: Tapped,
    _copying: Option<Subscription>,
}

impl Model {
    pub fn new<H: Inspectable>(name: &str, handle: &H, log: &Arc<Log>) -> Self {
        let source = Handle::source(handle).clone();
        let (place, copying) = match &source {
            Source::Place(it) if !it.node.can_go && !it.node.runs_user_code => (it.clone(), None),
            _ => copy_of(handle),
        };
        let (id, name) = (unique_number(), Arc::<str>::from(name));
        let recorder = Recorder {
            log: log.clone(),
            model: id,
            name: name.clone(),
            root: place.node.clone(),
            knows_callers: copying.is_none(),
            anchored_in: AtomicU64::new(0),
        };
        // Read first, so that every commit of its own has a later number.
        let added_after = log.last();
        Self {
            id,
            ty: locate(&name, place.node.depth, &place.node).1,
            name,
            added_after,
            writing: H::WRITING.filter(|_| copying.is_none() && !source.is_secret()),
            source,
            log: log.clone(),
            tapped: Tapped::new(place.store.clone(), Arc::new(recorder)),
            place,
            _copying: copying,
        }
    }

    /// The present, of which the timeline has every commit.
    pub fn version(&self) -> Version {
        self.tapped.delivered_version()
    }

    /// Its value in `version`, less the commits that are among `records`.
    pub fn without(&self, version: &Version, records: &[Arc<Record>]) -> Arc<dyn AnyValue> {
        let is_ours = |it: &&Arc<Record>| it.model == self.id && it.commit <= version.commit;
        let mut ours = Vec::from_iter(records.iter().filter(is_ours));
        ours.sort_by_key(|record| record.commit);

        let mut past = self
            .place
            .node
            .get_present(version.root.model())
            .duplicate();
        let value = Arc::get_mut(&mut past).expect("a fresh copy is not shared");
        ours.iter().rev().for_each(|record| record.undo_in(value));
        past
    }

    /// A model whose last `Mutable` has gone has told its streams that its value is final.
    fn writing(&self) -> Option<sealed::Writing> {
        self.writing.filter(|_| !self.place.store.is_closed())
    }

    pub fn is_writable(&self) -> bool {
        self.writing().is_some()
    }

    /// Commits `edit`, but for its secrets. Says whether that changed anything.
    pub fn write(&self, edit: &mut dyn FnMut(&mut dyn AnyValue)) -> bool {
        let (Some(writing), shape) = (self.writing(), self.place.node.shape()) else {
            return false;
        };
        (writing.update)(&self.place, &mut |value| {
            let before = value.duplicate();
            edit(value);
            secrets::copy(shape, &*before, value);
            let is_change = !Comparison::EVERYTHING.are_alike(shape, &*before, value);
            if is_change {
                self.log.set_paused(false);
            }
            is_change
        })
    }

    pub fn describe(&self) -> Option<FormField> {
        Some((self.writing()?.describe)(self.place.clone()))
    }

    pub fn watchers(&self) -> Vec<(Path, usize)> {
        let Source::Place(place) = &self.source else {
            return Vec::new();
        };
        let counts = place.store.listener_counts().into_iter();
        counts
            .filter(|(node, _)| place.node.contains(node))
            .map(|(node, count)| (locate(&self.name, place.node.depth, &node).0, count))
            .collect()
    }
}

/// A model of its own that follows `handle`, for a value whose commits cannot be told from drafts.
fn copy_of<H: Readable>(handle: &H) -> (Arc<Place>, Option<Subscription>) {
    let source = Handle::source(handle);
    let shape = match source.is_secret() {
        true => &Shape::SECRET_DRAFT,
        false => source.shape(),
    };
    let copy = Place::root(Arc::new(handle.get()), shape);
    let target = copy.clone();
    let copying = handle.observe(move |value| _ = target.set(value.clone()));
    (copy, Some(copying))
}

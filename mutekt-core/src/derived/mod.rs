//! Values computed from other values.
//!
//! Nothing is pushed to them. A read asks each input for a sample and its stamp, and computes only
//! if a stamp has moved. No lock is held while the user's function runs, so two threads may both
//! compute one value.

mod cached;
mod evaluate;
pub(crate) mod read_hooks;
mod reading;
pub(crate) mod source;

use std::sync::Arc;

use cached::Cached;
pub use reading::Reading;

use crate::{
    derived::source::{Sample, Source},
    reflect::{shape::Shape, value::AnyValue},
    store::{
        Interest, Place, Step,
        sync::{Mutex, unique_number},
    },
};

type Compute = dyn Fn(&[Sample]) -> Arc<dyn AnyValue> + Send + Sync;
type Choose = dyn Fn(&dyn AnyValue) -> Source + Send + Sync;

pub struct Derived {
    id: u64,
    inputs: Vec<Input>,
    rule: Rule,
    cached: Mutex<Option<Cached>>,
    pub fixed_places: Vec<Arc<Place>>,
    /// It is a `flat_map`, or reads one.
    pub can_switch: bool,
    /// Run after each reading, if it can switch.
    pub read_hooks: read_hooks::ReadHooks,
    pub shape: &'static Shape,
    pub is_secret: bool,
    pub entrances: &'static Entrances,
}

/// The ways in here from code that every program has. Going through a value's own pointers keeps
/// this module out of the download of a page that derives nothing.
pub struct Entrances {
    evaluate: fn(&Derived, &mut Reading) -> Option<Sample>,
    pub part: fn(&Source, Step) -> Source,
}

enum Rule {
    /// `map` and `combine`.
    Compute(Box<Compute>),
    /// `flat_map`: the value of the source that the function chooses.
    Follow(Box<Choose>),
    /// A field or row of another derived value.
    Part(Step),
    Presence,
}

/// A source whose stamps are kept valid.
struct Input {
    source: Source,
    _interest: Option<Interest>,
}

impl Input {
    fn new(source: Source) -> Self {
        let interest = match &source {
            Source::Place(place) => Some(Interest::silent(place.clone())),
            Source::Derived(_) => None,
        };
        Self {
            source,
            _interest: interest,
        }
    }
}

impl Derived {
    fn new(sources: &[&Source], rule: Rule) -> Self {
        let mut fixed_places = Vec::new();
        for place in sources.iter().flat_map(|source| source.fixed_places()) {
            add_place(&mut fixed_places, place);
        }
        let (shape, is_secret) = match &rule {
            Rule::Part(step) => (
                step.shape,
                sources[0].is_secret() || step.shape.blank.is_some(),
            ),
            _ => (&Shape::OPAQUE, false),
        };
        let switches = |source: &&Source| matches!(source, Source::Derived(it) if it.can_switch);
        Self {
            id: unique_number(),
            can_switch: matches!(rule, Rule::Follow(_)) || sources.iter().any(switches),
            inputs: sources
                .iter()
                .map(|&source| Input::new(source.clone()))
                .collect(),
            rule,
            read_hooks: Default::default(),
            cached: Mutex::new(None),
            fixed_places,
            shape,
            is_secret,
            entrances: &Entrances {
                evaluate: Self::evaluate,
                part: Self::part,
            },
        }
    }

    fn into_source(self) -> Source {
        Source::Derived(Arc::new(self))
    }

    pub fn compute(sources: &[&Source], compute: Box<Compute>) -> Arc<Self> {
        Arc::new(Self::new(sources, Rule::Compute(compute)))
    }

    pub fn follow(source: &Source, choose: Box<Choose>) -> Source {
        Self::new(&[source], Rule::Follow(choose)).into_source()
    }

    pub fn presence(source: &Source) -> Source {
        Self::new(&[source], Rule::Presence).into_source()
    }

    fn part(source: &Source, step: Step) -> Source {
        Self::new(&[source], Rule::Part(step)).into_source()
    }

    /// It starts with a value, to fall back on should the part be gone at the first read.
    pub fn optional_part(source: &Source, step: Step) -> Option<Source> {
        let whole = Some(source.sample()).filter(|whole| whole.is_present)?;
        let value = step.get(whole.view.get())?.duplicate();
        let derived = Self::new(&[source], Rule::Part(step));
        *derived.cached.lock() = Some(Cached::fallback(derived.view_of(value)));
        Some(derived.into_source())
    }
}

fn add_place(places: &mut Vec<Arc<Place>>, place: &Arc<Place>) {
    if !places
        .iter()
        .any(|known| Arc::ptr_eq(&known.node, &place.node))
    {
        places.push(place.clone());
    }
}

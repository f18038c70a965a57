//! Values computed from other values.
//!
//! Nothing is pushed to them. A read asks each input for a sample and its stamp, and computes only
//! if a stamp has moved. No lock is held while the user's function runs, so two threads may both
//! compute one value.
//!
//! A chain may be longer than the stack is deep, so nothing here recurses along one.

mod cached;
mod evaluate;
mod floats;
pub(crate) mod id_map;
pub(crate) mod input;
pub(crate) mod links;
mod nesting;
pub(crate) mod read_hooks;
mod reading;
mod rule;
pub(crate) mod source;
mod teardown;
mod tracker;

use std::{any::TypeId, panic::resume_unwind, sync::Arc};

use cached::Cached;
use id_map::IdMap;
use input::Input;
use read_hooks::ReadHooks;
pub use reading::Reading;
use rule::Rule;
use source::{Sample, Source};
pub use tracker::Tracker;

use crate::{
    reflect::{shape::Shape, value::AnyValue},
    store::{
        Place, Step, View,
        sync::{Mutex, unique_number},
    },
};

pub struct Derived {
    id: u64,
    /// What it always reads. The inputs that its function chooses are in `cached`.
    inputs: Vec<Input>,
    rule: Rule,
    cached: Mutex<Option<Cached>>,
    /// It is a `flat_map` or a `computed`, or reads one.
    pub can_switch: bool,
    /// Run after each reading, if it can switch.
    pub read_hooks: ReadHooks,
    pub shape: &'static Shape,
    pub is_secret: bool,
    methods: &'static Methods,
}

/// What code that every program has may do with a derived value. Calling through the value's own
/// pointers keeps this module out of the download of a page that derives nothing.
struct Methods {
    sample: fn(&Arc<Derived>) -> Sample,
    evaluate: fn(&Arc<Derived>, &mut Reading) -> Option<Sample>,
    part: fn(&Source, Step) -> Source,
    places: fn(&Arc<Derived>, bool) -> Vec<Arc<Place>>,
    relink: links::Relink,
    read_for_subscriber: links::ReadForSubscriber,
    drop: fn(&mut Derived),
}

impl Derived {
    fn new(sources: &[&Source], rule: Rule, shape: &'static Shape) -> Self {
        let switches = |source: &&Source| matches!(source, Source::Derived(it) if it.can_switch);
        Self {
            id: unique_number(),
            can_switch: rule.chooses_inputs() || sources.iter().any(switches),
            is_secret: matches!(rule, Rule::Part(_))
                && (sources[0].is_secret() || shape.blank.is_some()),
            inputs: sources
                .iter()
                .map(|&source| Input::new(source.clone()))
                .collect(),
            rule,
            cached: Mutex::new(None),
            read_hooks: ReadHooks::default(),
            shape,
            methods: &Methods {
                sample: Self::sample,
                evaluate: evaluate::evaluate,
                part: Self::part,
                places: input::places_under,
                relink: links::relink,
                read_for_subscriber: links::read_for_subscriber,
                drop: teardown::drop_contents,
            },
        }
    }

    fn into_source(self) -> Source {
        Source::Derived(Arc::new(self))
    }

    /// `map` and `combine`. Here and below, `result` is the type of the value.
    pub fn compute(sources: &[&Source], result: TypeId, compute: Box<rule::Compute>) -> Arc<Self> {
        Self::compute_with_shape(sources, floats::shape_of(result), compute)
    }

    /// For a result that compares, and masks its secrets, as a field would.
    pub fn compute_with_shape(
        sources: &[&Source],
        shape: &'static Shape,
        compute: Box<rule::Compute>,
    ) -> Arc<Self> {
        Arc::new(Self::new(sources, Rule::Compute(compute), shape))
    }

    /// `flat_map`.
    pub fn follow(source: &Source, result: TypeId, choose: Box<rule::Choose>) -> Source {
        Self::new(&[source], Rule::Follow(choose), floats::shape_of(result)).into_source()
    }

    /// `computed`.
    pub fn track(result: TypeId, compute: Box<rule::Track>) -> Source {
        let rule = Rule::Track(nesting::guard(compute));
        Self::new(&[], rule, floats::shape_of(result)).into_source()
    }

    pub fn presence(source: &Source) -> Source {
        Self::new(&[source], Rule::Presence, &Shape::OPAQUE).into_source()
    }

    fn part(source: &Source, step: Step) -> Source {
        let shape = step.shape;
        Self::new(&[source], Rule::Part(step), shape).into_source()
    }

    pub fn optional_part(source: &Source, step: Step) -> Option<Source> {
        let whole = Some(source.sample()).filter(|whole| whole.is_present)?;
        let value = step.get(whole.view.get())?;
        Some(Self::part_starting_from(source, step, value))
    }

    /// It falls back on `value`, should the part be gone at the first read.
    pub fn part_starting_from(source: &Source, step: Step, value: &dyn AnyValue) -> Source {
        let shape = step.shape;
        let derived = Self::new(&[source], Rule::Part(step), shape);
        *derived.cached.lock() = Some(Cached::fallback(derived.view_of(value.duplicate())));
        derived.into_source()
    }

    /// The current value. If no model has had a commit since the last call, it looks at no input.
    fn sample(self: &Arc<Self>) -> Sample {
        loop {
            let revision = match &*self.cached.lock() {
                Some(cached) => match cached.current() {
                    Some(current) => return current,
                    None => cached.revision,
                },
                None => 0,
            };
            let sample = self.read_inputs();
            // Others have read past a result that they never saw, and have found no change. So no
            // subscriber would tell whoever shows it that it has gone.
            let is_unseen = sample.stamp.is_outdated() && self.revision() == revision;
            if !is_unseen {
                return sample;
            }
        }
    }

    fn read_inputs(self: &Arc<Self>) -> Sample {
        let source = Source::Derived(self.clone());
        let mut reading = Reading::new(&source, IdMap::default());
        let outcome = reading.read(&source);
        // Before the hooks run, so that one which is added meanwhile either runs or undoes this.
        let _replaced = match (&mut *self.cached.lock(), &outcome) {
            (Some(cached), Ok(sample)) => cached.note_commits(sample, &reading),
            _ => None,
        };
        reading.run_hooks(&source);
        outcome.unwrap_or_else(|panic| resume_unwind(panic))
    }

    /// How many changes of the result or its presence its readers have found. Computes nothing.
    pub fn revision(&self) -> u64 {
        self.cached.lock().as_ref().map_or(0, |it| it.revision)
    }

    /// Makes the next read look at the inputs, and so run the read hooks.
    pub fn forget_commits(&self) {
        let mut slot = self.cached.lock();
        let _forgotten = slot.as_mut().and_then(|cached| cached.last_read.take());
        drop(slot);
    }

    fn view_of(&self, value: Arc<dyn AnyValue>) -> View {
        View::whole(value, self.shape, self.is_secret)
    }
}

impl Drop for Derived {
    fn drop(&mut self) {
        (self.methods.drop)(self);
    }
}

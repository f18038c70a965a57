//! An enum: a choice of variant, and that variant's fields.

use std::collections::HashMap;
use std::mem;
use std::sync::{Arc, Mutex, OnceLock};

use super::field::About;
use super::makers::Make;
use super::variant_fields::Description;
use super::{ChoiceControl, Control, FormField};
use crate::derived::source::Source;
use crate::handles::{
    Mutable, Readable, StateFlow, Writable, combine, sealed::Handle, variant::ModelEnum,
};
use crate::lock::lock;
use crate::reflect::layout::Layout;

/// The control of an enum whose variants hold data: a drop-down, and the chosen variant's fields.
#[derive(Clone, Debug)]
pub struct VariantControl {
    choice: ChoiceControl,
    offered: StateFlow<Vec<usize>>,
    fields: StateFlow<Vec<FormField>>,
}

impl VariantControl {
    /// The drop-down. A variant that is chosen again has what it held when it was left, unless the
    /// program has since written the enum or anything around it.
    pub fn choice(&self) -> &ChoiceControl {
        &self.choice
    }

    /// The indices of the labels to offer. A variant with a field that the form cannot make is among
    /// them only while it is the current one, or can be gone back to.
    pub fn offered(&self) -> &StateFlow<Vec<usize>> {
        &self.offered
    }

    /// The current variant's fields, but for the skipped ones. This changes only with the variant.
    pub fn fields(&self) -> &StateFlow<Vec<FormField>> {
        &self.fields
    }
}

pub(super) fn control<E: ModelEnum>(
    place: &Mutable<E>,
    description: Description<E>,
    about: &About,
) -> Control {
    let switch = Arc::new(Switch::new(place, &description, about));
    let labels = description.listed().map(|it| description.label(it));
    let choice = choice(&switch, labels.collect(), about.is_read_only);
    if !description.lists_fields() {
        return Control::Choice(choice);
    }
    let offered = combine((place, &switch.switches.clone()), move |(value, _)| {
        switch.offered(value)
    });

    let described = Vec::from_iter(description.variants().map(|_| OnceLock::new()));
    let (whole, about) = (place.clone(), about.clone());
    let fields = place.map(move |value| {
        let describe = || description.fields_of(&whole, value, &about);
        Vec::clone(described[value.__variant_index()].get_or_init(describe))
    });
    Control::Variant(VariantControl {
        choice,
        offered,
        fields,
    })
}

fn choice<E: ModelEnum>(
    switch: &Arc<Switch<E>>,
    labels: Vec<String>,
    is_read_only: bool,
) -> ChoiceControl {
    let (reader, writer) = (switch.clone(), switch.clone());
    let selected = (switch.place)
        .map(move |value| reader.position_of(value))
        .with_setter(move |position| {
            let chosen = position.and_then(|at| writer.listed.get(at));
            if let Some((variant, make)) = chosen.filter(|_| !is_read_only) {
                writer.to(*variant, make.as_ref());
            }
        });
    ChoiceControl::of_binding(labels, selected)
}

struct Switch<E: ModelEnum> {
    place: Mutable<E>,
    /// Each variant that is not skipped, and how to make it.
    listed: Vec<(usize, Option<Make<E>>)>,
    /// The count of writes after the last switch, and the value of each variant that was left.
    left: Mutex<(u64, HashMap<usize, E>)>,
    /// Changes after `left` has.
    switches: Mutable<u64>,
}

impl<E: ModelEnum> Switch<E> {
    fn new(place: &Mutable<E>, description: &Description<E>, about: &About) -> Self {
        let with_maker = |variant| {
            let make = description.maker(variant, Some(&about.makers));
            if make.is_none() && about.is_on_screen() && !about.is_read_only {
                log::warn!(
                    "the form field `{}` does not offer \"{}\", since one of its fields has no \
                     default: derive `Default` for that field's type, or call `Form::create_with`",
                    about.name,
                    description.label(variant),
                );
            }
            (variant, make)
        };
        Self {
            place: place.clone(),
            listed: description.listed().map(with_maker).collect(),
            left: Mutex::default(),
            switches: Mutable::from_value(0),
        }
    }

    fn position_of(&self, value: &E) -> Option<usize> {
        let current = value.__variant_index();
        self.listed.iter().position(|it| it.0 == current)
    }

    fn offered(&self, value: &E) -> Vec<usize> {
        let left = lock(&self.left);
        let is_kept = |variant| left.0 == self.writes() && left.1.contains_key(&variant);
        let is_offered = |&at: &usize| {
            let (variant, make) = &self.listed[at];
            make.is_some() || *variant == value.__variant_index() || is_kept(*variant)
        };
        (0..self.listed.len()).filter(is_offered).collect()
    }

    fn to(&self, variant: usize, make: Option<&Make<E>>) {
        if self.place.with(E::__variant_index) == variant {
            return;
        }
        // What the prefix of a bad text wrote is not worth coming back to.
        self.place.discard_typing();

        let (writes, mut left) = mem::take(&mut *lock(&self.left));
        if writes != self.writes() {
            // The place may hold another record now.
            left.clear();
        }
        if let Some(mut next) = left.remove(&variant).or_else(|| make.map(|make| make())) {
            let replaced = self.place.update_returning(|now| {
                keep_key(now, &mut next);
                mem::replace(now, next)
            });
            left.extend(replaced.map(|value| (value.__variant_index(), value)));
        }
        let _dropped_unlocked = mem::replace(&mut *lock(&self.left), (self.writes(), left));
        self.switches.update(|count| *count += 1);
    }

    /// Writes of the enum and of the places around it. Those of its fields do not count.
    fn writes(&self) -> u64 {
        match Handle::source(&self.place) {
            Source::Place(place) => place.node.ancestry().map(|node| node.writes()).sum(),
            Source::Derived(_) => unreachable!("a `Mutable` is never derived"),
        }
    }
}

/// A row is the same row in another variant.
fn keep_key<E: ModelEnum>(from: &E, to: &mut E) {
    let layout = Layout::of::<E>();
    if let (Some(old), Some(new)) = (layout.key_of(from), layout.key_of(to)) {
        let (old, new) = (from.__field(old), to.__field_mut(new));
        if <dyn std::any::Any>::type_id(old) == <dyn std::any::Any>::type_id(new) {
            new.copy_from(old);
        }
    }
}

//! An enum: a choice of variant, and that variant's fields.

use std::collections::HashMap;
use std::mem;
use std::sync::{Mutex, OnceLock};

use super::field::About;
use super::makers::Make;
use super::variant_fields::Description;
use super::{ChoiceControl, Control, FormField};
use crate::derived::source::Source;
use crate::handles::{Mutable, Readable, StateFlow, Writable, sealed::Handle, variant::ModelEnum};
use crate::lock::lock;
use crate::reflect::layout::Layout;

/// The control of an enum whose variants hold data: a drop-down, and the chosen variant's fields.
#[derive(Clone, Debug)]
pub struct VariantControl {
    choice: ChoiceControl,
    fields: StateFlow<Vec<FormField>>,
}

impl VariantControl {
    /// The drop-down. A variant that is chosen again has what it held when it was left, unless the
    /// program has since written the enum or anything around it.
    pub fn choice(&self) -> &ChoiceControl {
        &self.choice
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
    let choice = choice(place, &description, about);
    if !description.offers_fields() {
        return Control::Choice(choice);
    }
    let described = Vec::from_iter(description.variants().map(|_| OnceLock::new()));
    let (whole, about) = (place.clone(), about.clone());
    let fields = place.map(move |value| {
        let describe = || description.fields_of(&whole, value, &about);
        Vec::clone(described[value.__variant_index()].get_or_init(describe))
    });
    Control::Variant(VariantControl { choice, fields })
}

fn choice<E: ModelEnum>(
    place: &Mutable<E>,
    description: &Description<E>,
    about: &About,
) -> ChoiceControl {
    let current = place.with(E::__variant_index);
    let (mut offered, mut labels, mut makers) = (Vec::new(), Vec::new(), Vec::new());
    for variant in description.offered() {
        let make = description.maker(variant, Some(&about.makers));
        if make.is_some() || variant == current {
            offered.push(variant);
            labels.push(description.label(variant));
            makers.push(make);
        } else if about.is_on_screen() && !about.is_read_only {
            log::warn!(
                "the form field `{}` does not offer \"{}\", since one of its fields has no default: \
                 derive `Default` for that field's type, or call `Form::create_with`",
                about.name,
                description.label(variant),
            );
        }
    }

    let (listed, is_read_only) = (offered.clone(), about.is_read_only);
    let switch = Switch {
        place: place.clone(),
        left: Mutex::new((0, HashMap::new())),
    };
    let selected = place
        .map(move |value| listed.iter().position(|&it| it == value.__variant_index()))
        .with_setter(move |position| {
            if let Some(at) = position.filter(|&at| at < offered.len() && !is_read_only) {
                switch.to(offered[at], makers[at].as_ref());
            }
        });
    ChoiceControl::of_binding(labels, selected)
}

struct Switch<E> {
    place: Mutable<E>,
    /// The count of writes after the last switch, and the value of each variant that was left.
    left: Mutex<(u64, HashMap<usize, E>)>,
}

impl<E: ModelEnum> Switch<E> {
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

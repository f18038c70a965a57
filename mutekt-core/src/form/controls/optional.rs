//! A value that can be switched off.

use std::any::TypeId;
use std::fmt;
use std::sync::{Arc, OnceLock};

use super::field::About;
use super::{Editor, FormField, ParsedControl};
use crate::{
    handles::{Binding, Mutable, Readable},
    reflect::value::StateValue,
};

/// The control of an `Option`: a switch, and the field inside while that is on.
#[derive(Clone)]
pub struct OptionalControl {
    is_on: Binding<bool>,
    can_switch_on: bool,
    describe_inside: Arc<dyn Fn() -> Option<FormField> + Send + Sync>,
    inside: Arc<OnceLock<FormField>>,
    /// For a type that is typed and has no value to start from: that type, and a box for the option.
    pub(super) as_box: Option<(TypeId, ParsedControl)>,
}

impl OptionalControl {
    pub(super) fn new<T: StateValue>(
        place: &Mutable<Option<T>>,
        editor: fn() -> Editor<T>,
        about: &About,
    ) -> Self {
        let make = about.makers.get::<T>().or_else(|| editor().blank);
        let (is_read_only, target) = (about.is_read_only, place.clone());
        let can_switch_on = make.is_some() && !is_read_only;
        let text_boxes = editor().text_boxes.filter(|_| make.is_none());
        let as_box = text_boxes.map(|boxes| (TypeId::of::<T>(), boxes.of_option(place, about)));
        let is_on = place
            .map(Option::is_some)
            .with_setter(move |on| match &make {
                _ if is_read_only => {}
                _ if !on => target.set(None),
                Some(make) if target.with(Option::is_none) => {
                    let value = make();
                    target.update(|option| {
                        option.get_or_insert(value);
                    });
                }
                _ => {}
            });

        let (place, about) = (place.clone(), about.of_item());
        Self {
            is_on,
            can_switch_on,
            describe_inside: Arc::new(move || {
                Some(FormField::new(place.some()?, editor, about.clone()))
            }),
            inside: Arc::default(),
            as_box,
        }
    }

    /// Whether the option is `Some`. Switching it on starts from the type's default.
    pub fn is_on(&self) -> &Binding<bool> {
        &self.is_on
    }

    /// False if the field is read-only, or its type has no default and no
    /// [`create_with`](crate::Form::create_with).
    pub fn can_switch_on(&self) -> bool {
        self.can_switch_on
    }

    /// The field inside, while the switch is on. It has the option's label and no help.
    pub fn inner(&self) -> Option<FormField> {
        if !self.is_on.get() {
            return None;
        }
        if self.inside.get().is_none() {
            self.inside.set((self.describe_inside)()?).ok();
        }
        self.inside.get().cloned()
    }
}

impl fmt::Debug for OptionalControl {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("OptionalControl")
            .field(&self.inner())
            .finish()
    }
}

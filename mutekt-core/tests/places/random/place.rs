use std::rc::Rc;

use mutekt_core::prelude::*;

use super::{
    held::{Held, HeldPlace},
    text,
    world::{Dice, Part, World},
};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Refusal {
    Gone,
    KeyChanged,
    Rejected,
}

pub type Edit<'a, T> = &'a mut dyn FnMut(&mut T);
type Route<T> = dyn Fn(&mut World, Edit<T>) -> Result<(), Refusal>;

/// A handle into the model, and the way to the same place in the plain struct.
pub struct Place<T> {
    pub handle: Mutable<T>,
    pub path: String,
    route: Rc<Route<T>>,
}

impl Place<World> {
    pub fn root(model: &Mutable<World>) -> Self {
        let route = |world: &mut World, edit: Edit<World>| {
            edit(world);
            Ok(())
        };
        Self {
            handle: model.clone(),
            path: "world".into(),
            route: Rc::new(route),
        }
    }
}

impl<T: Part> Place<T> {
    pub fn value_in(&self, plain: &World) -> Option<T> {
        let mut found = None;
        let _ = (self.route)(&mut plain.clone(), &mut |value| found = Some(value.clone()));
        found
    }

    pub fn text_in(&self, plain: &World) -> Option<String> {
        self.value_in(plain).as_ref().map(text)
    }

    /// All or nothing, like a commit.
    pub fn edit_in(&self, plain: &mut World, edit: Edit<T>) -> Result<(), Refusal> {
        let mut draft = plain.clone();
        (self.route)(&mut draft, edit).map(|()| *plain = draft)
    }

    pub fn hold(self, plain: &World) -> Box<dyn Held> {
        Box::new(HeldPlace::new(self, plain))
    }

    /// Picks a place at or below a part that may be missing, or this place if it is missing.
    pub fn pick_in<U: Part>(
        self,
        name: &str,
        handle: Option<Mutable<U>>,
        step: impl Fn(&mut T, Edit<U>) -> Result<(), Refusal> + 'static,
        plain: &World,
        dice: &mut Dice,
    ) -> Box<dyn Held> {
        let (path, outer) = (format!("{}.{name}", self.path), self.route.clone());
        let route = move |world: &mut World, edit: Edit<U>| {
            let mut inner = Ok(());
            outer(world, &mut |value| inner = step(value, edit)).and(inner)
        };
        let exists = route(&mut plain.clone(), &mut |_| ()).is_ok();
        assert_eq!(handle.is_some(), exists, "{path}");
        match handle {
            Some(handle) => U::pick(
                Place {
                    handle,
                    path,
                    route: Rc::new(route),
                },
                plain,
                dice,
            ),
            None => self.hold(plain),
        }
    }
}

/// Edits a part of a plain value, if it is there.
pub fn edit_part<U>(part: Option<&mut U>, edit: Edit<U>) -> Result<(), Refusal> {
    part.map(edit).ok_or(Refusal::Gone)
}

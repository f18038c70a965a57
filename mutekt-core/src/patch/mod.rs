//! The difference between two values of a model, as a value of its own.

#[cfg(feature = "persist")]
mod merge;

use std::{fmt, marker::PhantomData};

#[cfg(feature = "persist")]
pub(crate) use merge::merge;

use crate::{
    handles::{Writable, sealed::Edit},
    reflect::{
        diff::{Change, Comparison, Writer},
        shape::Shape,
        structured::Structured,
        value::StateValue,
    },
    store::deferred,
};

/// A type that [`Patch::between`] takes: a derived struct or enum, or a `List`, `Vec`, map or
/// `Option` of one. The trait is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a model, nor a collection of models",
    note = "add `#[derive(MutableModel)]` to it, or to a struct that holds it"
)]
pub trait PatchRoot: Structured {}

#[diagnostic::do_not_recommend]
impl<T: Structured> PatchRoot for T {}

/// The places in which two values differ, with what each held before and after.
///
/// ```
/// use mutekt_core::{patch::Patch, prelude::*};
///
/// #[derive(Clone, Debug, PartialEq, Default, MutableModel)]
/// struct Player { volume: u8, position: u32 }
///
/// let before = Player::default();
/// let patch = Patch::between(&before, &Player { volume: 7, ..before });
/// assert_eq!(patch.paths(), ["volume"]);
///
/// let player = Player { volume: 0, position: 90 }.mutable();
/// patch.apply_to(&player);
/// assert_eq!(player.get(), Player { volume: 7, position: 90 });
///
/// patch.inverse().apply_to(&player);
/// assert_eq!(player.get(), Player { volume: 0, position: 90 });
/// ```
///
/// It sees into nested models, options, enums, boxes, tuples, maps and rows that have keys, and it
/// records their order. Any other value is one place, as is a `Vec` of rows with no keys.
///
/// A secret that differs is written like any field, but no path and no `Debug` output shows it.
pub struct Patch<T> {
    shape: &'static Shape,
    #[cfg_attr(not(feature = "persist"), allow(dead_code))]
    comparison: Comparison,
    change: Option<Change>,
    value_type: PhantomData<fn(T) -> T>,
}

impl<T: StateValue> Patch<T> {
    /// What would turn `before` into `after`. Rows are matched by key.
    ///
    /// Two versions of one [`List`](crate::List) cost what changed between them, not what they hold.
    #[must_use]
    pub fn between(before: &T, after: &T) -> Self
    where
        T: PatchRoot,
    {
        Self::with_shape(T::SHAPE, before, after)
    }

    pub(crate) fn with_shape(shape: &'static Shape, before: &T, after: &T) -> Self {
        Self::comparing(Comparison::EVERYTHING, shape, before, after)
    }

    /// It passes over secrets. Those of the value that it is written into stay with their rows.
    #[cfg(feature = "persist")]
    pub(crate) fn of_saved(shape: &'static Shape, before: &T, after: &T) -> Self {
        Self::comparing(Comparison::SAVED, shape, before, after)
    }

    fn comparing(comparison: Comparison, shape: &'static Shape, before: &T, after: &T) -> Self {
        Self {
            shape,
            comparison,
            change: comparison.between(shape, before, after),
            value_type: PhantomData,
        }
    }

    /// Writes the patch's places and no others, in one commit. It skips any that are gone.
    ///
    /// A row that was added or moved goes next to the neighbours that it had. One that was added
    /// replaces any row with its key. An empty patch writes nothing.
    ///
    /// # Panics
    ///
    /// Like any write, inside the model's own `update`.
    #[track_caller]
    pub fn apply_to(&self, place: &impl Writable<Value = T>) {
        if let Some(mut change) = self.change.clone() {
            let mut writer = Writer::overwriting();
            Edit::edit(place, &mut |value| {
                writer.write(self.shape, &mut change, value)
            });
            deferred::release((writer, change));
        }
    }

    /// What [`apply_to`](Self::apply_to) does, on a plain value.
    #[cfg(feature = "persist")]
    pub(crate) fn write_into(&self, value: &mut T) {
        self.write_with(Writer::overwriting(), value);
    }

    /// Writes only the places that still hold what they held before. Says whether all did.
    #[cfg(feature = "persist")]
    pub(crate) fn write_where_expected(&self, value: &mut T) -> bool {
        self.write_with(Writer::where_expected(self.comparison), value)
    }

    #[cfg(feature = "persist")]
    fn write_with(&self, mut writer: Writer, value: &mut T) -> bool {
        let mut change = self.change.clone();
        if let Some(change) = &mut change {
            writer.write(self.shape, change, value);
        }
        let is_complete = !writer.has_skipped;
        deferred::release((writer, change));
        is_complete
    }
}

impl<T> Patch<T> {
    /// Whether nothing differs.
    pub fn is_empty(&self) -> bool {
        self.change.is_none()
    }

    /// The places that differ.
    ///
    /// | Path | What changed |
    /// | --- | --- |
    /// | `address.city` | A field, also through an option, a box or a variant |
    /// | `notes[7].title` | A field of the row or map entry with the key 7 |
    /// | `notes[9]` | That row was added or removed |
    /// | `notes` | The order of the rows |
    /// | `notes[?]` | A row whose key is secret, or is not `Debug` |
    /// | the empty string | The root itself: its variant, or its order |
    pub fn paths(&self) -> Vec<String> {
        (self.change.as_ref()).map_or_else(Vec::new, |change| change.paths(self.shape))
    }

    /// The patch from "after" to "before".
    #[must_use]
    pub fn inverse(&self) -> Self {
        let mut inverse = self.clone();
        inverse.change.iter_mut().for_each(Change::invert);
        inverse
    }
}

impl<T> Clone for Patch<T> {
    fn clone(&self) -> Self {
        Self {
            change: self.change.clone(),
            ..*self
        }
    }
}

/// Shows the paths, and no value.
impl<T> fmt::Debug for Patch<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Patch").field(&self.paths()).finish()
    }
}

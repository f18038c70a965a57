//! One commit over several places of a model.

use super::Mutable;
use crate::{
    reflect::value::StateValue,
    store::{Change, WriteError, begin_together, deferred},
};

/// Changes two to eight places of one model in one commit, and returns what `edit` returns.
///
/// Unlike an [`update`](Mutable::update) of the whole model, it clones only those places, and the
/// row that holds any of them. In all else it is an `update`: `edit` runs once, no other write comes
/// between the read and the write, and nothing is committed if `edit` panics.
///
/// ```
/// use mutekt_core::prelude::*;
///
/// #[derive(Clone, PartialEq, Default, MutableModel)]
/// struct Search { is_loading: bool, error: Option<String>, hits: Vec<String> }
///
/// let search = MutableSearch::default();
/// update_together((&search.is_loading, &search.error), |(is_loading, error)| {
///     *is_loading = true;
///     *error = None;
/// })?;
/// assert!(search.is_loading.get());
/// # Ok::<_, WriteError>(())
/// ```
///
/// # Errors
///
/// If any place is gone, or `edit` changed a row's key. Nothing is committed then.
///
/// # Panics
///
/// If the places are of two models, if one is or holds another, or if called inside an `update` of
/// the same model.
#[track_caller]
pub fn update_together<P: MutablePlaces, R>(
    places: P,
    edit: impl FnOnce(P::Values<'_>) -> R,
) -> Result<R, WriteError> {
    P::update(places, edit)
}

/// A tuple of two to eight references to [`Mutable`]s, for [`update_together`]. The trait is sealed.
pub trait MutablePlaces: Sealed {
    /// A mutable reference to each place's value.
    type Values<'a>;

    #[doc(hidden)]
    #[track_caller]
    fn update<R>(this: Self, edit: impl FnOnce(Self::Values<'_>) -> R) -> Result<R, WriteError>;
}

pub trait Sealed {}

macro_rules! mutable_places {
    ($($value:ident $index:tt)*) => {
        impl<$($value: StateValue),*> Sealed for ($(&Mutable<$value>,)*) {}

        impl<$($value: StateValue),*> MutablePlaces for ($(&Mutable<$value>,)*) {
            type Values<'a> = ($(&'a mut $value,)*);

            fn update<R>(
                this: Self,
                edit: impl FnOnce(Self::Values<'_>) -> R,
            ) -> Result<R, WriteError> {
                // Declared before the write, so that they are dropped after its turn.
                let mut drafts = ($(None::<$value>,)*);
                let places = [$(Mutable::place(this.$index)),*];
                let mut write = begin_together(&places);
                let result = edit((
                    $(drafts.$index.insert(write.draft_of(&places[$index].node)?),)*
                ));
                let written = write.commit_together(&mut [
                    $(Change { node: &places[$index].node, draft: &mut drafts.$index }),*
                ]);
                drop(write);
                $(deferred::release_some(drafts.$index);)*
                written.map(|()| result)
            }
        }
    };
}

mutable_places!(A 0 B 1);
mutable_places!(A 0 B 1 C 2);
mutable_places!(A 0 B 1 C 2 D 3);
mutable_places!(A 0 B 1 C 2 D 3 E 4);
mutable_places!(A 0 B 1 C 2 D 3 E 4 F 5);
mutable_places!(A 0 B 1 C 2 D 3 E 4 F 5 G 6);
mutable_places!(A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7);

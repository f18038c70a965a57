//! Showing what is inside an `Option`.

use egui::Ui;
use mutekt_core::adapter;
use mutekt_core::prelude::*;

use crate::repaint;
use crate::rows::Internal;

/// A handle to an `Option`, whose inside can be shown. This trait is sealed.
pub trait OptionHandle: Readable {
    /// The handle to what is inside: a [`Mutable`] from a `Mutable`, a [`StateFlow`] from a `StateFlow`.
    type Inner: Readable;

    #[doc(hidden)]
    fn has_inner(&self, _: Internal) -> StateFlow<bool>;

    #[doc(hidden)]
    fn inner_handle(&self, _: Internal) -> Option<Self::Inner>;
}

macro_rules! option_handles {
    ($($handle:ident)*) => {$(
        impl<T: StateValue> OptionHandle for $handle<Option<T>> {
            type Inner = $handle<T>;

            fn has_inner(&self, _: Internal) -> StateFlow<bool> {
                self.map(Option::is_some)
            }

            fn inner_handle(&self, _: Internal) -> Option<$handle<T>> {
                self.some()
            }
        }
    )*};
}
option_handles!(Mutable StateFlow);

/// Kept, so that the inside is one place in every frame, also of a derived option.
struct Followed<H: OptionHandle> {
    option: PlaceId,
    is_some: StateFlow<bool>,
    inner: Option<H::Inner>,
}

pub(crate) fn if_some<H: OptionHandle, R>(
    ui: &mut Ui,
    option: &H,
    add_contents: impl FnOnce(&mut Ui, &H::Inner) -> R,
) -> Option<R> {
    let place = option.place_id();
    let id = ui.scope_id().with(("option", adapter::path_hash(&place)));
    let (id, kept) = repaint::claim_draft::<Followed<H>>(ui, id);
    let mut followed = kept.filter(|kept| kept.option == place).unwrap_or_else(|| {
        Box::new(Followed {
            option: place,
            is_some: option.has_inner(Internal),
            inner: None,
        })
    });
    let is_some = *repaint::show(ui, &followed.is_some);
    if is_some && followed.inner.is_none() {
        followed.inner = option.inner_handle(Internal);
    }
    let inner = followed.inner.clone().filter(|_| is_some);
    repaint::keep_draft(ui, id, followed);
    Some(add_contents(ui, &inner?))
}
